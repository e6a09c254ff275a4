package gridclear.market.registry;

import gridclear.engine.io.CaseJson;
import gridclear.engine.io.Json;
import gridclear.engine.model.Device;
import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.inject.Singleton;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "registration")
class RegistrationEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @Nullable
    Long id;

    String market;
    long version;
    String device;

    @Column(name = "from_at")
    Instant fromAt;

    @Nullable
    String document;

    protected RegistrationEntity() {}

    RegistrationEntity(String market, long version, String device, Instant from, @Nullable Device registered) {
        this.market = market;
        this.version = version;
        this.device = device;
        fromAt = from;
        document = registered == null ? null : Json.write(CaseJson.toTree(registered));
    }

    Timeline appliedTo(Timeline timeline) {
        return timeline.with(fromAt, document == null ? null : CaseJson.deviceFromTree(Json.parse(document)));
    }

    @Singleton
    static class Rows implements PanacheRepository<RegistrationEntity> {}
}
