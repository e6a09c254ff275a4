package gridclear.embedded;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Command lines for child JVMs. */
final class Jvm {
    private Jvm() {}

    /** The argument by which a process is known to be this folder's. */
    static String mark(DataFolder data) {
        return "-Dgridclear.data=" + data.root();
    }

    /** Options come from the defaults, then JAVA_OPTS, then a variable such as GRIDCLEAR_MARKET_JAVA_OPTS. */
    static List<String> command(DataFolder data, String program, String... defaults) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add(mark(data));
        command.add("-XX:+ExitOnOutOfMemoryError");
        command.addAll(List.of(defaults));
        String given =
                variable("JAVA_OPTS") + " " + variable("GRIDCLEAR_" + program.toUpperCase(Locale.ROOT) + "_JAVA_OPTS");
        if (!(given + variable("JAVA_TOOL_OPTIONS") + variable("JDK_JAVA_OPTIONS")).matches("(?s).*\\+Use\\w+GC.*")) {
            // Several JVMs share the machine, and this collector costs the least CPU and memory.
            command.add("-XX:+UseSerialGC");
        }
        Pattern.compile("\\s+")
                .splitAsStream(given)
                .filter(word -> !word.isEmpty())
                .forEach(command::add);
        return command;
    }

    private static String variable(String name) {
        return System.getenv().getOrDefault(name, "");
    }
}
