package gridclear.engine.io;

import gridclear.engine.clearing.Clearing;
import gridclear.engine.model.Case;
import gridclear.solver.Entries;
import gridclear.solver.Program;
import java.io.PrintWriter;
import java.util.Arrays;

/** Writes a case's convex program as free-format MPS, so that any solver can be run on it. */
public final class Mps {
    private final Program program;
    private final PrintWriter out;

    private Mps(Program program, PrintWriter out) {
        this.program = program;
        this.out = out;
    }

    /**
     * The optimum is the case's expected cost. Quadratic costs go in a {@code QUADOBJ} section, and line losses in
     * {@code QCMATRIX} sections.
     *
     * @throws BadInputException if the case is not valid
     */
    public static void write(Case input, PrintWriter out) {
        Mps mps = new Mps(Clearing.program(input), out);
        out.print(
                "* The first rows balance the nets: for each in turn, period 0 and then each scenario's later periods.\n");
        out.print("NAME          gridclear\n");
        mps.rows();
        mps.columns();
        mps.limits();
        mps.bounds();
        mps.squares();
        out.print("ENDATA\n");
        out.flush();
    }

    private void rows() {
        out.print("ROWS\n N  cost\n");
        for (int row = 0; row < program.rows(); row++) {
            double lower = program.rowLower(row);
            double upper = program.rowUpper(row);
            out.print(" " + (lower == upper ? "E" : Double.isFinite(upper) ? "L" : "G") + "  r" + row + "\n");
        }
    }

    private void columns() {
        Entries terms = program.terms();
        int[] first = new int[program.variables()];
        int[] next = new int[terms.size()];
        Arrays.fill(first, -1);
        for (int i = terms.size() - 1; i >= 0; i--) {
            next[i] = first[terms.variable(i)];
            first[terms.variable(i)] = i;
        }
        out.print("COLUMNS\n");
        double[] sums = new double[program.rows()];
        for (int j = 0; j < first.length; j++) {
            entry("", "x" + j, "cost", program.linearCost(j));
            for (int i = first[j]; i >= 0; i = next[i]) {
                sums[terms.row(i)] += terms.coefficient(i);
            }
            for (int i = first[j]; i >= 0; i = next[i]) {
                if (sums[terms.row(i)] != 0) {
                    entry("", "x" + j, "r" + terms.row(i), sums[terms.row(i)]);
                    sums[terms.row(i)] = 0;
                }
            }
        }
        // Readers disagree on the sign of a constant in RHS, but not on a variable fixed at one.
        entry("", "one", "cost", program.constant());
    }

    private void limits() {
        out.print("RHS\n");
        for (int row = 0; row < program.rows(); row++) {
            double limit = Double.isFinite(program.rowUpper(row)) ? program.rowUpper(row) : program.rowLower(row);
            if (limit != 0) {
                entry("", "rhs", "r" + row, limit);
            }
        }
        out.print("RANGES\n");
        for (int row = 0; row < program.rows(); row++) {
            double range = program.rowUpper(row) - program.rowLower(row);
            if (range > 0 && Double.isFinite(range)) {
                entry("", "range", "r" + row, range);
            }
        }
    }

    private void bounds() {
        out.print("BOUNDS\n");
        for (int j = 0; j < program.variables(); j++) {
            double lower = program.lower(j);
            double upper = program.upper(j);
            if (lower == upper) {
                entry("FX", "bound", "x" + j, lower);
                continue;
            } else if (Double.isInfinite(lower)) {
                out.print((Double.isInfinite(upper) ? " FR" : " MI") + " bound     x" + j + "\n");
            } else if (lower != 0 || upper < 0) {
                entry("LO", "bound", "x" + j, lower);
            }
            if (Double.isFinite(upper)) {
                entry("UP", "bound", "x" + j, upper);
            }
        }
        entry("FX", "bound", "one", 1);
    }

    /** {@code QUADOBJ} is halved by its reader, and {@code QCMATRIX} is not. */
    private void squares() {
        String heading = "QUADOBJ\n";
        for (int j = 0; j < program.variables(); j++) {
            if (program.quadraticCost(j) != 0) {
                out.print(heading);
                heading = "";
                entry("", "x" + j, "x" + j, 2 * program.quadraticCost(j));
            }
        }
        Entries squares = program.squares();
        for (int i = 0; i < squares.size(); i++) {
            if (i == 0 || squares.row(i) != squares.row(i - 1)) {
                out.print("QCMATRIX      r" + squares.row(i) + "\n");
            }
            entry("", "x" + squares.variable(i), "x" + squares.variable(i), squares.coefficient(i));
        }
    }

    private void entry(String kind, String first, String second, double number) {
        out.print(" " + pad(kind, 3) + pad(first, 10) + pad(second, 10) + (number + 0.0) + "\n");
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(1, width - text.length()));
    }
}
