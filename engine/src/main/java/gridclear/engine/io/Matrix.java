package gridclear.engine.io;

/** A MATLAB matrix, which remembers the line that each of its rows was written on. */
final class Matrix {
    final int rows;
    final int columns;
    /** Row by row. */
    final double[] cells;

    private final int[] lines;

    Matrix(int rows, int columns, double[] cells, int[] lines) {
        this.rows = rows;
        this.columns = columns;
        this.cells = cells;
        this.lines = lines;
    }

    static Matrix scalar(double value, int line) {
        return new Matrix(1, 1, new double[] {value}, new int[] {line});
    }

    boolean isScalar() {
        return cells.length == 1;
    }

    /** Rows count from 0, but columns from 1, as MATPOWER's manual has them. A column that is not there is zero. */
    double get(int row, int column) {
        return column <= columns ? cells[row * columns + column - 1] : 0;
    }

    int line(int row) {
        return lines[Math.min(row, lines.length - 1)];
    }

    Matrix withCells(double[] others) {
        return new Matrix(rows, columns, others, lines);
    }

    Matrix transposed() {
        double[] turned = new double[cells.length];
        for (int i = 0; i < cells.length; i++) {
            turned[i % columns * rows + i / columns] = cells[i];
        }
        return new Matrix(columns, rows, turned, lines);
    }
}
