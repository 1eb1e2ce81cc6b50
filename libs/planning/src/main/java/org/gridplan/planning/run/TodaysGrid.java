package org.gridplan.planning.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Protection;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Stations;
import org.gridplan.planning.scenarios.ScenarioSet;
import org.gridplan.planning.workers.SubproblemClient;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/** The grid as it stands, and how it runs under all the demand that is asked for, which shows what the plan mends. */
final class TodaysGrid {
    /** Today's grid as a design, and a problem that has the base load alone. */
    record BaseCase(Problem problem, Design design) {}

    private TodaysGrid() {}

    /**
     * Today's grid without charging, and without anything that the study's decisions force.
     *
     * @throws BadStudyException if there is no substation yet
     */
    static BaseCase baseCase(Study given) {
        Study study = given.withDecisions(List.of());
        Problem problem = new Problem(
                study,
                ChargingDemand.none(study.profiles().periods(), study.buses().size()),
                ScenarioSet.of(study),
                null);
        Design today = design(
                problem.network(),
                problem.stations().withChargers("", Map.of()),
                new int[study.buses().size()]);
        if (today.topology().substations().length == 0) {
            throw new BadStudyException(
                    "No substation exists today, so no bus is fed. Name a plan, or give a substation the option 'existing'.");
        }
        return new BaseCase(problem, today);
    }

    /** Today's closed lines and substations with nothing built, under the charging of some stations and piles. */
    private static Design design(Network network, Stations.Choice stations, int[] piles) {
        int[] noOptions = new int[network.substations().size()];
        Arrays.fill(noOptions, Build.NO_OPTION);
        int[] noUnits = new int[network.resources().sized().size()];
        return new Design(network.corridors().today(), new Build(noOptions, stations, noUnits, piles, Protection.NONE));
    }

    /** Unlimited piles at each bus, so that no charging is turned away. */
    private static int[] enoughPiles(Network network) {
        int[] piles = new int[network.busCount()];
        Arrays.fill(piles, Integer.MAX_VALUE);
        return piles;
    }

    /** Null where no substation stands yet, or today's closed lines are not radial. */
    static PlanDetails.@Nullable Today of(Assessment planned, Workers workers, Clock clock) {
        Network network = planned.problem.network();
        Design today = design(network, planned.design.build().stations(), enoughPiles(network));
        Forest forest = radial(network, today.topology());
        if (forest == null || forest.areas().isEmpty()) {
            return null;
        }
        List<Area> areas = forest.areas();
        Sizing sizing = today.build().sizing(network);
        List<Day> worstDays = FurtherDays.of(planned.problem, workers, clock)
                .map(days -> days.worstFor(today.topology(), sizing))
                .orElse(List.of());
        List<Dispatch.Operation> operations = new SubproblemClient(
                        planned.problem.withHardDays(worstDays), workers, clock)
                .regardless(today.topology(), sizing, true);
        BitSet fed = forest.fed();
        double[] meanKw = planned.problem.demand().meanKw(sizing.shares());
        return new PlanDetails.Today(
                fed.stream()
                        .mapToObj(bus -> {
                            DoubleSummaryStatistics voltage = LineStates.over(
                                    operations, operation -> operation.voltagePu()[bus]);
                            return new PlanDetails.BusVoltage(
                                    network.bus(bus).bus(), voltage.getMin(), voltage.getMax());
                        })
                        .toList(),
                LineStates.of(network, areas, operations),
                areas.stream()
                        .map(area -> new PlanDetails.SubstationState(
                                network.bus(area.bus(0)).bus(),
                                sizing.capacityKw()[area.substation()],
                                LineStates.over(
                                                operations,
                                                operation -> operation.substationKw()[area.substation()])
                                        .getMax()))
                        .toList(),
                Causes.worst(operations),
                IntStream.range(0, network.busCount())
                        .filter(bus -> !fed.get(bus) && meanKw[bus] > 0)
                        .mapToObj(bus -> network.bus(bus).bus())
                        .toList(),
                planned.yearly(operations.subList(0, planned.operations.size()), Dispatch.Operation::lossKw));
    }

    private static @Nullable Forest radial(Network network, Topology today) {
        try {
            return Forest.reached(network, today);
        } catch (BadStudyException meshed) {
            return null;
        }
    }
}
