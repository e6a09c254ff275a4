package gridclear.market.results;

import gridclear.market.clearing.Detail;
import gridclear.market.clearing.DeviceDispatch;
import gridclear.market.http.Order;
import gridclear.market.prices.PriceStore;
import gridclear.market.registry.Market;
import gridclear.platform.db.Jdbc;
import gridclear.platform.events.ClearingEvent;
import gridclear.platform.events.NetPrice;
import gridclear.platform.http.Cursor;
import gridclear.platform.http.Slice;
import gridclear.platform.json.Json;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads stored clearings. */
@Singleton
class Clearings {
    /** One terminal of one device in one interval. */
    record Dispatch(
            Instant intervalStart,
            Instant intervalEnd,
            String device,
            int terminal,
            String net,
            double powerMw,
            double lmp,
            double cost,
            @Nullable Double state,
            String status,
            List<Long> bids,
            List<String> notices) {}

    private static final String JOINED = """
             from clearing c join price p using (market, interval_start)
            where market = ? and interval_start >= ? and interval_start < ? and
            """ + PriceStore.IS_LATEST;

    private final Jdbc jdbc;

    Clearings(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    /** Without {@code whole}, prices and devices are left empty. */
    List<ClearingView> list(Market market, Slice slice, Order order, boolean whole) {
        return jdbc.list(
                order.in("select interval_start, revision, status, flags, reason, detail, "
                        + (whole ? "prices, devices" : "'[]' as prices, '[]' as devices")
                        + JOINED
                        + " and interval_start {after} ? order by interval_start {order} limit ?"),
                row -> view(market, row),
                market.id(),
                slice.from(),
                slice.until(),
                order.instant(slice.after(), 0),
                slice.limit());
    }

    ClearingView one(Market market, Instant interval) {
        return list(market, new Slice(interval, interval.plusSeconds(1), null, 1), Order.ASC, true)
                .get(0);
    }

    Optional<byte[]> gzippedInput(String market, Instant interval) {
        return jdbc.first(
                "select input_gzip from clearing where market = ? and interval_start = ? and input_gzip is not null",
                row -> row.getBytes(1),
                market,
                interval);
    }

    /** A participant gets only the intervals in which the device was theirs; the operator, null, gets all. */
    List<Dispatch> dispatch(Market market, String device, @Nullable String viewer, Slice slice, Order order) {
        Cursor cursor = slice.after();
        Instant begun = order.instant(cursor, 0);
        long delivered = cursor == null ? -1 : cursor.number(1);
        // "offset 0" keeps the planner from searching each row's devices twice.
        String sql = """
                select * from (
                    select interval_start, status, prices,
                        jsonb_path_query_first(devices, '$[*] ? (@.id == $id)', jsonb_build_object('id', ?::text)) as device
                """ + JOINED + """
                        and interval_start {after}= ? order by interval_start {order} offset 0) found
                where device is not null and coalesce(device ->> 'owner', '') = coalesce(?, device ->> 'owner', '')
                order by interval_start {order} limit ?
                """;
        return jdbc
                .list(
                        order.in(sql),
                        row -> terminals(market, row),
                        device,
                        market.id(),
                        slice.from(),
                        slice.until(),
                        begun,
                        viewer,
                        slice.limit() + 1)
                .stream()
                .flatMap(List::stream)
                .filter(item -> !item.intervalStart().equals(begun) || item.terminal() > delivered)
                .limit(slice.limit())
                .toList();
    }

    private static List<Dispatch> terminals(Market market, ResultSet row) throws SQLException {
        Instant start = Jdbc.instant(row, "interval_start");
        DeviceDispatch device = Json.read(row.getString("device"), DeviceDispatch.class);
        List<NetPrice> prices = PriceStore.prices(row);
        List<Dispatch> items = new ArrayList<>();
        for (ClearingEvent.Terminal terminal : device.terminals()) {
            NetPrice price = prices.stream()
                    .filter(each -> each.net().equals(terminal.net()))
                    .findFirst()
                    .orElseThrow();
            items.add(new Dispatch(
                    start,
                    market.grid().plus(start, 1),
                    device.id(),
                    items.size(),
                    terminal.net(),
                    terminal.powerMw(),
                    price.lmp(),
                    items.isEmpty() ? device.cost() : 0,
                    device.state(),
                    row.getString("status"),
                    device.bids(),
                    device.notices()));
        }
        return items;
    }

    private static ClearingView view(Market market, ResultSet row) throws SQLException {
        Instant start = Jdbc.instant(row, "interval_start");
        Detail detail = Json.read(row.getString("detail"), Detail.class);
        return new ClearingView(
                start,
                market.grid().plus(start, 1),
                row.getInt("revision"),
                row.getString("status"),
                PriceStore.flags(row),
                row.getString("reason"),
                PriceStore.prices(row),
                row.getString("devices"),
                detail.bindingLines(),
                detail.series(),
                detail.solve());
    }
}
