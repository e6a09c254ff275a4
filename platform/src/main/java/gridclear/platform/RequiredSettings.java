package gridclear.platform;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.config.Config;

/** Refuses to start a service that would otherwise run and turn every token away. */
@Singleton
class RequiredSettings {
    void check(@Observes @Priority(1) StartupEvent event, Config config) {
        for (String name : List.of("gridclear.jwt.keys", "gridclear.db.url", "gridclear.kafka.bootstrap.servers")) {
            if (config.getOptionalValue(name, String.class).isEmpty()) {
                throw new IllegalStateException(name.toUpperCase(Locale.ROOT).replace('.', '_') + " must be set");
            }
        }
    }
}
