package gridclear.engine.io;

import gridclear.engine.model.BadInputException;
import gridclear.engine.model.Words;

/** A place in MATLAB source, which knows how to pass over its spaces, comments and strings. */
final class MatlabText {
    static final char END = 0;

    private final String text;
    private int at;
    private int line = 1;

    MatlabText(String text) {
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
    }

    int line() {
        return line;
    }

    char peek() {
        return peek(0);
    }

    char peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : END;
    }

    /** Whether a space comes just before this place. */
    boolean spaced() {
        return at > 0 && isSpace(text.charAt(at - 1));
    }

    static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\n' || c == '\f' || c == 0xA0;
    }

    void advance() {
        line += peek() == '\n' ? 1 : 0;
        at++;
    }

    /** Passes over spaces, comments and continuations, up to a line's end, and returns what follows. */
    char next() {
        while (true) {
            char c = peek();
            if (c != '\n' && isSpace(c)) {
                at++;
            } else if (c == '%' || c == '#') {
                skipComment();
            } else if (c == '.' && peek(1) == '.' && peek(2) == '.') {
                skipLine();
                advance();
            } else {
                return c;
            }
        }
    }

    boolean take(char expected) {
        boolean found = next() == expected;
        if (found) {
            advance();
        }
        return found;
    }

    void expect(char expected) {
        if (!take(expected)) {
            throw unexpected("\"" + expected + "\"");
        }
    }

    void skipLine() {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
    }

    private void skipComment() {
        int depth = peek(1) == '{' && wholeLine().length() == 2 ? 1 : 0;
        skipLine();
        while (depth > 0 && peek() != END) {
            advance();
            String whole = wholeLine();
            depth += whole.equals("%{") || whole.equals("#{") ? 1 : whole.equals("%}") || whole.equals("#}") ? -1 : 0;
            skipLine();
        }
    }

    private String wholeLine() {
        int place = Math.min(at, text.length());
        int end = text.indexOf('\n', place);
        return text.substring(text.lastIndexOf('\n', place - 1) + 1, end < 0 ? text.length() : end)
                .strip();
    }

    /** A name with its fields, such as {@code mpc.bus}; empty if there is none here. */
    String name() {
        next();
        int start = at;
        while (isLetter(peek()) || (at > start && (isDigit(peek()) || (peek() == '.' && isLetter(peek(1)))))) {
            at++;
        }
        return text.substring(start, at);
    }

    static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    double number() {
        int start = at;
        skipDigits();
        if (peek() == '.' && "*/^".indexOf(peek(1)) < 0 && !(peek(1) == '.' && peek(2) == '.')) {
            at++;
            skipDigits();
        }
        if ("eEdD".indexOf(peek()) >= 0 && isDigit(peek(peek(1) == '-' || peek(1) == '+' ? 2 : 1))) {
            at += 2;
            skipDigits();
        }
        if (isLetter(peek()) || (peek() == '.' && isDigit(peek(1)))) {
            throw unexpected("the end of a number");
        }
        return Double.parseDouble(text.substring(start, at).replace('d', 'e').replace('D', 'e'));
    }

    private void skipDigits() {
        while (isDigit(peek())) {
            at++;
        }
    }

    /** Passes over a string or a cell array, neither of which holds anything that a clearing uses. */
    void skipTextual() {
        int first = line;
        int depth = 0;
        do {
            char c = next();
            if (c == END) {
                throw new BadInputException("line " + first, "the \"{\" here is never closed");
            }
            boolean transposes = c == '\'' && at > 0 && (text.charAt(at - 1) == '}' || text.charAt(at - 1) == ']');
            advance();
            depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            if ((c == '\'' && !transposes) || c == '"') {
                skipString(c);
            }
        } while (depth > 0);
        if (peek() == '\'') {
            advance();
        }
    }

    private void skipString(char quote) {
        while (peek() != quote || peek(1) == quote) {
            if (peek() == '\n' || peek() == END) {
                throw refusal("a quote is not closed");
            }
            at += peek() == quote ? 2 : 1;
        }
        at++;
    }

    BadInputException unexpected(String wanted) {
        String found =
                peek() == END ? "the end of the file" : peek() == '\n' ? "the end of the line" : "\"" + peek() + "\"";
        return refusal("expected " + wanted + ", but found " + found
                + (peek() == END ? "" : " in " + Words.quote(wholeLine())));
    }

    BadInputException unsupported(String what) {
        return refusal(what + " is beyond the MATLAB that is read here; in MATPOWER, savecase writes plain tables");
    }

    BadInputException refusal(String message) {
        return new BadInputException("line " + line, message);
    }
}
