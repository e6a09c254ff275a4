package gridclear.system.faults;

import static gridclear.system.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import gridclear.system.RunningPlatform;
import gridclear.system.Waiting;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Replays markets on two replicas of each service while processes are killed and frozen, several at a time. */
public final class FaultRun {
    static final int PARTITIONS = 4;
    private static final int MARKETS = 4;
    private static final int FAULTS_AT_ONCE = 3;
    private static final int LONG_RUN = 10;
    private static final int STEP_PAUSE_MILLIS = 1000;

    private final RunningPlatform platform;
    private final Replicas client;
    private final long startNanos = System.nanoTime();
    private volatile boolean over;
    private volatile long posted;

    FaultRun(RunningPlatform platform) {
        this.platform = platform;
        client = new Replicas(platform);
    }

    /** Takes the number of faults and the seed. Fails with an assertion if anything was lost or doubled. */
    public static void main(String[] arguments) throws Exception {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
        try (RunningPlatform platform = startPlatform()) {
            new FaultRun(platform)
                    .run(
                            arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100,
                            arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
        }
    }

    static RunningPlatform startPlatform() throws IOException {
        Path folder = RunningPlatform.newFolder();
        Map<String, String> environment = QuickRestarts.prepare(folder);
        environment.put("GRIDCLEAR_TAKEOVER_MILLIS", String.valueOf(Faults.TAKEOVER_MILLIS));
        environment.put("GRIDCLEAR_TOPICS_PARTITIONS", String.valueOf(PARTITIONS));
        return RunningPlatform.start(folder, environment, "up", "--replicas", 2);
    }

    void run(int count, long seed) throws IOException, InterruptedException, ExecutionException {
        List<Traffic> markets = IntStream.range(0, MARKETS)
                .mapToObj(i -> new Traffic(client, "troubled-" + i, seed + i))
                .toList();
        markets.forEach(Traffic::open);
        if (count > LONG_RUN) {
            rehearse(seed);
            QuickRestarts.shareClasses(platform);
        }
        List<Faults.Fault> plan = Faults.plan(count, seed);
        Faults faults = new Faults(platform);
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Future<?>> drivers = markets.stream()
                    .<Future<?>>map(market -> threads.submit(() -> drive(market)))
                    .toList();
            AtomicInteger next = new AtomicInteger();
            List<Future<?>> injectors = IntStream.range(0, FAULTS_AT_ONCE)
                    .<Future<?>>mapToObj(i -> threads.submit(() -> {
                        for (int n = next.getAndIncrement(); n < count; n = next.getAndIncrement()) {
                            awaitProgress();
                            faults.inject(plan.get(n));
                            say("fault " + (n + 1) + ": " + plan.get(n).kind() + " ("
                                    + plan.get(n).process() + ")");
                        }
                    }))
                    .toList();
            for (Future<?> injector : injectors) {
                injector.get();
            }
            over = true;
            for (Future<?> driver : drivers) {
                driver.get();
            }
        } finally {
            threads.shutdownNow();
        }
        faults.awaitAllReady();

        say("repeating the same inputs undisturbed");
        List<Traffic> undisturbed = markets.parallelStream()
                .map(market -> market.repeatAs(market.market.replace("troubled", "calm")))
                .toList();
        int repeats = 0;
        for (int i = 0; i < MARKETS; i++) {
            repeats += new Verdict(platform, markets.get(i)).check(undisturbed.get(i));
        }
        say("nothing lost or doubled after "
                + plan.stream()
                        .collect(Collectors.groupingBy(Faults.Fault::kind, TreeMap::new, Collectors.counting())));
        say(markets.stream().mapToInt(Traffic::intervals).sum() + " intervals, "
                + markets.stream().mapToInt(market -> market.bids.size()).sum() + " bids and as many readings; "
                + client.unavailable + " answers of 503, " + client.unanswered + " requests unanswered, "
                + repeats + " records repeated on Kafka");
        assertThat(client.surprises).as("answers other than 503").isEmpty();
    }

    /** The checks must pass with no fault, or a long run would prove nothing. This also loads every class. */
    private void rehearse(long seed) {
        Traffic rehearsal = new Traffic(client, "rehearsal", seed);
        rehearsal.open();
        IntStream.range(0, 8).forEach(step -> rehearsal.step());
        new Verdict(platform, rehearsal).check(rehearsal.repeatAs("rehearsal-again"));
        say("the checks pass without faults");
    }

    private void drive(Traffic market) {
        while (!over) {
            market.step();
            Waiting.pause(STEP_PAUSE_MILLIS);
        }
    }

    /** A fault that struck a platform at a standstill would test nothing. */
    private void awaitProgress() {
        long before = settled();
        await("more intervals settled").pollInterval(Duration.ofMillis(500)).until(() -> settled() > before);
    }

    private long settled() {
        try (Connection connection = platform.superuser();
                Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery("select count(*) from settlement.posting where adjustment = 0")) {
            row.next();
            posted = row.getLong(1);
        } catch (SQLException | IOException down) {
            return posted;
        }
        return posted;
    }

    private void say(String line) {
        System.out.printf("%4d s  %s%n", TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos), line);
    }
}
