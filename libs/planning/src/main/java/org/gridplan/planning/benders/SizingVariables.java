package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Routes;
import org.gridplan.planning.outages.AreaConductors;
import org.gridplan.planning.outages.OutageTotals;
import org.gridplan.planning.outages.ProtectionVariables;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.simplex.LpSolver;
import org.jspecify.annotations.Nullable;

/** The sizing master's first-stage variables and their rows: the build, each area's conductors, and the devices and ties. */
final class SizingVariables {
    final BuildVariables build;
    final NoGoodDistances distances;

    private final Problem problem;
    private final List<AreaIndex> areas;
    private final List<ConductorVariables> conductors;
    private final ProtectionVariables protection;
    private final LinearProgram program;
    private final Forest forest;
    private int[] conductorVariables;
    private @Nullable OutageTotals outages;

    SizingVariables(Problem problem, LinearProgram program, Topology layout, List<AreaIndex> areas) {
        this.problem = problem;
        this.areas = areas;
        build = new BuildVariables(problem, program, true);
        build.keepInService(layout);
        conductors = areas.stream()
                .map(area -> new ConductorVariables(problem, program, build, area))
                .toList();
        this.program = program;
        forest = Forest.of(problem.network(), layout);
        protection = new ProtectionVariables(problem, program, forest);
        distances = new NoGoodDistances(problem, program, build, conductors, protection);
        conductorVariables = IntStream.concat(
                        conductors.stream().flatMapToInt(ConductorVariables::variables), protection.variables())
                .toArray();
    }

    /** The binaries of the branch options, devices, ties and transfers. The array is shared: do not change it. */
    int[] conductorVariables() {
        return conductorVariables;
    }

    /** What the build costs a year, and the conductors beyond the layout's leads. */
    Sum cost() {
        Sum cost = new Sum().add(1, build.cost()).add(1, protection.cost());
        conductors.forEach(area -> cost.add(1, area.extraCost()));
        return cost;
    }

    /**
     * Adds the rows for the outages and for any limit on SAIDI, and returns the ENS that the search counts.
     *
     * @param loads those under which ties must carry their islands
     */
    Sum addOutages(Supplier<List<Snapshot>> loads) {
        if (!problem.routes().stages().decided()) {
            Surrogate surrogate = problem.surrogate();
            Problem.LinearEns ens = problem.ens(forest);
            Sum kwh = Sum.constant(ens.constantKwh())
                    .add(1, surrogate == null ? new Sum() : protection.predictedKwh(surrogate));
            IntStream.range(0, ens.perShareKwh().length)
                    .forEach(site -> kwh.add(ens.perShareKwh()[site], build.share(site)));
            return kwh;
        }
        List<AreaConductors> sized = IntStream.range(0, areas.size())
                .mapToObj(place -> new AreaConductors(
                        areas.get(place).area(), areas.get(place).offers()::at, conductors.get(place)::at))
                .toList();
        outages = new OutageTotals(problem, program, forest, build, sized, protection, loads);
        conductorVariables = IntStream.concat(Arrays.stream(conductorVariables), outages.variables())
                .toArray();
        return outages.kwh();
    }

    /** The outages of a sizing that decides them. */
    OutageTotals outages() {
        return Objects.requireNonNull(outages);
    }

    /** Whether what some conductor is worth depends on the stations or the units. */
    boolean coupled() {
        return conductors.stream().anyMatch(ConductorVariables::coupled);
    }

    /** Tightens a relaxation's products of conductors with stations and units to some ranges. */
    void narrow(LpSolver relaxation, Ranges ranges) {
        if (coupled()) {
            SiteRanges sites = SiteRanges.of(problem, build, ranges);
            conductors.forEach(area -> area.narrow(relaxation, sites));
        }
    }

    /** An area's cut in these variables. */
    Sum of(int area, AreaCut cut) {
        return cut.in(build, areas.get(area)).add(1, conductors.get(area).of(cut.conductors()));
    }

    /** The conductors that a solution takes most of. */
    Topology topologyAt(double[] values) {
        return Routes.closing(
                conductors.stream().map(area -> area.nearest(values)).toList());
    }

    /** The plan nearest to a solution whose options are whole. */
    Design nearest(double[] values) {
        return new Design(topologyAt(values), build.nearest(values).with(protection.nearest(values)));
    }

    /** Ranges that hold all but the piles at a plan's values; empty if one of its conductors is not on offer. */
    Optional<Ranges> holding(Design design) {
        Map<Integer, Integer> values = new LinkedHashMap<>(build.wholeChoices(design.build()));
        values.putAll(protection.taking(design.build().protection()));
        int[] units = design.build().units();
        IntStream.range(0, units.length).forEach(site -> values.put(build.units(site), units[site]));
        List<Area> held = Forest.of(problem.network(), design.topology()).areas();
        for (int area = 0; area < held.size(); area++) {
            Optional<Map<Integer, Integer>> taken = conductors.get(area).taking(held.get(area));
            if (taken.isEmpty()) {
                return Optional.empty();
            }
            values.putAll(taken.get());
        }
        return Optional.of(Ranges.NONE.at(values));
    }
}
