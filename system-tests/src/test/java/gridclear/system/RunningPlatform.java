package gridclear.system;

import static gridclear.system.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import gridclear.embedded.DataFolder;
import gridclear.embedded.Databases;
import gridclear.embedded.Endpoints;
import gridclear.embedded.Keys;
import gridclear.testing.TestKafka;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A platform started by the real launcher, on free ports. */
public final class RunningPlatform implements AutoCloseable {
    private static RunningPlatform shared;

    private final DataFolder data;
    private final Process launcher;
    private final Path output;
    private final Map<String, String> tokens = new ConcurrentHashMap<>();
    private TestKafka kafka;

    private RunningPlatform(Path folder, Map<String, String> environment, String command, Object... flags)
            throws IOException {
        data = new DataFolder(folder);
        output = Files.createTempFile(Files.createDirectories(Path.of("target", "platforms")), command, ".log");
        ProcessBuilder builder =
                Gridclear.command(Stream.concat(Stream.of(command, "--port", 0, "--data", folder), Arrays.stream(flags))
                        .toArray());
        builder.environment().putAll(environment);
        launcher = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(launcher::destroy));
    }

    /** The one platform for all tests that harm nothing. Each uses market ids of its own, and none closes it. */
    public static synchronized RunningPlatform shared() {
        if (shared == null) {
            shared = start(newFolder(), Map.of(), "up");
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    /** Runs {@code up} or {@code demo}, and returns when its endpoints are written. */
    public static RunningPlatform start(Path folder, Map<String, String> environment, String command, Object... flags) {
        try {
            RunningPlatform platform = new RunningPlatform(folder, environment, command, flags);
            await("the platform's endpoints").until(() -> {
                assertThat(platform.launcher.isAlive()).as(platform::output).isTrue();
                return Endpoints.find(platform.data)
                        .filter(endpoints -> endpoints.pids().get("up") == platform.launcher.pid())
                        .isPresent();
            });
            return platform;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A path for a data folder. Its name has a space, as users' do. */
    public static Path newFolder() {
        return Path.of(System.getProperty("java.io.tmpdir"), "gridclear test " + UUID.randomUUID());
    }

    public Path folder() {
        return data.root();
    }

    public Endpoints endpoints() {
        return Endpoints.read(data);
    }

    /** What the launcher has printed. */
    public String output() {
        try {
            return Files.readString(output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String operatorToken() {
        return tokens.computeIfAbsent("", key -> Keys.read(data).operator(Duration.ofDays(1)));
    }

    public String participantToken(String id) {
        return tokens.computeIfAbsent(id, key -> Keys.read(data).participant(id, Duration.ofDays(1)));
    }

    public Api market() {
        return api("market");
    }

    public Api forecast() {
        return api("forecast");
    }

    public Api settlement() {
        return api("settlement");
    }

    /** A service, or a replica such as {@code market-2}, as the operator. */
    public Api api(String name) {
        Endpoints endpoints = endpoints();
        String url = switch (name) {
            case "market" -> endpoints.market();
            case "forecast" -> endpoints.forecast();
            case "settlement" -> endpoints.settlement();
            default -> endpoints.replicas().get(name);
        };
        return new Api(url, operatorToken(), Duration.ofMinutes(2));
    }

    public synchronized TestKafka kafka() {
        if (kafka == null) {
            kafka = new TestKafka(endpoints().kafka(), "");
        }
        return kafka;
    }

    /** A new connection as the database's superuser. */
    public Connection superuser() throws SQLException, IOException {
        return Databases.connectAsSuperuser(data, endpoints().postgres());
    }

    /** Runs a command with this platform's {@code --data}. */
    public Gridclear.Result run(Object... arguments) {
        return Gridclear.run(Stream.concat(Arrays.stream(arguments), Stream.of("--data", folder()))
                .toArray());
    }

    /** How many of a market's intervals the ledger has; 0 if it cannot say. */
    public long settled(String market) {
        Api.Answer status = settlement().get("/v1/markets/" + market + "/status");
        return status.status() == 200 ? status.json().path("intervals").asLong() : 0;
    }

    public long pid(String name) {
        return endpoints().pids().get(name);
    }

    /** Sends a signal, such as KILL or STOP, to one of this platform's processes. */
    public static void signal(long pid, String signal) {
        Gridclear.run(new ProcessBuilder("/bin/sh", "-c", "kill -" + signal + " " + pid));
    }

    /** Whether the process runs. One that has ended but was never reaped does not. */
    public static boolean isRunning(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .isPresent();
    }

    /** Stops the platform and keeps its folder. The logs are copied to {@code target/platforms}. */
    public synchronized void stop() {
        try {
            if (kafka != null) {
                kafka.close();
                kafka = null;
            }
            launcher.destroy();
            launcher.waitFor();
            for (File log :
                    Objects.requireNonNullElse(folder().resolve("logs").toFile().listFiles(), new File[0])) {
                Path copy =
                        output.resolveSibling(output.getFileName().toString().replace(".log", "-") + log.getName());
                Files.copy(log.toPath(), copy, StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Stops the platform and deletes its folder. */
    @Override
    public synchronized void close() {
        stop();
        try {
            DataFolder.deleteTree(folder());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
