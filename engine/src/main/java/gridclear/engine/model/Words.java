package gridclear.engine.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;

/** The wording that messages share. */
public final class Words {
    private static final int LONGEST_QUOTE = 80;

    private Words() {}

    /** A number to six significant digits, with no needless zeros. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 15 ? rounded.toString() : rounded.toPlainString();
    }

    /** Someone's text in quotes, cut short if it is long. */
    public static String quote(String text) {
        return '"' + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + '"';
    }

    /** A clause that names the candidate that {@code word} probably misspells, or nothing. */
    public static String suggestion(String word, Collection<String> candidates) {
        if (word.length() > LONGEST_QUOTE) {
            return "";
        }
        String plain = plain(word);
        String best = null;
        int nearest = Math.min(3, (plain.length() + 2) / 3) + 1;
        for (String candidate : candidates) {
            String other = plain(candidate);
            int distance = Math.abs(other.length() - plain.length()) < nearest ? distance(plain, other) : nearest;
            if (distance < nearest) {
                nearest = distance;
                best = candidate;
            }
        }
        return best == null ? "" : "; did you mean " + quote(best) + "?";
    }

    private static String plain(String word) {
        return word.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", "");
    }

    /** Edits from one word to another, a swap of neighbours counting as one. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
