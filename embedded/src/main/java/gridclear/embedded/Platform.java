package gridclear.embedded;

import gridclear.migrations.Schema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** PostgreSQL, Kafka and the services as child processes on loopback, each restarted when it dies. */
public final class Platform implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(5);

    private final DataFolder data;
    private final Consumer<String> report;
    private final List<Child> stores = new CopyOnWriteArrayList<>();
    private final List<Child> services = new CopyOnWriteArrayList<>();
    private final Map<String, String> addresses = new ConcurrentHashMap<>();
    private @Nullable FileChannel lock;
    private volatile boolean closed;

    /** {@code report} gets a line for each step of the start, and for each restart. */
    public Platform(DataFolder data, Consumer<String> report) {
        this.data = data;
        this.report = report;
    }

    /**
     * Starts everything and returns when it is ready. If that fails, {@link #close} stops what did start.
     *
     * @param home the folder of a clone or of an unpacked archive
     * @param firstPort 0 for any free ports
     * @param replicas of each service; with 0, only PostgreSQL and Kafka run
     */
    public Endpoints start(Path home, int firstPort, int replicas) throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        synchronized (this) {
            lock = data.lock();
        }
        Endpoints.delete(data);
        int orphans = Child.stopOrphans(data);
        if (orphans > 0) {
            report.accept("Stopped " + orphans + " processes that an earlier run left behind");
        }

        Ports ports = new Ports(firstPort);
        Map<String, String> environment = new HashMap<>();
        addServices(home, 1, ports, environment, replicas > 0);
        Kafka kafka = new Kafka(data, ports.next("Kafka"), ports.next("Kafka's controller"));
        Postgres postgres = new Postgres(data, ports.next("PostgreSQL"));
        for (int replica = 2; replica <= replicas; replica++) {
            addServices(home, replica, ports, environment, true);
        }
        stores.addAll(List.of(new Child(kafka, data), new Child(postgres, data)));
        addresses.putAll(Map.of("kafka", kafka.address(), "postgres", postgres.url()));

        report.accept("Starting Kafka and PostgreSQL in " + data.root());
        for (Child store : stores) {
            launch(store);
        }
        environment.put("GRIDCLEAR_JWT_KEYS", Keys.ensure(data).toString());
        environment.put("GRIDCLEAR_DB_URL", postgres.url());
        environment.put("GRIDCLEAR_KAFKA_BOOTSTRAP_SERVERS", kafka.address());
        awaitReady(stores.get(1), startNanos);
        postgres.prepare(replicas > 0 ? List.of(Schema.values()) : List.of());
        if (replicas > 0) {
            report.accept("Starting the services");
        }
        for (Child service : services) {
            launch(service);
        }
        awaitReady(stores.get(0), startNanos);
        for (Child service : services) {
            awaitReady(service, startNanos);
        }
        Endpoints endpoints = publish();
        Thread supervisor = new Thread(this::supervise, "supervisor");
        supervisor.setDaemon(true);
        supervisor.start();
        return endpoints;
    }

    public boolean isClosed() {
        return closed;
    }

    /** Stops the services, and then what they depend on. It may be called at any time, from any thread. */
    @Override
    public synchronized void close() {
        closed = true;
        try (FileChannel held = lock) {
            lock = null;
            if (held != null) {
                Endpoints.delete(data);
                Child.stop(data, services);
                Child.stop(data, stores);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void addServices(Path home, int replica, Ports ports, Map<String, String> environment, boolean run) {
        for (Schema schema : List.of(Schema.MARKET, Schema.FORECAST, Schema.SETTLEMENT)) {
            int port = ports.next("the " + schema.id() + " service");
            if (replica == 1) {
                addresses.put(schema.id(), "http://" + Ports.HOST + ":" + port);
                environment.put("GRIDCLEAR_" + schema.name() + "_URL", address(schema.id()));
            }
            if (run) {
                Service service = new Service(data, home, schema, replica, port, environment);
                addresses.put(service.name(), service.url());
                services.add(new Child(service, data));
            }
        }
    }

    private void launch(Child child) throws IOException, InterruptedException {
        ProcessBuilder command = child.server().command();
        synchronized (this) {
            if (closed) {
                throw new InterruptedException("stopped while starting");
            }
            child.start(command);
        }
    }

    private void awaitReady(Child child, long startNanos) throws IOException, InterruptedException {
        String name = child.server().name();
        for (int attempts = 1; !child.server().isReady(); Thread.sleep(150)) {
            if (closed) {
                throw new InterruptedException("stopped while starting");
            } else if (System.nanoTime() - startNanos > START_LIMIT.toNanos()) {
                throw failure(child, "was not ready after " + START_LIMIT.toMinutes() + " minutes");
            } else if (!child.isAlive() && name.equals(Postgres.NAME) && attempts++ < 3) {
                // Backends of a server that was killed may need a moment to notice and leave.
                Thread.sleep(1000);
                launch(child);
            } else if (!child.isAlive()) {
                throw failure(child, "stopped with status " + child.exitStatus() + " while starting");
            } else if (services.contains(child) && !stores.get(0).isAlive()) {
                throw failure(stores.get(0), "stopped while starting");
            }
        }
        report.accept(
                "  " + name + " is ready (" + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos) + " s)");
    }

    private IOException failure(Child child, String what) {
        String name = child.server().name();
        return new IOException(name + " " + what + ". " + data.log(name) + " ends:\n" + child.lastLogLines());
    }

    private void supervise() {
        try {
            while (!closed) {
                Thread.sleep(200);
                for (Child child : children()) {
                    tend(child);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void tend(Child child) throws InterruptedException {
        try {
            child.rotateLog();
            // A service checks its schema as it starts, so it would only die again without the database.
            if (child.isDueForRestart()
                    && !closed
                    && (stores.contains(child) || stores.get(1).server().isReady())) {
                // Ctrl-C reaches PostgreSQL directly, a moment before this platform is closed.
                Thread.sleep(100);
                int status = child.exitStatus();
                launch(child);
                String name = child.server().name();
                report.accept(
                        "Restarted " + name + ", which stopped with status " + status + "; see " + data.log(name));
                publish();
            }
        } catch (IOException | UsageException e) {
            report.accept("Cannot restart " + child.server().name() + ": " + e.getMessage());
            Thread.sleep(5000);
        }
    }

    private synchronized Endpoints publish() throws IOException {
        Map<String, Long> pids =
                new TreeMap<>(Map.of("up", ProcessHandle.current().pid()));
        children().forEach(child -> pids.put(child.server().name(), child.pid()));
        Map<String, String> replicas = new TreeMap<>(addresses);
        replicas.keySet().removeIf(name -> !name.contains("-"));
        Endpoints endpoints = new Endpoints(
                address("market"),
                address("forecast"),
                address("settlement"),
                address("kafka"),
                address("postgres"),
                replicas,
                pids);
        if (!closed) {
            endpoints.write(data);
        }
        return endpoints;
    }

    private String address(String name) {
        return Objects.requireNonNull(addresses.get(name));
    }

    private List<Child> children() {
        return Stream.concat(stores.stream(), services.stream()).toList();
    }
}
