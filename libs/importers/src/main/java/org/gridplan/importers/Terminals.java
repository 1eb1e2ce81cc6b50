package org.gridplan.importers;

import org.gridplan.grid.network.Network;
import org.gridplan.importers.model.CaseBranch;
import org.gridplan.studies.flow.PeakState;

/**
 * A branch's flows where they leave its buses, with its charging and no-load current. That is where a case measures
 * loading, while a study limits the series current alone.
 *
 * @param fromKw what enters at the {@code from} bus
 * @param fromLoading there, as a share of that terminal's rating or its switch's
 */
record Terminals(double fromKw, double fromKva, double fromLoading, double toLoading) {
    /** Below this loading, the no-load current is too large a part of the whole to scale a limit by. */
    private static final double WELL_LOADED = 0.5;

    /** What is left of a rating that a current circling between parallel transformers takes up alone. */
    private static final double MIN_SHARE = 0.05;

    /** The power factor that a transformer is taken to have at its limit, where today's is lower. */
    private static final double MIN_POWER_FACTOR = 0.9;

    /** Takes a branch, and its place among the lines of a solved grid in which it is closed and fed. */
    static Terminals of(CaseBranch branch, PeakState state, int line) {
        Network.Branch ends = state.network().branch(line);
        PeakState.Power from = entering(branch.atFrom, branch.ratio, state, line, ends.from());
        PeakState.Power to = entering(branch.atTo, 1, state, line, ends.to());
        double fromPu = state.voltagePu(ends.from());
        double toPu = state.voltagePu(ends.to());
        boolean byPower = branch.rating.byPower();
        return new Terminals(
                from.kw(),
                from.kva(),
                from.kva()
                        / Math.min(
                                branch.rating.fromKva() * (byPower ? 1 : fromPu), branch.switchgear.fromKva() * fromPu),
                to.kva() / Math.min(branch.rating.toKva() * (byPower ? 1 : toPu), branch.switchgear.toKva() * toPu));
    }

    private static PeakState.Power entering(CaseBranch.Shunt shunt, double ratio, PeakState state, int line, int bus) {
        double squared = Math.pow(state.voltagePu(bus), 2);
        double chargingKvar = state.network().line(line).chargingKvar() / 2 / (ratio * ratio);
        PeakState.Power series = state.entering(line, bus);
        return new PeakState.Power(
                series.kw() + shunt.kw() * squared, series.kvar() + (shunt.kvar() - chargingKvar) * squared);
    }

    double loading() {
        return Math.max(fromLoading, toLoading);
    }

    /** Sets a transformer's limits so that a study sees this loading, given that of its series current alone. */
    void limit(CaseBranch branch, double seriesLoading) {
        double unseen = (loading() - seriesLoading) / Math.max(loading(), WELL_LOADED);
        branch.seriesShare = Math.abs(unseen) < 1e-9 ? 1 : Math.max(MIN_SHARE, 1 - unseen);
        if (branch.taps != null && fromKw > 0 && fromLoading > 0) {
            // A tap that raises the voltage lowers the series current, but not that of the winding which feeds it.
            branch.maxKw = fromKva / fromLoading * Math.max(MIN_POWER_FACTOR, fromKw / fromKva);
        }
    }
}
