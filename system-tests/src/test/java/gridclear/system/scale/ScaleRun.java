package gridclear.system.scale;

import static gridclear.system.Waiting.await;

import gridclear.system.Gridclear;
import gridclear.system.RunningPlatform;
import gridclear.system.WindFarm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Measures 50 one-scenario wind farms of 96 periods, on two replicas of each service. */
public final class ScaleRun {
    static final int MARKETS = 50;
    private static final int ROUNDS = 4;

    private final RunningPlatform platform;
    private int done;

    private ScaleRun(RunningPlatform platform) {
        this.platform = platform;
    }

    /** Takes the number of intervals in each round, over all markets. */
    public static void main(String[] arguments) throws Exception {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
        int perMarket = (arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000) / MARKETS;
        try (RunningPlatform platform =
                RunningPlatform.start(RunningPlatform.newFolder(), Map.of(), "up", "--replicas", 2)) {
            ScaleRun run = new ScaleRun(platform);
            run.open();
            for (int round = 1; round <= ROUNDS; round++) {
                run.round(round, perMarket);
            }
            run.reportStorage();
            GateLatency.measure(platform);
        }
    }

    private void open() {
        for (int i = 0; i < MARKETS; i++) {
            platform.market()
                    .send("PUT", "/v1/markets/farm-" + i, WindFarm.replayMarket(96, 1))
                    .json();
        }
        observe(-WindFarm.TRAINING, 1);
    }

    private void round(int round, int perMarket) {
        Map<String, Duration> before = processorTimes();
        long startNanos = System.nanoTime();
        observe(done, done + perMarket);
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        int intervals = perMarket * MARKETS;
        Map<String, Double> millis = new TreeMap<>();
        processorTimes()
                .forEach((name, time) -> millis.merge(
                        name.replace("-2", ""),
                        time.minus(before.get(name)).toMillis() / (double) intervals,
                        Double::sum));
        System.out.printf(
                "Round %d: %d intervals cleared and settled in %.1f s, %.0f a second%n",
                round, intervals, seconds, intervals / seconds);
        System.out.printf(
                "  CPU ms an interval: %.2f;",
                millis.values().stream().mapToDouble(value -> value).sum());
        millis.forEach((name, value) -> System.out.printf(" %s %.2f", name, value));
        System.out.printf("%n  Live heap and resident MB:");
        new TreeMap<>(platform.endpoints().pids()).forEach((name, pid) -> {
            if (!Set.of("up", "postgres").contains(name)) {
                System.out.printf(" %s %d/%d", name, liveHeapKb(pid) / 1024, residentKb(pid) / 1024);
            }
        });
        System.out.println();
    }

    private void observe(int from, int until) {
        for (int i = 0; i < MARKETS; i++) {
            platform.api(i % 2 == 0 ? "forecast" : "forecast-2")
                    .send("POST", "/v1/markets/farm-" + i + "/observations", WindFarm.csv(i, from, until))
                    .json();
        }
        for (int i = 0; i < MARKETS; i++) {
            String market = "farm-" + i;
            await(market + " settled").atMost(Duration.ofMinutes(30)).until(() -> platform.settled(market) == until);
        }
        done = until;
    }

    private Map<String, Duration> processorTimes() {
        Map<String, Duration> times = new HashMap<>();
        platform.endpoints().pids().forEach((name, pid) -> {
            ProcessHandle process = ProcessHandle.of(pid).orElseThrow();
            Stream<ProcessHandle> backends = name.equals("postgres") ? process.children() : Stream.empty();
            times.put(
                    name,
                    Stream.concat(Stream.of(process), backends)
                            .flatMap(each -> each.info().totalCpuDuration().stream())
                            .reduce(Duration.ZERO, Duration::plus));
        });
        return times;
    }

    private static long liveHeapKb(long pid) {
        // The histogram's last line is the total after a full collection.
        String histogram = Gridclear.jcmd(pid, "GC.class_histogram").strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1024;
    }

    private static long residentKb(long pid) {
        return Long.parseLong(Gridclear.run(new ProcessBuilder("ps", "-o", "rss=", "-p", "" + pid))
                .text()
                .strip());
    }

    private void reportStorage() throws SQLException, IOException {
        long intervals = (long) done * MARKETS;
        System.out.println("Bytes stored for each interval:");
        try (Connection connection = platform.superuser();
                Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery(
                        "select schemaname || '.' || relname, pg_total_relation_size(relid) from pg_stat_user_tables order by 1")) {
            while (row.next()) {
                if (row.getLong(2) >= 5 * intervals) {
                    System.out.printf("  %-32s %7d%n", row.getString(1), row.getLong(2) / intervals);
                }
            }
        }
        try (Stream<Path> files = Files.walk(platform.folder().resolve("kafka"))) {
            files.filter(file -> file.toString().matches(".*/gridclear\\.[^/]*/\\d+\\.log"))
                    .collect(Collectors.groupingBy(
                            file -> file.getParent().getFileName().toString().replaceFirst("-\\d+$", ""),
                            TreeMap::new,
                            Collectors.summingLong(file -> file.toFile().length())))
                    .forEach((topic, bytes) -> System.out.printf("  %-32s %7d%n", topic, bytes / intervals));
        }
    }
}
