package gridclear.testing;

import gridclear.embedded.DataFolder;
import gridclear.embedded.Databases;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;

/** The database of the service under test. */
public final class TestDatabase {
    private TestDatabase() {}

    /** A new connection as the superuser, with the service's schema as its default. */
    public static Connection superuser() throws SQLException {
        String url = Setting.DATABASE.get() + "?currentSchema="
                + Setting.SCHEMA.get().toLowerCase(Locale.ROOT);
        try {
            return Databases.connectAsSuperuser(new DataFolder(Path.of(Setting.DATA.get())), url);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Ends the service's connections and refuses new ones, until the result is closed. */
    public static AutoCloseable outage() throws SQLException, IOException {
        String url = Setting.DATABASE.get();
        String name = url.substring(url.lastIndexOf('/') + 1);
        Connection control = Databases.connectAsSuperuser(
                new DataFolder(Path.of(Setting.DATA.get())), url.substring(0, url.lastIndexOf('/')) + "/postgres");
        try (Statement sql = control.createStatement()) {
            sql.execute("alter database " + name + " connection limit 0");
            sql.execute("select pg_terminate_backend(pid) from pg_stat_activity where datname = '" + name
                    + "' and usename <> current_user");
        }
        return () -> {
            try (control;
                    Statement sql = control.createStatement()) {
                sql.execute("alter database " + name + " connection limit -1");
            }
        };
    }
}
