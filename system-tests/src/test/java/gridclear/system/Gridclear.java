package gridclear.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the {@code gridclear} script, as a user does. */
public final class Gridclear {
    /** The root of the repository. */
    public static final Path HOME = Path.of("..").toAbsolutePath().normalize();

    public static final ObjectMapper JSON = new ObjectMapper();

    public record Result(int status, String out, String err) {
        /** Standard output, having checked that the command succeeded. */
        public String text() {
            assertThat(status).as("exit status, after:%n%s%n%s", err, out).isZero();
            return out;
        }

        public JsonNode json() {
            return parse(text());
        }
    }

    private Gridclear() {}

    public static ProcessBuilder command(Object... arguments) {
        List<String> command = new ArrayList<>(List.of(HOME.resolve("gridclear").toString()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command);
        // A developer's own settings must not send the tests to another platform.
        builder.environment().keySet().removeIf(name -> name.matches("GRIDCLEAR_(DATA|TOKEN|\\w+_URL)"));
        return builder;
    }

    public static Result run(Object... arguments) {
        return run(command(arguments));
    }

    public static Result run(ProcessBuilder command) {
        try {
            Path out = Files.createTempFile("gridclear", ".out");
            Path err = Files.createTempFile("gridclear", ".err");
            Process process = command.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                assertThat(process.waitFor(5, TimeUnit.MINUTES))
                        .as("%s ends", command.command())
                        .isTrue();
                return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
            } finally {
                process.destroy();
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Sends a diagnostic command to one of a platform's JVMs. */
    public static String jcmd(long pid, String... command) {
        ProcessBuilder jcmd = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(), "" + pid);
        jcmd.command().addAll(List.of(command));
        return run(jcmd).text();
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not JSON: " + json, e);
        }
    }
}
