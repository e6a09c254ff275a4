package gridclear.solver;

import java.util.Arrays;

/** A read-only list of a sparse matrix's entries. */
public final class Entries {
    private int[] rows = new int[64];
    private int[] variables = new int[64];
    private double[] coefficients = new double[64];
    private int size;

    Entries() {}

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
