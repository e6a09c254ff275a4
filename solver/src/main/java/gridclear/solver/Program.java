package gridclear.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A sparse convex program, built a piece at a time and in any order.
 *
 * <pre>
 * minimise    constant + sum(linearCost x + quadraticCost x^2)
 * subject to  lower &lt;= x &lt;= upper
 *             rowLower &lt;= sum(a x) + sum(s x^2) &lt;= rowUpper
 * </pre>
 *
 * <p>An absent limit is an infinity. A row with squares is a rotated second-order cone, and has no lower limit.
 */
public final class Program {
    private double[] lower;
    private double[] upper;
    private double[] linearCost;
    private double[] quadraticCost;
    private boolean[] reserve;
    private double[] rowLower;
    private double[] rowUpper;
    private double[] multiplierWeight;
    private final Entries terms;
    private final Entries squares = new Entries(0);
    private final BitSet central = new BitSet();
    private int variables;
    private int rows;
    private double constant;

    public Program() {
        this(0, 0, 0);
    }

    /** An empty program that can take this much before it has to grow. */
    public Program(int variableRoom, int rowRoom, int termRoom) {
        lower = new double[Math.max(variableRoom, Entries.LEAST_ROOM)];
        upper = new double[lower.length];
        linearCost = new double[lower.length];
        quadraticCost = new double[lower.length];
        reserve = new boolean[lower.length];
        rowLower = new double[Math.max(rowRoom, Entries.LEAST_ROOM)];
        rowUpper = new double[rowLower.length];
        multiplierWeight = new double[rowLower.length];
        terms = new Entries(termRoom);
    }

    /** Adds a variable and returns its index. A fixed variable costs the solver next to nothing. */
    public int variable(double least, double most, double linear, double quadratic) {
        if (variables == lower.length) {
            int capacity = 2 * variables;
            lower = Arrays.copyOf(lower, capacity);
            upper = Arrays.copyOf(upper, capacity);
            reserve = Arrays.copyOf(reserve, capacity);
            linearCost = Arrays.copyOf(linearCost, capacity);
            quadraticCost = Arrays.copyOf(quadraticCost, capacity);
        }
        int variable = variables++;
        setBounds(variable, least, most);
        addCost(variable, linear, quadratic);
        return variable;
    }

    public void setBounds(int variable, double least, double most) {
        requireLimits(least, most);
        lower[variable] = least;
        upper[variable] = most;
    }

    public void addCost(int variable, double linear, double quadratic) {
        if (!Double.isFinite(linear) || !Double.isFinite(quadratic) || quadratic < 0) {
            throw new IllegalArgumentException("a cost must be finite and convex");
        }
        linearCost[variable] += linear;
        quadraticCost[variable] += quadratic;
    }

    /**
     * Hints that a variable whose lower bound is zero, such as a penalised shortage, will seldom leave it. A solver may
     * try without it first. The outcome is the same.
     */
    public void markReserve(int variable) {
        reserve[variable] = true;
    }

    boolean isReserve(int variable) {
        return reserve[variable] && lower[variable] == 0 && upper[variable] > 0;
    }

    /**
     * Where optima tie in this variable, asks for their analytic centre, so that its value does not depend on the
     * solver's path. A solver may ignore this.
     */
    public void preferCentral(int variable) {
        central.set(Objects.checkIndex(variable, variables));
    }

    IntStream central() {
        return central.stream();
    }

    public void addConstant(double cost) {
        constant += cost;
    }

    /** Adds an empty row and returns its index. Equal limits make an equation. */
    public int row(double least, double most) {
        if (rows == rowLower.length) {
            rowLower = Arrays.copyOf(rowLower, 2 * rows);
            rowUpper = Arrays.copyOf(rowUpper, 2 * rows);
            multiplierWeight = Arrays.copyOf(multiplierWeight, 2 * rows);
        }
        setRowLimits(rows, least, most);
        return rows++;
    }

    public void setRowLimits(int row, double least, double most) {
        requireLimits(least, most);
        rowLower[row] = least;
        rowUpper[row] = most;
    }

    /** Adds {@code coefficient x} to a row. Repeats add up. */
    public void add(int row, int variable, double coefficient) {
        requireEntry(row, variable, coefficient);
        if (coefficient != 0) {
            terms.add(row, variable, coefficient);
        }
    }

    /** Adds {@code coefficient x^2} to a row that has no lower limit. */
    public void addSquare(int row, int variable, double coefficient) {
        requireEntry(row, variable, coefficient);
        if (coefficient < 0 || rowLower[row] != Double.NEGATIVE_INFINITY) {
            throw new IllegalArgumentException("a square must leave its row convex");
        }
        if (coefficient != 0) {
            squares.add(row, variable, coefficient);
        }
    }

    /**
     * Where many multipliers are valid, asks for those with the least {@code sum(weight multiplier^2)} over the
     * equations named here. The other rows' multipliers are then valid together with them. Each {@code
     * weight multiplier} is resolved to about 1e-4.
     */
    public void preferSmallMultiplier(int row, double weight) {
        if (!(weight > 0) || !Double.isFinite(weight) || rowLower[row] != rowUpper[row]) {
            throw new IllegalArgumentException("only an equation takes a weight, and it must be positive");
        }
        multiplierWeight[row] = weight;
    }

    public int variables() {
        return variables;
    }

    public int rows() {
        return rows;
    }

    public double lower(int variable) {
        return lower[variable];
    }

    public double upper(int variable) {
        return upper[variable];
    }

    public double linearCost(int variable) {
        return linearCost[variable];
    }

    public double quadraticCost(int variable) {
        return quadraticCost[variable];
    }

    public double constant() {
        return constant;
    }

    public double rowLower(int row) {
        return rowLower[row];
    }

    public double rowUpper(int row) {
        return rowUpper[row];
    }

    /** Zero for a row whose multiplier may be any valid one. */
    public double multiplierWeight(int row) {
        return multiplierWeight[row];
    }

    /** The rows' linear terms, in the order they were added. */
    public Entries terms() {
        return terms;
    }

    /** The rows' squares, in the order they were added. */
    public Entries squares() {
        return squares;
    }

    public double objective(double[] values) {
        double total = constant;
        for (int j = 0; j < variables; j++) {
            total += (linearCost[j] + quadraticCost[j] * values[j]) * values[j];
        }
        return total;
    }

    private void requireEntry(int row, int variable, double coefficient) {
        if (row < 0 || row >= rows || variable < 0 || variable >= variables || !Double.isFinite(coefficient)) {
            throw new IllegalArgumentException("an entry needs a known row, a known variable and a finite value");
        }
    }

    private static void requireLimits(double least, double most) {
        if (!(least < Double.POSITIVE_INFINITY) || !(most > Double.NEGATIVE_INFINITY)) {
            throw new IllegalArgumentException("a limit must be a number, or infinite on its own side");
        }
    }
}
