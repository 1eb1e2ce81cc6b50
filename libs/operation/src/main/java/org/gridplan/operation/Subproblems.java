package org.gridplan.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.DispatchRequest;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.TrialPlan;
import org.gridplan.grid.demand.Demand;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.solver.conic.ConicSolver;

/**
 * The Benders subproblems of one study: optimality and feasibility cuts for trial plans, and AC-checked dispatches. Each area and horizon is
 * solved on its own, by {@link HorizonSolver}. It is safe to use from several threads.
 */
public final class Subproblems {
    private final Network network;
    private final Demand demand;
    private final ConicSolver solver;

    public Subproblems(OperatingModel model, ConicSolver conic) {
        network = new Network(model.study());
        demand = new Demand(network, model.fastKw(), model.pilesNeeded());
        solver = conic;
    }

    /** The cost of a trial plan and the cuts at it, for each area and period. */
    public Cuts cut(TrialPlan trial) {
        return new Cuts(areas(trial.closedLines(), trial.areas()).stream()
                .map(area -> outcomes(area, trial))
                .toList());
    }

    private List<Cuts.Outcome> outcomes(AreaModel area, TrialPlan trial) {
        int hours = network.study().profiles().periods();
        List<Cuts.Outcome> outcomes = new ArrayList<>();
        List<Conditions> day = new ArrayList<>();
        Horizon.of(area, trial.sizing(), trial.periods()).forEachOrdered(horizon -> {
            outcomes.addAll(outcomes(horizon, trial));
            if (trial.byDay() && !trial.linePrices()) {
                day.addAll(horizon.periods);
            }
            if (day.size() == hours) {
                List<Cuts.Outcome> last = outcomes.subList(outcomes.size() - hours, outcomes.size());
                Iterator<Cut> summed = CutAggregation.of(
                                day, last.stream().map(Cuts.Outcome::cost).toList(), trial.exact())
                        .iterator();
                last.replaceAll(outcome -> new Cuts.Outcome(summed.next(), outcome.feasibility(), outcome.acCost()));
                day.clear();
            }
        });
        return outcomes;
    }

    private List<Cuts.Outcome> outcomes(Horizon horizon, TrialPlan trial) {
        HorizonSolver.Result result = HorizonSolver.solve(
                horizon, solver, trial.exact() ? HorizonSolver.Wanted.DISPATCH : HorizonSolver.Wanted.CUTS);
        Schedule schedule = result.schedule();
        List<Cut> feasibility = result.feasibilityCuts();
        return horizon.each(period -> new Cuts.Outcome(
                asAsked(result.cost().cuts().get(period), trial),
                feasibility == null ? null : asAsked(feasibility.get(period), trial),
                trial.exact() && schedule != null
                        ? Network.BASE_KVA * schedule.flows().get(period).cost()
                        : null));
    }

    private static Cut asAsked(Cut cut, TrialPlan trial) {
        return trial.linePrices()
                ? cut
                : new Cut(
                        cut.constant(),
                        cut.perCapacityKw(),
                        cut.perCapacityKvar(),
                        cut.perExportKw(),
                        cut.perShare(),
                        cut.perUnit(),
                        cut.perPileKw(),
                        null);
    }

    /** The best dispatch of each period that the AC power flow confirms, or the limits that stand in its way. */
    public Dispatch dispatch(DispatchRequest request) {
        List<OperationTally> tallies = request.periods().stream()
                .map(period -> new OperationTally(network, request.detailed()))
                .toList();
        for (AreaModel area : areas(request.closedLines(), request.substations())) {
            Iterator<OperationTally> next = tallies.iterator();
            Horizon.of(area, request.sizing(), request.periods()).forEachOrdered(horizon -> {
                if (request.regardless()) {
                    horizon.periods.forEach(period -> next.next().add(SimpleDispatch.regardless(period)));
                } else {
                    (request.firmOnly() ? SimpleDispatch.firmOnly(horizon) : Optional.<Schedule>empty())
                            .ifPresentOrElse(
                                    found -> found.flows()
                                            .forEach(flow -> next.next().add(flow)),
                                    () -> dispatch(horizon, next));
                }
            });
        }
        return new Dispatch(tallies.stream().map(OperationTally::total).toList());
    }

    private void dispatch(Horizon horizon, Iterator<OperationTally> tallies) {
        HorizonSolver.Result result = HorizonSolver.solve(horizon, solver, HorizonSolver.Wanted.DISPATCH);
        Schedule schedule =
                Objects.requireNonNullElseGet(result.schedule(), () -> SimpleDispatch.leastViolating(horizon, solver));
        for (int period = 0; period < horizon.size(); period++) {
            tallies.next()
                    .add(
                            schedule.flows().get(period),
                            result.cost().prices().get(period),
                            result.inexact().get(period));
        }
    }

    private List<AreaModel> areas(int[] closedLines, int[] substations) {
        Topology topology = Topology.of(closedLines, substations);
        return Arrays.stream(substations)
                .mapToObj(substation -> new AreaModel(Area.of(network, topology, substation), demand))
                .toList();
    }
}
