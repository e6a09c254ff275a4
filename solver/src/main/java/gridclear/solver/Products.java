package gridclear.solver;

/**
 * A sparse product as one flat list of {@code out[target] += factor in[source]}, cut into pieces that share no target.
 * Lines here hold two or three entries, and a loop for each would cost more to start than to run.
 */
final class Products {
    final int[] pieceStart;
    final int[] target;
    final int[] source;
    final double[] factor;

    Products(int pieces, int size) {
        this(new int[pieces + 1], new int[size], new int[size], new double[size]);
    }

    /** Multiplies by a matrix, whose values it goes on sharing. Pieces are equal runs of its lines. */
    Products(int pieces, Sparse matrix) {
        this(new int[pieces + 1], new int[matrix.size()], matrix.index, matrix.value);
        for (int p = 0, line = 0; p < target.length; p++) {
            while (p == matrix.start[line + 1]) {
                line++;
            }
            target[p] = line;
        }
        for (int piece = 1; piece <= pieces; piece++) {
            pieceStart[piece] = matrix.start[Crew.boundary(matrix.lines, pieces, piece)];
        }
    }

    private Products(int[] pieceStart, int[] target, int[] source, double[] factor) {
        this.pieceStart = pieceStart;
        this.target = target;
        this.source = source;
        this.factor = factor;
    }

    void subtract(int piece, double[] in, double[] out) {
        for (int k = pieceStart[piece], end = pieceStart[piece + 1]; k < end; k++) {
            out[target[k]] -= factor[k] * in[source[k]];
        }
    }
}
