package gridclear.system.ship;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/** A database's rows and sequences as SQL text, written and loaded through JDBC alone. */
final class DatabaseText {
    private static final String SCHEMAS = "('forecast', 'market', 'settlement')";
    private static final String END = "\\.";

    private DatabaseText() {}

    /** One snapshot, with Flyway's record of the migrations. */
    static String dump(Connection superuser) throws SQLException, IOException {
        superuser.setAutoCommit(false);
        superuser.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        try (Statement sql = superuser.createStatement()) {
            sql.execute("set timezone = 'UTC'");
        }
        StringWriter text = new StringWriter();
        text.append("-- Synthetic data. The ledger's triggers and the foreign keys are off while it loads.\n");
        text.append("set session_replication_role = replica;\n");
        for (String table : column(superuser, """
                select format('%I.%I (%s)', table_schema, table_name,
                              string_agg(quote_ident(column_name), ', ' order by ordinal_position))
                from information_schema.columns join information_schema.tables using (table_schema, table_name)
                where table_type = 'BASE TABLE' and is_generated = 'NEVER' and table_schema in
                """ + SCHEMAS + " group by table_schema, table_name order by 1")) {
            text.append("\ndelete from " + table.substring(0, table.indexOf(' ')) + ";\n");
            text.append("copy " + table + " from stdin;\n");
            copier(superuser).copyOut("copy " + table + " to stdout", text);
            text.append(END + "\n");
        }
        text.append("\n");
        for (String sequence : column(superuser, """
                select format('select setval(%L, %s);', schemaname || '.' || sequencename, last_value)
                from pg_sequences where last_value is not null and schemaname in
                """ + SCHEMAS + " order by 1")) {
            text.append(sequence + "\n");
        }
        superuser.rollback();
        return text.toString();
    }

    static void load(Connection superuser, List<String> lines) throws SQLException, IOException {
        try (Statement sql = superuser.createStatement()) {
            for (int i = 0; i < lines.size(); i++) {
                String line = lines.get(i);
                if (line.startsWith("copy ")) {
                    StringBuilder rows = new StringBuilder();
                    while (!lines.get(++i).equals(END)) {
                        rows.append(lines.get(i)).append('\n');
                    }
                    copier(superuser).copyIn(line, new StringReader(rows.toString()));
                } else if (!line.isEmpty()) {
                    sql.execute(line);
                }
            }
        }
    }

    /** The first column of a query's rows. */
    static List<String> column(Connection connection, String query) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Statement sql = connection.createStatement();
                ResultSet rows = sql.executeQuery(query)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }

    private static CopyManager copier(Connection connection) throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }
}
