package gridclear.cli.platform;

import gridclear.cli.ExitStatus;
import gridclear.cli.Output;
import gridclear.cli.Table;
import gridclear.embedded.UsageException;
import gridclear.migrations.Schema;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "migrate",
        description = {
            "Bring the schemas in an outside PostgreSQL up to date. 'up' does this by itself.",
            "It reads GRIDCLEAR_DB_URL, and GRIDCLEAR_DB_X_OWNER_PASSWORD for X = FORECAST, MARKET and SETTLEMENT.",
            "Run docker/grants.sql once before it: that creates the roles and schemas."
        })
public final class MigrateCommand extends PlatformCommand {
    private static final int OLDEST_POSTGRES = 15;

    @Mixin
    private Output output;

    @Override
    protected int run() {
        String url = variable("URL");
        if (!url.startsWith("jdbc:postgresql:")) {
            throw new UsageException("GRIDCLEAR_DB_URL must be a JDBC URL, such as jdbc:postgresql://HOST/gridclear");
        }
        // One wrong password must not leave the schemas at different releases.
        for (Schema schema : Schema.values()) {
            check(url, schema);
        }
        Table table = new Table("schema", "migrations applied");
        for (Schema schema : Schema.values()) {
            table.add(schema.id(), schema.migrate(url, ownerPassword(schema)));
        }
        output.print(table);
        return ExitStatus.DONE;
    }

    private static void check(String url, Schema schema) {
        try (Connection owner = DriverManager.getConnection(url, schema.ownerRole(), ownerPassword(schema));
                ResultSet found = owner.getMetaData().getSchemas(null, schema.id())) {
            int version = owner.getMetaData().getDatabaseMajorVersion();
            if (version < OLDEST_POSTGRES) {
                throw new UsageException(
                        "PostgreSQL " + OLDEST_POSTGRES + " or later is needed, and this is " + version);
            } else if (!found.next()) {
                throw new UsageException("the database has no schema " + schema.id() + "; run docker/grants.sql in it");
            }
        } catch (SQLException e) {
            throw new UsageException("cannot connect to GRIDCLEAR_DB_URL as " + schema.ownerRole()
                    + ", a role that docker/grants.sql creates: " + e.getMessage());
        }
    }

    private static String ownerPassword(Schema schema) {
        return variable(schema + "_OWNER_PASSWORD");
    }

    private static String variable(String suffix) {
        String value = System.getenv("GRIDCLEAR_DB_" + suffix);
        if (value == null || value.isEmpty()) {
            throw new UsageException("GRIDCLEAR_DB_" + suffix + " must be set");
        }
        return value;
    }
}
