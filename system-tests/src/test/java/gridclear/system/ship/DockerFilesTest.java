package gridclear.system.ship;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.embedded.DataFolder;
import gridclear.embedded.Keys;
import gridclear.system.Gridclear;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be known of the images without a Docker engine. {@link DeploymentIT} runs on the Compose file's settings. */
class DockerFilesTest {
    private record Stage(String base, String user, boolean checksHealth) {}

    private static final Map<String, Stage> STAGES = new HashMap<>();

    @TempDir
    static Path folder;

    private static Compose compose;

    @BeforeAll
    static void read() throws IOException {
        assumeTrue(
                Gridclear.run(new ProcessBuilder("/bin/sh", "-c", "command -v openssl"))
                                        .status()
                                == 0
                        || System.getenv("CI") != null,
                "docker/init needs openssl");
        compose = Compose.initialise(folder);
        String name = "";
        for (String line : Files.readAllLines(Compose.DOCKER.resolve("Dockerfile"))) {
            String[] words = line.split(" ", -1);
            Stage stage = STAGES.get(name);
            switch (words[0]) {
                case "FROM" -> {
                    name = words[3];
                    STAGES.put(name, STAGES.getOrDefault(words[1], new Stage(words[1], "0", false)));
                }
                case "USER" -> STAGES.put(name, new Stage(stage.base(), words[1], stage.checksHealth()));
                case "HEALTHCHECK" -> STAGES.put(name, new Stage(stage.base(), stage.user(), true));
                default -> {}
            }
        }
    }

    @Test
    void noContainerIsRootAndEachThatStaysHasAHealthCheck() {
        assertThat(compose.services().properties()).hasSize(7).allSatisfy(entry -> {
            JsonNode service = entry.getValue();
            boolean stays = service.has("restart");
            if (service.has("build")) {
                Stage stage = STAGES.get(service.at("/build/target").asText());
                assertThat(stage.user()).matches("[1-9]\\d*:[1-9]\\d*");
                assertThat(stage.checksHealth()).isEqualTo(stays);
            } else {
                assertThat(service.path("user").asText()).isIn("postgres", "appuser");
                assertThat(service.has("healthcheck")).isEqualTo(stays);
            }
        });
    }

    @Test
    void imagesHaveAVersionAndNameNoRegistry() {
        String image = "(\\w+/)?[a-z-]+:\\d[\\w.-]*";
        assertThat(STAGES.values()).isNotEmpty().allMatch(stage -> stage.base().matches(image));
        assertThat(compose.services().findValuesAsText("image")).isNotEmpty().allMatch(name -> name.matches(image));
    }

    @Test
    void stateIsInVolumesAndPortsAreOnLoopback() {
        assertThat(compose.services().at("/postgres/volumes/0").asText())
                .isEqualTo("postgres:/var/lib/postgresql/data");
        assertThat(compose.services().at("/kafka/volumes/0").asText())
                .isEqualTo("kafka:" + compose.environment("kafka").get("KAFKA_LOG_DIRS"));
        assertThat(compose.services().findValues("ports"))
                .hasSize(4)
                .allSatisfy(ports ->
                        assertThat(ports).allMatch(port -> port.asText().startsWith("127.0.0.1:")));
    }

    @Test
    void everyPasswordComesFromInitAndHasNoDefault() throws IOException {
        List<String> values = Pattern.compile("(?:PASSWORD: |password=\"|user_[\\w-]+=\")([^\"\n]*)")
                .matcher(Files.readString(Compose.DOCKER.resolve("compose.yaml")))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(values).hasSizeGreaterThan(12).allMatch(value -> value.matches("\\$\\{\\w+:\\?[^}]*}"));
        compose.services()
                .fieldNames()
                .forEachRemaining(service ->
                        assertThat(compose.environment(service).values()).noneMatch(value -> value.contains("$")));
    }

    @Test
    void aServiceKnowsNoPasswordButItsOwn() {
        for (String service : Deployment.SERVICES) {
            String environment = compose.environment(service).toString();
            assertThat(compose.secrets().keySet())
                    .filteredOn(name -> name.endsWith("_PASSWORD")
                            && environment.contains(compose.secrets().get(name)))
                    .hasSize(2)
                    .allMatch(name -> name.matches("(?i)GRIDCLEAR_(DB|BROKER)_" + service + "_PASSWORD"));
        }
    }

    @Test
    void initMakesPrivateSecretsOnce(@TempDir Path elsewhere) throws IOException {
        assertThat(compose.secrets().values()).doesNotHaveDuplicates();
        assertThat(Files.getPosixFilePermissions(folder.resolve(".env")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(Keys.read(new DataFolder(folder.resolve(".gridclear"))).operator(Duration.ofHours(1)))
                .startsWith("ey");

        Path key = folder.resolve(".gridclear/public/token-public.pem");
        String before = Files.readString(key);
        assertThat(Compose.initialise(folder).secrets()).isEqualTo(compose.secrets());
        assertThat(key).hasContent(before);

        Files.writeString(elsewhere.resolve(".env"), "COMPOSE_PROJECT_NAME=a-line-with-no-end");
        assertThat(Compose.initialise(elsewhere).secrets())
                .containsOnlyKeys(compose.secrets().keySet())
                .doesNotContainValue(compose.secrets().get("GRIDCLEAR_DB_ADMIN_PASSWORD"))
                .containsValue("a-line-with-no-end");
    }

    @Test
    void theManualQuotesTheAclsAsTheScriptHasThem() throws IOException {
        Pattern rule = Pattern.compile("\\S+ +(Read|Write)\\S* +(topic|group) .*");
        List<String> script = Files.readAllLines(Compose.DOCKER.resolve("acls"));
        List<String> manual = Files.readAllLines(Gridclear.HOME.resolve("docs/deployment.md"));
        assertThat(manual.stream().filter(rule.asMatchPredicate()))
                .isNotEmpty()
                .containsExactlyElementsOf(
                        script.stream().filter(rule.asMatchPredicate()).toList());
    }
}
