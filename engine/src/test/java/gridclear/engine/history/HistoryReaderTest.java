package gridclear.engine.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridclear.engine.model.BadInputException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryReaderTest {
    private static final Instant START = Instant.parse("2024-01-13T23:00:00Z");
    private static final Duration HOUR = Duration.ofHours(1);
    private static final String CLEAN = "time,wind\n2024-01-13T23:00Z,1.5\n2024-01-14T00:00Z,1234.25\n";

    private final List<String> notes = new ArrayList<>();

    private History read(byte[] file, ReadOptions options, String... wanted) {
        History open = HistoryReader.read(file, List.of(wanted), options, notes::add)
                .require(List.of(wanted))
                .onGrid(START, HOUR, notes::add);
        return Gaps.fill(open, Gaps.defaultLimit(HOUR), Instant.MAX, notes::add);
    }

    private History read(String file, ReadOptions options) {
        return read(file.replace('~', '\n').getBytes(UTF_8), options, "wind");
    }

    private History read(String file) {
        return read(file, ReadOptions.DETECT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,wind~2024-01-13T23:00:00Z,1.5~2024-01-14T00:00:00Z,1234.25",
                "time,wind~2024-01-14T00:00Z,1234.25~2024-01-13T23:00Z,1.5~2024-01-14T00:00Z,1234.25",
                "time,wind~2024-01-13 17:00:00.000-06:00,1.5~2024-01-14 05:30 +0530,1.23425E3",
                "Wind , TIME\r\"1.5\" , 2024-01-13 23:00 UTC\r\r\"1,234.25\", 2024-01-13 24:00",
                "sep=;~Zeit;Wind (MW);~13.01.2024 23:00;1,5;~14.01.2024 00:00;1.234,25;~;;",
                "time\twind~13/01/24 23:00\t1,5~14/01/24 0:00\t1\u00a0234,25",
                "time|wind~1/13/2024 11:00 PM|1.5~1/14/2024 12:00 AM|1'234.25",
                "time wind~2024-01-13T23:00Z   1.5~2024-01-14T00:00Z 1234.25",
                "time,wind~13-Jan-2024 23:00,1.5~\"Sun, January 14, 2024\",1234.25",
                "time,wind~1705186800,1.5~1705190400,1234.25",
                "ms,wind~1705186800000,1.5~1705190400000,1234.25",
                "time;wind~45304,95833;1,5~45305;1234,25",
                "time,wind~2024011323,1.5~2024011400,1234.25",
                "time,wind~20240113T230000Z,1.5~20240114T000000Z,1234.25",
                "Year,Month,Day,Hour,Minute,wind~2024,1,13,23,0,1.5~2024,1,14,0,0,1234.25",
                "Year,Month,Day,Period,wind~2024,1,13,24,1.5~2024,1,14,1,1234.25",
                "Date,Hour Ending,wind~01/13/2024,24,1.5~01/14/2024,1,1234.25",
                "Date,Hour Ending,wind~01/13/2024,24:00,1.5~01/14/2024,01:00,1234.25",
                "Date,Time,wind~2024-01-13,23:00,1.5~2024-01-14,00:00:00,1234.25",
                "Interval End,Interval Start,wind~2024-01-14,2024-01-13 23:00,1.5~2024-01-14 01:00,2024-01-14 00:00,1234.25",
                ",time,site,wind~0,2024-01-13T23:00Z,a,1.5~1,2024-01-14T00:00Z,a,1234.25",
                "The 5\" mast~Exported,2024-02-01~Lat,Lon~33.1,-101.2~~time,wind~UTC,MW~2024-01-13T23:00Z,1.5~"
                        + "time,wind~2024-01-14T00:00Z,1234.25~Total,1235.75",
            })
    void everySpellingGivesTheCleanFilesResult(String file) {
        assertThat(read(file).toCsv()).isEqualTo(read(CLEAN).toCsv());
        assertThat(read(CLEAN).start()).isEqualTo(START);
        assertThat(read(CLEAN).values("wind")).containsExactly(1.5, 1234.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "windows-1252"})
    void findsTheEncoding(String encoding) {
        byte[] file = CLEAN.replace("wind", "S\u00fcd").getBytes(Charset.forName(encoding));
        assertThat(read(file, ReadOptions.DETECT, "S\u00fcd").values("S\u00fcd"))
                .containsExactly(1.5, 1234.25);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,wind~01/02/2024 00:00,1~01/02/2024 01:00,2 | line 2: the day/month order is ambiguous",
                "time,wind~13/02/2024,1~02/14/2024,2 | line 2: the day stands first here, but the month does on line 3",
                "time;wind~2024-01-01 00:00;1,234~2024-01-01 01:00;2 | line 2: the decimal mark is ambiguous",
                "time;wind~2024-01-01 00:00;1.234~2024-01-01 01:00;2 | line 2: the decimal mark is ambiguous",
                "time;wind~2024-01-01 00:00;1,5~2024-01-01 01:00;2.5 | is not a number with this file's decimal mark",
                "time,wind~2024-01-01 00:00,1,5~2024-01-01 01:00,2,5 | line 2: the row has 3 cells and the header 2",
                "time,wind~2024-01-01 00:00,1~~2024-01-01 00:00,2 | line 2 and line 4 are conflicting duplicates",
                "time,wind~2024-01-01 00:00,1~2024-01-01 05:00,2 | has no value from 2024-01-01T01:00:00Z until",
                "time,wind~2024-01-01 00:00,1~2024-01-01 02:00,1~2024-01-01 04:00,1~2024-01-01 06:00,1 | coarser",
                "time,wind~2024-01-01 00:00,1~2024-01-01 01:00,calm | line 3: \"calm\" in column \"wind\"",
                "time,wind~2024-01-01 00:00,1~2024-01-01 01:00,1e300 | beyond 1e12",
                "time,wind~2024-01-01 00:00,1~,2 | line 3: the row has values but no time",
                "time,wind~2024-01-01 00:00,1~2024-02-30 01:00,2 | line 3: there is no such date",
                "time,wind~2024-01-01 00:00,1~2024-01-01 01:00 CST,2 | line 3: \"2024-01-01 01:00 CST\" is not a date",
                "time,wind~2024-01-01 00:00,1~2024-01-01 01:00,\"2 | line 3: a quotation mark is not closed",
                "time,wind~0024-01-01 00:00,1~9024-01-01 01:00,2 | that span is more than",
                "time,wind,wind~2024-01-01 00:00,1,2 | columns 2 and 3 both name",
                "time,solar~2024-01-01 00:00,1 | no column for \"wind\"; the header has \"time\", \"solar\"",
                "hour,wind~0,1~1,2 | no column holds a date",
                "2024-01-01 00:00,1~2024-01-01 01:00,2 | it needs a header",
                "time,wind | it needs a header",
                "~ | the file is empty",
            })
    void namesTheCause(String file, String message) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anOptionSettlesWhatIsAmbiguous() {
        ReadOptions options = ReadOptions.DETECT.withDateOrder("dmy").withDecimalMark("point");
        History history = read("time;wind~01/02/2024 00:00;1,234", options);
        assertThat(history.start()).isEqualTo("2024-02-01T00:00:00Z");
        assertThat(history.values("wind")).containsExactly(1234);
    }

    @Test
    void averagesAFinerStepAndHoldsTheLastValueThroughAShortGap() {
        History history = read("time,wind~2024-01-01 00:00,1~2024-01-01 00:30,2~2024-01-01 01:00,n/a~"
                + "2024-01-01 03:00,7~2024-01-01 03:30,9");
        assertThat(history.values("wind")).containsExactly(1.5, 1.5, 1.5, 8);
        assertThat(notes)
                .anyMatch(note -> note.contains("averaged"))
                .anyMatch(note -> note.contains("Filled 2 missing values") && note.contains("2024-01-01T01:00:00Z"));
    }

    @Test
    void saysWhenASeriesStartsLate() {
        read("time,wind~2024-01-01T00:00Z,NaN~2024-01-01T01:00Z,1");
        assertThat(notes).anyMatch(note -> note.contains("only from 2024-01-01T01:00:00Z"));
    }

    @Test
    void aYearOfLocalTimeSurvivesBothClockChangesInEitherDirection() {
        ZoneId zone = ZoneId.of("America/Chicago");
        ReadOptions options = ReadOptions.DETECT.withTimeZone(zone.getId());
        DateTimeFormatter local = DateTimeFormatter.ofPattern("M/d/uuuu H:mm").withZone(zone);
        double[] expected = DoubleStream.iterate(0, t -> t + 1).limit(8784).toArray();
        List<String> rows = new ArrayList<>();
        for (int t = 0; t < expected.length; t++) {
            rows.add(local.format(START.plus(HOUR.multipliedBy(t))) + "," + t);
        }
        for (int pass = 0; pass < 2; pass++) {
            History history = read("time,wind~" + String.join("~", rows), options);
            assertThat(history.start()).isEqualTo(START);
            assertThat(history.values("wind")).containsExactly(expected);
            Collections.reverse(rows);
        }
        assertThatThrownBy(() -> read("time,wind~" + String.join("~", rows))).hasMessageContaining("--time-zone");
        Collections.shuffle(rows, new Random(1));
        assertThatThrownBy(() -> read("time,wind~" + String.join("~", rows), options))
                .hasMessageContaining("came twice");
        assertThatThrownBy(() -> read("time,wind~2024-03-10 02:00,1", options))
                .hasMessageContaining("does not exist in America/Chicago");
    }

    @Test
    void itsOwnFileReadsBackToTheBitWhateverTheSeriesAreCalled() {
        Random random = new Random(2);
        for (String name :
                List.of("wind", "a,\"b\";c", "101", "hour", "t", "time", "year", "start", "20240101", "x (MW)")) {
            double[] values = random.doubles(50)
                    .map(u -> (u - 0.5) * Math.pow(10, random.nextInt(20) - 9))
                    .toArray();
            History history = History.of(START, HOUR, Map.of(name, values));
            assertThat(read(history.toCsv().getBytes(UTF_8), ReadOptions.DETECT, name)
                            .values(name))
                    .as(name)
                    .containsExactly(values);
        }
    }

    @Test
    void damagedFilesGiveOnlyClearErrors() {
        Random random = new Random(3);
        List<String> files = List.of(
                CLEAN + "2024-01-14T01:00Z,3\n",
                "Year,Month,Day,Hour,Minute,wind\n2024,1,13,23,0,1.5\n2024,1,14,0,0,2\n",
                "Date;Time;wind\n13/01/2024;11:00 PM;1,5\n14/01/2024;00:00;2\n",
                "end,wind\n45304.95833,1\n1705190400,2\n");
        String alphabet = "0123456789,;.:-+/ \"\n\rTZe\u0663";
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            StringBuilder file = new StringBuilder(files.get(trial % files.size()));
            for (int edit = random.nextInt(4); edit >= 0; edit--) {
                int at = random.nextInt(file.length());
                file.replace(at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
            }
            try {
                assertThat(read(file.toString()).length()).isPositive();
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1475);
    }
}
