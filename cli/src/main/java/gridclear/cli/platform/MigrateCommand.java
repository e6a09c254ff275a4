package gridclear.cli.platform;

import gridclear.cli.ExitStatus;
import gridclear.cli.Output;
import gridclear.cli.Table;
import gridclear.embedded.UsageException;
import gridclear.migrations.Schema;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "migrate",
        description = {
            "Bring the schemas in an outside PostgreSQL up to date. 'up' does this by itself.",
            "It reads GRIDCLEAR_DB_URL, and GRIDCLEAR_DB_X_OWNER_PASSWORD for X = FORECAST, MARKET and SETTLEMENT.",
            "With GRIDCLEAR_DB_ADMIN_USER and GRIDCLEAR_DB_ADMIN_PASSWORD it first creates the roles and schemas, and"
                    + " then needs each GRIDCLEAR_DB_X_PASSWORD too."
        })
public final class MigrateCommand extends PlatformCommand {
    @Mixin
    private Output output;

    @Override
    protected int run() {
        String url = variable("URL");
        Map<Schema, String> ownerPasswords = new EnumMap<>(Schema.class);
        for (Schema schema : Schema.values()) {
            ownerPasswords.put(schema, variable(schema + "_OWNER_PASSWORD"));
        }
        if (System.getenv("GRIDCLEAR_DB_ADMIN_USER") != null) {
            provision(url);
        }
        Table table = new Table("schema", "migrations applied");
        ownerPasswords.forEach((schema, password) -> table.add(schema.id(), schema.migrate(url, password)));
        output.print(table);
        return ExitStatus.DONE;
    }

    private static void provision(String url) {
        try (Connection administrator =
                DriverManager.getConnection(url, variable("ADMIN_USER"), variable("ADMIN_PASSWORD"))) {
            administrator.setAutoCommit(false);
            for (Schema schema : Schema.values()) {
                schema.provision(administrator, variable(schema + "_OWNER_PASSWORD"), variable(schema + "_PASSWORD"));
            }
            administrator.commit();
        } catch (SQLException e) {
            throw new UsageException("cannot create the roles and schemas: " + e.getMessage());
        }
    }

    private static String variable(String suffix) {
        String value = System.getenv("GRIDCLEAR_DB_" + suffix);
        if (value == null || value.isEmpty()) {
            throw new UsageException("GRIDCLEAR_DB_" + suffix + " must be set");
        }
        return value;
    }
}
