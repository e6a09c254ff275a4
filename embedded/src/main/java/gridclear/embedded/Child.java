package gridclear.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A server's process. Its pid is kept in a file, so that the next launcher can stop it if this one is killed. */
final class Child {
    private static final long MAX_LOG_BYTES = 32 << 20;

    private final Server server;
    private final DataFolder data;
    private volatile @Nullable Process process;
    private long startedNanos;
    private int quickExits;

    Child(Server server, DataFolder data) {
        this.server = server;
        this.data = data;
    }

    Server server() {
        return server;
    }

    void start(ProcessBuilder command) throws IOException {
        Path log = data.log(server.name());
        DataFolder.createPrivate(data.resolve("logs"));
        Files.createDirectories(data.resolve("pids"));
        // Ctrl-C reaches the whole process group, but the launcher must stop its children in order. The shell
        // writes the pid before the server runs, so that there is no moment at which an orphan is unknown.
        String wrapper = "trap '' INT; echo $$ >\"$0\" && exec \"$@\"";
        command.command()
                .addAll(
                        0,
                        List.of(
                                "/bin/sh",
                                "-c",
                                wrapper,
                                data.resolve("pids/" + server.name()).toString()));
        boolean quickExit = process != null && System.nanoTime() - startedNanos < TimeUnit.SECONDS.toNanos(20);
        quickExits = quickExit ? quickExits + 1 : 0;
        startedNanos = System.nanoTime();
        Process started = command.directory(data.root().toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        process = started;
        started.getOutputStream().close();
    }

    boolean isAlive() {
        Process current = process;
        return current != null && current.isAlive();
    }

    /** Whether it has died, and has not been dying so often that it should be left a while. */
    boolean isDueForRestart() {
        long pauseSeconds = Math.min(15, quickExits);
        return !isAlive() && System.nanoTime() - startedNanos > TimeUnit.SECONDS.toNanos(pauseSeconds);
    }

    long pid() {
        return Objects.requireNonNull(process).pid();
    }

    int exitStatus() {
        return Objects.requireNonNull(process).exitValue();
    }

    String lastLogLines() {
        try {
            List<String> lines = new String(Files.readAllBytes(data.log(server.name())), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("\t") && !line.isBlank())
                    .toList();
            return String.join("\n", lines.subList(Math.max(0, lines.size() - 6), lines.size()));
        } catch (IOException e) {
            return "";
        }
    }

    /** Keeps the log, and one before it, below a size. The process appends, so it need not reopen the file. */
    void rotateLog() throws IOException {
        Path log = data.log(server.name());
        if (log.toFile().length() > MAX_LOG_BYTES) {
            Files.copy(log, log.resolveSibling(server.name() + ".log.1"), StandardCopyOption.REPLACE_EXISTING);
            Files.write(log, new byte[0]);
        }
    }

    /** Stops these together. */
    static void stop(DataFolder data, List<Child> children) throws IOException, InterruptedException {
        Map<String, ProcessHandle> running = new HashMap<>();
        for (Child child : children) {
            Process current = child.process;
            if (current != null) {
                running.put(child.server.name(), current.toHandle());
            }
        }
        stop(data, running);
    }

    /** Stops what a killed launcher left running in this folder. Returns how many there were. */
    static int stopOrphans(DataFolder data) throws IOException, InterruptedException {
        Map<String, ProcessHandle> services = new HashMap<>();
        Map<String, ProcessHandle> stores = new HashMap<>();
        for (String name :
                Objects.requireNonNullElse(data.resolve("pids").toFile().list(), new String[0])) {
            String pid = Files.readString(data.resolve("pids/" + name)).strip();
            Optional.of(pid)
                    .filter(text -> text.matches("\\d{1,10}"))
                    .flatMap(text -> ProcessHandle.of(Long.parseLong(text)))
                    .filter(process -> belongsTo(process, data))
                    .ifPresent(process -> (DataFolder.STATE.contains(name) ? stores : services).put(name, process));
        }
        stop(data, services);
        stop(data, stores);
        return services.size() + stores.size();
    }

    /** A pid may have been reused since it was written, and a copied folder has the original's pids. */
    static boolean belongsTo(ProcessHandle process, DataFolder data) {
        List<String> marks = List.of(Jvm.mark(data), "-D" + data.resolve("postgres"));
        String command = commandLine(process);
        return marks.stream().anyMatch(mark -> (command + " ").contains(" " + mark + " "));
    }

    private static String commandLine(ProcessHandle process) {
        try {
            // On Linux, Java reports only the first page of a command line.
            byte[] raw = Files.readAllBytes(Path.of("/proc/" + process.pid() + "/cmdline"));
            return new String(raw, UTF_8).replace('\0', ' ');
        } catch (IOException e) {
            return process.info().commandLine().orElse("");
        }
    }

    private static void stop(DataFolder data, Map<String, ProcessHandle> processes)
            throws IOException, InterruptedException {
        for (Map.Entry<String, ProcessHandle> entry : processes.entrySet()) {
            if (entry.getValue().isAlive()) {
                // To PostgreSQL, TERM means to wait for every client. CONT wakes a process that was suspended.
                String signal = entry.getKey().equals(Postgres.NAME) ? "INT" : "TERM";
                new ProcessBuilder(
                                "/bin/sh",
                                "-c",
                                "kill -" + signal + " $0; kill -CONT $0",
                                "" + entry.getValue().pid())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor();
            }
        }
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(20);
        for (Map.Entry<String, ProcessHandle> entry : processes.entrySet()) {
            ProcessHandle process = entry.getValue();
            // An orphan that nobody reaps stays "alive", but loses its command line.
            while (process.isAlive() && !commandLine(process).isEmpty()) {
                if (System.nanoTime() > deadline) {
                    process.descendants().forEach(ProcessHandle::destroyForcibly);
                    process.destroyForcibly();
                }
                Thread.sleep(50);
            }
            Files.deleteIfExists(data.resolve("pids/" + entry.getKey()));
        }
    }
}
