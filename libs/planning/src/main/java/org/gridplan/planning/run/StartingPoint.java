package org.gridplan.planning.run;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;
import org.gridplan.planning.edge.Plans;
import org.gridplan.planning.heuristics.FirstBuild;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Routes;
import org.gridplan.planning.model.Stations;
import org.jspecify.annotations.Nullable;

/** A warm start: repairs a plan of an earlier version of a study, or of one with other decisions, to fit this one. */
final class StartingPoint {

    private StartingPoint() {}

    /** The plan's layout, with as much of its conductors and build as is still allowed; null if the layout no longer is. */
    static @Nullable Design of(Problem problem, Plan plan) {
        Design given;
        try {
            given = Plans.design(problem, plan);
        } catch (BadStudyException e) {
            return null;
        }
        if (problem.stations().listed().isEmpty()) {
            return null;
        }
        Network network = problem.network();
        Resources resources = problem.resources();
        Build build = given.build();
        Build fresh = FirstBuild.of(problem);
        Topology topology = Routes.closing(Forest.of(network, given.topology()).areas().stream()
                .map(area -> area.with(node -> onOffer(problem, area.branchOption(node))))
                .toList());
        int[] options = IntStream.range(0, build.options().length)
                .map(s -> option(network, s, build.options()[s]))
                .toArray();
        int[] units = IntStream.range(0, build.units().length)
                .map(place -> within(
                        build.units()[place],
                        resources.all().get(place).min(),
                        resources.all().get(place).max()))
                .toArray();
        int[] piles = build.piles().clone();
        resources
                .in(Resource.Table.PILES)
                .mapToObj(resources.all()::get)
                .forEach(row -> piles[row.bus()] =
                        within(piles[row.bus()], row.min(), problem.piles().max(row.bus())));
        Stations.Choice stations =
                problem.stations().on(build.stations().sites()).orElse(fresh.stations());
        return Stream.of(
                        new Build(options, build.stations(), units, piles, build.protection()),
                        new Build(options, stations, units, piles, build.protection()),
                        new Build(options, stations, units, piles, fresh.protection()),
                        new Build(options, stations, fresh.units(), piles, fresh.protection()))
                .map(fitted -> new Design(topology, fitted))
                .filter(design -> design.allowed(problem))
                .findFirst()
                .orElse(null);
    }

    private static int within(int count, int min, int max) {
        return Math.max(min, Math.min(max, count));
    }

    /** A branch option if it is on offer, or else the strongest that is. */
    private static BranchOption onOffer(Problem problem, BranchOption held) {
        List<BranchOption> offered = problem
                .routes()
                .in(problem.network().corridors().of(held.lead()))
                .stream()
                .flatMap(route -> route.branchOptions().stream())
                .toList();
        return offered.isEmpty() || offered.contains(held)
                ? held
                : Collections.max(offered, Comparator.comparingDouble(BranchOption::maxCurrent));
    }

    private static int option(Network network, int substation, int held) {
        List<SubstationOption> options = network.substations().get(substation).options();
        return IntStream.range(0, options.size())
                .filter(option -> network.decisions().on(options.get(option)).forced())
                .findFirst()
                .orElse(
                        held != Build.NO_OPTION
                                        && network.decisions()
                                                .on(options.get(held))
                                                .forbidden()
                                ? Build.NO_OPTION
                                : held);
    }
}
