package gridclear.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import gridclear.embedded.DataFolder;
import gridclear.embedded.Databases;
import gridclear.embedded.Endpoints;
import gridclear.embedded.Keys;
import gridclear.embedded.Platform;
import gridclear.migrations.Schema;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.interfaces.RSAPublicKey;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;

/**
 * Gives a service's tests a real PostgreSQL with its schema, a real Kafka, and a key set served as an OIDC issuer
 * serves it: {@code @QuarkusTest @QuarkusTestResource(Infrastructure.class)}.
 *
 * <p>If GRIDCLEAR_TEST_DATA names the folder of a running {@code gridclear up --replicas 0}, its servers are used,
 * with a database and topics of this run's own.
 */
public final class Infrastructure implements QuarkusTestResourceLifecycleManager {
    private final String run = "test_" + Long.toHexString(new Random().nextLong());
    private final Deque<AutoCloseable> cleanups = new ArrayDeque<>();

    @Override
    public Map<String, String> start() {
        try {
            String given = System.getenv("GRIDCLEAR_TEST_DATA");
            DataFolder data = given == null || given.isEmpty() ? startServers() : new DataFolder(Path.of(given));
            Endpoints endpoints = Endpoints.read(data);
            Schema schema = schema();
            String url = createDatabase(data, endpoints);
            Databases.prepare(data, url, List.of(schema));
            if (given != null) {
                cleanups.push(() -> deleteTopics(endpoints.kafka()));
            }
            // Tests are loaded by another class loader than this one, so they learn these as system properties.
            KeyPair keys = Keys.generate();
            Setting.DATA.set(data.root().toString());
            Setting.DATABASE.set(url);
            Setting.SCHEMA.set(schema.name());
            Setting.KAFKA.set(endpoints.kafka());
            Setting.PREFIX.set(run + ".");
            Setting.KEY.set(Base64.getEncoder().encodeToString(keys.getPrivate().getEncoded()));
            return Map.of(
                    "gridclear.db.url",
                    url,
                    "gridclear.db.password",
                    data.password(schema.role()),
                    "gridclear.kafka.bootstrap.servers",
                    endpoints.kafka(),
                    "gridclear.topics.prefix",
                    run + ".",
                    "gridclear.topics.partitions",
                    "2",
                    "gridclear.jwt.keys",
                    serveKeySet(keys));
        } catch (IOException | SQLException | InterruptedException | RuntimeException e) {
            stop();
            throw new IllegalStateException("cannot start the tests' PostgreSQL and Kafka: " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized void stop() {
        while (!cleanups.isEmpty()) {
            try {
                cleanups.pop().close();
            } catch (Exception e) {
                System.err.println("Could not clean up after the tests: " + e);
            }
        }
    }

    private DataFolder startServers() throws IOException, InterruptedException {
        // A temporary folder would be closed to the user that PostgreSQL may run as.
        DataFolder data = new DataFolder(Path.of(System.getProperty("java.io.tmpdir"), "gridclear-" + run));
        Files.createDirectory(data.root());
        Platform platform = new Platform(data, System.out::println);
        cleanups.push(() -> DataFolder.deleteTree(data.root()));
        cleanups.push(platform);
        // For a run that is cut short.
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
        platform.start(data.root(), 0, 0);
        return data;
    }

    private String createDatabase(DataFolder data, Endpoints endpoints) throws SQLException, IOException {
        String server = endpoints.postgres().substring(0, endpoints.postgres().lastIndexOf('/') + 1);
        execute(data, server, "create database " + run);
        cleanups.push(() -> execute(data, server, "drop database " + run + " with (force)"));
        return server + run;
    }

    private static void execute(DataFolder data, String server, String sql) throws SQLException, IOException {
        try (Connection connection = Databases.connectAsSuperuser(data, server + "postgres");
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private void deleteTopics(String kafka) throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", kafka))) {
            Set<String> topics = admin.listTopics().names().get();
            admin.deleteTopics(
                            topics.stream().filter(name -> name.startsWith(run)).toList())
                    .all()
                    .get();
        }
    }

    private String serveKeySet(KeyPair keys) throws IOException {
        RsaJsonWebKey key = new RsaJsonWebKey((RSAPublicKey) keys.getPublic());
        key.setKeyId(Keys.KEY_ID);
        byte[] body = new JsonWebKeySet(key).toJson().getBytes(UTF_8);
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName("127.0.0.1")[0], 0), 0);
        server.createContext("/jwks", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        cleanups.push(() -> server.stop(0));
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/jwks";
    }

    private static Schema schema() throws IOException {
        Properties application = new Properties();
        try (InputStream file =
                Thread.currentThread().getContextClassLoader().getResourceAsStream("application.properties")) {
            application.load(Objects.requireNonNull(file, "application.properties must set gridclear.service"));
        }
        return Schema.valueOf(application.getProperty("gridclear.service", "").toUpperCase(Locale.ROOT));
    }
}
