package gridclear.testing;

import java.util.Objects;

/** What {@link Infrastructure} tells the helpers in this package. */
enum Setting {
    DATA,
    DATABASE,
    SCHEMA,
    KAFKA,
    PREFIX,
    KEY;

    void set(String value) {
        System.setProperty("testing." + name(), value);
    }

    String get() {
        return Objects.requireNonNull(
                System.getProperty("testing." + name()), "the test needs @QuarkusTestResource(Infrastructure.class)");
    }
}
