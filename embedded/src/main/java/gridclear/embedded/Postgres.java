package gridclear.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.security.auth.module.UnixSystem;
import gridclear.migrations.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A durable PostgreSQL on loopback that asks everyone for a password. */
final class Postgres implements Server {
    static final String NAME = "postgres";

    private static final List<String> SETTINGS = List.of(
            "listen_addresses=" + Ports.HOST,
            "unix_socket_directories=",
            "fsync=on",
            "synchronous_commit=on",
            "max_connections=200",
            "shared_buffers=256MB",
            "max_wal_size=1GB",
            "autovacuum_naptime=10s",
            "log_checkpoints=off",
            "timezone=UTC",
            "log_timezone=UTC");

    private final DataFolder data;
    private final int port;

    Postgres(DataFolder data, int port) {
        this.data = data;
        this.port = port;
    }

    @Override
    public String name() {
        return NAME;
    }

    String url() {
        return url("gridclear");
    }

    @Override
    public ProcessBuilder command() throws IOException, InterruptedException {
        Path programs = PostgresBinaries.unpack(data);
        Path cluster = data.resolve(NAME);
        if (!Files.exists(cluster)) {
            initialise(programs, cluster);
        }
        disownPid(cluster.resolve("postmaster.pid"));
        List<String> command = asOrdinaryUser(cluster);
        command.addAll(List.of(programs.resolve("postgres").toString(), "-D" + cluster, "-p", "" + port));
        SETTINGS.forEach(setting -> command.add("--" + setting));
        return inPlainLocale(command);
    }

    @Override
    public boolean isReady() {
        try (Connection connection = connect("postgres")) {
            return !connection.isClosed();
        } catch (SQLException | IOException e) {
            return false;
        }
    }

    /** Creates the database and brings these schemas up to date. */
    void prepare(List<Schema> schemas) throws IOException {
        try {
            try (Connection connection = connect("postgres");
                    Statement sql = connection.createStatement();
                    ResultSet found = sql.executeQuery("select 1 from pg_database where datname = 'gridclear'")) {
                if (!found.next()) {
                    sql.execute("create database gridclear");
                }
            }
            Databases.prepare(data, url(), schemas);
        } catch (SQLException e) {
            throw new IOException("cannot prepare the database: " + e.getMessage(), e);
        }
    }

    private Connection connect(String database) throws SQLException, IOException {
        return Databases.connectAsSuperuser(data, url(database) + "?loginTimeout=3");
    }

    private String url(String database) {
        return "jdbc:postgresql://" + Ports.HOST + ":" + port + "/" + database;
    }

    /** Works in another folder, so that a crash leaves no half-made cluster. */
    private void initialise(Path programs, Path cluster) throws IOException, InterruptedException {
        Path draft = data.resolve("programs/initdb");
        DataFolder.deleteTree(draft);
        DataFolder.createPrivate(draft);
        Path password = Files.writeString(draft.resolve("password"), data.password(Databases.SUPERUSER));
        List<String> command = asOrdinaryUser(draft);
        command.addAll(List.of(
                programs.resolve("initdb").toString(),
                "--pgdata=" + draft.resolve("cluster"),
                "--username=" + Databases.SUPERUSER,
                "--pwfile=" + password,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--data-checksums"));
        Process initdb = inPlainLocale(command)
                .directory(data.root().toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(initdb.getInputStream().readAllBytes(), UTF_8);
        if (initdb.waitFor() != 0) {
            throw new IOException("PostgreSQL could not make its database in " + data.root() + ":\n" + output.strip());
        }
        Files.move(draft.resolve("cluster"), cluster, StandardCopyOption.ATOMIC_MOVE);
        DataFolder.deleteTree(draft);
    }

    /**
     * PostgreSQL will not start while any process has the pid in its lock file, though that may be a zombie or a
     * stranger. The file's other lines must stay: they let it wait for backends that outlived a killed server.
     */
    private void disownPid(Path lockFile) throws IOException {
        if (Files.exists(lockFile)) {
            Matcher pid = Pattern.compile("^\\d{1,10}").matcher(Files.readString(lockFile));
            if (!pid.find()) {
                Files.delete(lockFile);
            } else if (ProcessHandle.of(Long.parseLong(pid.group()))
                    .filter(process -> !Child.belongsTo(process, data))
                    .isPresent()) {
                Files.writeString(lockFile, pid.replaceFirst("" + Integer.MAX_VALUE));
            }
        }
    }

    /** PostgreSQL refuses to run as root. Returns the words that make it someone else, who can use this folder. */
    private List<String> asOrdinaryUser(Path folder) throws IOException, InterruptedException {
        if (new UnixSystem().getUid() != 0) {
            return new ArrayList<>();
        }
        // In a user namespace it appears as nobody and still reaches root's files. Containers often forbid that.
        if (Files.getAttribute(folder, "unix:uid").equals(0) && succeeds("unshare", "--user", "true")) {
            return new ArrayList<>(List.of("unshare", "--user"));
        }
        List<String> nobody = new ArrayList<>(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        List<String> probe = new ArrayList<>(nobody);
        probe.addAll(List.of("test", "-w", folder.toString()));
        if (!succeeds("chown", "-R", "65534:65534", folder.toString()) || !succeeds(probe.toArray(String[]::new))) {
            throw new UsageException("PostgreSQL does not run as root, and the user nobody cannot reach " + data.root()
                    + "; run as an ordinary user, or give --data a folder such as /var/lib/gridclear");
        }
        return nobody;
    }

    private static boolean succeeds(String... command) throws InterruptedException {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    /** The user's locale may not be installed, and their PG variables are meant for another server. */
    private static ProcessBuilder inPlainLocale(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        return builder;
    }
}
