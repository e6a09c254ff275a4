package gridclear.platform.messaging;

import gridclear.platform.db.Jdbc;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A consumer that notes what it has stored, and misbehaves as it is told. */
@Singleton
class Recorder {
    record Note(String market, int number, @Nullable String text, List<String> tags) {}

    final Map<String, List<Note>> stored = new ConcurrentHashMap<>();
    final Map<String, Runnable> before = new ConcurrentHashMap<>();
    final List<Note> broadcast = new CopyOnWriteArrayList<>();
    volatile Subscription subscription;

    @Inject
    Jdbc jdbc;

    void start(@Observes StartupEvent event, Events events) {
        subscription = events.subscribe(Topic.CLEARINGS, Note.class, 10, this::store);
        events.broadcast(Topic.MARKETS, Note.class, Events.From.BEGINNING, (market, note) -> broadcast.add(note));
    }

    List<Integer> numbers(String market) {
        return stored.getOrDefault(market, List.of()).stream().map(Note::number).toList();
    }

    private void store(String market, List<Note> notes) {
        before.getOrDefault(market, () -> {}).run();
        QuarkusTransaction.requiringNew().run(() -> {
            for (Note note : notes) {
                if ("reject".equals(note.text())) {
                    throw new Rejected("told to");
                }
                jdbc.list("select 1 / ?", row -> true, "crash".equals(note.text()) ? 0 : 1);
            }
        });
        stored.computeIfAbsent(market, key -> new CopyOnWriteArrayList<>()).addAll(notes);
    }
}
