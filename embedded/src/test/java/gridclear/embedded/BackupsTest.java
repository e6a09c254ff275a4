package gridclear.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupsTest {
    @TempDir
    Path temporary;

    private Path backup;
    private byte[] content;
    private DataFolder restored;

    @BeforeEach
    void backUp() throws Exception {
        DataFolder data = new DataFolder(temporary.resolve("data"));
        content = new byte[100_000];
        new Random(1).nextBytes(content);
        for (String name : DataFolder.STATE) {
            Files.write(Files.createDirectories(data.resolve(name + "/empty")).resolveSibling("file"), content);
        }
        backup = temporary.resolve("backup.tar.gz");
        restored = new DataFolder(temporary.resolve("restored"));
        Backups.create(data, backup);
        assertThatThrownBy(() -> Backups.create(data, backup)).hasMessageContaining("exists already");
    }

    @Test
    void everythingComesBackAndStaysPrivate() throws IOException {
        Backups.restore(backup, restored);
        for (String name : DataFolder.STATE) {
            assertThat(restored.resolve(name + "/file")).hasBinaryContent(content);
            assertThat(restored.resolve(name + "/empty")).isEmptyDirectory();
            assertThat(Files.getPosixFilePermissions(restored.resolve(name)))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        }
        assertThat(Files.getPosixFilePermissions(backup)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void aDamagedBackupRestoresNothing() throws IOException {
        byte[] whole = Files.readAllBytes(backup);
        byte[] flipped = whole.clone();
        flipped[whole.length / 2] ^= 1;
        for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, whole.length - 1), new byte[0], content)) {
            Files.write(backup, damaged);
            assertRefused();
        }
    }

    @Test
    void anArchiveCannotWriteOutsideTheFolder() throws IOException {
        try (var tar = new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(backup)))) {
            tar.putArchiveEntry(new TarArchiveEntry("kafka/../../../outside"));
            tar.closeArchiveEntry();
        }
        assertRefused();
        assertThat(temporary.resolve("outside")).doesNotExist();
    }

    private void assertRefused() {
        assertThatThrownBy(() -> Backups.restore(backup, restored))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("backup.tar.gz");
        assertThat(restored.root().toFile().list()).containsExactly("lock");
    }
}
