package gridclear.forecast.observations;

import gridclear.engine.history.Gaps;
import gridclear.engine.history.ReadOptions;
import gridclear.engine.model.BadInputException;
import gridclear.forecast.markets.Market;
import gridclear.platform.http.Problem;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an upload's query says about its body: the commands' flags under other names. */
public class UploadOptions {
    private static final Map<String, String> PARAMETER_OF_FLAG = Map.of(
            "--time-zone", "?timeZone=",
            "--date-order ", "?dateOrder=",
            "--decimal-mark ", "?decimalMark=",
            "--encoding", "?encoding=",
            "raise --max-gap", "raise ?maxGap=, or leave it open with ?longGaps=keep");

    @QueryParam("timeZone")
    @Nullable
    String timeZone;

    @QueryParam("dateOrder")
    @Nullable
    String dateOrder;

    @QueryParam("decimalMark")
    @Nullable
    String decimalMark;

    @QueryParam("encoding")
    @Nullable
    String encoding;

    @QueryParam("maxGap")
    @Nullable
    String maxGap;

    @QueryParam("longGaps")
    @Nullable
    String longGaps;

    ReadOptions reading(Market market, @Nullable MediaType type) {
        String home = market.definition().timeZone();
        // An offset's unescaped plus sign arrives as a space.
        String zone = timeZone != null ? timeZone.replace(' ', '+') : home.equals("UTC") ? null : home;
        String declared = type == null ? null : type.getParameters().get(MediaType.CHARSET_PARAMETER);
        // Many clients declare UTF-8 whatever they send, and detection finds it anyway.
        String charset = encoding != null ? encoding : "utf-8".equalsIgnoreCase(declared) ? null : declared;
        ReadOptions zoned = checked("timeZone", () -> ReadOptions.DETECT.withTimeZone(zone));
        ReadOptions ordered = checked("dateOrder", () -> zoned.withDateOrder(dateOrder));
        ReadOptions marked = checked("decimalMark", () -> ordered.withDecimalMark(decimalMark));
        return checked("encoding", () -> marked.withEncoding(charset));
    }

    Duration maxGap(Market market) {
        try {
            Duration limit = maxGap != null
                    ? Duration.parse(maxGap)
                    : Gaps.defaultLimit(market.spec().interval());
            if (!limit.isNegative() && limit.toDays() <= 366) {
                return limit;
            }
        } catch (DateTimeParseException e) {
            throw Problem.badRequest("maxGap", "must be an ISO 8601 duration such as PT6H");
        }
        throw Problem.badRequest("maxGap", "must lie between zero and a year");
    }

    boolean keepsLongGaps() {
        if (longGaps != null && !longGaps.equals("keep") && !longGaps.equals("refuse")) {
            throw Problem.badRequest("longGaps", "must be refuse or keep");
        }
        return "keep".equals(longGaps);
    }

    /** The reader's message, with the flags that it recommends spelt as this route takes them. */
    static String reword(String message) {
        String reworded = message;
        for (Map.Entry<String, String> flag : PARAMETER_OF_FLAG.entrySet()) {
            reworded = reworded.replace(flag.getKey(), flag.getValue());
        }
        return reworded;
    }

    private static ReadOptions checked(String parameter, Supplier<ReadOptions> options) {
        try {
            return options.get();
        } catch (BadInputException e) {
            throw Problem.badRequest(parameter, String.valueOf(e.getMessage()));
        }
    }
}
