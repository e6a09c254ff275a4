package gridclear.settlement.meters;

import gridclear.platform.http.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads readings from a table as spreadsheets save it: any usual separator or decimal mark, under any title. */
final class CsvSubmissions {
    private static final int HEAD_LINES = 50;

    /** Could be a thousand and some, or one and a bit. */
    private static final String GROUPED = "[+-]?[1-9]\\d{0,2}[.,]\\d{3}";

    private record Header(int line, char separator, int width, Map<String, Integer> columns) {}

    private CsvSubmissions() {}

    static List<Submission> read(String text) {
        List<String> head = text.lines().limit(HEAD_LINES).toList();
        Header header = header(head);
        Map<String, Map<String, String>> rows = rows(text, header);
        boolean comma = hasDecimalComma(rows, header.separator());
        List<Submission> submissions = new ArrayList<>();
        rows.forEach((place, fields) -> {
            fields.computeIfPresent(Submissions.ENERGY, (field, number) -> {
                String plain = ungrouped(number, comma);
                return comma ? swapMarks(place, plain) : plain;
            });
            submissions.add(Submissions.of(place, fields));
        });
        return submissions;
    }

    private static Header header(List<String> head) {
        for (int i = 0; i < head.size(); i++) {
            for (char separator : ",;\t|".toCharArray()) {
                String[] names = head.get(i).split("[" + separator + "]", -1);
                Map<String, Integer> columns = columns(names, i + 1);
                if (columns.keySet().containsAll(Submissions.FIELDS.subList(0, 3))) {
                    return new Header(i + 1, separator, names.length, columns);
                }
            }
        }
        throw Problem.invalid(
                "body",
                "needs a header with the columns device, intervalStart and energyMwh in its first " + HEAD_LINES
                        + " lines");
    }

    private static Map<String, Integer> columns(String[] names, int line) {
        Map<String, Integer> columns = new HashMap<>();
        for (int column = 0; column < names.length; column++) {
            for (String field : Submissions.FIELDS) {
                if (letters(names[column]).equals(letters(field)) && columns.put(field, column) != null) {
                    throw Problem.invalid("line " + line, "has the column " + field + " twice");
                }
            }
        }
        return columns;
    }

    /** Each row's cells by field, under the row's place for messages. */
    private static Map<String, Map<String, String>> rows(String text, Header header) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(header.separator())
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        String[] parts = text.split("\r\n|\r|\n", header.line() + 1);
        Map<String, Map<String, String>> rows = new LinkedHashMap<>();
        long line = header.line() + 1L;
        try (CSVParser parser = CSVParser.parse(parts.length > header.line() ? parts[header.line()] : "", format)) {
            for (CSVRecord record : parser) {
                if (record.stream().skip(header.width()).anyMatch(cell -> !cell.isBlank())) {
                    throw Problem.invalid("line " + line, "has more cells than the header");
                }
                Map<String, String> fields = fields(record, header);
                if (!fields.isEmpty()) {
                    rows.put("line " + line + ", ", fields);
                    Submissions.requireRoom(rows.size());
                }
                line = header.line() + 1 + parser.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException e) {
            throw Problem.invalid("line " + line, "has a quotation mark out of place");
        }
        return rows;
    }

    private static Map<String, String> fields(CSVRecord record, Header header) {
        Map<String, String> fields = new HashMap<>();
        header.columns().forEach((field, column) -> {
            String cell = column < record.size() ? record.get(column) : "";
            if (!field.equals(Submissions.DEVICE) && !field.equals(Submissions.NET)) {
                cell = Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('\u2212', '-');
            }
            cell = cell.replace('\u00A0', ' ').strip();
            if (!cell.isEmpty()) {
                fields.put(field, cell);
            }
        });
        return fields;
    }

    /** Decided by the numbers that can be read only one way. A file in which none decides it is refused. */
    private static boolean hasDecimalComma(Map<String, Map<String, String>> rows, char separator) {
        String doubtful = null;
        for (Map.Entry<String, Map<String, String>> row : rows.entrySet()) {
            String number = row.getValue().getOrDefault(Submissions.ENERGY, "");
            if (number.matches(GROUPED)) {
                boolean usual = separator != ';' && number.contains(".");
                doubtful = doubtful == null && !usual ? row.getKey() : doubtful;
            } else if (number.contains(",") || number.contains(".")) {
                return number.lastIndexOf(',') > number.lastIndexOf('.');
            }
        }
        if (doubtful != null) {
            throw Problem.invalid(
                    doubtful + Submissions.ENERGY,
                    "could have a decimal mark or a separator of thousands; write it with four decimals");
        }
        return false;
    }

    /** Drops separators of thousands where the number can mean nothing else: a mark alone may be a slip for the other. */
    private static String ungrouped(String number, boolean decimalComma) {
        String mark = decimalComma ? "," : "\\.";
        String other = decimalComma ? "\\." : ",";
        boolean grouped = number.matches(
                "[+-]?[1-9]\\d{0,2}((" + other + "\\d{3}){1,5}" + mark + "\\d+|([ ']\\d{3}){1,5}(" + mark + "\\d+)?)");
        return grouped ? number.replaceAll("[ ']|" + other, "") : number;
    }

    private static String swapMarks(String place, String number) {
        if (number.contains(".")) {
            throw Problem.invalid(
                    place + Submissions.ENERGY,
                    "'" + number + "' has a point, but this file's decimal mark is a comma");
        }
        return number.replace(',', '.');
    }

    private static String letters(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]", "");
    }
}
