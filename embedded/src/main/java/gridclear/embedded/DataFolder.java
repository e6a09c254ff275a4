package gridclear.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Where an embedded platform keeps everything: the database, the topics, its secrets and its logs. */
public final class DataFolder {
    /** The folders that hold state. The rest can be made again. */
    static final List<String> STATE = List.of("secrets", "postgres", "kafka");

    private final Path root;

    public DataFolder(Path root) {
        this.root = root.toAbsolutePath().normalize();
    }

    public Path root() {
        return root;
    }

    public Path log(String process) {
        return root.resolve("logs").resolve(process + ".log");
    }

    Path resolve(String name) {
        return root.resolve(name);
    }

    /** The password of a database role, made on first use. */
    public String password(String role) throws IOException {
        Path file = secret(role + ".password");
        if (!Files.exists(file)) {
            byte[] random = new byte[24];
            new SecureRandom().nextBytes(random);
            writeSecret(file, HexFormat.of().formatHex(random));
        }
        return Files.readString(file).strip();
    }

    Path secret(String name) {
        return root.resolve("secrets").resolve(name);
    }

    void writeSecret(Path file, String text) throws IOException {
        createPrivate(root.resolve("secrets"));
        write(file, text);
    }

    /** Creates the folder and takes it for this process, until the channel is closed or the process ends. */
    FileChannel lock() throws IOException {
        FileChannel channel;
        try {
            if (!Files.isDirectory(root)) {
                Files.createDirectories(root);
            }
            channel = FileChannel.open(resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileAlreadyExistsException e) {
            throw new UsageException("the data folder " + root + " cannot be made: " + e.getFile() + " is a file");
        } catch (AccessDeniedException e) {
            throw new UsageException("the data folder " + root + " is not writable; choose another with --data");
        }
        try {
            if (channel.tryLock() != null) {
                return channel;
            }
        } catch (OverlappingFileLockException e) {
            // Closing this channel would release the lock that this same process holds.
            throw inUse();
        }
        channel.close();
        throw inUse();
    }

    private UsageException inUse() {
        String holder = Endpoints.find(this)
                .map(endpoints -> endpoints.pids().get("up"))
                .map(pid -> " (process " + pid + ")")
                .orElse("");
        return new UsageException("the data folder " + root + " is in use by another gridclear" + holder
                + "; stop that one, or choose another folder with --data");
    }

    static void createPrivate(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(Objects.requireNonNull(folder.getParent()));
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
    }

    /** Replaces a file whole, so that neither a reader nor a crash ever finds half of it. */
    static void write(Path file, String text) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try (FileChannel out = FileChannel.open(
                draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            ByteBuffer bytes = UTF_8.encode(text);
            while (bytes.hasRemaining()) {
                out.write(bytes);
            }
            out.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Deletes a folder and all below it, if it exists. Links are not followed. */
    public static void deleteTree(Path folder) throws IOException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
