package gridclear.forecast.observations;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Part of one series as it is stored, by interval number. It remembers which blocks were changed. */
final class StoredSeries {
    private final String name;
    private final Map<Long, Block> blocks = new HashMap<>();

    StoredSeries(String name, List<Block> loaded) {
        this.name = name;
        loaded.forEach(block -> blocks.put(block.number, block));
    }

    /** NaN where there is none. */
    double value(long index) {
        Block block = blocks.get(Block.numberOf(index));
        return block == null ? Double.NaN : block.cells[Math.floorMod(index, Block.SIZE)];
    }

    boolean isFilled(long index) {
        Block block = blocks.get(Block.numberOf(index));
        return block != null && block.filled.get(Math.floorMod(index, Block.SIZE));
    }

    boolean isObserved(long index) {
        return !Double.isNaN(value(index)) && !isFilled(index);
    }

    /** Returns whether that changed anything. */
    boolean set(long index, double value, boolean filled) {
        if (value(index) == value && isFilled(index) == filled) {
            return false;
        }
        Block block = blocks.computeIfAbsent(Block.numberOf(index), number -> new Block(name, number));
        block.cells[Math.floorMod(index, Block.SIZE)] = value;
        block.filled.set(Math.floorMod(index, Block.SIZE), filled);
        block.changed = true;
        return true;
    }

    List<Block> changedBlocks() {
        return blocks.values().stream().filter(block -> block.changed).toList();
    }
}
