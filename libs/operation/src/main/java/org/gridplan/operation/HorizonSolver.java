package org.gridplan.operation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.grid.demand.Tariff;
import org.gridplan.grid.network.Network;
import org.gridplan.solver.conic.ConicSolver;
import org.jspecify.annotations.Nullable;

/**
 * Solves the Benders subproblem of one area over one horizon, by the first of these steps that settles it:
 *
 * <ol>
 *   <li>A power flow of the dispatch that ignores the grid, if its marginal prices prove it optimal.
 *   <li>A feasibility cut from a power flow, if the substation is overloaded at the lightest load.
 *   <li>The conic program of only the feeders that break a limit.
 *   <li>The whole conic program, with {@link FeasibilityCuts} if it is infeasible, and {@link Recovery} if the relaxation is inexact.
 * </ol>
 */
final class HorizonSolver {

    /** How much is wanted. */
    enum Wanted {
        CUTS,
        /** Also a dispatch that passes the AC power flow, which takes more work where the relaxation is inexact. */
        DISPATCH
    }

    /**
     * A horizon solved.
     * @param cost the optimality cuts
     * @param feasibilityCuts set where firm load cannot be served
     * @param schedule the best dispatch that passes the AC power flow; null where there is none or none was sought
     * @param inexact the periods in which the relaxation's own dispatch failed the AC power flow
     */
    record Result(
            Lagrangian.Bound cost,
            @Nullable List<Cut> feasibilityCuts,
            @Nullable Schedule schedule,
            BitSet inexact) {
        static Result of(Lagrangian.Bound cost, @Nullable Schedule schedule) {
            return new Result(cost, null, schedule, new BitSet());
        }

        static Result infeasible(Lagrangian.Bound cost, List<Cut> feasibilityCuts) {
            return new Result(cost, feasibilityCuts, null, new BitSet());
        }
    }

    private final Horizon horizon;
    private final ConicSolver solver;

    /** The dispatch of {@link PowerFlow#plain}, and the bound at its marginal prices. */
    private final Schedule plain;

    private final Lagrangian.Bound plainBound;

    private HorizonSolver(Horizon horizon, ConicSolver solver) {
        this.horizon = horizon;
        this.solver = solver;
        plain = Schedule.of(horizon, PowerFlow::plain);
        plainBound = bound(horizon.each(period -> {
            PowerFlow flow = plain.flows().get(period);
            Tariff tariff = flow.conditions().tariff;
            return Multipliers.marginal(flow, tariff.ofMoreSupply(flow.state().p()[0]), tariff.loss());
        }));
    }

    static Result solve(Horizon horizon, ConicSolver solver, Wanted wanted) {
        HorizonSolver steps = new HorizonSolver(horizon, solver);
        if (solver.keepsPrograms()) {
            steps.program(horizon.model.allNodes(), Elastic.NONE);
        }
        return steps.byPowerFlow()
                .or(steps::overloadedSubstation)
                .or(steps::byViolatedFeeders)
                .orElseGet(() -> steps.byWholeProgram(wanted));
    }

    /** Most periods touch no limit. A power flow whose own prices prove it optimal then is the conic solution. */
    private Optional<Result> byPowerFlow() {
        for (PowerFlow flow : plain.flows()) {
            if (!(LimitCheck.worstExcess(flow) <= 0)) {
                return Optional.empty();
            }
        }
        return agree(plain, plainBound, Tuning.CERTIFICATE_TOLERANCE)
                ? Optional.of(Result.of(plainBound, plain))
                : Optional.empty();
    }

    /** No solver is needed where even the least that the substation must supply is above its capacity. */
    private Optional<Result> overloadedSubstation() {
        Conditions conditions = horizon.periods.get(0);
        if (horizon.model.coupled || plain.flows().get(0).state().p()[0] <= conditions.limits.capacityP()) {
            return Optional.empty();
        }
        PowerFlow lightest = PowerFlow.allOrNothing(conditions, false, true);
        // At its capacity, the substation's energy is worth the charging that it turns away.
        double scarce = Math.max(
                conditions.tariff.energy(),
                horizon.model.network.study().economics().unservedChargingPerKwh());
        return Optional.ofNullable(FeasibilityCuts.provenBy(horizon, List.of(Multipliers.marginal(lightest, 1, 0))))
                .map(feasibilityCuts -> Result.infeasible(
                        atLeastPlain(List.of(Multipliers.marginal(lightest, scarce, conditions.tariff.loss()))),
                        feasibilityCuts));
    }

    /**
     * Feeders meet only in the substation's limits. While those do not bind, a feeder that keeps its own limits keeps its plain solution,
     * and the program need hold only the others. The power flow and the bound must prove the combined solution optimal.
     */
    private Optional<Result> byViolatedFeeders() {
        BitSet nodes = plain.nodesToRedispatch();
        if (nodes.cardinality() == horizon.model.size) {
            return Optional.empty();
        }
        HorizonProgram.Solution solution = program(nodes, Elastic.NONE);
        if (!solution.optimal()) {
            return Optional.empty();
        }
        Schedule joined = plain.with(solution, nodes);
        nodes.clear(0);
        Lagrangian.Bound bound = bound(horizon.each(period -> plainBound
                .prices()
                .get(period)
                .with(solution.periods().get(period).multipliers(), nodes)));
        return provenOptimal(joined, bound) ? Optional.of(Result.of(bound, joined)) : Optional.empty();
    }

    private Result byWholeProgram(Wanted wanted) {
        BitSet nodes = horizon.model.allNodes();
        Elastic elastic = Elastic.NONE;
        HorizonProgram.Solution solution = program(nodes, elastic);
        if (!solution.optimal()) {
            List<Cut> feasibilityCuts = FeasibilityCuts.of(horizon, solver);
            if (feasibilityCuts != null) {
                // The elastic program's cut also sees the charging that must give way before firm load.
                return Result.infeasible(
                        atLeastPlain(program(nodes, Elastic.ofPower(Tuning.SHEDDING_PENALTY * horizon.priceScale()))
                                .multipliers()),
                        feasibilityCuts);
            }
            // The load is on the very edge of what can be served. Slack gives the program an interior.
            elastic = Elastic.ofPower(Tuning.LAST_RESORT_PENALTY * horizon.priceScale());
            solution = program(nodes, elastic);
        }
        Lagrangian.Bound bound = atLeastPlain(solution.multipliers());
        if (wanted == Wanted.CUTS) {
            return Result.of(bound, null);
        }
        Schedule schedule = plain.with(solution, nodes);
        return provenOptimal(schedule, bound)
                ? Result.of(bound, schedule)
                : recovered(new Recovery(solver, elastic, plain, solution), schedule, bound);
    }

    private Result recovered(Recovery recovery, Schedule relaxed, Lagrangian.Bound bound) {
        BitSet violated = plain.nodesToRedispatch();
        Schedule found = recovery.within(violated)
                .or(() -> violated.cardinality() < horizon.model.size
                        ? recovery.within(horizon.model.allNodes())
                        : Optional.empty())
                .orElseGet(() -> SimpleDispatch.leastViolating(horizon, solver));
        BitSet inexact = new BitSet();
        for (int period = 0; period < horizon.size(); period++) {
            PowerFlow flow = relaxed.flows().get(period);
            inexact.set(
                    period,
                    horizon.size() == 1
                            || Recovery.inexact(flow)
                            || !Schedule.simultaneous(flow).isEmpty());
        }
        return new Result(bound, null, found.passes() ? found : null, inexact);
    }

    private HorizonProgram.Solution program(BitSet nodes, Elastic elastic) {
        return new HorizonProgram(horizon, nodes, Objective.COST, elastic).solve(solver);
    }

    private Lagrangian.Bound bound(List<Multipliers> prices) {
        return Lagrangian.of(horizon, Objective.COST, prices);
    }

    private Lagrangian.Bound atLeastPlain(List<Multipliers> prices) {
        Lagrangian.Bound bound = bound(prices);
        return bound.value() >= plainBound.value() ? bound : plainBound;
    }

    private static boolean provenOptimal(Schedule schedule, Lagrangian.Bound bound) {
        return schedule.passes() && agree(schedule, bound, Tuning.EXACTNESS_TOLERANCE);
    }

    private static boolean agree(Schedule schedule, Lagrangian.Bound bound, double tolerance) {
        return schedule.cost() - bound.value() / Network.BASE_KVA <= tolerance * schedule.worth();
    }
}
