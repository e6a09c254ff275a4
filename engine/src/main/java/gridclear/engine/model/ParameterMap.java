package gridclear.engine.model;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A device's few parameters, in order and in one array: a large case is walked far faster than with hash maps. */
final class ParameterMap extends AbstractMap<String, Value> {
    /** No real device has more, and a search from end to end would be slow. */
    private static final int MOST = 32;

    private final Object[] namesAndValues;

    private ParameterMap(Map<String, Value> source) {
        namesAndValues = new Object[2 * source.size()];
        int i = 0;
        for (Entry<String, Value> entry : source.entrySet()) {
            namesAndValues[i++] = Objects.requireNonNull(entry.getKey());
            namesAndValues[i++] = Objects.requireNonNull(entry.getValue());
        }
    }

    static Map<String, Value> copyOf(Map<String, Value> source) {
        if (source instanceof ParameterMap) {
            return source;
        }
        return source.size() > MOST
                ? Collections.unmodifiableMap(new LinkedHashMap<>(source))
                : new ParameterMap(source);
    }

    @Override
    public @Nullable Value get(Object name) {
        for (int i = 0; i < namesAndValues.length; i += 2) {
            if (namesAndValues[i].equals(name)) {
                return (Value) namesAndValues[i + 1];
            }
        }
        return null;
    }

    @Override
    public boolean containsKey(Object name) {
        return get(name) != null;
    }

    @Override
    public int size() {
        return namesAndValues.length / 2;
    }

    @Override
    public Set<Entry<String, Value>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return ParameterMap.this.size();
            }

            @Override
            public Iterator<Entry<String, Value>> iterator() {
                return new Walk(namesAndValues);
            }
        };
    }

    private static final class Walk implements Iterator<Entry<String, Value>> {
        private final Object[] items;
        private int next;

        Walk(Object[] items) {
            this.items = items;
        }

        @Override
        public boolean hasNext() {
            return next < items.length;
        }

        @Override
        public Entry<String, Value> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            next += 2;
            return new SimpleImmutableEntry<>((String) items[next - 2], (Value) items[next - 1]);
        }
    }
}
