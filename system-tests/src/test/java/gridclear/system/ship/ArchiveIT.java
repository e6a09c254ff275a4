package gridclear.system.ship;

import static gridclear.system.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridclear.embedded.DataFolder;
import gridclear.system.Gridclear;
import gridclear.system.RunningPlatform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The archive that {@code mvn package} makes, unpacked in a path with spaces, with no Maven on the path. */
class ArchiveIT {
    @Test
    void itRunsTheDemo() throws IOException, InterruptedException {
        assumeTrue(
                System.getProperty("quick") == null || System.getProperty("archive") != null,
                "-Dquick builds no archive without -Darchive");
        String name = Gridclear.run("--version").text().strip().replace(' ', '-');
        Path archive = Gridclear.HOME.resolve("dist/target/" + name + ".tar");
        Path folder = Files.createDirectories(RunningPlatform.newFolder());
        Path output = folder.resolve("demo.log");
        Process demo = null;
        try {
            Gridclear.run(new ProcessBuilder("tar", "-xf", archive.toString(), "-C", folder.toString()))
                    .text();
            Path home = folder.resolve(name);
            assertThat(home.resolve("docs/deployment.md")).exists();
            assertOneCopyOfEachLibraryServesAll(home);
            linkToolsOtherThanMaven(Files.createDirectory(folder.resolve("tools")));
            Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/gridclear"));

            demo = command(folder, "demo", "--port", "0")
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            Process running = demo;
            Runtime.getRuntime().addShutdownHook(new Thread(running::destroy));
            await("the demo")
                    .until(() -> !running.isAlive() || Files.readString(output).contains("Ctrl-C"));
            assertThat(Files.readString(output)).contains("payment", "Ctrl-C", "/link' audit --market demo");
            assertThat(Gridclear.run(command(folder, "audit", "--market", "demo"))
                            .text())
                    .contains("is clean");
            assertThat(Gridclear.run(command(folder, "clear", name + "/examples/three-bus.json"))
                            .text())
                    .contains("Optimal: cost");
        } finally {
            if (demo != null) {
                demo.destroy();
                demo.waitFor();
            }
            DataFolder.deleteTree(folder);
        }
    }

    private static void assertOneCopyOfEachLibraryServesAll(Path home) throws IOException {
        for (String service : Deployment.SERVICES) {
            Path built = Gridclear.HOME.resolve(service + "-service/target/quarkus-app/lib");
            Path shipped = home.resolve("services/" + service + "/lib");
            assertThat(shipped).isSymbolicLink();
            try (Stream<Path> files = Files.walk(built)) {
                for (Path jar : files.filter(Files::isRegularFile).toList()) {
                    assertThat(Files.mismatch(jar, shipped.resolve(built.relativize(jar))))
                            .as("the first byte of %s that differs", jar)
                            .isEqualTo(-1);
                }
            }
        }
    }

    /** What the script and, for root, PostgreSQL's launcher need of any Unix. */
    private static void linkToolsOtherThanMaven(Path tools) throws IOException {
        for (String tool : List.of("dirname", "readlink", "unshare", "setpriv", "chown", "test", "true")) {
            for (String place : List.of("/usr/bin", "/bin", "/usr/sbin")) {
                if (new File(place, tool).canExecute()) {
                    Files.createSymbolicLink(tools.resolve(tool), Path.of(place, tool));
                    break;
                }
            }
        }
    }

    private static ProcessBuilder command(Path folder, String... arguments) {
        ProcessBuilder command = new ProcessBuilder(folder.resolve("link").toString()).directory(folder.toFile());
        command.command().addAll(List.of(arguments));
        command.environment().clear();
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("PATH", folder.resolve("tools").toString());
        return command;
    }
}
