package org.gridplan.solver.simplex;

/**
 * The bound-flipping ratio test with Harris's tolerances, which chooses the constraint that leaves the basis. Along a dual step the objective
 * rises at a slope that falls by rate · width whenever a multiplier reaches 0 and its constraint flips to its other side. The test passes
 * such breakpoints while the slope stays positive, and takes a large pivot among those that are nearly tied.
 */
final class RatioTest {

    private final int[] slots;
    private final double[] rates;
    private final double[] rooms;
    private final double[] losses;
    private int count;
    private int passed;

    RatioTest(int size) {
        slots = new int[size];
        rates = new double[size];
        rooms = new double[size];
        losses = new double[size];
    }

    void clear() {
        count = 0;
    }

    /**
     * Offers a constraint whose multiplier runs towards 0.
     *
     * @param room the multiplier's size
     * @param width between its two sides
     */
    void offer(int slot, double rate, double room, double width) {
        if (rate > Tuning.MIN_PIVOT) {
            slots[count] = slot;
            rates[count] = rate;
            rooms[count] = room > 0 ? room : 0;
            losses[count++] = rate * width;
        }
    }

    /** The slot that leaves, or -1 if the bound rises without end. Takes the slope at which it starts to rise. */
    int choose(double slope) {
        int end = withinReach(slope);
        int chosen = -1;
        double largest = 0;
        double left = slope;
        int from = 0;
        while (from < end && left > Constraints.TOLERANCE) {
            int to = gather(from, end, nextStep(from, end));
            int best = from;
            for (int k = from; k < to; k++) {
                best = rates[k] > rates[best] ? k : best;
                left -= losses[k];
            }
            largest = Math.max(largest, rates[best]);
            if (rates[best] >= Math.min(0.01 * largest, 1e-3)) {
                chosen = best;
                passed = from;
            }
            from = to;
        }
        return chosen < 0 || (from == count && left > 10 * Constraints.TOLERANCE) ? -1 : slots[chosen];
    }

    /** Moves to the front all that a step can reach before the slope is used up, and a few more. */
    private int withinReach(double slope) {
        int end = 0;
        double left = slope;
        while (end < count && left > 0) {
            int to = gather(end, count, 4 * nextStep(end, count));
            for (; end < to; end++) {
                left -= losses[end];
            }
        }
        return end;
    }

    private double nextStep(int from, int to) {
        double step = Double.POSITIVE_INFINITY;
        for (int k = from; k < to; k++) {
            if (rooms[k] + Tuning.DUAL_TOLERANCE < step * rates[k]) {
                step = (rooms[k] + Tuning.DUAL_TOLERANCE) / rates[k];
            }
        }
        return step * (1 + 1e-12);
    }

    /** Moves those that a step reaches to the front of a range, and returns where they end. */
    private int gather(int from, int to, double step) {
        int end = from;
        for (int k = from; k < to; k++) {
            if (!(rooms[k] > step * rates[k])) {
                int slot = slots[k];
                slots[k] = slots[end];
                slots[end] = slot;
                swap(rates, k, end);
                swap(rooms, k, end);
                swap(losses, k, end++);
            }
        }
        return end;
    }

    private static void swap(double[] values, int first, int second) {
        double value = values[first];
        values[first] = values[second];
        values[second] = value;
    }

    /** How many go over to their other side. */
    int passed() {
        return passed;
    }

    int passed(int k) {
        return slots[k];
    }
}
