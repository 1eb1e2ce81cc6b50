package org.gridplan.roads.assignment;

import java.util.Arrays;
import java.util.List;

/**
 * Speeds up the flow shifts by a line search along their recent joint move. Where origins share a steep link, each one's Newton step is tiny
 * and the next origin undoes it on that link, so the flows zigzag down a narrow valley. The sum of a few sweeps points along it.
 */
final class Extrapolation {
    /** A longer stride would magnify the rounding in the move beyond what reloading the bushes mends unnoticed. */
    private static final int LONGEST_STRIDE = 1 << 16;

    private final List<Bush> bushes;
    private final LinkCosts costs;
    /** By bush, the flows of its core when the watch began, and later how they have changed. */
    private final double[][] moves;

    /** Starts to watch the bushes, whose arcs must stay the same until {@link #follow}. */
    Extrapolation(List<Bush> bushes, LinkCosts costs) {
        this.bushes = bushes;
        this.costs = costs;
        moves = new double[bushes.size()][];
        for (int place = 0; place < moves.length; place++) {
            moves[place] = Arrays.copyOf(bushes.get(place).flows, bushes.get(place).core);
        }
    }

    /** Repeats the move in doubling strides while the objective falls. A bush stops where an arc runs empty. */
    void follow() {
        double[] room = new double[moves.length];
        for (int place = 0; place < moves.length; place++) {
            room[place] = measure(bushes.get(place), moves[place]);
        }
        int done = 0;
        for (int next = 1; next <= LONGEST_STRIDE && descend(room, done, next); next *= 2) {
            done = next;
        }
        for (int place = 0; place < moves.length && done > 0; place++) {
            double[] flows = bushes.get(place).flows;
            double times = Math.min(done, room[place]);
            for (int arc = 0; arc < moves[place].length; arc++) {
                double flow = flows[arc] + times * moves[place][arc];
                flows[arc] = flow > BushBalancer.RESIDUE * flows[arc] ? flow : 0;
            }
        }
    }

    /** Turns old flows into their change, and returns how often that change can be repeated. */
    private static double measure(Bush bush, double[] move) {
        double room = LONGEST_STRIDE;
        for (int arc = 0; arc < move.length; arc++) {
            move[arc] = bush.flows[arc] - move[arc];
            if (bush.flows[arc] + room * move[arc] < 0) {
                room = bush.flows[arc] / -move[arc];
            }
        }
        return room;
    }

    /** Moves the links' flows on, if the objective still falls at the end. It is convex, so it then fell all the way. */
    private boolean descend(double[] room, int from, int to) {
        double[] change = new double[costs.flow.length];
        for (int place = 0; place < moves.length; place++) {
            double times = Math.min(to, room[place]) - from;
            int[] links = bushes.get(place).links;
            for (int arc = 0; times > 0 && arc < moves[place].length; arc++) {
                change[links[arc]] += times * moves[place][arc];
            }
        }
        double[] before = costs.flow.clone();
        double slope = 0;
        for (int link = 0; link < change.length; link++) {
            if (change[link] != 0) {
                costs.add(link, change[link]);
                slope += costs.cost[link] * change[link];
            }
        }
        if (slope < 0) {
            return true;
        }
        for (int link = 0; link < change.length; link++) {
            if (change[link] != 0) {
                costs.set(link, before[link]);
            }
        }
        return false;
    }
}
