package org.gridplan.benchmarks.baseline;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.grid.demand.Demand;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.model.Problem;

/** What follows from the closed lines alone: that they are a forest that feeds every bus [49-54], and its exact ENS. */
final class Radiality {
    private final Problem problem;
    private final Network network;
    private final Decisions decisions;
    private final Milp milp;
    private final List<Decisions.Arc> arcs;

    Radiality(Problem problem, Decisions decisions, Milp milp) {
        this.problem = problem;
        this.decisions = decisions;
        this.milp = milp;
        network = problem.network();
        arcs = decisions.arcs();
    }

    /** Each bus has one parent, and takes a unit of a commodity that only substations supply. */
    void requireForest() {
        int[] directions = arcs.stream().mapToInt(Decisions.Arc::variable).toArray();
        int[] commodity = onClosedArcs(network.busCount());
        loadBuses().forEach(bus -> {
            milp.equal(into(bus, directions), 1);
            milp.equal(keptAt(bus, commodity), 1);
        });
    }

    /** The ENS in kWh a year. A line's fault cuts its feeder until switching, and its zone until repair. */
    Terms ensKwh() {
        Demand demand = problem.demand();
        double totalKw = demand.meanFastKw()
                + loadBuses().mapToDouble(demand::meanKwWithoutStations).sum();
        // Loads are shares of the total here, so 1 bounds them all.
        int[] below = onClosedArcs(1);
        loadBuses()
                .forEach(bus -> milp.equal(
                        keptAt(bus, below).add(-demand.meanFastKw() / totalKw, decisions.shareAt(bus)),
                        demand.meanKwWithoutStations(bus) / totalKw));
        int[] feeder = passedDown(below, line -> false);
        int[] zone = passedDown(below, line -> network.line(line).hasSwitch());
        ReliabilitySettings times = problem.study().reliability();
        Terms ens = new Terms();
        for (int a = 0; a < arcs.size(); a++) {
            double kwFailures = totalKw * network.line(arcs.get(a).line()).failuresPerYear();
            ens.add(kwFailures * times.switchingHours(), feeder[a]);
            ens.add(kwFailures * (times.repairHours() - times.switchingHours()), zone[a]);
        }
        return ens;
    }

    /** On each closed arc, the load below the nearest breaker, or line that starts anew, at or above it. */
    private int[] passedDown(int[] below, IntPredicate startsAnew) {
        int[] load = onClosedArcs(1);
        for (int a = 0; a < arcs.size(); a++) {
            Decisions.Arc arc = arcs.get(a);
            milp.atLeast(Terms.of(load[a]).add(-1, below[a]), 0);
            if (network.substationAt(arc.tail()) < 0 && !startsAnew.test(arc.line())) {
                milp.atLeast(Terms.of(load[a]).add(-1, into(arc.tail(), load)).add(-1, arc.variable()), -1);
            }
        }
        return load;
    }

    private IntStream loadBuses() {
        return IntStream.range(0, network.busCount()).filter(bus -> network.substationAt(bus) < 0);
    }

    private int[] onClosedArcs(double max) {
        int[] amounts = new int[arcs.size()];
        for (int a = 0; a < amounts.length; a++) {
            amounts[a] = milp.variable(0, max);
            milp.atMost(Terms.of(amounts[a]).add(-max, arcs.get(a).variable()), 0);
        }
        return amounts;
    }

    private Terms into(int bus, int[] byArc) {
        Terms sum = new Terms();
        IntStream.range(0, arcs.size()).filter(a -> arcs.get(a).head() == bus).forEach(a -> sum.add(1, byArc[a]));
        return sum;
    }

    private Terms keptAt(int bus, int[] byArc) {
        Terms sum = into(bus, byArc);
        IntStream.range(0, arcs.size()).filter(a -> arcs.get(a).tail() == bus).forEach(a -> sum.add(-1, byArc[a]));
        return sum;
    }
}
