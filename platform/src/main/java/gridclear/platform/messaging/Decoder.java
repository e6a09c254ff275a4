package gridclear.platform.messaging;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import gridclear.platform.http.Ids;
import gridclear.platform.json.Json;
import gridclear.platform.json.JsonFault;
import gridclear.platform.json.RequiredFields;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads an event, or rejects it with the reason. */
final class Decoder<T> {
    private final Class<T> type;
    private final @Nullable Method market;

    Decoder(Class<T> type) {
        this.type = type;
        market = !type.isRecord()
                ? null
                : Arrays.stream(type.getRecordComponents())
                        .filter(component -> component.getName().equals("market"))
                        .map(RecordComponent::getAccessor)
                        .filter(Method::trySetAccessible)
                        .findFirst()
                        .orElse(null);
    }

    T decode(Delivery delivery) {
        if (!Ids.isValid(delivery.market())) {
            throw new Rejected("the key is not a market's id");
        }
        if (type == byte[].class) {
            return type.cast(delivery.payload());
        }
        try {
            T event = Json.MAPPER.readValue(delivery.payload(), type);
            if (event == null) {
                throw new Rejected("the value is null");
            }
            RequiredFields.firstMissing(event).ifPresent(field -> {
                throw new Rejected(field + " is required");
            });
            if (market != null && market.invoke(event) instanceof String named && !named.equals(delivery.market())) {
                throw new Rejected("market differs from the record's key");
            }
            return event;
        } catch (JsonProcessingException e) {
            if (e instanceof ValueInstantiationException refused) {
                rejectMissingField(delivery, refused);
            }
            JsonFault fault = JsonFault.of(e);
            throw new Rejected((fault.field().isEmpty() ? "the value" : fault.field()) + " " + fault.detail());
        } catch (IOException e) {
            throw new Rejected("the value is not UTF-8 text");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void rejectMissingField(Delivery delivery, ValueInstantiationException failure) {
        try {
            RequiredFields.firstMissing(Json.MAPPER.readTree(delivery.payload()), failure)
                    .ifPresent(field -> {
                        throw new Rejected(field + " is required");
                    });
        } catch (IOException laterInTheText) {
            throw new Rejected("the value is not valid JSON");
        }
    }
}
