package gridclear.cli;

import gridclear.engine.model.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.function.Consumer;

/** Writes a file whole or not at all. */
final class OutputFile {
    private OutputFile() {}

    static void write(Path file, Consumer<PrintWriter> content) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new IOException("it is not a plain file");
            }
            // Through a link, the file that it points to is the one to replace.
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path folder = Objects.requireNonNull(target.getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Path draft = folder.resolve(
                    "." + target.getFileName() + "." + ProcessHandle.current().pid());
            try {
                try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(draft))) {
                    content.accept(out);
                    if (out.checkError()) {
                        throw new IOException("the disk may be full");
                    }
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (AccessDeniedException e) {
            throw new BadInputException(file.toString(), "permission to write it was denied");
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(file.toString(), "cannot be written: " + e.getFile() + " is not a folder");
        } catch (IOException e) {
            throw new BadInputException(file.toString(), "cannot be written: " + e.getMessage());
        }
    }
}
