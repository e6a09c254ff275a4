package gridclear.engine.clearing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Kirchhoff's voltage law without angles: around each loop of a cycle basis, {@code sum(reactance flow + 100 shift)}
 * is zero.
 */
final class Loops {
    private static final double BASE_MVA = 100;

    private final Model model;
    private final int nodes;
    /** The leaves that obey the law anywhere. */
    private final Ints lines = new Ints();
    /** By {@code line * nodes + node}; a flow is its variable plus one, and zero out of service. */
    private int[] flows = new int[0];

    private double[] reactances = new double[0];
    private double[] shifts = new double[0];

    Loops(Model model) {
        this.model = model;
        nodes = model.fan.nodes;
    }

    /** Leaves must come in order. */
    void add(int leaf, int node, int flow, double reactance, double phaseShiftDegrees) {
        if (lines.size() == 0 || lines.get(lines.size() - 1) != leaf) {
            lines.add(leaf);
            if (lines.size() * nodes > flows.length) {
                int capacity = 2 * lines.size() * nodes;
                flows = Arrays.copyOf(flows, capacity);
                reactances = Arrays.copyOf(reactances, capacity);
                shifts = Arrays.copyOf(shifts, capacity);
            }
        }
        int place = (lines.size() - 1) * nodes + node;
        flows[place] = flow + 1;
        reactances[place] = reactance;
        shifts[place] = BASE_MVA * Math.toRadians(phaseShiftDegrees);
    }

    void addRows() {
        Map<BitSet, CycleBasis> byPattern = new HashMap<>();
        for (int node = 0; node < nodes && lines.size() > 0; node++) {
            BitSet pattern = new BitSet(2 * lines.size());
            for (int line = 0; line < lines.size(); line++) {
                int place = line * nodes + node;
                if (flows[place] != 0) {
                    pattern.set(2 * line + (reactances[place] == 0 ? 1 : 0));
                }
            }
            CycleBasis basis = byPattern.get(pattern);
            if (basis == null) {
                basis = basis(pattern);
                byPattern.put(pattern, basis);
            }
            for (int cycle = 0; cycle < basis.cycles(); cycle++) {
                addRow(basis, cycle, node);
            }
        }
    }

    private CycleBasis basis(BitSet pattern) {
        int[] ends = new int[2 * lines.size()];
        for (int line = 0; line < lines.size(); line++) {
            System.arraycopy(model.network.leaves.get(lines.get(line)).nets, 0, ends, 2 * line, 2);
        }
        CycleBasis basis = new CycleBasis(model.network.nets.size(), ends);
        // Loops of zero reactance go first, so that no two other loops differ only by one and repeat a row.
        for (int zero = 1; zero >= 0; zero--) {
            Ints edges = new Ints();
            for (int line = 0; line < lines.size(); line++) {
                if (pattern.get(2 * line + zero)) {
                    edges.add(line);
                }
            }
            basis.extend(edges);
        }
        return basis;
    }

    private void addRow(CycleBasis basis, int cycle, int node) {
        double largest = 0;
        double shift = 0;
        for (int i = basis.start(cycle); i < basis.start(cycle + 1); i++) {
            int place = basis.edge(i) * nodes + node;
            largest = Math.max(largest, Math.abs(reactances[place]));
            shift += basis.sign(i) * shifts[place];
        }
        if (largest == 0 && Math.abs(shift) < 1e-9) {
            return;
        }
        double scale = largest == 0 ? 1 : 1 / largest;
        int row = model.program.row(-shift * scale, -shift * scale);
        for (int i = basis.start(cycle); i < basis.start(cycle + 1); i++) {
            int place = basis.edge(i) * nodes + node;
            model.program.add(row, flows[place] - 1, basis.sign(i) * reactances[place] * scale);
        }
    }
}
