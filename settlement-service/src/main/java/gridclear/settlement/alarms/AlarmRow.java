package gridclear.settlement.alarms;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

@Entity
@Immutable
@Table(name = "alarm")
class AlarmRow {
    @Id
    long id;

    String market;
    String kind;

    Instant intervalStart;

    String detail;

    @Nullable
    String setAside;

    Instant raisedAt;
}
