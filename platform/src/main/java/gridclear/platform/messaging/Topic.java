package gridclear.platform.messaging;

import java.util.Arrays;

/** The Kafka topics. Each is keyed by market. */
public enum Topic {
    MARKETS("markets", "market"),
    SCENARIOS("scenarios", "scenarios"),
    PRICES("prices", "prices"),
    CLEARINGS("clearings", "clearing"),
    /** The head of each market's hash chain of postings. */
    LEDGER_HEADS("ledger-heads", "ledger-head"),
    /** Records that a service could not use. As confidential as the clearings that may be among them. */
    DEAD_LETTERS("dead-letters", "dead-letter");

    private final String id;
    private final String eventType;

    Topic(String plural, String singular) {
        id = "gridclear." + plural + ".v1";
        eventType = "gridclear." + singular + ".v1";
    }

    /** The topic's name, without a deployment's prefix. */
    public String id() {
        return id;
    }

    String eventType() {
        return eventType;
    }

    boolean compacted() {
        return this == MARKETS;
    }

    static Topic withId(String id) {
        return Arrays.stream(values())
                .filter(topic -> topic.id.equals(id))
                .findFirst()
                .orElseThrow();
    }
}
