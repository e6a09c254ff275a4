package gridclear.system.ship;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.system.Gridclear;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.Yaml;

/** The Compose file, with the secrets that {@code docker/init} makes for it. */
record Compose(JsonNode services, Map<String, String> secrets) {
    static final Path DOCKER = Gridclear.HOME.resolve("docker");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+):([?-])([^}]*)}");

    /** Runs {@code init} in this folder. */
    static Compose initialise(Path folder) throws IOException {
        Path init = folder.resolve("init");
        if (!Files.exists(init)) {
            Files.copy(DOCKER.resolve("init"), init, COPY_ATTRIBUTES);
        }
        Gridclear.run(new ProcessBuilder(init.toString())).text();
        Map<String, String> secrets = new HashMap<>();
        for (String line : Files.readAllLines(folder.resolve(".env"))) {
            secrets.put(line.substring(0, line.indexOf('=')), line.substring(line.indexOf('=') + 1));
        }
        Object file = new Yaml().load(Files.readString(DOCKER.resolve("compose.yaml")));
        JsonNode tree = Gridclear.JSON.valueToTree(file);
        return new Compose(tree.path("services"), secrets);
    }

    /** A container's environment, with its variables filled in. */
    Map<String, String> environment(String service) {
        Map<String, String> environment = new HashMap<>();
        for (Map.Entry<String, JsonNode> entry :
                services.path(service).path("environment").properties()) {
            String value = VARIABLE.matcher(entry.getValue().asText()).replaceAll(variable -> {
                if (variable.group(2).equals("?")) {
                    assertThat(secrets).as("what init makes").containsKey(variable.group(1));
                }
                return Matcher.quoteReplacement(secrets.getOrDefault(variable.group(1), variable.group(3)));
            });
            environment.put(entry.getKey(), value);
        }
        return environment;
    }
}
