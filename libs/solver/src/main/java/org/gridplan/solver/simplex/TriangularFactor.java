package org.gridplan.solver.simplex;

import java.util.Arrays;
import org.gridplan.solver.sparse.SparseRows;

/**
 * A triangular factor by step, for solves in which much of the vector is not zero. A step has only a few entries, so skipping to
 * the next one takes longer than working on it. These sweeps skip nothing, and go through the entries in a single loop.
 */
final class TriangularFactor {
    /** By step: what it takes from the other steps, for each unit of its own value. */
    final SparseRows steps;

    /** By entry: its step. */
    private int[] owners = new int[0];

    TriangularFactor(SparseRows steps) {
        this.steps = steps;
    }

    /** Takes note of the steps as they stand. Those that are added later are not swept. */
    void index() {
        owners = owners.length < steps.size ? new int[steps.places.length] : owners;
        for (int step = 0; step < steps.count; step++) {
            Arrays.fill(owners, steps.starts[step], steps.starts[step + 1], step);
        }
    }

    /** Takes the steps from a given one to the last, each with its value times its scale, and returns the entries that this took. */
    int sweepUp(int first, double[] values, double[] scales) {
        int[] places = steps.places;
        double[] amounts = steps.values;
        for (int k = steps.starts[first], end = steps.size; k < end; k++) {
            values[places[k]] -= values[owners[k]] * (scales[owners[k]] * amounts[k]);
        }
        return steps.size - steps.starts[first];
    }

    /** The same from a given step down to the first. */
    int sweepDown(int last, double[] values, double[] scales) {
        int[] places = steps.places;
        double[] amounts = steps.values;
        for (int k = steps.starts[last + 1] - 1; k >= 0; k--) {
            values[places[k]] -= values[owners[k]] * (scales[owners[k]] * amounts[k]);
        }
        return steps.starts[last + 1];
    }
}
