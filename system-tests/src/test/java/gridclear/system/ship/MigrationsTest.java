package gridclear.system.ship;

import static org.assertj.core.api.Assertions.assertThat;

import gridclear.migrations.Schema;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Flyway refuses a database whose applied migrations differ from the program's. */
class MigrationsTest {
    @ParameterizedTest
    @MethodSource("gridclear.system.ship.Fixture#all")
    void releasedMigrationsNeverChange(Fixture release) throws Exception {
        Map<String, String> today = Fixture.todaysMigrations();
        assertThat(release.migrations())
                .isNotEmpty()
                .allSatisfy((name, checksum) -> assertThat(today.get(name))
                        .as("%s is in %s: put it back, and make the change in a new migration", name, release)
                        .isEqualTo(checksum));
    }

    @ParameterizedTest
    @MethodSource("gridclear.system.ship.Fixture#all")
    void newMigrationsComeAfterThem(Fixture release) throws Exception {
        Map<String, String> added = Fixture.todaysMigrations();
        added.keySet().removeAll(release.migrations().keySet());
        for (String name : added.keySet()) {
            for (Schema schema : Schema.values()) {
                if (Fixture.appliesTo(schema, name)) {
                    assertThat(Fixture.version(name))
                            .as("the version of %s, which must follow %s in the schema %s", name, release, schema.id())
                            .isGreaterThan(release.lastVersion(schema));
                }
            }
        }
    }
}
