package gridclear.embedded;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/**
 * Copies a stopped platform to one tar.gz file, and back. It must be stopped because the database and the topics
 * have to come from the same moment: an event that has left one outbox may so far be only on Kafka.
 */
public final class Backups {
    private Backups() {}

    public static void create(DataFolder data, Path file) throws IOException, InterruptedException {
        if (!DataFolder.STATE.stream().allMatch(name -> Files.isDirectory(data.resolve(name)))) {
            throw new UsageException(data.root() + " holds no platform; name its folder with --data");
        }
        Path target = file.toAbsolutePath().normalize();
        Path folder = target.getParent();
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new UsageException(file + " exists already");
        } else if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new UsageException("cannot write " + file + ": its folder is missing or not writable");
        } else if (DataFolder.STATE.stream().anyMatch(name -> target.startsWith(data.resolve(name)))) {
            throw new UsageException("the backup cannot lie inside what it copies");
        }
        FileChannel lock = data.lock();
        // Readable by its owner alone, as it must be: it holds the passwords and the signing key.
        Path draft = Files.createTempFile(folder, "gridclear", ".part");
        try (lock) {
            Child.stopOrphans(data);
            pack(data, draft);
            try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(draft, target);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    public static void restore(Path file, DataFolder data) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new UsageException("cannot read " + file);
        }
        FileChannel lock = data.lock();
        Path draft = data.resolve("restoring");
        try (lock) {
            if (DataFolder.STATE.stream().anyMatch(name -> Files.exists(data.resolve(name)))) {
                throw new UsageException(data.root() + " already holds a platform; restore into a new folder");
            }
            try {
                DataFolder.deleteTree(draft);
                unpack(file, draft);
                for (String name : DataFolder.STATE) {
                    Files.move(draft.resolve(name), data.resolve(name));
                }
            } finally {
                DataFolder.deleteTree(draft);
            }
        }
    }

    private static void pack(DataFolder data, Path file) throws IOException {
        GzipParameters quick = new GzipParameters();
        quick.setCompressionLevel(Deflater.BEST_SPEED);
        quick.setBufferSize(1 << 16);
        try (var tar = new TarArchiveOutputStream(new GzipCompressorOutputStream(Files.newOutputStream(file), quick))) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
            for (String name : DataFolder.STATE) {
                try (Stream<Path> paths = Files.walk(data.resolve(name), java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
                    for (Path path : paths.toList()) {
                        if (path.endsWith("postmaster.pid")) {
                            continue;
                        }
                        tar.putArchiveEntry(new TarArchiveEntry(
                                path, data.root().relativize(path).toString()));
                        if (Files.isRegularFile(path)) {
                            Files.copy(path, tar);
                        }
                        tar.closeArchiveEntry();
                    }
                }
            }
        }
    }

    private static void unpack(Path file, Path folder) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                InputStream checked = new GZIPInputStream(raw, 1 << 16);
                var tar = new TarArchiveInputStream(checked)) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path path = folder.resolve(entry.getName()).normalize();
                if (entry.isLink()
                        || entry.isSymbolicLink()
                        || DataFolder.STATE.stream().noneMatch(name -> path.startsWith(folder.resolve(name)))) {
                    throw new UsageException(file + " is not a gridclear backup: it holds " + entry.getName());
                }
                DataFolder.createPrivate(entry.isDirectory() ? path : Objects.requireNonNull(path.getParent()));
                if (!entry.isDirectory()) {
                    try (FileChannel out =
                            FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                        tar.transferTo(java.nio.channels.Channels.newOutputStream(out));
                        out.force(false);
                    }
                }
            }
            // The checksum comes last.
            checked.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UsageException(
                    "cannot restore " + file + ", which may be damaged or no backup: " + e.getMessage());
        }
        if (!DataFolder.STATE.stream().allMatch(name -> Files.isDirectory(folder.resolve(name)))) {
            throw new UsageException(file + " is not a whole gridclear backup");
        }
    }
}
