package gridclear.system.ship;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.security.auth.module.UnixSystem;
import gridclear.system.Gridclear;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;

/** A private cluster of Debian's PostgreSQL 15, or of the next that is installed. It takes only TLS and passwords. */
final class SystemPostgres {
    static final String NAME = "postgres";
    private static final Path PROGRAMS = IntStream.range(15, 40)
            .mapToObj(version -> Path.of("/usr/lib/postgresql/" + version + "/bin"))
            .filter(programs -> Files.isExecutable(programs.resolve("initdb")))
            .findFirst()
            .orElse(null);
    private static final boolean ROOT = new UnixSystem().getUid() == 0;

    private final Path folder;
    private final Certificate certificate;
    private final int port;
    private final String password = UUID.randomUUID().toString();

    static void assumeInstalled() {
        boolean installed = PROGRAMS != null;
        String missing = "this needs Debian's postgresql package, 15 or later, in /usr/lib/postgresql";
        assertThat(installed || System.getenv("CI") == null).as(missing).isTrue();
        assumeTrue(installed, missing);
    }

    SystemPostgres(Servers servers, Path parent, Certificate certificate) throws IOException, SQLException {
        this.certificate = certificate;
        folder = Files.createDirectory(parent.resolve(NAME));
        port = servers.freePort();
        Files.writeString(folder.resolve("password"), password);
        Files.writeString(folder.resolve("hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
        Files.copy(certificate.pem(), folder.resolve("certificate.pem"));
        Files.setPosixFilePermissions(
                Files.copy(certificate.key(), folder.resolve("key.pem")), PosixFilePermissions.fromString("rw-------"));
        if (ROOT) {
            Gridclear.run(new ProcessBuilder("chown", "-R", "65534:65534", folder.toString()))
                    .text();
        }
        Gridclear.run(program("initdb", "-Ddata", "-Upostgres", "--pwfile=password", "-EUTF8", "--no-sync"))
                .text();
        servers.start(
                NAME,
                program(
                        "postgres",
                        "-Ddata",
                        "--port=" + port,
                        "--listen_addresses=" + Servers.HOST,
                        "--unix_socket_directories=",
                        "--hba_file=hba.conf",
                        "--ssl=on",
                        "--ssl_cert_file=../certificate.pem",
                        "--ssl_key_file=../key.pem"));
        servers.awaitReady(NAME, () -> servers.log(NAME).contains("ready to accept connections"));
        try (Connection superuser = DriverManager.getConnection(url("postgres"), "postgres", password);
                Statement sql = superuser.createStatement()) {
            // A hosted PostgreSQL gives its customer no more than this.
            sql.execute("create role administrator login createrole password '" + password + "'");
            sql.execute("create database gridclear owner administrator");
        }
    }

    /** Runs {@code grants.sql} as the manual says. */
    Gridclear.Result grant(Map<String, String> environment) {
        ProcessBuilder psql = new ProcessBuilder(
                PROGRAMS.resolve("psql").toString(),
                "--no-psqlrc",
                "postgresql://administrator@" + Servers.HOST + ":" + port + "/gridclear" + tls(),
                "--file=" + Compose.DOCKER.resolve("grants.sql"));
        psql.environment().clear();
        psql.environment().putAll(environment);
        psql.environment().put("PGPASSWORD", password);
        return Gridclear.run(psql);
    }

    String url() {
        return url("gridclear");
    }

    Connection superuser() throws SQLException {
        return DriverManager.getConnection(url(), "postgres", password);
    }

    private String url(String database) {
        return "jdbc:postgresql://" + Servers.HOST + ":" + port + "/" + database + tls();
    }

    private String tls() {
        return "?sslmode=verify-full&sslrootcert=" + certificate.pem();
    }

    /** PostgreSQL refuses to run as root. */
    private ProcessBuilder program(String name, String... arguments) {
        List<String> command = new ArrayList<>();
        if (ROOT) {
            command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        command.add(PROGRAMS.resolve(name).toString());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().clear();
        return builder;
    }
}
