package org.gridplan.solver.conic;

import java.util.Arrays;

/** The LDLᵀ factors of a sparse quasi-definite matrix, in a minimum-degree order. */
final class SparseLdl {
    /** Dynamic regularisation: a pivot below the first, or of the wrong sign, is rounding, and is replaced by the second. */
    private static final double SMALLEST_PIVOT = 1e-13;

    private static final double REPLACEMENT_PIVOT = 1e-7;

    private final int positives;
    private final int[] order;
    private final int[] place;
    /** Column k of L, below its diagonal, is entries starts[k] to starts[k + 1]; its first entry is the pivot. */
    private final int[] starts;

    private final int[] rows;
    private final double[] values;
    /** For each pair of entries in each column, in turn, the entry that their product updates. */
    private final int[] targets;

    private final double[] work;

    /**
     * Orders and lays out the factors.
     *
     * @param neighbours the pattern off the diagonal, symmetric and sorted; it is used up
     * @param positives the rows before this one have positive pivots, the others negative ones
     */
    SparseLdl(int[][] neighbours, int positives) {
        this.positives = positives;
        int size = neighbours.length;
        order = new int[size];
        place = new int[size];
        work = new double[size];
        eliminate(neighbours);
        starts = new int[size + 1];
        int updates = 0;
        for (int k = 0; k < size; k++) {
            int below = neighbours[order[k]].length;
            starts[k + 1] = starts[k] + 1 + below;
            updates += below * (below + 1) / 2;
        }
        rows = new int[starts[size]];
        values = new double[rows.length];
        for (int k = 0; k < size; k++) {
            int entry = starts[k];
            rows[entry++] = k;
            for (int neighbour : neighbours[order[k]]) {
                rows[entry++] = place[neighbour];
            }
            Arrays.sort(rows, starts[k], entry);
        }
        targets = new int[updates];
        int update = 0;
        for (int k = 0; k < size; k++) {
            for (int i = starts[k] + 1; i < starts[k + 1]; i++) {
                int target = starts[rows[i]];
                for (int j = i; j < starts[k + 1]; j++) {
                    while (rows[target] != rows[j]) {
                        target++;
                    }
                    targets[update++] = target;
                }
            }
        }
    }

    /** Takes out the nodes in sweeps of rising degree, joining each one's neighbours to each other. */
    private void eliminate(int[][] neighbours) {
        Arrays.fill(place, -1);
        int[] merged = new int[neighbours.length];
        int done = 0;
        while (done < order.length) {
            int min = Integer.MAX_VALUE;
            for (int node = 0; node < order.length; node++) {
                if (place[node] < 0) {
                    min = Math.min(min, neighbours[node].length);
                }
            }
            for (int node = 0; node < order.length; node++) {
                if (place[node] < 0 && neighbours[node].length <= min + 1) {
                    place[node] = done;
                    order[done++] = node;
                    for (int other : neighbours[node]) {
                        neighbours[other] = union(neighbours[other], neighbours[node], node, other, merged);
                    }
                }
            }
        }
    }

    private static int[] union(int[] first, int[] second, int skip, int skipToo, int[] merged) {
        int size = 0;
        int i = 0;
        int j = 0;
        while (i < first.length || j < second.length) {
            int left = i < first.length ? first[i] : Integer.MAX_VALUE;
            int right = j < second.length ? second[j] : Integer.MAX_VALUE;
            int next = Math.min(left, right);
            i += left == next ? 1 : 0;
            j += right == next ? 1 : 0;
            if (next != skip && next != skipToo) {
                merged[size++] = next;
            }
        }
        return Arrays.copyOf(merged, size);
    }

    /** The slot of a matrix entry in {@link #values()}. */
    int slot(int row, int column) {
        int k = Math.min(place[row], place[column]);
        return Arrays.binarySearch(rows, starts[k], starts[k + 1], Math.max(place[row], place[column]));
    }

    /** Fill this with the matrix, then factor it in place. */
    double[] values() {
        return values;
    }

    void factor() {
        int update = 0;
        for (int k = 0; k < order.length; k++) {
            int sign = order[k] < positives ? 1 : -1;
            int end = starts[k + 1];
            double pivot = sign * values[starts[k]] > SMALLEST_PIVOT ? values[starts[k]] : sign * REPLACEMENT_PIVOT;
            double inverse = 1 / pivot;
            values[starts[k]] = inverse;
            for (int i = starts[k] + 1; i < end; i++) {
                double multiplier = values[i] * inverse;
                for (int j = i; j < end; j++) {
                    values[targets[update++]] -= multiplier * values[j];
                }
                values[i] = multiplier;
            }
        }
    }

    /** Replaces a right-hand side, given as its positive and its negative part, by the solution. */
    void solve(double[] upper, double[] lower) {
        for (int k = 0; k < order.length; k++) {
            work[k] = order[k] < positives ? upper[order[k]] : lower[order[k] - positives];
        }
        for (int k = 0; k < order.length; k++) {
            double known = work[k];
            for (int i = starts[k] + 1; i < starts[k + 1]; i++) {
                work[rows[i]] -= values[i] * known;
            }
        }
        for (int k = order.length - 1; k >= 0; k--) {
            double sum = work[k] * values[starts[k]];
            for (int i = starts[k] + 1; i < starts[k + 1]; i++) {
                sum -= values[i] * work[rows[i]];
            }
            work[k] = sum;
            if (order[k] < positives) {
                upper[order[k]] = sum;
            } else {
                lower[order[k] - positives] = sum;
            }
        }
    }
}
