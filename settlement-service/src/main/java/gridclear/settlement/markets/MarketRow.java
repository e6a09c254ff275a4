package gridclear.settlement.markets;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.hibernate.annotations.Immutable;

@Entity
@Immutable
@Table(name = "market")
class MarketRow {
    @Id
    String id;

    String currency;

    String timeZone;

    Instant firstInterval;

    long intervalMicros;

    Market toMarket() {
        return new Market(
                id, currency, ZoneId.of(timeZone), firstInterval, Duration.of(intervalMicros, ChronoUnit.MICROS));
    }
}
