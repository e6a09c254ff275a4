package gridclear.system.ship;

import gridclear.system.Gridclear;
import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.tools.AclCommand;

/** A broker with the Compose file's logins and authorizer, on loopback and with TLS. */
final class SecureBroker {
    private static final String NAME = "kafka";

    private final Servers servers;
    private final Path folder;
    private final Certificate certificate;
    private final Compose compose;
    private final int port;

    /** Starts it, and does not wait. */
    SecureBroker(Servers servers, Path folder, Certificate certificate, Compose compose) throws IOException {
        this.servers = servers;
        this.folder = folder;
        this.certificate = certificate;
        this.compose = compose;
        port = servers.freePort();
        String controller = Servers.HOST + ":" + servers.freePort();
        Map<String, String> settings = new HashMap<>();
        // As Kafka's image does it.
        compose.environment(NAME)
                .forEach((name, value) -> settings.put(
                        name.substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value.replace("SASL_PLAINTEXT", "SASL_SSL")));
        settings.putAll(trust());
        settings.putAll(Map.of(
                "log.dirs",
                folder.resolve(NAME).toString(),
                "listeners",
                "INSIDE://" + address() + ",CONTROLLER://" + controller,
                "advertised.listeners",
                "INSIDE://" + address(),
                "controller.quorum.voters",
                "1@" + controller,
                "ssl.keystore.type",
                "PKCS12",
                "ssl.keystore.location",
                certificate.store().toString(),
                "ssl.keystore.password",
                Certificate.STORE_PASSWORD));
        Path embedded = Gridclear.HOME.resolve("embedded/target");
        ProcessBuilder broker = Servers.java(
                "-cp",
                embedded.resolve("gridclear-embedded.jar") + ":" + Files.readString(embedded.resolve("classpath")),
                "gridclear.embedded.KafkaMain");
        settings.forEach((name, value) -> broker.command().add(name + "=" + value));
        servers.start(NAME, broker);
    }

    /** Waits for the broker, and hands Kafka's own tool what {@code docker/acls} would, saving a JVM for each rule. */
    void allow() throws IOException {
        servers.awaitReady(NAME, () -> {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                return socket.isConnected();
            } catch (IOException notYet) {
                return false;
            }
        });
        Path login = folder.resolve("admin.properties");
        try (Writer out = Files.newBufferedWriter(login)) {
            client("admin").store(out, null);
        }
        ProcessBuilder script =
                new ProcessBuilder(Compose.DOCKER.resolve("acls").toString(), "echo");
        script.environment().keySet().removeIf(name -> name.startsWith("GRIDCLEAR_"));
        List<String> rules = Gridclear.run(script).text().lines().toList();
        Exit.setExitProcedure((status, message) -> {
            throw new AssertionError("kafka-acls failed with status " + status);
        });
        for (String rule : rules) {
            AclCommand.main(
                    ("--bootstrap-server " + address() + " --command-config " + login + " " + rule).split(" ", -1));
        }
        Exit.resetExitProcedure();
    }

    /** What a service needs beyond the Compose file's settings. */
    Map<String, String> environment() {
        return Map.of(
                "GRIDCLEAR_KAFKA_BOOTSTRAP_SERVERS",
                address(),
                "GRIDCLEAR_KAFKA_SECURITY_PROTOCOL",
                "SASL_SSL",
                "GRIDCLEAR_KAFKA_SSL_TRUSTSTORE_TYPE",
                "PEM",
                "GRIDCLEAR_KAFKA_SSL_TRUSTSTORE_LOCATION",
                certificate.pem().toString());
    }

    /** The settings of a client that logs in as this principal. */
    Properties client(String principal) {
        String password = compose.secrets()
                .get("GRIDCLEAR_BROKER_" + principal.replace("gridclear-", "").toUpperCase(Locale.ROOT) + "_PASSWORD");
        Properties settings = new Properties();
        settings.putAll(trust());
        settings.putAll(Map.of(
                "bootstrap.servers",
                address(),
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"" + principal
                        + "\" password=\"" + password + "\";"));
        return settings;
    }

    private Map<String, String> trust() {
        return Map.of(
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.location",
                certificate.pem().toString());
    }

    private String address() {
        return Servers.HOST + ":" + port;
    }
}
