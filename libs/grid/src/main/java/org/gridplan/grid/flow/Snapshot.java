package org.gridplan.grid.flow;

import java.util.Arrays;
import java.util.Objects;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.grid.network.Area;

/**
 * How a grid runs in one period: enough to solve its power flow again with something changed.
 *
 * @param hour of the day, at which the period starts
 * @param loadKw by bus: all that it takes less all that it gives, like {@code loadKvar}
 * @param voltagePu by bus, of which only the substations' are read; 0 for the stated one
 * @param ratio by row of the study's lines: where its regulator stands; 0 or absent for the stated ratio
 */
public record Snapshot(
        String scenario, double hour, double[] loadKw, double[] loadKvar, double[] voltagePu, double[] ratio) {
    /** Takes an operation that was dispatched in detail. */
    public static Snapshot of(String scenario, double hour, Dispatch.Operation operation) {
        Dispatch.Nodal nodal = Objects.requireNonNull(operation.nodal(), "The dispatch has no loads by bus.");
        return new Snapshot(scenario, hour, nodal.loadKw(), nodal.loadKvar(), operation.voltagePu(), operation.ratio());
    }

    public double totalKw() {
        return Arrays.stream(loadKw).sum();
    }

    /** An area's taps, each held where it stands. */
    public Taps taps(Area area) {
        Taps stated = Taps.today(area);
        double[] held = stated.min();
        for (int node = 1; node < area.size() && ratio.length > 0; node++) {
            double set = ratio[area.network().corridors().row(area.line(node))];
            held[node] = set > 0 ? set : held[node];
        }
        double sourcePu = voltagePu[area.bus(0)];
        return Taps.held(sourcePu > 0 ? sourcePu * sourcePu : stated.sourceV(), held);
    }
}
