package org.gridplan.solver.tree;

import java.util.List;

/** How much the objective has risen for each unit that a variable was pushed down or up. */
final class PseudoCosts {
    /** Two for each variable, and last for all together. */
    private final double[] sums;

    private final int[] counts;

    PseudoCosts(int variables) {
        sums = new double[2 * variables + 2];
        counts = new int[sums.length];
    }

    private static int place(int variable, double distance) {
        return 2 * variable + (distance > 0 ? 1 : 0);
    }

    void record(int variable, double distance, double gain) {
        for (int each : new int[] {variable, sums.length / 2 - 1}) {
            sums[place(each, distance)] += Math.max(0, gain) / Math.max(Tuning.MIN_DISTANCE, Math.abs(distance));
            counts[place(each, distance)]++;
        }
    }

    double expected(int variable, double distance) {
        int place = place(counts[place(variable, distance)] > 0 ? variable : sums.length / 2 - 1, distance);
        return Math.abs(distance) * (counts[place] > 0 ? sums[place] / counts[place] : 1);
    }

    /** Whether it has been pushed both ways. */
    boolean known(int variable) {
        return counts[2 * variable] > 0 && counts[2 * variable + 1] > 0;
    }

    /** Adds what each of some copies has learnt since they were last made equal to this, and makes them so again. */
    void pool(List<PseudoCosts> copies) {
        for (int place = 0; place < sums.length; place++) {
            double sum = sums[place];
            int count = counts[place];
            for (PseudoCosts copy : copies) {
                sums[place] += copy.sums[place] - sum;
                counts[place] += copy.counts[place] - count;
            }
        }
        copies.forEach(copy -> copy.copy(this));
    }

    void copy(PseudoCosts other) {
        System.arraycopy(other.sums, 0, sums, 0, sums.length);
        System.arraycopy(other.counts, 0, counts, 0, counts.length);
    }

    /** Takes some variables' costs from a model of another size. */
    void adopt(PseudoCosts other, int[] variables) {
        for (int variable : variables) {
            for (int sign : new int[] {-1, 1}) {
                for (int seen = 0;
                        seen < Math.min(Tuning.INHERITED_OBSERVATIONS, other.counts[place(variable, sign)]);
                        seen++) {
                    record(variable, sign, other.expected(variable, sign));
                }
            }
        }
    }
}
