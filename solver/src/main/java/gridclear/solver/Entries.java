package gridclear.solver;

import java.util.Arrays;

/** A read-only list of a sparse matrix's entries. */
public final class Entries {
    static final int LEAST_ROOM = 64;

    private int[] rows;
    private int[] variables;
    private double[] coefficients;
    private int size;

    Entries(int room) {
        rows = new int[Math.max(room, LEAST_ROOM)];
        variables = new int[rows.length];
        coefficients = new double[rows.length];
    }

    void add(int row, int variable, double coefficient) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            variables = Arrays.copyOf(variables, 2 * size);
            coefficients = Arrays.copyOf(coefficients, 2 * size);
        }
        rows[size] = row;
        variables[size] = variable;
        coefficients[size++] = coefficient;
    }

    public int size() {
        return size;
    }

    public int row(int entry) {
        return rows[entry];
    }

    public int variable(int entry) {
        return variables[entry];
    }

    public double coefficient(int entry) {
        return coefficients[entry];
    }
}
