package gridclear.settlement.ledger;

import gridclear.platform.db.Jdbc;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query put together from fixed clauses. Values only ever travel as parameters. */
public final class Sql {
    private final StringBuilder text = new StringBuilder();
    private final List<Object> arguments = new ArrayList<>();

    public Sql add(String clause, Object... values) {
        text.append(clause).append('\n');
        arguments.addAll(List.of(values));
        return this;
    }

    /** Adds a clause with one parameter, unless its value is absent. */
    public Sql addIfGiven(String clause, @Nullable Object value) {
        return value == null ? this : add(clause, value);
    }

    public <T> List<T> list(Jdbc jdbc, Jdbc.RowReader<T> reader) {
        return jdbc.list(text.toString(), reader, arguments.toArray());
    }
}
