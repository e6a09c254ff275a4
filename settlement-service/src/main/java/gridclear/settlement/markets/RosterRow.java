package gridclear.settlement.markets;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;

@Entity
@Immutable
@Table(name = "roster")
class RosterRow {
    @Id
    String market;

    long version;
    String devices;
}
