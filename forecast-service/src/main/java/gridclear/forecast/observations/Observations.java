package gridclear.forecast.observations;

import gridclear.engine.history.History;
import gridclear.forecast.markets.Market;
import gridclear.platform.db.Jdbc;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** The stored observations. */
@Singleton
public class Observations {
    private static final int LISTED_BLOCKS = 16;

    /**
     * One interval's values.
     *
     * @param filled the series whose value was not observed, but carried through a short gap
     */
    record Item(Instant time, Map<String, Double> values, List<String> filled) {}

    private final Jdbc jdbc;

    Observations(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    /** The market's series over a range of whole intervals. */
    public History read(Market market, Instant from, Instant until) {
        long first = market.index(from);
        int length = Math.toIntExact(market.index(until) - first);
        Map<String, double[]> series = new LinkedHashMap<>();
        for (String name : market.spec().series().keySet()) {
            double[] values = new double[length];
            Arrays.fill(values, Double.NaN);
            series.put(name, values);
        }
        for (Block block : blocks(market, names(market), first, first + length - 1)) {
            long start = block.number * Block.SIZE - first;
            int skip = (int) Math.max(0, -start);
            int count = (int) Math.min(Block.SIZE, length - start) - skip;
            System.arraycopy(
                    block.cells, skip, Objects.requireNonNull(series.get(block.series)), (int) start + skip, count);
        }
        return History.of(from, market.spec().interval(), series);
    }

    /** The series that have no value in this interval. */
    public List<String> missing(Market market, Instant interval) {
        History history = read(market, interval, interval.plus(market.spec().interval()));
        return history.names().stream()
                .filter(name -> Double.isNaN(history.values(name)[0]))
                .toList();
    }

    /** Up to {@code limit} intervals with a value, whose numbers lie from {@code first} to {@code last}. */
    List<Item> list(Market market, long first, long last, int limit) {
        List<Item> items = new ArrayList<>();
        long next = first;
        while (items.size() < limit && next <= last) {
            Optional<Long> block =
                    jdbc.first("""
                    select b.block from unnest(?::text[]) s (name), lateral (
                        select block from observation_block where market = ? and series = s.name and block >= ?
                        order by block limit 1) b
                    order by 1 limit 1
                    """, row -> row.getLong(1), names(market), market.id(), Block.numberOf(next));
            if (block.isEmpty()) {
                break;
            }
            long from = Math.max(next, block.get() * Block.SIZE);
            next = (block.get() + LISTED_BLOCKS) * Block.SIZE;
            items.addAll(items(market, from, Math.min(last, next - 1)));
        }
        return items.subList(0, Math.min(limit, items.size()));
    }

    private List<Item> items(Market market, long first, long last) {
        TreeMap<Long, Item> items = new TreeMap<>();
        for (Block block : blocks(market, names(market), first, last)) {
            for (int cell = 0; cell < Block.SIZE; cell++) {
                long index = block.number * Block.SIZE + cell;
                if (index >= first && index <= last && !Double.isNaN(block.cells[cell])) {
                    Item item = items.computeIfAbsent(
                            index, i -> new Item(market.time(i), new TreeMap<>(), new ArrayList<>()));
                    item.values().put(block.series, block.cells[cell]);
                    if (block.filled.get(cell)) {
                        item.filled().add(block.series);
                    }
                }
            }
        }
        return List.copyOf(items.values());
    }

    StoredSeries load(Market market, String series, long first, long last) {
        return new StoredSeries(series, blocks(market, new String[] {series}, first, last));
    }

    void save(Market market, StoredSeries series) {
        jdbc.batch("""
                insert into observation_block (market, series, block, cells, filled) values (?, ?, ?, ?, ?)
                on conflict (market, series, block) do update set cells = excluded.cells, filled = excluded.filled
                """, series.changedBlocks(), block ->
                new Object[] {market.id(), block.series, block.number, block.cellBytes(), block.filled.toByteArray()});
    }

    private List<Block> blocks(Market market, String[] series, long first, long last) {
        if (last < first) {
            return List.of();
        }
        return jdbc.list("""
                select series, block, cells, filled from observation_block
                where market = ? and series = any (?::text[]) and block between ? and ?
                order by series, block
                """, Block::read, market.id(), series, Block.numberOf(first), Block.numberOf(last));
    }

    private static String[] names(Market market) {
        return market.spec().series().keySet().toArray(String[]::new);
    }
}
