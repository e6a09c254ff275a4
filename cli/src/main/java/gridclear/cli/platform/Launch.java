package gridclear.cli.platform;

import gridclear.embedded.Endpoints;
import gridclear.embedded.Platform;
import gridclear.embedded.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options and the life cycle that {@code up} and {@code demo} share. */
final class Launch {
    @Mixin
    DataOption data;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The market service's port (default: 8080). The next five go to the forecast and settlement"
                    + " services, Kafka, its controller and PostgreSQL. 0 picks free ports.")
    private int port = 8080;

    /** Starts a platform that stops when this process does, for whatever reason short of kill -9. */
    Endpoints start(int replicas, PrintWriter err) throws IOException, InterruptedException {
        if (port < 0 || port > 65_535) {
            throw new UsageException("--port must be from 0 to 65535");
        }
        Platform platform = new Platform(data.folder(), err::println);
        AtomicBoolean started = new AtomicBoolean();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (started.get()) {
                err.println("Stopping");
            }
            platform.close();
        }));
        try {
            Endpoints endpoints = platform.start(Path.of(System.getProperty("gridclear.home", ".")), port, replicas);
            started.set(true);
            return endpoints;
        } catch (IOException | InterruptedException | RuntimeException e) {
            if (platform.isClosed()) {
                // Ctrl-C during the start is no failure, and the hook is about to end the process.
                stayRunning();
            }
            platform.close();
            throw e;
        }
    }

    static void stayRunning() throws InterruptedException {
        new CountDownLatch(1).await();
    }
}
