package gridclear.platform.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.MarketEvent;
import gridclear.platform.events.ScenarioEvent;
import java.util.List;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class DecoderTest {
    record Part(List<String> tags) {
        Part {
            tags = List.copyOf(tags);
        }
    }

    record Whole(List<Part> parts) {}

    @Test
    void aMissingFieldIsNamedEvenIfAConstructorTripsOverIt() {
        assertThatThrownBy(() -> decode(Whole.class, "{\"parts\": [{\"tags\": []}, {}]}"))
                .isInstanceOf(Rejected.class)
                .hasMessage("parts[1].tags is required");
        for (Class<?> type : List.of(MarketEvent.class, ScenarioEvent.class, ClearingEvent.class)) {
            assertThatThrownBy(() -> decode(type, "{\"market\": \"m\"}"))
                    .isInstanceOf(Rejected.class)
                    .hasMessageMatching("\\w+ is required");
        }
    }

    private static void decode(Class<?> type, String json) {
        new Decoder<>(type).decode(new Delivery(new TopicPartition("t", 0), 0, 0, "m", null, json.getBytes(UTF_8)));
    }
}
