package gridclear.market.registry;

import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "suspension")
class SuspensionEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @Nullable
    Long id;

    String market;
    String participant;
    Instant since;

    protected SuspensionEntity() {}

    SuspensionEntity(String market, String participant, Instant since) {
        this.market = market;
        this.participant = participant;
        this.since = since;
    }

    @Singleton
    static class Rows implements PanacheRepository<SuspensionEntity> {}
}
