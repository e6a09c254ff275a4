package gridclear.system.ship;

import static gridclear.system.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import gridclear.system.RunningPlatform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** The processes that a test starts for itself on loopback. Their logs stay in {@code target/deployment}. */
final class Servers implements AutoCloseable {
    static final String HOST = "127.0.0.1";
    private static final Path LOGS = Path.of("target", "deployment");

    private final Map<String, Process> processes = new LinkedHashMap<>();
    private final Set<Integer> ports = new HashSet<>();
    private final Random random = new Random();

    Servers() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** A JVM that starts soon. None of these has enough to solve for its speed to matter. */
    static ProcessBuilder java(String... arguments) {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC");
        java.command().addAll(List.of(arguments));
        return java;
    }

    /** Below the ephemeral range, so that no outgoing connection takes it before its server does. */
    int freePort() {
        for (int attempt = 0; attempt < 1000; attempt++) {
            int port = 15_000 + random.nextInt(17_000);
            try (ServerSocket socket = new ServerSocket()) {
                socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
                if (ports.add(port)) {
                    return port;
                }
            } catch (IOException taken) {
                ports.add(port);
            }
        }
        throw new IllegalStateException("no free port");
    }

    synchronized void start(String name, ProcessBuilder command) throws IOException {
        Path log = Files.createDirectories(LOGS).resolve(name + ".log");
        processes.put(
                name,
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start());
    }

    void awaitReady(String name, Callable<Boolean> ready) {
        await(name).until(() -> {
            assertThat(processes.get(name).isAlive()).as(() -> log(name)).isTrue();
            return ready.call();
        });
    }

    String log(String name) {
        try {
            return Files.readString(LOGS.resolve(name + ".log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Their data is thrown away, so only PostgreSQL, which has children and shared memory, is asked to stop. */
    @Override
    public synchronized void close() {
        List<String> names = new ArrayList<>(processes.keySet());
        Collections.reverse(names);
        try {
            for (String name : names) {
                Process process = processes.remove(name);
                if (name.equals(SystemPostgres.NAME) && process.isAlive()) {
                    RunningPlatform.signal(process.pid(), "QUIT");
                    process.waitFor(20, TimeUnit.SECONDS);
                }
                process.destroyForcibly().waitFor();
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
