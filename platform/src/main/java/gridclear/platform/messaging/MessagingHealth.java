package gridclear.platform.messaging;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** A replica is dead if one of its messaging threads is. An outage of Kafka or PostgreSQL is no reason to restart. */
@Liveness
@Singleton
class MessagingHealth implements HealthCheck {
    private final Events events;
    private final Relay relay;
    private final KafkaClients clients;

    MessagingHealth(Events events, Relay relay, KafkaClients clients) {
        this.clients = clients;
        this.events = events;
        this.relay = relay;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("messaging")
                .withData("topicsExist", clients.topicsExist())
                .status(events.isAlive() && relay.isAlive())
                .build();
    }
}
