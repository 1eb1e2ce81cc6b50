package org.gridplan.planning.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.HistoryRun;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.study.Study;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.scenarios.ScenarioSet;
import org.gridplan.planning.workers.Workers;

/** Runs a plan on every day of a study's history, for its cost. */
final class History {
    private final Problem everyDay;
    private final ScenarioSet planned;
    private final Design design;
    private final Assessment year;

    /** Takes a plan whose study has a history. */
    History(Assessment plan, Workers workers, Clock clock, boolean detailed) {
        everyDay = plan.problem.on(plan.problem.study().history());
        planned = plan.problem.scenarios();
        design = plan.design;
        year = Assessment.on(everyDay, design, plan.outages, workers, clock, detailed);
    }

    /** The dispatch of each period of each day. */
    List<Dispatch.Operation> operations() {
        return year.operations;
    }

    /** The plan's cost and loading on each day, and the typical day that stands for it. */
    HistoryRun run() {
        Study study = everyDay.study();
        Costs costs = year.costs();
        boolean clustered =
                study.scenarios().isEmpty() && study.uncertainty().method().weighsDays();
        double[][] distances = clustered ? planned.distances(study) : new double[0][];
        int[] nearest = Arrays.stream(distances)
                .mapToInt(row -> min(IntStream.range(0, row.length), scenario -> row[scenario]))
                .toArray();
        int[] typical = IntStream.range(0, planned.scenarios().size())
                .map(scenario -> min(
                        IntStream.range(0, nearest.length).filter(day -> nearest[day] == scenario),
                        day -> distances[day][scenario]))
                .toArray();
        double[] capacityKw = design.build().sizing(everyDay.network()).capacityKw();
        List<HistoryRun.DayRun> days = IntStream.range(0, study.history().size())
                .mapToObj(day -> {
                    List<Dispatch.Operation> periods = year.day(day);
                    return new HistoryRun.DayRun(
                            study.history().get(day).day(),
                            year.costOfYearLike(day, costs),
                            periods.stream()
                                    .allMatch(period -> period.violations().isEmpty()),
                            LineStates.over(periods, Dispatch.Operation::maxLoading)
                                    .getMax(),
                            LineStates.over(periods, period -> loading(period.substationKw(), capacityKw))
                                    .getMax(),
                            LineStates.over(periods, Dispatch.Operation::minVoltagePu)
                                    .getMin(),
                            LineStates.over(periods, Dispatch.Operation::maxVoltagePu)
                                    .getMax(),
                            clustered ? planned.scenarios().get(nearest[day]).id() : null,
                            clustered && typical[nearest[day]] == day,
                            LineStates.over(periods, History::demandKw).getMax(),
                            year.daily(day, Dispatch.Operation::unservedChargingKw));
                })
                .toList();
        return new HistoryRun(
                costs.total(),
                costs,
                (int) days.stream().filter(day -> !day.served()).count(),
                days,
                year.energy());
    }

    /** What is asked for, before any of it waits, is shed or is met by generation. */
    private static double demandKw(Dispatch.Operation period) {

        return period.baseLoadKw() + period.fastChargingKw() + period.slowDemandKw();
    }

    private static int min(IntStream places, IntToDoubleFunction figure) {
        return places.boxed()
                .min(Comparator.comparingDouble(figure::applyAsDouble))
                .orElse(-1);
    }

    private static double loading(double[] kw, double[] capacityKw) {
        return IntStream.range(0, kw.length)
                .filter(s -> capacityKw[s] > 0)
                .mapToDouble(s -> kw[s] / capacityKw[s])
                .reduce(0, Math::max);
    }
}
