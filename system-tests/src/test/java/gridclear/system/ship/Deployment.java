package gridclear.system.ship;

import gridclear.embedded.DataFolder;
import gridclear.migrations.Schema;
import gridclear.system.Api;
import gridclear.system.Gridclear;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The three services on outside infrastructure, set up as docs/deployment.md says, over a release's stored data. */
final class Deployment implements AutoCloseable {
    static final List<String> SERVICES = List.of("forecast", "market", "settlement");

    final Servers servers = new Servers();
    SystemPostgres postgres;
    SecureBroker broker;
    Issuer issuer;

    private final Path folder;
    private final Map<String, Integer> plainPorts = new HashMap<>();
    private final Map<String, Integer> securePorts = new HashMap<>();
    private final Map<String, String> secureUrls = new HashMap<>();
    private Certificate certificate;
    private Compose compose;
    private boolean up;

    Deployment() throws IOException {
        folder = Files.createTempDirectory("gridclear-deployment");
        // PostgreSQL may run as another user.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx--x--x"));
    }

    void start(Fixture stored) throws Exception {
        certificate = Certificate.make(folder);
        compose = Compose.initialise(Files.createDirectory(folder.resolve("docker")));
        compose.secrets().put("GRIDCLEAR_DB_MARKET_PASSWORD", "it's a \"pass\\word\", #1");
        broker = new SecureBroker(servers, folder, certificate, compose);
        issuer = new Issuer(certificate);
        postgres = new SystemPostgres(servers, folder, certificate);
        postgres.grant(compose.environment("postgres")).text();

        try (Connection superuser = postgres.superuser()) {
            for (Schema schema : Schema.values()) {
                stored.createTables(schema, postgres.url(), password(schema + "_OWNER"));
            }
            stored.loadDatabase(superuser);
        }
        migrate(Map.of()).text();

        broker.allow();
        stored.loadEvents(broker.client("admin"));
        for (String service : SERVICES) {
            plainPorts.put(service, servers.freePort());
            securePorts.put(service, servers.freePort());
            secureUrls.put(
                    "GRIDCLEAR_" + service.toUpperCase(Locale.ROOT) + "_URL",
                    "https://" + Servers.HOST + ":" + securePorts.get(service));
        }
        for (String service : SERVICES) {
            startService(service);
        }
        for (String service : SERVICES) {
            servers.awaitReady(service, () -> healthCheck(plainPorts.get(service)) == 0);
        }
        up = true;
    }

    boolean isUp() {
        return up;
    }

    Gridclear.Result migrate(Map<String, String> changes) {
        ProcessBuilder migrate = Gridclear.command("migrate");
        migrate.environment().putAll(compose.environment("migrate"));
        migrate.environment().put("GRIDCLEAR_DB_URL", postgres.url());
        migrate.environment().putAll(changes);
        return Gridclear.run(migrate);
    }

    /** A service, as a participant or as the operator. */
    Api api(String service, String who) {
        return new Api(
                "http://" + Servers.HOST + ":" + plainPorts.get(service),
                issuer.sign(issuer.claims(who)),
                Duration.ofMinutes(1));
    }

    /** Runs a command that reaches the services by HTTPS, with no data folder. */
    Gridclear.Result run(Object... arguments) {
        ProcessBuilder command = Gridclear.command(arguments).directory(folder.toFile());
        command.environment().putAll(secureUrls);
        command.environment().put("GRIDCLEAR_TOKEN", issuer.sign(issuer.claims(Exchange.OPERATOR)));
        command.environment()
                .put(
                        "JAVA_OPTS",
                        "-Djavax.net.ssl.trustStore=" + certificate.store() + " -Djavax.net.ssl.trustStorePassword="
                                + Certificate.STORE_PASSWORD);
        return Gridclear.run(command);
    }

    /** The password of a database role, such as MARKET or MARKET_OWNER. */
    String password(String role) {
        return compose.secrets().get("GRIDCLEAR_DB_" + role + "_PASSWORD");
    }

    /** The exit status of the images' health check. */
    private static int healthCheck(int port) {
        ProcessBuilder check =
                new ProcessBuilder(Compose.DOCKER.resolve("ready").toString());
        check.environment().put("GRIDCLEAR_HTTP_PORT", String.valueOf(port));
        return Gridclear.run(check).status();
    }

    private void startService(String service) throws IOException {
        Path jar = Gridclear.HOME.resolve(service + "-service/target/quarkus-app/quarkus-run.jar");
        ProcessBuilder command = Servers.java("-jar", jar.toString()).directory(folder.toFile());
        Map<String, String> environment = command.environment();
        environment.clear();
        environment.putAll(compose.environment(service));
        environment.putAll(secureUrls);
        environment.putAll(broker.environment());
        environment.putAll(issuer.environment());
        environment.putAll(Map.of(
                "GRIDCLEAR_DB_URL", postgres.url(),
                "GRIDCLEAR_HTTP_PORT", String.valueOf(plainPorts.get(service)),
                "QUARKUS_HTTP_SSL_PORT", String.valueOf(securePorts.get(service)),
                "QUARKUS_HTTP_SSL_CERTIFICATE_FILES", certificate.pem().toString(),
                "QUARKUS_HTTP_SSL_CERTIFICATE_KEY_FILES", certificate.key().toString()));
        servers.start(service, command);
    }

    @Override
    public void close() throws IOException {
        servers.close();
        if (issuer != null) {
            issuer.close();
        }
        DataFolder.deleteTree(folder);
    }
}
