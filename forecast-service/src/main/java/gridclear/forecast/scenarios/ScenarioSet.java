package gridclear.forecast.scenarios;

import gridclear.engine.forecast.Fan;
import gridclear.engine.forecast.Model;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.ScenarioEvent;
import gridclear.platform.json.Json;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scenario event as it is stored and sent.
 *
 * @param digest of the scenarios alone, to tell a repeat from a revision
 * @param json absent where only the digest was kept or asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Compared only by hasSameScenarios.
record ScenarioSet(Instant interval, int revision, byte[] digest, byte @Nullable [] json) {
    static final String OWN = "user";

    static ScenarioSet of(ScenarioEvent event) {
        return new ScenarioSet(event.intervalStart(), event.revision(), digest(event.scenarios()), Json.bytes(event));
    }

    static ScenarioSet of(String market, Instant interval, int revision, Model model, Fan fan) {
        List<ScenarioEvent.Scenario> scenarios = fan.trajectories().stream()
                .map(t -> new ScenarioEvent.Scenario(t.name(), t.probability(), t.series()))
                .toList();
        return of(new ScenarioEvent(market, interval, revision, model.kind(), model.version(), scenarios));
    }

    static ScenarioSet read(ResultSet row) throws SQLException {
        return new ScenarioSet(
                Jdbc.instant(row, "interval_start"),
                row.getInt("revision"),
                row.getBytes("digest"),
                row.getBytes("event"));
    }

    boolean hasSameScenarios(ScenarioSet other) {
        return interval.equals(other.interval) && Arrays.equals(digest, other.digest);
    }

    static byte[] digest(List<ScenarioEvent.Scenario> scenarios) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (ScenarioEvent.Scenario scenario : scenarios) {
                update(digest, scenario.name(), scenario.probability());
                scenario.series().forEach((name, values) -> update(digest, name, values));
            }
            return digest.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    private static void update(MessageDigest digest, String name, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        digest.update((name + '\0').getBytes(StandardCharsets.UTF_8));
        digest.update(bytes.array());
    }
}
