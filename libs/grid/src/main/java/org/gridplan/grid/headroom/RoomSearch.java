package org.gridplan.grid.headroom;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.grid.headroom.FeederPeriod.Probe;
import org.gridplan.grid.network.Area;

/**
 * Finds the hosting capacity, or room, of each node of a feeder in one direction:
 *
 * <pre>
 * room = min over periods of max { kW : the power flow with kW more at the node keeps every limit }
 * </pre>
 *
 * <p>The inner maximum is found by a safeguarded secant method, first in the period that binds the node above. Every other period is then
 * screened by one sweep, from its own voltages moved as that period's were, and solved exactly if that leaves doubt.
 */
final class RoomSearch {
    /** A watt, which is finer than any result is shown. */
    private static final double TOLERANCE_KW = 0.001;
    /** A small room is found to this share of itself. */
    private static final double RELATIVE_TOLERANCE = 1e-3;
    /** Less than this is rounding, at a limit that is reached already. */
    private static final double MIN_KW = 0.05;

    /** At the substation. Every other node starts from its parent's room. */
    private static final double FIRST_GUESS_KW = 100;
    /** Until a limit breaks, a step multiplies the kW by at most this, so as not to leap far into a collapse. */
    private static final double MAX_GROWTH = 8;
    /** Where the search ends if nothing limits a bus. */
    private static final double MAX_KW = 1e12;
    /** After so many secant steps it only bisects. */
    private static final int MAX_SECANTS = 20;

    /** A room, with the last flow that holds and the place of the limit that breaks beyond it. */
    private record Found(FeederPeriod period, Probe last, int limit) {
        double kw() {
            return last.kw() < MIN_KW ? 0 : Math.floor(last.kw() * 1e4) / 1e4;
        }

        /** Another period's voltages, moved as this room moves its own period's. */
        double[] guessFor(FeederPeriod other) {
            double[] guess = other.start().v().clone();
            double[] before = period.start().v();
            for (int node = 1; node < guess.length; node++) {
                guess[node] += last.v()[node] - before[node];
            }
            return guess;
        }
    }

    /** What is kept of a room once it is found. */
    record Room(double kw, FeederPeriod period, int limit) {
        Headroom.Binding binding() {
            return period.binding(limit);
        }
    }

    private final Area area;
    private final List<FeederPeriod> periods;
    private final int sign;

    /** Takes the sign 1 for load, and -1 for generation. */
    RoomSearch(Area area, List<FeederPeriod> periods, int sign) {
        this.area = area;
        this.periods = periods;
        this.sign = sign;
    }

    List<Room> byNode() {
        Optional<FeederPeriod> collapsed =
                periods.stream().filter(period -> period.start().collapsed()).findFirst();
        if (collapsed.isPresent()) {
            return Collections.nCopies(area.size(), new Room(0, collapsed.get(), -1));
        }
        List<Room> rooms = new ArrayList<>();
        for (int node = 0; node < area.size(); node++) {
            Found found =
                    find(node, node == 0 ? new Room(FIRST_GUESS_KW, periods.get(0), -1) : rooms.get(area.parent(node)));
            rooms.add(new Room(found.kw(), found.period, found.limit));
        }
        return rooms;
    }

    private Found find(int node, Room above) {
        FeederPeriod first = above.period;
        Found min = crossing(
                node,
                first,
                first.probe(
                        node, sign, Math.max(above.kw, MIN_KW), first.start().v()));
        for (FeederPeriod period : periods) {
            if (period.equals(first) || min.kw() == 0) {
                continue;
            }
            double[] guess = min.guessFor(period);
            if (!period.clearlyHolds(node, sign, min.last.kw(), guess)) {
                Probe exact = period.probe(node, sign, min.last.kw(), guess);
                min = exact.holds() ? min : crossing(node, period, exact);
            }
        }
        return min;
    }

    /** Closes in on the first limit of one period, by secants on all limits at once, kept within a bracket. */
    private Found crossing(int node, FeederPeriod period, Probe tried) {
        Probe holding = period.start();
        Probe breaking = null;
        Probe earlier = holding;
        Probe latest = tried;
        for (int step = 0; ; step++) {
            if (latest.holds()) {
                holding = latest;
            } else {
                breaking = latest;
            }
            double low = holding.kw();
            double high = breaking == null ? MAX_GROWTH * low : breaking.kw();
            double tolerance = Math.min(TOLERANCE_KW, RELATIVE_TOLERANCE * high);
            if (breaking == null ? low > MAX_KW : high - low <= tolerance || high <= MIN_KW) {
                return new Found(period, holding, breaking == null ? -1 : firstBroken(holding, breaking));
            }
            double kw = step < MAX_SECANTS && !latest.collapsed() && !earlier.collapsed()
                    ? secant(earlier, latest)
                    : Double.POSITIVE_INFINITY;
            if (kw < low - tolerance || kw > high + tolerance) {
                kw = breaking == null ? high : (low + high) / 2;
            }
            kw = Math.max(low + tolerance / 2, Math.min(high - tolerance / 2, kw));
            earlier = latest;
            latest = period.probe(node, sign, kw, (latest.collapsed() ? holding : latest).v());
        }
    }

    private static double secant(Probe one, Probe other) {
        double min = Double.POSITIVE_INFINITY;
        for (int limit = 0; limit < one.over().length; limit++) {
            min = Math.min(min, reached(limit, one, other));
        }
        return min;
    }

    /** Where the straight line through two flows reaches a limit; infinite if it leads away. */
    private static double reached(int limit, Probe one, Probe other) {
        double slope = (other.over()[limit] - one.over()[limit]) / (other.kw() - one.kw());
        return slope > 0 ? other.kw() - other.over()[limit] / slope : Double.POSITIVE_INFINITY;
    }

    private static int firstBroken(Probe holding, Probe breaking) {
        return IntStream.range(0, breaking.over().length)
                .filter(limit -> breaking.over()[limit] > 0)
                .boxed()
                .min(Comparator.comparingDouble(limit -> reached(limit, holding, breaking)))
                .orElse(-1);
    }
}
