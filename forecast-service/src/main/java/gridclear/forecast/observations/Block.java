package gridclear.forecast.observations;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.BitSet;

/** A run of one series' values, stored as one row so that years of history load in milliseconds. */
final class Block {
    static final int SIZE = 128;

    final String series;
    final long number;
    final double[] cells = new double[SIZE];
    final BitSet filled = new BitSet();
    boolean changed;

    Block(String series, long number) {
        this.series = series;
        this.number = number;
        Arrays.fill(cells, Double.NaN);
    }

    static Block read(ResultSet row) throws SQLException {
        Block block = new Block(row.getString("series"), row.getLong("block"));
        ByteBuffer.wrap(row.getBytes("cells")).asDoubleBuffer().get(block.cells);
        block.filled.or(BitSet.valueOf(row.getBytes("filled")));
        return block;
    }

    static long numberOf(long index) {
        return Math.floorDiv(index, SIZE);
    }

    byte[] cellBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * SIZE);
        bytes.asDoubleBuffer().put(cells);
        return bytes.array();
    }
}
