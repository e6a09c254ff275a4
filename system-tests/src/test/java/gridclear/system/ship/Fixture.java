package gridclear.system.ship;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridclear.migrations.Schema;
import gridclear.system.Gridclear;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationVersion;

/** What one release stored, in a folder of {@code system-tests/fixtures}. {@link FixtureRun} writes it. */
record Fixture(Path folder) {
    static final Path ALL = Gridclear.HOME.resolve("system-tests/fixtures");
    static final String DATABASE = "database.sql";
    static final String EVENTS = "events.jsonl";
    static final String CHECKSUMS = "migrations.sha256";
    /** Reads of what is stored. */
    static final String STORED = "stored.jsonl";
    /** Requests that carry the markets on from there, and reads of the results. */
    static final String LATER = "later.jsonl";

    private static final Path MIGRATIONS = Gridclear.HOME.resolve("db-migrations/src/main/resources/db");

    record Event(String topic, String key, Map<String, String> headers, String value) {}

    static List<Fixture> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.filter(Files::isDirectory).sorted().map(Fixture::new).toList();
        }
    }

    /** The SHA-256 of each of today's migrations, by a name such as {@code market/V1__markets.sql}. */
    static Map<String, String> todaysMigrations() throws IOException, NoSuchAlgorithmException {
        Map<String, String> checksums = new TreeMap<>();
        try (Stream<Path> files = Files.walk(MIGRATIONS)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
                checksums.put(
                        MIGRATIONS.relativize(file).toString(), HexFormat.of().formatHex(digest));
            }
        }
        return checksums;
    }

    /** The same for this release. */
    Map<String, String> migrations() throws IOException {
        Map<String, String> checksums = new TreeMap<>();
        for (String line : Files.readAllLines(folder.resolve(CHECKSUMS))) {
            checksums.put(line.substring(line.lastIndexOf(' ') + 1), line.substring(0, line.indexOf(' ')));
        }
        return checksums;
    }

    static boolean appliesTo(Schema schema, String migration) {
        return migration.startsWith("common/") || migration.startsWith(schema.id() + "/");
    }

    static MigrationVersion version(String migration) {
        return MigrationVersion.fromVersion(migration.substring(migration.indexOf("/V") + 2, migration.indexOf("__")));
    }

    MigrationVersion lastVersion(Schema schema) throws IOException {
        return migrations().keySet().stream()
                .filter(migration -> appliesTo(schema, migration))
                .map(Fixture::version)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Runs the migrations that this release had, and no later one. */
    void createTables(Schema schema, String url, String ownerPassword) throws IOException {
        Flyway.configure()
                .dataSource(url, schema.ownerRole(), ownerPassword)
                .schemas(schema.id())
                .locations("classpath:db/common", "classpath:db/" + schema.id())
                .placeholders(Map.of("schema", schema.id(), "role", schema.role()))
                .target(lastVersion(schema))
                .load()
                .migrate();
    }

    void loadDatabase(Connection superuser) throws IOException, SQLException {
        DatabaseText.load(superuser, Files.readAllLines(folder.resolve(DATABASE)));
    }

    /** No consumer's offsets are kept, so the services get every event again. Nothing reads dead letters. */
    void loadEvents(Properties client) throws IOException, ExecutionException, InterruptedException {
        List<Event> events = read(EVENTS, Event.class).stream()
                .filter(event -> !event.topic().contains("dead-letters"))
                .toList();
        try (Admin admin = Admin.create(client);
                var producer = new KafkaProducer<>(client, new StringSerializer(), new StringSerializer())) {
            admin.createTopics(events.stream()
                            .map(Event::topic)
                            .distinct()
                            .map(topic -> new NewTopic(topic, Optional.of(2), Optional.empty()))
                            .toList())
                    .all()
                    .get();
            for (Event event : events) {
                var record = new ProducerRecord<>(event.topic(), event.key(), event.value());
                event.headers().forEach((name, value) -> record.headers().add(name, value.getBytes(UTF_8)));
                // One at a time: a new partition may refuse the first batch and take the second.
                producer.send(record).get();
            }
        }
    }

    <T> List<T> read(String file, Class<T> type) throws IOException {
        return Gridclear.JSON
                .readerFor(type)
                .<T>readValues(Files.readString(folder.resolve(file)))
                .readAll();
    }

    @Override
    public String toString() {
        return "release " + folder.getFileName();
    }
}
