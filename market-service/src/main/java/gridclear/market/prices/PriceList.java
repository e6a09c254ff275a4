package gridclear.market.prices;

import com.fasterxml.jackson.annotation.JsonIgnore;
import gridclear.market.http.Order;
import gridclear.market.registry.Market;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.NetPrice;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Slice;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Prices as a list with one item for each interval, revision and net. */
@Singleton
class PriceList {
    /** Its {@code position} is the net's place in the stored row, which the cursor needs. */
    record Item(
            Instant intervalStart,
            Instant intervalEnd,
            String net,
            double lmp,
            double energy,
            double congestion,
            double loss,
            int revision,
            String status,
            List<String> flags,
            @JsonIgnore int position) {
        Cursor cursor() {
            return Cursor.of(intervalStart, revision, position);
        }
    }

    record Query(Market market, Set<String> nets, boolean allRevisions, Order order) {}

    private record Row(Instant start, int revision, String status, List<String> flags, List<NetPrice> prices) {}

    /** Bounds the memory of a read that wants few nets out of many. */
    private static final int PRICES_AT_ONCE = 50_000;

    private final Jdbc jdbc;

    PriceList(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    List<Item> read(Query query, Slice slice) {
        int allNets = query.market().latest().network().nets().size();
        int wanted = query.nets().isEmpty() ? allNets : query.nets().size();
        int chunk = 2 + Math.min(slice.limit() / wanted, PRICES_AT_ONCE / allNets);
        Cursor cursor = slice.after();
        Instant start = query.order().instant(cursor, 0);
        long revision = query.order().number(cursor, 1);
        long delivered = cursor == null ? 0 : cursor.number(2);
        List<Item> items = new ArrayList<>();
        while (true) {
            List<Row> rows = rows(query, slice, start, revision, chunk);
            for (Row row : rows) {
                boolean begun = row.start().equals(start) && row.revision() == revision;
                Instant end = query.market().grid().plus(row.start(), 1);
                for (int i = 0; i < row.prices().size(); i++) {
                    NetPrice price = row.prices().get(i);
                    if ((!begun || i > delivered)
                            && (query.nets().isEmpty() || query.nets().contains(price.net()))) {
                        items.add(item(row, end, price, i));
                    }
                }
            }
            if (rows.size() < chunk || items.size() >= slice.limit()) {
                return items.subList(0, Math.min(items.size(), slice.limit()));
            }
            start = rows.get(chunk - 1).start();
            revision = rows.get(chunk - 1).revision();
            delivered = Long.MAX_VALUE;
        }
    }

    private List<Row> rows(Query query, Slice slice, Instant start, long revision, int limit) {
        String sql = """
                select interval_start, revision, status, flags, prices from price p
                where market = ? and interval_start >= ? and interval_start < ?
                    and interval_start {after}= ? and (interval_start, revision) {after}= (?, ?) and
                """ + (query.allRevisions() ? "true" : PriceStore.IS_LATEST)
                + " order by interval_start {order}, revision {order} limit ?";
        return jdbc.list(
                query.order().in(sql),
                row -> new Row(
                        Jdbc.instant(row, "interval_start"),
                        row.getInt("revision"),
                        row.getString("status"),
                        PriceStore.flags(row),
                        PriceStore.prices(row)),
                query.market().id(),
                slice.from(),
                slice.until(),
                start,
                start,
                revision,
                limit);
    }

    private static Item item(Row row, Instant end, NetPrice price, int position) {
        return new Item(
                row.start(),
                end,
                price.net(),
                price.lmp(),
                price.energy(),
                price.congestion(),
                price.loss(),
                row.revision(),
                row.status(),
                row.flags(),
                position);
    }
}
