package gridclear.cli.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import gridclear.cli.Output;
import gridclear.cli.Table;
import gridclear.cli.platform.PlatformClient;
import gridclear.cli.platform.PlatformClient.Service;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints a list of the settlement service, however long, in the chosen format. JSON and CSV are the service's own. */
final class Printer {
    /** A table is aligned, and its headings repeated, this many rows at a time. */
    private static final int TABLE_ROWS = 10_000;

    private static final Set<String> AMOUNTS =
            Set.of("amount", "exactAmount", "paid", "received", "payment", "cost", "profit", "congestionRent");
    private static final Set<String> QUANTITIES = Set.of("energyMwh", "price", "averagePrice");

    private final PlatformClient client;
    private final Output output;
    private final List<JsonNode> held = new ArrayList<>();
    private long count;

    Printer(PlatformClient client, Output output) {
        this.client = client;
        this.output = output;
    }

    void list(Query query, List<String> columns) throws IOException {
        String pages = query.with("limit", TABLE_ROWS).path();
        switch (output.format()) {
            case CSV -> csv(query);
            case JSON -> {
                // The opening waits for the first answer, so that a refusal leaves standard output empty.
                client.forEach(
                        Service.SETTLEMENT,
                        pages,
                        item -> output.out().print((count++ == 0 ? "{\"items\": [\n" : ",\n") + item));
                output.out().println(count == 0 ? "{\"items\": []}" : "\n]}");
            }
            case TABLE -> {
                client.forEach(Service.SETTLEMENT, pages, item -> {
                    count++;
                    held.add(item);
                    if (held.size() == TABLE_ROWS) {
                        flush(columns);
                    }
                });
                flush(columns);
                if (count == 0) {
                    output.out().println("Nothing matches.");
                }
            }
        }
    }

    void csv(Query query) throws IOException {
        try (Reader body = new InputStreamReader(client.open(Service.SETTLEMENT, query.path(), "text/csv"), UTF_8)) {
            body.transferTo(output.out());
        } catch (IOException e) {
            throw new IOException("the download broke off, and what was written is incomplete", e);
        }
    }

    static Table table(Iterable<JsonNode> items, List<String> columns) {
        Table table = new Table(columns.toArray(String[]::new));
        for (JsonNode item : items) {
            table.add(columns.stream()
                    .map(column -> cell(column, item.path(column)))
                    .toArray());
        }
        return table;
    }

    private void flush(List<String> columns) {
        if (!held.isEmpty()) {
            output.print(table(held, columns));
            held.clear();
        }
    }

    private static @Nullable Object cell(String column, JsonNode value) {
        if (value.isNull() || value.isMissingNode()) {
            return null;
        } else if (AMOUNTS.contains(column)) {
            return new BigDecimal(value.asText());
        } else if (QUANTITIES.contains(column)) {
            return new BigDecimal(value.asText()).setScale(column.equals("energyMwh") ? 6 : 2, RoundingMode.HALF_EVEN);
        }
        return value.isNumber() ? value.numberValue() : value.asText();
    }
}
