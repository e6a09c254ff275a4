package gridclear.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridclear.migrations.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** One replica of one of the three services, configured as any deployment's is: by its environment. */
final class Service implements Server {
    private final DataFolder data;
    private final Schema schema;
    private final int replica;
    private final int port;
    private final Path jar;
    private final Map<String, String> shared;

    /** {@code shared} is read each time that the service starts. */
    Service(DataFolder data, Path home, Schema schema, int replica, int port, Map<String, String> shared) {
        this.data = data;
        this.schema = schema;
        this.replica = replica;
        this.port = port;
        this.shared = shared;
        Path installed = home.resolve("services/" + schema.id() + "/quarkus-run.jar");
        jar = Files.exists(installed)
                ? installed
                : home.resolve(schema.id() + "-service/target/quarkus-app/quarkus-run.jar");
        if (!Files.exists(jar)) {
            throw new UsageException("the " + schema.id() + " service is not built: " + jar + " is missing");
        }
    }

    @Override
    public String name() {
        return replica == 1 ? schema.id() : schema.id() + "-" + replica;
    }

    String url() {
        return "http://" + Ports.HOST + ":" + port;
    }

    @Override
    public ProcessBuilder command() throws IOException {
        List<String> command = Jvm.command(data, schema.id());
        command.addAll(List.of("-jar", jar.toAbsolutePath().toString()));
        ProcessBuilder builder = new ProcessBuilder(command);
        Map<String, String> environment = builder.environment();
        environment.putAll(shared);
        environment.put("GRIDCLEAR_HTTP_HOST", Ports.HOST);
        environment.put("GRIDCLEAR_HTTP_PORT", String.valueOf(port));
        environment.put("GRIDCLEAR_DB_USER", schema.role());
        environment.put("GRIDCLEAR_DB_PASSWORD", data.password(schema.role()));
        return builder;
    }

    @Override
    public boolean isReady() {
        try {
            var health =
                    (HttpURLConnection) URI.create(url() + "/q/health").toURL().openConnection(Proxy.NO_PROXY);
            health.setConnectTimeout(1000);
            health.setReadTimeout(10_000);
            try (InputStream body = health.getInputStream()) {
                return new String(body.readAllBytes(), UTF_8).matches("(?s).*\"topicsExist\":\\s*true.*");
            }
        } catch (IOException e) {
            return false;
        }
    }
}
