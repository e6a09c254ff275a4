package gridclear.system.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridclear.system.Gridclear;
import gridclear.system.RunningPlatform;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Runs the guide's commands, in which two participants bid into a 10-second market on the real clock. */
class ParticipantGuideIT {
    private static final Pattern NUMBER = Pattern.compile("(?<=:)-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    @Test
    void theGuidesCommandsPrintWhatItShows() throws IOException {
        ProcessBuilder tools =
                new ProcessBuilder("/bin/sh", "-c", "command -v bash && command -v curl && command -v jq");
        assumeTrue(
                System.getenv("CI") != null || Gridclear.run(tools).status() == 0, "the guide needs bash, curl and jq");
        String guide = Files.readString(Gridclear.HOME.resolve("docs/participants.md"));

        ProcessBuilder shell =
                Gridclear.command().command("bash", "-euc", blocks(guide, "sh")).directory(Gridclear.HOME.toFile());
        shell.environment()
                .put("GRIDCLEAR_DATA", RunningPlatform.shared().folder().toString());
        shell.environment().put("no_proxy", "127.0.0.1");

        assertThat(rounded(Gridclear.run(shell).text())).isNotEmpty().isEqualTo(rounded(blocks(guide, "text")));
    }

    private static String blocks(String page, String language) {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
    }

    /** The guide shows JSON numbers to four decimals. Amounts are text, and must match to the last digit. */
    private static String rounded(String text) {
        Matcher numbers = NUMBER.matcher(text.replace("\r", ""));
        return numbers.replaceAll(number ->
                new BigDecimal(number.group()).setScale(4, RoundingMode.HALF_UP).toPlainString());
    }
}
