package org.gridplan.grid.headroom;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.flow.Section;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * A feeder in one period, with more load tried at a node and its taps free to move. A limit that is broken to begin with counts as reached, so it stops only
 * what would push it further.
 */
final class FeederPeriod {
    /** Of the squared voltages, in an exact flow. */
    private static final double TOLERANCE = 1e-11;
    /** The same in a screening flow whose taps move. */
    private static final double ROUGH_TOLERANCE = 3e-4;
    /** What the rounding of such a flow may add to an excess. */
    private static final double NOISE = 1e-3;
    /** Excesses are in multiples of a limit's tolerance, which for a voltage is a millionth. */
    private static final double MILLION = 1e6;
    /** The error that is left after one sweep is taken to be below three times that sweep's change. */
    private static final double DOUBT_PER_CHANGE = 3 * MILLION;

    /**
     * A power flow with some kW more.
     *
     * @param over how far past each limit it goes, negative within it; empty if the voltage collapses
     */
    record Probe(double kw, double[] v, double[] over) {
        boolean collapsed() {
            return over.length == 0;
        }

        boolean holds() {
            return !collapsed() && Arrays.stream(over).allMatch(each -> each <= 0);
        }
    }

    private final Section section;
    private final Snapshot period;
    private final Section.Loading loading;
    /** Null where no tap is free. */
    private final @Nullable TapControl control;
    /** With nothing added, as is {@code taps}. */
    private final BranchFlow.State state;

    private final Taps taps;
    /** By limit, the excess at which it stops more. */
    private final double[] allowed;

    private final Probe start;

    FeederPeriod(Section section, @Nullable TapControl control, Snapshot period, Section.Power otherFeeders) {
        this.section = section;
        this.control = control;
        this.period = period;
        loading = section.loading(period, otherFeeders);
        state = withNothingAdded(section, control, loading);
        taps = Taps.held(state.v()[0], state.ratio());
        DoubleStream.Builder max = DoubleStream.builder();
        if (state.converged()) {
            section.limits()
                    .visit(state, (kind, node, line, limit, value, excess) -> max.add(Math.max(0, excess) + NOISE));
        }
        allowed = max.build().toArray();
        start = measured(0, TapControl.Flow.held(state));
    }

    /** Where a limit is broken already, the taps move first. Otherwise the relief that they give would be counted as room. */
    private static BranchFlow.State withNothingAdded(
            Section section, @Nullable TapControl control, Section.Loading loading) {
        BranchFlow.State dispatched = section.solve(loading);
        return control == null || !dispatched.converged() || section.limits().worstExcess(dispatched) <= 1
                ? dispatched
                : control.solve(loading.p(), loading.q(), loading.taps(), dispatched.v(), TOLERANCE)
                        .state();
    }

    /** The flow with nothing added. */
    Probe start() {
        return start;
    }

    /** The exact flow with some kW more at a node, which are generation if the sign is negative. */
    Probe probe(int node, int sign, double kw, double[] guess) {
        double[] p = with(node, sign * kw);
        if (control == null) {
            return measured(kw, held(p, guess, TOLERANCE));
        }
        Probe moved = measured(kw, control.solve(p, loading.q(), taps, guess, TOLERANCE));
        if (moved.holds() || moved.collapsed()) {
            return moved;
        }
        // A lower voltage can be the better one for a limit on kW or kvar, and then the dispatch has found it.
        Probe unmoved = measured(kw, held(p, moved.v, TOLERANCE));
        return unmoved.holds() ? unmoved : moved;
    }

    /** Whether a sweep from a guess, or a few where taps move, show beyond doubt that every limit holds. */
    boolean clearlyHolds(int node, int sign, double kw, double[] guess) {
        double[] p = with(node, sign * kw);
        Probe rough = measured(
                kw,
                control == null
                        ? held(p, guess, Double.POSITIVE_INFINITY)
                        : control.solve(p, loading.q(), taps, guess, ROUGH_TOLERANCE));
        double change = control == null ? TapControl.distance(rough.v, guess) : ROUGH_TOLERANCE;
        for (double over : rough.over) {
            if (over > -DOUBT_PER_CHANGE * change) {
                return false;
            }
        }
        return !rough.collapsed();
    }

    private double[] with(int node, double kw) {
        double[] p = loading.p().clone();
        p[node] += kw / Network.BASE_KVA;
        return p;
    }

    private TapControl.Flow held(double[] p, double[] guess, double tolerance) {
        return TapControl.Flow.held(section.flow().solve(p, loading.q(), taps, guess, tolerance));
    }

    /** A bus that a tap holds at its ceiling still has the margin by which that tap can lower it. */
    private Probe measured(double kw, TapControl.Flow flow) {
        double[] over = new double[flow.state().converged() ? allowed.length : 0];
        if (over.length > 0) {
            int[] next = {0};
            section.limits().visit(flow.state(), (kind, node, line, limit, value, excess) -> {
                double spare = kind == Limit.Kind.MAX_VOLTAGE_PU ? value - Math.sqrt(flow.lowestV()[node]) : 0;
                over[next[0]] = excess - MILLION * spare - allowed[next[0]];
                next[0]++;
            });
        }
        return new Probe(kw, flow.state().v(), over);
    }

    /** Names a limit by its place in a probe, or the collapse of the voltage by -1. */
    Headroom.Binding binding(int place) {
        Area area = section.area();
        Limit limit = place < 0
                ? new Limit(
                        Limit.Kind.VOLTAGE_COLLAPSE,
                        area.network().bus(area.bus(0)).bus(),
                        0,
                        0)
                : section.limits()
                        .within(state, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                        .get(place);
        return new Headroom.Binding(limit.kind(), limit.element(), period.scenario(), period.hour());
    }
}
