package gridclear.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each module may use. */
class ModuleRulesTest {
    private static final Map<String, JavaClasses> IMPORTED = new HashMap<>();

    @ParameterizedTest
    @CsvSource({
        "solver, solver, ''",
        "engine, engine, solver",
        "db-migrations, migrations, ''",
        "embedded, embedded, migrations",
        "platform, platform, ''",
        "forecast-service, forecast, engine solver platform",
        "market-service, market, engine solver platform",
        "settlement-service, settlement, engine solver platform",
        "cli, cli, engine solver embedded migrations"
    })
    void aModuleKeepsToItsPackageAndUsesOnlyThoseBelowIt(String module, String own, String others) {
        classes().should().resideInAPackage("gridclear." + own + "..").check(module(module));
        String allowed = (own + " " + others).strip().replace(' ', '|');
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("gridclear\\.(?!(" + allowed + ")\\.).*")
                .check(module(module));
    }

    @ParameterizedTest
    @CsvSource({"solver, org.ojalgo..", "engine, org.ojalgo.. com.fasterxml.jackson.core.. org.apache.commons.csv.."})
    void theMathematicsNeedsNoFrameworkClockOrNetwork(String module, String libraries) {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(("gridclear.. java.. org.jspecify.. " + libraries).split(" ", -1))
                .check(module(module));
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(net\\..*|sql\\..*|time\\.Clock)")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(module(module));
    }

    @Test
    void onlyTheEnginesFormatsKnowJson() {
        noClasses()
                .that()
                .resideOutsideOfPackage("gridclear.engine.io..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.fasterxml..")
                .check(module("engine"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"forecast-service", "market-service", "settlement-service"})
    void servicesTalkOnlyThroughTheOutboxAndTakeTheirTimeFromTheClock(String module) {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka.clients..", "java.net.http..", "jakarta.ws.rs.client..")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(module(module));
    }

    private static JavaClasses module(String name) {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        return IMPORTED.computeIfAbsent(
                name, key -> new ClassFileImporter().importPath(Gridclear.HOME.resolve(key + "/target/classes")));
    }
}
