package gridclear.embedded;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;

/**
 * The contents of {@code endpoints.json}, which exists while a platform is up.
 *
 * @param kafka host:port
 * @param postgres a JDBC URL
 * @param replicas the base URL of each further replica, such as {@code market-2}
 * @param pids by the name of each service or replica, and of {@code kafka}, {@code postgres} and {@code up}
 */
public record Endpoints(
        String market,
        String forecast,
        String settlement,
        String kafka,
        String postgres,
        Map<String, String> replicas,
        Map<String, Long> pids) {
    private static final String FILE = "endpoints.json";
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    public static Optional<Endpoints> find(DataFolder data) {
        try {
            return Optional.of(JSON.readValue(Files.readAllBytes(data.resolve(FILE)), Endpoints.class));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    public static Endpoints read(DataFolder data) {
        return find(data)
                .orElseThrow(() -> new UsageException("no platform is running in " + data.root()
                        + "; start one with 'gridclear up', or name its folder with --data"));
    }

    void write(DataFolder data) throws IOException {
        DataFolder.write(
                data.resolve(FILE), JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n");
    }

    static void delete(DataFolder data) throws IOException {
        Files.deleteIfExists(data.resolve(FILE));
    }
}
