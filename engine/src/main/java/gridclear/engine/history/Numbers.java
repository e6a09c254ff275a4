package gridclear.engine.history;

import static gridclear.engine.model.Words.quote;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers as written with either decimal mark, with or without separators between thousands. */
final class Numbers {
    private static final Pattern WITH_POINT = grammar("\\.", "[, '\u2019]");
    private static final Pattern WITH_COMMA = grammar(",", "[. '\u2019]");
    private static final Set<String> MISSING =
            Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "\u2013", "\u2014");

    private Numbers() {}

    private static Pattern grammar(String mark, String group) {
        return Pattern.compile("[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:" + group + "\\d{3}){1,5})(?:" + mark + "\\d*)?|" + mark
                + "\\d+)(?:[eE][+-]?\\d{1,3})?");
    }

    /** A cell without the blanks around it, and with plain digits, spaces and minus signs. */
    static String tidy(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) > 127) {
                return Normalizer.normalize(cell, Normalizer.Form.NFKC)
                        .replace('\u2212', '-')
                        .strip();
            }
        }
        return cell.strip();
    }

    static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isNumber(String cell) {
        return fits(cell, '.') || fits(cell, ',');
    }

    static boolean fits(String cell, char mark) {
        return isPlain(cell, mark)
                || (mark == '.' ? WITH_POINT : WITH_COMMA).matcher(cell).matches();
    }

    /** The cell's value, or NaN if it says that there is none. */
    static double parse(String cell, char mark, int line, String column) {
        if (isMissing(cell)) {
            return Double.NaN;
        }
        if (!fits(cell, mark)) {
            throw Table.atLine(
                    line,
                    quote(cell) + " in column " + quote(column) + " is not a number"
                            + (isNumber(cell) ? " with this file's decimal mark '" + mark + "'" : ""));
        }
        double value = Double.parseDouble(mark == '.' && isPlain(cell, mark) ? cell : bare(cell, mark));
        if (!(Math.abs(value) <= Readings.MAX_MAGNITUDE)) {
            throw Table.atLine(line, quote(cell) + " in column " + quote(column) + " is beyond 1e12");
        }
        return value;
    }

    private static String bare(String cell, char mark) {
        StringBuilder bare = new StringBuilder(cell.length());
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == mark) {
                bare.append('.');
            } else if (".,' \u2019".indexOf(c) < 0) {
                bare.append(c);
            }
        }
        return bare.toString();
    }

    /** Digits around at most one mark: nearly every cell, and quicker to tell than by the grammar. */
    private static boolean isPlain(String cell, char mark) {
        int marks = 0;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == mark) {
                marks++;
            } else if (c < '0' || c > '9') {
                return false;
            }
        }
        return marks <= 1 && cell.length() > marks;
    }
}
