package gridclear.system.faults;

import gridclear.system.Gridclear;
import gridclear.system.RunningPlatform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Restarts are most of a fault run's cost. Each JVM reads its options from a file, which this rewrites. */
final class QuickRestarts {
    private static final List<String> PROGRAMS = List.of("market", "forecast", "settlement", "kafka");

    private QuickRestarts() {}

    /** Returns the environment for a platform in this folder, which is its processes' working folder too. */
    static Map<String, String> prepare(Path folder) throws IOException {
        Files.createDirectories(folder);
        Map<String, String> environment = new HashMap<>();
        for (String program : PROGRAMS) {
            write(folder, program, "-XX:+RecordDynamicDumpInfo");
            environment.put("GRIDCLEAR_" + program.toUpperCase(Locale.ROOT) + "_JAVA_OPTS", "@" + program + ".options");
        }
        return environment;
    }

    /** Saves the classes that each program has loaded by now, for its later starts. */
    static void shareClasses(RunningPlatform platform) throws IOException {
        for (String program : PROGRAMS) {
            Gridclear.jcmd(platform.pid(program), "VM.cds", "dynamic_dump", program + ".jsa");
            write(platform.folder(), program, "-XX:SharedArchiveFile=" + program + ".jsa");
        }
    }

    private static void write(Path folder, String program, String option) throws IOException {
        // The market service solves, so it keeps the optimising compiler.
        String compiler = program.equals("market") ? "" : " -XX:TieredStopAtLevel=1";
        Files.writeString(folder.resolve(program + ".options"), option + " -Xlog:disable" + compiler + "\n");
    }
}
