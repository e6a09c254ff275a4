package gridclear.market.registry;

import static java.util.Objects.requireNonNull;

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
@Table(name = "outage")
class OutageEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @Nullable
    Long id;

    String market;
    String device;

    @Column(name = "from_at")
    Instant fromAt;

    @Column(name = "until_at")
    @Nullable
    Instant untilAt;

    protected OutageEntity() {}

    OutageEntity(String market, String device, Instant from, @Nullable Instant until) {
        this.market = market;
        this.device = device;
        fromAt = from;
        untilAt = until;
    }

    Outage outage() {
        return new Outage(requireNonNull(id), device, fromAt, untilAt);
    }

    @Singleton
    static class Rows implements PanacheRepository<OutageEntity> {}
}
