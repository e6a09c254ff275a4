package gridclear.migrations;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.flywaydb.core.Flyway;

/**
 * A service's schema. Its owner role runs the migrations. The service connects as another role, which may read and
 * insert, and beyond that only what a migration grants it.
 */
public enum Schema {
    FORECAST,
    MARKET,
    SETTLEMENT;

    // Held, because the logging system would forget the level of a logger that nobody refers to.
    private static final Logger FLYWAY_LOG = Logger.getLogger("org.flywaydb");

    /** The name of the schema, of its service and of its folder of migrations. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String role() {
        return "gridclear_" + id();
    }

    public String ownerRole() {
        return role() + "_owner";
    }

    /** Creates what is missing of the two roles and the schema, and sets both passwords. */
    public void provision(Connection administrator, String ownerPassword, String rolePassword) throws SQLException {
        try (Statement sql = administrator.createStatement()) {
            createRole(sql, ownerRole(), ownerPassword);
            createRole(sql, role(), rolePassword);
            sql.execute("create schema if not exists " + id() + " authorization " + ownerRole());
        }
    }

    /** Brings the schema up to date, as its owner. Returns the number of migrations applied. */
    public int migrate(String jdbcUrl, String ownerPassword) {
        FLYWAY_LOG.setLevel(Level.SEVERE);
        return Flyway.configure(Schema.class.getClassLoader())
                .dataSource(jdbcUrl, ownerRole(), ownerPassword)
                .schemas(id())
                .createSchemas(false)
                .locations("classpath:db/common", "classpath:db/" + id())
                .placeholders(Map.of("schema", id(), "role", role()))
                .load()
                .migrate()
                .migrationsExecuted;
    }

    private static void createRole(Statement sql, String role, String password) throws SQLException {
        boolean exists;
        try (ResultSet found = sql.executeQuery("select 1 from pg_roles where rolname = '" + role + "'")) {
            exists = found.next();
        }
        String literal =
                sql.getConnection().unwrap(org.postgresql.PGConnection.class).escapeLiteral(password);
        sql.execute((exists ? "alter" : "create") + " role " + role + " login password '" + literal + "'");
    }
}
