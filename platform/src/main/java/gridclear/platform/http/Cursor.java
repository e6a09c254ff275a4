package gridclear.platform.http;

import gridclear.platform.json.Json;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** The sort key of the last item already delivered. Clients see it as opaque text. */
public final class Cursor {
    private final List<String> parts;

    private Cursor(List<String> parts) {
        this.parts = parts;
    }

    /** A key of instants, whole numbers and text. */
    public static Cursor of(Object... parts) {
        return new Cursor(Arrays.stream(parts).map(String::valueOf).toList());
    }

    static Cursor decode(String text) {
        try {
            return new Cursor(List.of(Json.read(Base64.getUrlDecoder().decode(text), String[].class)));
        } catch (RuntimeException e) {
            throw foreign();
        }
    }

    public String encode() {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(Json.bytes(parts));
    }

    public String text(int index) {
        if (index >= parts.size()) {
            throw foreign();
        }
        return parts.get(index);
    }

    public long number(int index) {
        try {
            return Long.parseLong(text(index));
        } catch (NumberFormatException e) {
            throw foreign();
        }
    }

    public Instant instant(int index) {
        try {
            return Times.parse("cursor", text(index));
        } catch (Problem e) {
            throw foreign();
        }
    }

    private static Problem foreign() {
        return Problem.badRequest("cursor", "must be the 'next' of an earlier page of this list");
    }
}
