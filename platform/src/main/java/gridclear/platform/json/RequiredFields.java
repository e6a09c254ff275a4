package gridclear.platform.json;

import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the nulls that JSON left in records, wherever a component is not marked {@link Nullable}. */
public final class RequiredFields {
    private record Component(String name, Method accessor, boolean optional) {}

    private static final ClassValue<List<Component>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<Component> computeValue(Class<?> type) {
            List<Component> components = new ArrayList<>();
            for (RecordComponent component : type.getRecordComponents()) {
                if (!component.getType().isPrimitive()) {
                    Method accessor = component.getAccessor();
                    accessor.setAccessible(true);
                    boolean optional = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
                    components.add(new Component(component.getName(), accessor, optional));
                }
            }
            return components;
        }
    };

    private RequiredFields() {}

    /** The path of the first missing value, such as {@code prices[3].net}. */
    public static Optional<String> firstMissing(Object value) {
        return Optional.ofNullable(missing(value)).map(path -> path.startsWith(".") ? path.substring(1) : path);
    }

    /** The same for JSON whose null made a record's own constructor fail, so that there is no value to look at. */
    public static Optional<String> firstMissing(JsonNode document, ValueInstantiationException failure) {
        JsonNode node = document;
        StringBuilder path = new StringBuilder();
        for (JsonMappingException.Reference step : failure.getPath()) {
            String name = step.getFieldName();
            node = name == null ? node.path(step.getIndex()) : node.path(name);
            path.append(name == null ? "[" + step.getIndex() + "]" : "." + name);
        }
        Class<?> type = failure.getType().getRawClass();
        for (Component component : type.isRecord() ? COMPONENTS.get(type) : List.<Component>of()) {
            if (!component.optional() && node.isObject() && !node.hasNonNull(component.name())) {
                return Optional.of((path + "." + component.name()).replaceFirst("^\\.", ""));
            }
        }
        return Optional.empty();
    }

    private static @Nullable String missing(@Nullable Object value) {
        if (value == null) {
            return "";
        } else if (value instanceof Record) {
            for (Component component : COMPONENTS.get(value.getClass())) {
                Object inner = read(component, value);
                String path = inner == null && component.optional() ? null : missing(inner);
                if (path != null) {
                    return "." + component.name() + path;
                }
            }
        } else if (value instanceof Collection<?> items) {
            int index = 0;
            for (Object item : items) {
                String path = missing(item);
                if (path != null) {
                    return "[" + index + "]" + path;
                }
                index++;
            }
        } else if (value instanceof Map<?, ?> entries) {
            for (Map.Entry<?, ?> entry : entries.entrySet()) {
                // A map may hold free-form JSON, in which null is a value.
                String path = entry.getValue() instanceof Record inner ? missing(inner) : null;
                if (path != null) {
                    return "." + entry.getKey() + path;
                }
            }
        }
        return null;
    }

    private static @Nullable Object read(Component component, Object owner) {
        try {
            return component.accessor().invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
