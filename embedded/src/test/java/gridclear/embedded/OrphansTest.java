package gridclear.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrphansTest {
    @Test
    void onlyThisFoldersProcessesAreStopped(@TempDir Path temporary) throws Exception {
        DataFolder data = new DataFolder(temporary.resolve("data"));
        Process ours = waiter(Jvm.mark(data));
        // As after a reboot, or in a copy of a folder whose original is running.
        Process stranger = waiter(Jvm.mark(new DataFolder(temporary.resolve("data2"))));
        try {
            Path pids = Files.createDirectories(data.resolve("pids"));
            Files.writeString(pids.resolve("market"), ours.pid() + "\n");
            Files.writeString(pids.resolve("kafka"), stranger.pid() + "\n");
            Files.writeString(pids.resolve("forecast"), "");

            assertThat(Child.stopOrphans(data)).isEqualTo(1);
            assertThat(ours.waitFor(30, TimeUnit.SECONDS)).isTrue();
            assertThat(stranger.isAlive()).isTrue();
        } finally {
            ours.destroy();
            stranger.destroy();
        }
    }

    private static Process waiter(String mark) throws IOException {
        Process process = new ProcessBuilder("/bin/sh", "-c", "echo; read line", "waiter", mark).start();
        assertThat(process.getInputStream().read()).isEqualTo('\n');
        return process;
    }
}
