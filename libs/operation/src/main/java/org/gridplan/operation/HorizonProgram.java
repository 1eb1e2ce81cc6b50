package org.gridplan.operation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Store;
import org.gridplan.solver.conic.ConicProgram;
import org.gridplan.solver.conic.ConicSolution;
import org.gridplan.solver.conic.ConicSolver;
import org.gridplan.solver.linear.Sum;

/**
 * The conic program of a horizon: a {@link PeriodProgram} for each period, joined by each store's energy balance over the cyclic day,
 *
 * <pre>
 * level(t) − level(t−1) − Σ toStore · power(t) + spill(t) = inflow(t),   0 ≤ level ≤ room,   0 ≤ spill ≤ inflow
 * </pre>
 */
final class HorizonProgram {

    /** A solved program. */
    record Solution(ConicSolution.Status status, List<PeriodSolution> periods) {
        boolean optimal() {
            return status == ConicSolution.Status.OPTIMAL;
        }

        List<Multipliers> multipliers() {
            return periods.stream().map(PeriodSolution::multipliers).toList();
        }
    }

    /** By period: a store's level as a share of its room, which is in per unit times periods. */
    private record Levels(int[] shares, double[] room) {
        double at(int period, double[] values) {
            int place = Math.floorMod(period, shares.length);
            return room[place] * PeriodProgram.snapped(values[shares[place]]);
        }
    }

    private final ConicProgram program = new ConicProgram();
    private final Horizon horizon;
    private final List<PeriodProgram> periods;

    /** By the area's resource. */
    private final Map<Integer, Levels> levels = new TreeMap<>();

    HorizonProgram(Horizon horizon, BitSet nodes, Objective objective, Elastic elastic) {
        this(horizon, nodes, objective, elastic, period -> Restriction.NONE);
    }

    /** Takes whole feeders and the substation, or all nodes where there are stores. */
    HorizonProgram(
            Horizon horizon, BitSet nodes, Objective objective, Elastic elastic, IntFunction<Restriction> restriction) {
        this.horizon = horizon;
        periods = horizon.each(period -> {
            Conditions conditions = horizon.periods.get(period);
            program.scope("period " + conditions.hour);
            return new PeriodProgram(
                    program, conditions, nodes, objective.tariff(conditions), elastic, restriction.apply(period));
        });
        for (int k = 0; k < horizon.model.places.length && horizon.model.coupled; k++) {
            if (horizon.model.resource(k).stores()
                    && !horizon.model.resource(k).controls().isEmpty()) {
                addEnergyBalance(k);
            }
        }
    }

    /** The balance is counted in the largest power of the store's controls. */
    private void addEnergyBalance(int k) {
        Store store = horizon.store(k);
        double unit =
                Arrays.stream(store.max()).flatMapToDouble(Arrays::stream).max().orElse(0);
        double perKw = (k < horizon.model.sizedCount ? horizon.units(k) : 1) / Network.BASE_KVA;
        if (unit * perKw <= 0) {
            return;
        }
        String id = horizon.model.resource(k).id();
        int[] shares = new int[horizon.size()];
        for (int period = 0; period < shares.length; period++) {
            program.scope("period " + period);
            shares[period] = program.named("level", id).variable(0, store.room()[period] > 0 ? 1 : 0, 0);
        }
        for (int period = 0; period < shares.length; period++) {
            int before = Math.floorMod(period - 1, shares.length);
            Sum balance = new Sum()
                    .add(store.room()[period] / unit, shares[period])
                    .add(-store.room()[before] / unit, shares[before]);
            for (int c = 0; c < store.controls().size(); c++) {
                periods.get(period)
                        .addPower(
                                balance,
                                -store.controls().get(c).toStore() / (unit * perKw),
                                horizon.model.firstControl[k] + c);
            }
            program.scope("period " + period);
            if (store.inflow()[period] > 0) {
                balance.add(
                        store.inflow()[period] / unit,
                        program.named("spill", id).variable(0, 1, 0));
            }
            program.named("energy balance", id).equation(balance, store.inflow()[period] / unit);
        }
        levels.put(
                k,
                new Levels(
                        shares,
                        Arrays.stream(store.room()).map(room -> room * perKw).toArray()));
    }

    Solution solve(ConicSolver solver) {
        ConicSolution solution = solver.solve(program);
        boolean meaningful = solution.status() == ConicSolution.Status.OPTIMAL
                || solution.status() == ConicSolution.Status.INACCURATE;
        double[] values =
                meaningful ? solution.values() : new double[program.variables().size()];
        double[] duals =
                meaningful ? solution.duals() : new double[program.rows().size()];
        return new Solution(solution.status(), horizon.each(period -> read(period, values, duals)));
    }

    private PeriodSolution read(int period, double[] values, double[] duals) {
        double[] level = new double[levels.isEmpty() ? 0 : horizon.model.places.length];
        double deferred = 0;
        for (Map.Entry<Integer, Levels> store : levels.entrySet()) {
            level[store.getKey()] = store.getValue().at(period, values);
            deferred += store.getKey() < horizon.model.sizedCount
                    ? 0
                    : level[store.getKey()] - store.getValue().at(period - 1, values);
        }
        return periods.get(period).read(values, duals, level, deferred);
    }
}
