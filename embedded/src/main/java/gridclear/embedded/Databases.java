package gridclear.embedded;

import gridclear.migrations.Schema;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Properties;

/** The databases of an embedded PostgreSQL, whose passwords are in the data folder. */
public final class Databases {
    static final String SUPERUSER = "postgres";

    private Databases() {}

    public static Connection connectAsSuperuser(DataFolder data, String url) throws SQLException, IOException {
        Properties login = new Properties();
        login.setProperty("user", SUPERUSER);
        login.setProperty("password", data.password(SUPERUSER));
        // DriverManager would hide the driver from a caller in another class loader.
        return Objects.requireNonNull(new org.postgresql.Driver().connect(url, login));
    }

    /** Creates these schemas and their roles, and runs their migrations. */
    public static void prepare(DataFolder data, String url, List<Schema> schemas) throws SQLException, IOException {
        try (Connection superuser = connectAsSuperuser(data, url)) {
            for (Schema schema : schemas) {
                schema.provision(superuser, data.password(schema.ownerRole()), data.password(schema.role()));
                schema.migrate(url, data.password(schema.ownerRole()));
            }
        }
    }
}
