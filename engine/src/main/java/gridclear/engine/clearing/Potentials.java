package gridclear.engine.clearing;

import java.util.Arrays;

/**
 * Finds a value for each net whose rises along the links best match given ones, weighing each link by its susceptance.
 * That is what shift factors compute: the part of the rises that only runs around loops drops out.
 */
final class Potentials {
    /** Stands in for the reactance of a link that has none. */
    private static final double TYPICAL_REACTANCE = 0.1;

    private final Terms links = new Terms();
    private final double[] source;
    private final double[] diagonal;

    Potentials(int nets) {
        source = new double[nets];
        diagonal = new double[nets];
    }

    void add(int from, int to, double reactance, double rise) {
        double weight = 1 / (Double.isNaN(reactance) ? TYPICAL_REACTANCE : Math.max(Math.abs(reactance), 1e-5));
        links.add(from, to, weight);
        source[to] += weight * rise;
        source[from] -= weight * rise;
        diagonal[to] += weight;
        diagonal[from] += weight;
    }

    /** Conjugate gradients on the graph's Laplacian, scaled by its diagonal. Each island's level is arbitrary. */
    double[] solve() {
        int nets = source.length;
        double[] potentials = new double[nets];
        double[] residual = source.clone();
        double[] direction = new double[nets];
        double[] product = new double[nets];
        double size = scaledSquare(residual);
        double enough = 1e-20 * size;
        double keep = 0;
        for (int iteration = 0; iteration < 10 * nets + 10 && size > enough; iteration++) {
            for (int i = 0; i < nets; i++) {
                direction[i] = keep * direction[i] + (diagonal[i] > 0 ? residual[i] / diagonal[i] : 0);
            }
            double curvature = multiply(direction, product);
            if (!(curvature > 0)) {
                break;
            }
            for (int i = 0; i < nets; i++) {
                potentials[i] += size / curvature * direction[i];
                residual[i] -= size / curvature * product[i];
            }
            double next = scaledSquare(residual);
            keep = next / size;
            size = next;
        }
        return potentials;
    }

    private double multiply(double[] vector, double[] product) {
        Arrays.fill(product, 0);
        double curvature = 0;
        for (int i = 0; i < links.size(); i++) {
            double rise = vector[links.variable(i)] - vector[links.place(i)];
            product[links.variable(i)] += links.number(i) * rise;
            product[links.place(i)] -= links.number(i) * rise;
            curvature += links.number(i) * rise * rise;
        }
        return curvature;
    }

    private double scaledSquare(double[] vector) {
        double total = 0;
        for (int i = 0; i < vector.length; i++) {
            total += diagonal[i] > 0 ? vector[i] * vector[i] / diagonal[i] : 0;
        }
        return total;
    }
}
