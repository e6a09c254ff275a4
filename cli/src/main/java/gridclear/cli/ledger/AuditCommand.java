package gridclear.cli.ledger;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridclear.cli.ExitStatus;
import gridclear.cli.Output;
import gridclear.cli.Progress;
import gridclear.cli.platform.PlatformClient;
import gridclear.cli.platform.PlatformClient.Service;
import gridclear.cli.platform.PlatformCommand;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "audit",
        description = "Verify a market's ledger and the clearings behind it. Exits 1 if it finds a fault.",
        sortOptions = false)
final class AuditCommand extends PlatformCommand {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<String> FINDING = List.of("intervalStart", "check", "posting", "detail");
    private static final int FINDINGS_SHOWN = 100;

    private record Cleared(long posting, String interval) {}

    @Mixin
    private MarketOptions market;

    @Option(names = "--resolve", description = "Also clear each interval's stored input again, here, and compare.")
    private boolean resolve;

    @Mixin
    private Output output;

    @Override
    protected int run() throws IOException {
        ObjectNode report = market.client()
                .get(Service.SETTLEMENT, market.query("/audit").path())
                .deepCopy();
        if (resolve) {
            merge(report, resolveAll(report));
        }
        switch (output.format()) {
            case JSON -> output.out().println(report.toPrettyString());
            case CSV -> output.print(Printer.table(report.path("findings"), FINDING));
            case TABLE -> describe(report);
        }
        return report.path("ok").asBoolean() ? ExitStatus.DONE : ExitStatus.FAULT;
    }

    /** Corrections are the operator's word, and a held interval was never solved, so neither can be solved again. */
    private List<JsonNode> resolveAll(ObjectNode report) throws IOException {
        List<Cleared> solved = new ArrayList<>();
        market.client().forEach(Service.SETTLEMENT, market.query("/postings").path(), posting -> {
            if (posting.path("revision").asInt() == 0
                    && posting.path("adjustment").asInt() == 0
                    && !posting.path("status").asText().equals("held")) {
                solved.add(new Cleared(
                        posting.path("sequence").asLong(),
                        posting.path("intervalStart").asText()));
            }
        });
        List<JsonNode> findings = new ArrayList<>();
        int tied = 0;
        try (Progress progress = new Progress(output.err(), "Clearing again", solved.size())) {
            for (int i = 0; i < solved.size(); i++) {
                Cleared cleared = solved.get(i);
                Resolver.Verdict verdict = check(cleared);
                tied += verdict.tied() ? 1 : 0;
                verdict.difference()
                        .ifPresent(detail -> findings.add(JSON.createObjectNode()
                                .put("check", "resolve")
                                .put("intervalStart", cleared.interval())
                                .put("posting", cleared.posting())
                                .put("detail", detail)));
                progress.update(i + 1);
            }
        }
        report.put("resolved", solved.size()).put("tied", tied);
        return findings;
    }

    private Resolver.Verdict check(Cleared cleared) throws IOException {
        PlatformClient client = market.client();
        JsonNode posting = client.get(Service.SETTLEMENT, market.path("/postings/" + cleared.posting()));
        String route = market.path("/clearings/" + PlatformClient.encode(cleared.interval()) + "/case");
        try (InputStream input = client.open(Service.MARKET, route, "application/json")) {
            return Resolver.check(
                    input.readAllBytes(), JSON.readTree(posting.path("source").asText()));
        } catch (JsonProcessingException e) {
            return Resolver.Verdict.fault("The posting's source is unreadable.");
        } catch (PlatformClient.Refused e) {
            if (e.status() != 404 && e.status() != 410) {
                throw e;
            }
            return Resolver.Verdict.fault("The market service has no input for this interval: " + e.getMessage());
        }
    }

    private static void merge(ObjectNode report, List<JsonNode> more) {
        if (more.isEmpty()) {
            return;
        }
        List<JsonNode> all = new ArrayList<>(more);
        report.path("findings").forEach(all::add);
        all.sort(Comparator.comparing(finding -> finding.path("intervalStart").isTextual()
                ? Instant.parse(finding.path("intervalStart").asText())
                : Instant.MAX));
        report.put("ok", false).put("faults", report.path("faults").asLong() + more.size());
        report.set("firstBadInterval", all.get(0).path("intervalStart"));
        report.putArray("findings").addAll(all.subList(0, Math.min(all.size(), FINDINGS_SHOWN)));
    }

    private void describe(JsonNode report) {
        PrintWriter out = output.out();
        String name = "The ledger of " + report.path("market").asText();
        if (report.path("ok").asBoolean()) {
            out.println(name + " is clean.");
        } else {
            JsonNode first = report.path("firstBadInterval");
            out.println(name + " FAILS the audit. Faults: " + report.path("faults") + "."
                    + (first.isTextual() ? " The first bad interval is " + first.asText() + "." : ""));
            out.println();
            output.print(Printer.table(report.path("findings"), FINDING));
        }
        out.println();
        List<String> counts =
                new ArrayList<>(List.of("intervals", "postings", "entries", "headsChecked", "pricesChecked"));
        if (resolve) {
            counts.add("resolved");
        }
        output.print(Printer.table(List.of(report), counts));
        out.println();
        out.println("Head of the chain: " + report.path("head").asText());
        if (report.path("unchecked").asLong() > 0) {
            output.warn("Heads and prices not compared, because they are still on their way to Kafka or it no longer"
                    + " keeps them: " + report.path("unchecked") + ".");
        }
        if (report.path("tied").asLong() > 0) {
            output.warn("Intervals whose dispatch is as cheap as the one that this release finds, but not the same: "
                    + report.path("tied") + ".");
        }
        if (report.path("alarms").asLong() > 0) {
            output.warn(
                    "Alarms on record: " + report.path("alarms") + ". GET " + market.path("/alarms") + " lists them.");
        }
    }
}
