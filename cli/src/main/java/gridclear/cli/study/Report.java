package gridclear.cli.study;

import gridclear.cli.study.Trace.Quantity;
import gridclear.engine.backtest.Outcome;
import gridclear.engine.io.Json;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One HTML file that needs nothing else. Users' text reaches it only as JSON, and the page shows it only as text. */
final class Report {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Pattern SLOT = Pattern.compile("/\\*(\\w+)\\*/");

    /** More lines than colours that can be told apart are grouped. */
    private static final int MOST_LINES = 8;

    private Report() {}

    static Path write(Trace trace, String title, Map<String, @Nullable Object> summary, Outcome outcome, ZoneId zone)
            throws IOException {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("title", title);
        // Browsers know zones by name, and not all know bare offsets.
        data.put("zone", zone.normalized() instanceof ZoneOffset ? "UTC" : zone.getId());
        data.put("summary", summary);
        data.put(
                "payments",
                outcome.payments().entrySet().stream()
                        .map(e -> List.of(e.getKey(), trace.types.getOrDefault(e.getKey(), ""), e.getValue()))
                        .toList());
        data.put("models", outcome.fits().stream().map(Report::tree).toList());
        data.put("warnings", outcome.warnings());
        data.put("times", trace.times.stream().map(Instant::getEpochSecond).toList());
        data.put("charts", charts(trace));
        Map<String, String> slots = Map.of(
                "uplotStyle", resource(UPLOT + "uPlot.min.css"),
                "uplotScript", resource(UPLOT + "uPlot.iife.min.js"),
                "reportScript", resource("report.js"),
                "data", Json.write(data).replace("<", "\\u003c"));
        String page = SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), "")));
        return Files.writeString(trace.folder.resolve("report.html"), page);
    }

    static Map<String, Object> tree(Outcome.Fit fit) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("from", fit.from());
        tree.put("version", fit.version());
        tree.put("series", fit.kinds());
        return tree;
    }

    private static List<Object> charts(Trace trace) {
        Map<String, double[]> supplied = new LinkedHashMap<>();
        trace.columns(Quantity.POWER).forEach((device, power) -> {
            if (trace.types.containsKey(device)) {
                supplied.put(device, Arrays.stream(power).map(p -> -p).toArray());
            }
        });
        Map<String, double[]> paid = new LinkedHashMap<>();
        byType(trace.columns(Quantity.PAYMENT), trace).forEach((name, payments) -> {
            double[] sums = payments.clone();
            for (int i = 1; i < sums.length; i++) {
                sums[i] += sums[i - 1];
            }
            paid.put(name, sums);
        });
        Map<String, double[]> energy = trace.columns(Quantity.ENERGY);
        List<Object> charts = new ArrayList<>();
        add(charts, "Power", "MW supplied (negative: drawn)", false, byType(supplied, trace));
        add(
                charts,
                "Stored energy",
                "MWh",
                true,
                energy.size() > MOST_LINES ? Map.of("all storage", fold(energy.values(), Double::sum)) : energy);
        add(charts, "Temperature", "degrees", true, range(trace.columns(Quantity.TEMPERATURE)));
        add(charts, "Price", "per MWh", false, range(trace.columns(Quantity.PRICE)));
        add(charts, "Payments so far", "paid (negative: received)", true, paid);
        return charts;
    }

    private static void add(
            List<Object> charts, String title, String unit, boolean atEnd, Map<String, double[]> lines) {
        List<Object> named = new ArrayList<>();
        lines.forEach((name, values) ->
                named.add(List.of(name, Arrays.stream(values).map(Report::round).toArray())));
        if (!named.isEmpty()) {
            charts.add(Map.of("title", title, "unit", unit, "atEnd", atEnd, "lines", named));
        }
    }

    private static double round(double value) {
        return Math.abs(value) < 1e-6 ? 0 : new BigDecimal(value, new MathContext(7)).doubleValue();
    }

    private static Map<String, double[]> byType(Map<String, double[]> devices, Trace trace) {
        if (devices.size() <= MOST_LINES) {
            return devices;
        }
        Map<String, double[]> groups = new LinkedHashMap<>();
        devices.forEach((device, values) -> groups.merge(
                trace.types.getOrDefault(device, device), values, (a, b) -> fold(List.of(a, b), Double::sum)));
        return groups;
    }

    private static Map<String, double[]> range(Map<String, double[]> lines) {
        if (lines.size() <= MOST_LINES) {
            return lines;
        }
        Map<String, double[]> range = new LinkedHashMap<>();
        range.put("highest", fold(lines.values(), Math::max));
        range.put(
                "mean of " + lines.size(),
                Arrays.stream(fold(lines.values(), Double::sum))
                        .map(sum -> sum / lines.size())
                        .toArray());
        range.put("lowest", fold(lines.values(), Math::min));
        return range;
    }

    private static double[] fold(Collection<double[]> lines, DoubleBinaryOperator combine) {
        return lines.stream()
                .reduce((a, b) -> {
                    double[] both = new double[a.length];
                    Arrays.setAll(both, i -> combine.applyAsDouble(a[i], b[i]));
                    return both;
                })
                .orElseThrow();
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Report.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("this build lacks " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
