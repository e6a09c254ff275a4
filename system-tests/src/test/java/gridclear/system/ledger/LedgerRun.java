package gridclear.system.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.system.Api;
import gridclear.system.RunningPlatform;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.postgresql.PGConnection;

/** Measures a settlement service with a 256 MB heap on one large market, beside PostgreSQL doing the bare job. */
public final class LedgerRun {
    private static final String PATH = "/v1/markets/" + SyntheticGrid.MARKET;
    private static final String JANUARY = "from=2030-01-01T06:00:00Z&until=2030-02-01T06:00:00Z";
    private static final int AHEAD = 300;

    private final RunningPlatform platform;
    private final Api settlement;
    private final int intervals;
    private final Random random = new Random(1);

    private LedgerRun(RunningPlatform platform, int intervals) {
        this.platform = platform;
        this.intervals = intervals;
        settlement = platform.settlement().within(Duration.ofHours(1));
    }

    /**
     * Takes the number of entries, then the steps to run (any of fill,post,read,export,audit), then a data folder that is kept
     * and that a later run goes on from.
     */
    public static void main(String[] arguments) throws Exception {
        Logger.getLogger("").setLevel(Level.SEVERE);
        long entries = arguments.length > 0 ? Long.parseLong(arguments[0]) : 10_000_000;
        String steps = arguments.length > 1 ? arguments[1] : "post,read,export,audit";
        Path folder = arguments.length > 2 ? Path.of(arguments[2]) : RunningPlatform.newFolder();
        RunningPlatform platform =
                RunningPlatform.start(folder, Map.of("GRIDCLEAR_SETTLEMENT_JAVA_OPTS", "-Xmx256m"), "up");
        try {
            long pid = platform.pid("settlement");
            LedgerRun run = new LedgerRun(platform, (int) ((entries - 1) / SyntheticGrid.ENTRIES + 1));
            for (String step : steps.split(",", -1)) {
                switch (step) {
                    case "fill" -> run.fill();
                    case "post" -> run.post();
                    case "read" -> run.read();
                    case "export" -> run.export();
                    case "audit" -> run.audit();
                    default -> throw new IllegalArgumentException("there is no step " + step);
                }
            }
            assertThat(platform.pid("settlement"))
                    .as("the service never ran out of memory")
                    .isEqualTo(pid);
        } finally {
            if (arguments.length > 2) {
                platform.stop();
            } else {
                platform.close();
            }
        }
    }

    /** Leaves the last four days or more to be posted. */
    private void fill() throws Exception {
        new LedgerRun(platform, Filler.DAY).send();
        Filler.fill(platform, intervals / Filler.DAY - 4);
    }

    /** From Kafka to committed rows and published heads. Making the events takes the same cores. */
    private void post() throws Exception {
        int first = (int) posted();
        double serviceBefore = processorSeconds("settlement");
        double databaseBefore = processorSeconds("postgres");
        long start = System.nanoTime();
        send();
        double rate = (double) (intervals - first) * SyntheticGrid.ENTRIES / seconds(start);
        double millions = (intervals - first) * (SyntheticGrid.ENTRIES / 1e6);
        System.out.printf(
                "Processor time for an entry: %.0f us in the service, %.0f us in PostgreSQL%n",
                (processorSeconds("settlement") - serviceBefore) / millions,
                (processorSeconds("postgres") - databaseBefore) / millions);
        int sample = Math.min(intervals, 200);
        double bare = (double) sample
                * SyntheticGrid.ENTRIES
                / timeSql("create table bare (like settlement.entry including all);"
                        + " insert into bare select * from settlement.entry where market = '" + SyntheticGrid.MARKET
                        + "' and interval_start < '" + SyntheticGrid.time(sample) + "'");
        timeSql("drop table bare");
        System.out.printf(
                "Posting: %,.0f entries a second, %.2f of one INSERT ... SELECT into an empty copy of the table%n",
                rate, rate / bare);
    }

    private void send() throws InterruptedException {
        int first = (int) posted();
        Map<String, Object> settings =
                Map.of("bootstrap.servers", platform.endpoints().kafka(), "compression.type", "lz4");
        long start = System.nanoTime();
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            int sent = first;
            long reported = start;
            for (long done = first; done < intervals; done = posted()) {
                for (; sent < Math.min(intervals, done + AHEAD); sent++) {
                    SyntheticGrid.Events events = SyntheticGrid.events(sent);
                    var unused = producer.send(
                            new ProducerRecord<>("gridclear.prices.v1", SyntheticGrid.MARKET, events.prices()));
                    unused = producer.send(
                            new ProducerRecord<>("gridclear.clearings.v1", SyntheticGrid.MARKET, events.clearing()));
                }
                Thread.sleep(200);
                if (seconds(reported) > 30) {
                    reported = System.nanoTime();
                    System.out.printf("  %,d entries after %.0f s%n", done * SyntheticGrid.ENTRIES, seconds(start));
                }
            }
        }
    }

    private void read() throws SQLException, IOException {
        System.out.printf("With %,d entries, in ms (median, slowest):%n", posted() * SyntheticGrid.ENTRIES);
        for (String filter : List.of(
                "",
                "&order=desc",
                "&device=d100",
                "&participant=p0",
                "&participant=operator",
                "&net=n7",
                "&kind=meter")) {
            time(
                    "ledger page" + filter,
                    30,
                    () -> "/ledger?from=" + SyntheticGrid.time(random.nextInt(intervals)) + filter);
        }
        double report = time("January's profit by device", 5, () -> "/reports/profit?" + JANUARY);
        time(
                "January's profit by participant and day",
                5,
                () -> "/reports/profit?by=participant&period=day&" + JANUARY);
        time("January's profit by device and day, all", 5, () -> "/reports/profit?period=day&limit=10000&" + JANUARY);
        time(
                "a device's profit by interval, a page",
                5,
                () -> "/reports/profit?period=interval&device=d200&" + JANUARY);
        time(
                "the market's profit by interval, a page",
                3,
                () -> "/reports/profit?period=interval&by=market&" + JANUARY);
        time("shortfalls, a page", 5, () -> "/reports/shortfalls?" + JANUARY);
        time("January's statements", 5, () -> "/statements?period=2030-01");
        time("all totals by net", 5, () -> "/ledger/totals");
        time("status", 5, () -> "/status");
        double bare =
                timeSql("select device, sum(energy_mwh), sum(amount_micros), sum(cost_micros) from settlement.entry"
                        + " where interval_start < '2030-02-01T06:00:00Z' group by device");
        System.out.printf("January's profit takes %.3f of a GROUP BY over its entries%n", report / bare);
    }

    private void export() throws IOException, SQLException {
        long start = System.nanoTime();
        var download = (HttpURLConnection)
                URI.create(settlement.url() + PATH + "/ledger").toURL().openConnection();
        download.setRequestProperty("Accept", "text/csv");
        download.setRequestProperty("Authorization", "Bearer " + settlement.token());
        long lines = 0;
        try (InputStream body = download.getInputStream()) {
            byte[] buffer = new byte[1 << 16];
            for (int read = body.read(buffer); read >= 0; read = body.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    lines += buffer[i] == '\n' ? 1 : 0;
                }
            }
        }
        double taken = seconds(start);
        assertThat(lines - 1).isEqualTo(posted() * SyntheticGrid.ENTRIES);
        System.out.printf("Export: %,d entries in %.0f s%n", lines - 1, taken);
        start = System.nanoTime();
        try (Connection connection = platform.superuser()) {
            connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyOut("copy settlement.entry to stdout csv", OutputStream.nullOutputStream());
        }
        System.out.printf("That is %.1f times as long as COPY%n", taken / seconds(start));
    }

    private void audit() {
        long start = System.nanoTime();
        JsonNode report = settlement.get(PATH + "/audit").json();
        assertThat(report.path("ok").asBoolean()).as(report.toString()).isTrue();
        System.out.printf(
                "Audit: %,d entries in %.0f s%n", report.path("entries").asLong(), seconds(start));
    }

    /** Returns the median in seconds. Three requests warm the service up first. */
    private double time(String name, int count, Supplier<String> route) {
        double[] seconds = new double[count];
        for (int i = -3; i < count; i++) {
            long start = System.nanoTime();
            Api.Answer answer = settlement.get(PATH + route.get());
            seconds[Math.max(i, 0)] = seconds(start);
            assertThat(answer.status()).as(answer::body).isEqualTo(200);
        }
        Arrays.sort(seconds);
        System.out.printf("  %-44s %6.0f %6.0f%n", name, 1000 * seconds[count / 2], 1000 * seconds[count - 1]);
        return seconds[count / 2];
    }

    private double timeSql(String sql) throws SQLException, IOException {
        try (Connection connection = platform.superuser();
                Statement statement = connection.createStatement()) {
            long start = System.nanoTime();
            statement.execute(sql);
            return seconds(start);
        }
    }

    /** Of the process and its living children. */
    private double processorSeconds(String name) {
        ProcessHandle process = ProcessHandle.of(platform.pid(name)).orElseThrow();
        return Stream.concat(Stream.of(process), process.children())
                .flatMap(each -> each.info().totalCpuDuration().stream())
                .mapToDouble(time -> time.toMillis() / 1e3)
                .sum();
    }

    private long posted() {
        Api.Answer status = settlement.get(PATH + "/status?until=" + SyntheticGrid.START);
        return status.status() == 404 ? 0 : status.json().path("postings").asLong();
    }

    private static double seconds(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
