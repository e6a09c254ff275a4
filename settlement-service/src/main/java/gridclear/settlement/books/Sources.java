package gridclear.settlement.books;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.util.List;

/** The JSON that a posting keeps of its cause: a clearing, or the readings that it put in force. */
public final class Sources {
    /** Its own mapper, because stored text must not change with the service's settings. */
    private static final ObjectMapper JSON = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .build();

    private Sources() {}

    public static String of(Clearing clearing) {
        return write(clearing);
    }

    public static String of(List<Reading> readings) {
        return write(readings);
    }

    public static Clearing clearing(String source) {
        return read(source, Clearing.class);
    }

    public static List<Reading> readings(String source) {
        return List.of(read(source, Reading[].class));
    }

    private static String write(Object source) {
        try {
            return JSON.writeValueAsString(source);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    private static <T> T read(String source, Class<T> type) {
        try {
            return JSON.readValue(source, type);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("a posting's stored source is unreadable: " + e.getOriginalMessage(), e);
        }
    }
}
