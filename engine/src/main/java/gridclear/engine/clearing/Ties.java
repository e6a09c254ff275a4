package gridclear.engine.clearing;

import gridclear.solver.Program;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among dispatches of equal cost at a net. Shortage, surplus and waste shrink where an offer at the same price
 * can stand in, and then equal offers share in proportion to their size.
 */
final class Ties {
    /** An unlimited offer shares as one of this size. */
    private static final double LARGEST_SIZE_MW = 1e15;

    private static final double NOISE_MW = 1e-9;
    /** An interior point leaves up to this much on an offer that is out of the money. */
    private static final double RESIDUE_MW = 2e-7;

    private static final int MAX_SWEEPS = 200;

    private final Model model;
    private final Program program;
    private final Terms offers;
    private final double[] values;
    /** The offers at the margin, as a linked list for each balance row. Entries count from one. */
    private final int[] firstAtRow;

    private final int[] next;
    private @Nullable Mover mover;

    private Ties(Model model, double[] values) {
        this.model = model;
        this.values = values;
        program = model.program;
        offers = model.offers;
        firstAtRow = new int[model.balanceRows()];
        next = new int[offers.size()];
    }

    /** Changes {@code values}, but neither the cost nor any balance. */
    static void settle(Model model, double[] values, double[] multipliers) {
        Ties ties = new Ties(model, values);
        ties.findMarginal(multipliers);
        ties.netOpposed();
        List<int[]> groups = ties.groups();
        // A ramp limit that stops a move may be freed by the move in the next period, so blocked groups go again.
        for (int sweep = 0; sweep < MAX_SWEEPS && !groups.isEmpty(); sweep++) {
            double moved = 0;
            for (int i = 0; i < groups.size(); i++) {
                moved = Math.max(moved, ties.share(groups.get(sweep % 2 == 0 ? i : groups.size() - 1 - i)));
            }
            groups.removeIf(ties::isUnhindered);
            if (moved <= NOISE_MW) {
                break;
            }
        }
        ties.dropResidue(multipliers);
    }

    private void findMarginal(double[] multipliers) {
        for (int offer = offers.size() - 1; offer >= 0; offer--) {
            if (isMarginal(offer, multipliers)) {
                next[offer] = firstAtRow[offers.place(offer)];
                firstAtRow[offers.place(offer)] = offer + 1;
            }
        }
    }

    private boolean isMarginal(int offer, double[] multipliers) {
        int row = offers.place(offer);
        double cost = program.linearCost(offers.variable(offer));
        return Math.abs(cost + sign(offer) * multipliers[row])
                <= 1e-3 * model.fan.weight(row % model.fan.nodes) + 1e-6 * Math.abs(cost);
    }

    /** The offer's coefficient in its balance: -1 for supply, and 1 for demand. */
    private double sign(int offer) {
        return Math.copySign(1, offers.number(offer));
    }

    private double weightedPrice(int offer) {
        return -sign(offer) * program.linearCost(offers.variable(offer));
    }

    private Mover mover() {
        if (mover == null) {
            mover = new Mover(model, values);
        }
        return mover;
    }

    /** Stops a machine running both ways for nothing, where a free offer at its net can take up the power. */
    private void netOpposed() {
        for (int i = 0; i < model.opposed.size(); i++) {
            int forward = model.opposed.place(i);
            int backward = model.opposed.variable(i);
            double roundTrip = model.opposed.number(i);
            if (Math.min(values[forward], values[backward]) <= NOISE_MW || program.linearCost(forward) != 0) {
                continue;
            }
            int row = model.leafOf(forward).nets[0] * model.fan.nodes + model.cellOf(forward) % model.fan.nodes;
            for (int offer = firstAtRow[row] - 1; offer >= 0; offer = next[offer] - 1) {
                if (weightedPrice(offer) == 0) {
                    double undone = Math.min(values[forward], values[backward] / roundTrip);
                    mover().plan(forward, -undone);
                    mover().plan(backward, -undone * roundTrip);
                    mover().plan(offers.variable(offer), sign(offer) * undone * (1 - roundTrip));
                    mover().go();
                }
            }
        }
    }

    /** The sets of two or more marginal offers with one balance row and one price. */
    private List<int[]> groups() {
        List<int[]> groups = new ArrayList<>();
        Ints same = new Ints();
        for (int row = 0; row < firstAtRow.length; row++) {
            while (firstAtRow[row] > 0 && next[firstAtRow[row] - 1] > 0) {
                int offer = firstAtRow[row] - 1;
                double price = weightedPrice(offer);
                firstAtRow[row] = 0;
                same.clear();
                while (offer >= 0) {
                    int following = next[offer] - 1;
                    if (Math.abs(weightedPrice(offer) - price) <= 1e-12 * Math.abs(price)) {
                        same.add(offer);
                    } else {
                        next[offer] = firstAtRow[row];
                        firstAtRow[row] = offer + 1;
                    }
                    offer = following;
                }
                if (same.size() > 1) {
                    groups.add(same.toArray());
                }
            }
        }
        return groups;
    }

    private boolean isUnhindered(int[] group) {
        for (int offer : group) {
            if (mover().isInRows(offers.variable(offer))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the largest move. */
    private double share(int[] group) {
        double moved = 0;
        for (int spare : group) {
            for (int i = 0; i < group.length && offers.number(spare) == 0; i++) {
                double amount = values[offers.variable(spare)] - program.lower(offers.variable(spare));
                if (offers.number(group[i]) != 0 && amount > 0) {
                    mover().plan(offers.variable(spare), -amount);
                    mover().plan(offers.variable(group[i]), sign(spare) * sign(group[i]) * amount);
                    moved = Math.max(moved, amount * mover().go());
                }
            }
        }
        return Math.max(moved, Math.max(level(group, -1), level(group, 1)));
    }

    /** Gives the offers on one side the same share of their size, each as nearly as its limits allow. */
    private double level(int[] group, double side) {
        int[] variables = new int[group.length];
        double[] sizes = new double[group.length];
        double[] least = new double[group.length];
        double[] most = new double[group.length];
        double total = 0;
        int count = 0;
        for (int offer : group) {
            if (side * offers.number(offer) > 0) {
                int variable = offers.variable(offer);
                variables[count] = variable;
                sizes[count] = Math.min(Math.abs(offers.number(offer)), LARGEST_SIZE_MW);
                least[count] = values[variable] - mover().room(variable, -1);
                most[count++] = values[variable] + mover().room(variable, 1);
                total += values[variable];
            }
        }
        if (count < 2) {
            return 0;
        }
        double[] targets = proportional(total, count, sizes, least, most);
        double longest = 0;
        for (int i = 0; i < count; i++) {
            mover().plan(variables[i], targets[i] - values[variables[i]]);
            longest = Math.max(longest, Math.abs(targets[i] - values[variables[i]]));
        }
        return longest * mover().go();
    }

    /** Each round shares what is left, then fixes those on the side where limits are passed by more. */
    private static double[] proportional(double total, int count, double[] sizes, double[] least, double[] most) {
        double[] targets = new double[count];
        boolean[] fixed = new boolean[count];
        for (boolean again = true; again; ) {
            double left = total;
            double size = 0;
            for (int i = 0; i < count; i++) {
                left -= fixed[i] ? targets[i] : 0;
                size += fixed[i] ? 0 : sizes[i];
            }
            double excess = 0;
            for (int i = 0; i < count; i++) {
                if (!fixed[i]) {
                    double fair = left * (sizes[i] / size);
                    targets[i] = Math.max(least[i], Math.min(fair, most[i]));
                    excess += fair - targets[i];
                }
            }
            again = false;
            for (int i = 0; i < count && excess != 0; i++) {
                if (!fixed[i] && targets[i] == (excess > 0 ? most[i] : least[i])) {
                    fixed[i] = true;
                    again = true;
                }
            }
        }
        return targets;
    }

    /** Shortage and surplus are reported whenever they are not zero, so noise on them must go. */
    private void dropResidue(double[] multipliers) {
        int first = model.firstVariable[model.network.firstLeaf(model.network.ownTops) * model.fan.nodes];
        for (int offer = offers.size() - 1; offer >= 0 && offers.variable(offer) >= first; offer--) {
            if (values[offers.variable(offer)] <= (isMarginal(offer, multipliers) ? NOISE_MW : RESIDUE_MW)) {
                values[offers.variable(offer)] = 0;
            }
        }
    }
}
