package gridclear.settlement.meters;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

@Entity
@Immutable
@Table(name = "reading")
class ReadingRow {
    @Id
    long id;

    String market;
    Instant intervalStart;
    String device;

    @Nullable
    String net;

    long version;
    BigDecimal energyMwh;
    Instant receivedAt;
}
