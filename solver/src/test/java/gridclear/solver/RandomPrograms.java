package gridclear.solver;

import java.util.Arrays;
import java.util.Random;

/** Seeded programs that are feasible and bounded by construction. */
final class RandomPrograms {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    private RandomPrograms() {}

    /** Small whole numbers, so that ties, dependent rows and optima with many multipliers are common. */
    static Program degenerate(long seed, int size, boolean quadratic, boolean cones) {
        return degenerate(seed, size, quadratic, cones, false);
    }

    /** The same without any entry that would close a cycle. */
    static Program forest(long seed, int size, boolean quadratic) {
        return degenerate(seed, size, quadratic, false, true);
    }

    private static Program degenerate(long seed, int size, boolean quadratic, boolean cones, boolean forest) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(size);
        int m = 1 + random.nextInt(n);
        Program program = new Program();
        double[] point = new double[n];
        for (int j = 0; j < n; j++) {
            point[j] = random.nextInt(7) - 2;
            double lower = point[j] - random.nextInt(3);
            double upper = point[j] + random.nextInt(3);
            double linear = random.nextInt(11) - 5;
            double square = quadratic && random.nextInt(3) == 0 ? 0.5 * (1 + random.nextInt(4)) : 0;
            int kind = random.nextInt(8);
            if (kind == 0) {
                program.variable(lower, INFINITY, Math.abs(linear), square);
            } else if (kind == 1) {
                program.variable(-INFINITY, upper, -Math.abs(linear), square);
            } else if (kind == 2) {
                program.variable(-INFINITY, INFINITY, square > 0 ? linear : 0, square);
            } else {
                program.variable(lower, upper, linear, square);
            }
        }
        int[] tree = new int[n];
        Arrays.setAll(tree, j -> -1 - j);
        for (int i = 0; i < m; i++) {
            int row = program.row(-INFINITY, INFINITY);
            double activity = 0;
            for (int k = 1 + random.nextInt(4); k > 0; k--) {
                int j = random.nextInt(n);
                int joined = tree[j];
                if (forest && joined == row) {
                    continue;
                }
                Arrays.setAll(tree, other -> tree[other] == joined ? row : tree[other]);
                int coefficient = (1 + random.nextInt(3)) * (random.nextBoolean() ? 1 : -1);
                program.add(row, j, coefficient);
                activity += coefficient * point[j];
            }
            int kind = random.nextInt(6);
            if (kind == 0 && cones) {
                int j = random.nextInt(n);
                program.addSquare(row, j, 0.25);
                program.setRowLimits(row, -INFINITY, activity + 0.25 * point[j] * point[j] + 0.5);
            } else if (kind <= 1) {
                program.setRowLimits(row, -INFINITY, activity + random.nextInt(2));
            } else if (kind == 2) {
                program.setRowLimits(row, activity - random.nextInt(2), activity + 2);
            } else {
                program.setRowLimits(row, activity, activity);
                if (random.nextInt(3) > 0) {
                    program.preferSmallMultiplier(row, 1 + random.nextInt(4));
                }
            }
        }
        return program;
    }

    /** Chains of stock and flow that share their first link, as scenarios do. */
    static Program fan(long seed, int branches, int length) {
        Random random = new Random(seed);
        Program program = new Program();
        int root = link(program, random, -1, 1);
        for (int branch = 0; branch < branches; branch++) {
            int stock = root;
            for (int step = 1; step < length; step++) {
                stock = link(program, random, stock, 1.0 / branches);
            }
        }
        return program;
    }

    /** A fan whose offers all cost the same, so that storing is a tie, with some very unlikely branches. */
    static Program tiedFan(long seed) {
        Random random = new Random(seed);
        double[] weight = random.doubles(2 + random.nextInt(4))
                .map(w -> Math.pow(w, 8) + 1e-4)
                .toArray();
        double total = Arrays.stream(weight).sum();
        Program program = new Program();
        int root = tiedLink(program, -1, 1);
        for (double share : weight) {
            for (int step = 0, stock = root; step < 6; step++) {
                stock = tiedLink(program, stock, share / total);
            }
        }
        program.preferCentral(root);
        return program;
    }

    private static int tiedLink(Program program, int before, double weight) {
        int balance = program.row(-8, -8);
        program.preferSmallMultiplier(balance, 1 / weight);
        program.add(balance, program.variable(0, 20, 20 * weight, 0), -1);
        return stock(program, balance, before);
    }

    /** Streets of stores that all hang on one station: the pattern that misleads minimum degree. */
    static Program feeders(long seed, int streets, int stores, int periods) {
        Random random = new Random(seed);
        Program program = new Program();
        for (int row = 0; row < (streets + 1) * periods; row++) {
            double demand = row < periods ? 0 : stores * random.nextDouble();
            program.preferSmallMultiplier(program.row(-demand, -demand), 1);
            int supply = program.variable(0, 2 * stores * (row < periods ? streets : 1), 0, random.nextDouble());
            program.add(row, supply, -1);
            if (row >= periods) {
                program.add(row % periods, supply, 1);
            }
        }
        for (int store = 0; store < streets * stores; store++) {
            int before = -1;
            for (int period = 0; period < periods; period++) {
                before = stock(program, (1 + store / stores) * periods + period, before);
            }
        }
        return program;
    }

    private static int link(Program program, Random random, int before, double weight) {
        int balance = program.row(-8, -8);
        program.preferSmallMultiplier(balance, 1 / weight);
        program.add(balance, program.variable(0, 16 * random.nextDouble(), 0, 0), -1);
        program.add(balance, program.variable(0, 12, 20 * weight, 0.1 * weight), -1);
        return stock(program, balance, before);
    }

    private static int stock(Program program, int balance, int before) {
        int flow = program.variable(-5, 5, 0, 0);
        program.add(balance, flow, 1);
        int stock = program.variable(0, 20, 0, 0);
        int carry = before < 0 ? program.row(10, 10) : program.row(0, 0);
        program.add(carry, stock, 1);
        program.add(carry, flow, -1);
        if (before >= 0) {
            program.add(carry, before, -1);
        }
        return stock;
    }
}
