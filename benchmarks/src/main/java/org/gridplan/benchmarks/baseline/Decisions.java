package org.gridplan.benchmarks.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Protection;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;

/** The first stage [14-31]: what is built and closed, as variables, with its yearly cost. */
final class Decisions {
    /** A line closed in one direction, away from its substation. */
    record Arc(int line, int tail, int head, int variable) {}

    private final Problem problem;
    private final Network network;
    private final Turbines turbines;
    private final Milp milp;
    private final Terms cost = new Terms();
    private final List<Arc> arcs = new ArrayList<>();
    private final int[] inService;
    private final int[][] options;
    private final int[] closed;
    private final int[] schemes;
    private final int[] windUnits;
    private final int[] piles;

    Decisions(Problem problem, Milp milp) {
        this.problem = problem;
        this.milp = milp;
        network = problem.network();
        turbines = Turbines.of(problem);
        inService = IntStream.range(0, network.substations().size())
                .map(s -> milp.whole(network.alwaysInService(s) ? 1 : 0, 1))
                .toArray();
        options =
                IntStream.range(0, inService.length).mapToObj(this::addOptions).toArray(int[][]::new);
        closed = IntStream.range(0, network.lineCount()).map(this::addLine).toArray();
        schemes = problem.stations().listed().stream()
                .mapToInt(scheme -> priced(1, problem.prices().stations(scheme)))
                .toArray();
        milp.equal(sum(schemes), 1);
        windUnits =
                IntStream.range(0, turbines.sites().size()).map(this::addWind).toArray();
        milp.atMost(sum(windUnits), turbines.maxInAll());
        piles = IntStream.range(0, network.busCount())
                .map(bus -> priced(problem.piles().max(bus), problem.prices().pile()))
                .toArray();
    }

    private int priced(int max, double price) {
        int variable = milp.whole(0, max);
        cost.add(price, variable);
        return variable;
    }

    private static Terms sum(int[] variables) {
        Terms sum = new Terms();
        Arrays.stream(variables).forEach(variable -> sum.add(1, variable));
        return sum;
    }

    private int[] addOptions(int s) {
        Network.Substation substation = network.substations().get(s);
        int[] built = substation.options().stream()
                .mapToInt(option -> priced(1, problem.prices().option(option)))
                .toArray();
        if (substation.existing() == null) {
            milp.equal(sum(built).add(-1, inService[s]), 0);
        } else {
            milp.atMost(sum(built), 1);
        }
        return built;
    }

    private int addLine(int line) {
        Network.Branch branch = network.branch(line);
        int variable = priced(1, problem.prices().closedLine(line));
        Terms directions = new Terms().add(-1, variable);
        Terms present = Terms.of(variable);
        for (int tail : new int[] {branch.from(), branch.to()}) {
            if (network.substationAt(branch.other(tail)) < 0) {
                Arc arc = new Arc(line, tail, branch.other(tail), milp.whole(0, 1));
                arcs.add(arc);
                directions.add(1, arc.variable());
            }
            if (network.substationAt(tail) >= 0) {
                milp.atMost(Terms.of(variable).add(-1, inService[network.substationAt(tail)]), 0);
                present.add(-1, inService[network.substationAt(tail)]);
            }
        }
        milp.equal(directions, 0);
        if (network.line(line).status() == Line.Status.FIXED) {
            // Closed, unless a substation at its end is not built.
            milp.atLeast(present, 2 - present.coefficients().size());
        }
        return variable;
    }

    private int addWind(int site) {
        int units = priced(
                turbines.sites().get(site).max(), turbines.sites().get(site).yearlyCost());
        int substation = network.substationAt(turbines.sites().get(site).bus());
        if (substation >= 0) {
            milp.atMost(Terms.of(units).add(-turbines.sites().get(site).max(), inService[substation]), 0);
        }
        return units;
    }

    Terms cost() {
        return cost;
    }

    List<Arc> arcs() {
        return arcs;
    }

    int closed(int line) {
        return closed[line];
    }

    int windUnits(int site) {
        return windUnits[site];
    }

    int piles(int bus) {
        return piles[bus];
    }

    /** A substation's kW, kvar or export. */
    Terms capacity(int s, ToDoubleFunction<SubstationOption> part) {
        Network.Substation substation = network.substations().get(s);
        SubstationOption existing = substation.existing();
        Terms capacity = new Terms().add(existing == null ? 0 : part.applyAsDouble(existing), inService[s]);
        for (int k = 0; k < options[s].length; k++) {
            capacity.add(part.applyAsDouble(substation.options().get(k)), options[s][k]);
        }
        return capacity;
    }

    /** The share of all fast charging that is drawn at a bus. */
    Terms shareAt(int bus) {
        Terms share = new Terms();
        for (int site = 0; site < network.stationSiteCount(); site++) {
            for (int k = 0; k < schemes.length && network.stationBus(site) == bus; k++) {
                share.add(problem.stations().listed().get(k).shares()[site], schemes[k]);
            }
        }
        return share;
    }

    /** The plan that a solution stands for. */
    Design design(double[] values) {
        IntUnaryOperator count = variable -> (int) Math.round(values[variable]);
        Function<int[], IntStream> chosen =
                variables -> IntStream.range(0, variables.length).filter(k -> count.applyAsInt(variables[k]) == 1);
        return new Design(
                Topology.of(
                        chosen.apply(closed).toArray(), chosen.apply(inService).toArray()),
                new Build(
                        Arrays.stream(options)
                                .mapToInt(
                                        built -> chosen.apply(built).findFirst().orElse(Build.NO_OPTION))
                                .toArray(),
                        problem.stations()
                                .listed()
                                .get(chosen.apply(schemes).findFirst().orElseThrow()),
                        Arrays.stream(windUnits).map(count).toArray(),
                        Arrays.stream(piles).map(count).toArray(),
                        Protection.NONE));
    }
}
