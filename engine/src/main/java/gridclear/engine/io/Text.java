package gridclear.engine.io;

import gridclear.engine.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The one place where bytes become text. */
public final class Text {
    /** The largest file that is read. */
    public static final int MAX_BYTES = 256 << 20;

    private Text() {}

    /**
     * Text, and how it was stored.
     *
     * @param guessed true where the bytes were not Unicode, so that letters beyond ASCII may be wrong: tell the user
     */
    public record Decoded(String text, Charset charset, boolean guessed) {}

    /** Reads a whole file or pipe. Faults have an empty path: name the file with {@link BadInputException#in}. */
    public static byte[] bytes(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException("", "is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) <= MAX_BYTES) {
                byte[] bytes = in.readNBytes(MAX_BYTES + 1);
                if (bytes.length <= MAX_BYTES) {
                    return bytes;
                }
            }
            throw new BadInputException("", "is larger than the limit of " + (MAX_BYTES >> 20) + " MB");
        } catch (NoSuchFileException e) {
            throw new BadInputException("", "no such file");
        } catch (AccessDeniedException e) {
            throw new BadInputException("", "permission to read it was denied");
        } catch (IOException e) {
            throw new BadInputException("", "cannot be read: " + e.getMessage());
        }
    }

    /** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and anything else as Windows-1252. */
    public static Decoded decode(byte[] bytes) {
        return decode(bytes, null);
    }

    /**
     * As {@link #decode(byte[])}, for bytes whose encoding may have been stated.
     *
     * @param declared used unless a byte-order mark says otherwise
     */
    public static Decoded decode(byte[] bytes, @Nullable Charset declared) {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new BadInputException("", "is a workbook or a zip archive, not text; export or unpack it first");
        }
        if (startsWith(bytes, 0x1F, 0x8B)) {
            throw new BadInputException("", "is compressed with gzip; unpack it first");
        }
        Charset known = marked(bytes);
        if (known == null) {
            known = declared != null ? declared : wide(bytes);
        }
        Charset charset = known == null ? StandardCharsets.UTF_8 : known;
        try {
            return checked(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), charset, false);
        } catch (CharacterCodingException e) {
            if (known != null) {
                throw new BadInputException("", "is not valid " + charset.name() + " text; it may have been cut short");
            }
            Charset legacy = Charset.forName("windows-1252");
            return checked(new String(bytes, legacy), legacy, true);
        }
    }

    private static Decoded checked(String text, Charset charset, boolean guessed) {
        if (text.indexOf(0) >= 0) {
            throw new BadInputException("", "is a binary file, not text");
        }
        int start = 0;
        while (start < text.length() && text.charAt(start) == 0xFEFF) {
            start++;
        }
        // DOS programs end a file with Ctrl-Z.
        int end = text.length() > start && text.charAt(text.length() - 1) == 0x1A ? text.length() - 1 : text.length();
        return new Decoded(text.substring(start, end), charset, guessed);
    }

    private static @Nullable Charset marked(byte[] bytes) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return StandardCharsets.UTF_8;
        } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        } else if (startsWith(bytes, 0xFF, 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(bytes, 0xFE, 0xFF) ? StandardCharsets.UTF_16BE : null;
    }

    /** Our files are mostly ASCII, so an unmarked wide encoding shows in where its zero bytes fall. */
    private static @Nullable Charset wide(byte[] bytes) {
        int groups = Math.min(bytes.length, 4096) / 4;
        int[] zeros = new int[4];
        for (int i = 0; i < 4 * groups; i++) {
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        }
        int pattern = 0;
        for (int count : zeros) {
            pattern = 2 * pattern + (2 * count > groups ? 1 : 0);
        }
        return switch (pattern) {
            case 0b0101 -> StandardCharsets.UTF_16LE;
            case 0b1010 -> StandardCharsets.UTF_16BE;
            case 0b0111 -> Charset.forName("UTF-32LE");
            case 0b1110 -> Charset.forName("UTF-32BE");
            default -> null;
        };
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
