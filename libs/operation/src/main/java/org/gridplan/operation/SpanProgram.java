package org.gridplan.operation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Store;
import org.gridplan.solver.conic.ConicProgram;
import org.gridplan.solver.conic.ConicSolution;
import org.gridplan.solver.conic.ConicSolver;

/** The conic program of a span: each period's branch flow, and the balances of the stores that join them. */
final class SpanProgram {

    /** A solved program. */
    record Answer(ConicSolution.Status status, List<PeriodProgram.Answer> periods) {
        boolean optimal() {
            return status == ConicSolution.Status.OPTIMAL;
        }

        List<Multipliers> multipliers() {
            return periods.stream().map(PeriodProgram.Answer::multipliers).toList();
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
    private final Span span;
    private final List<PeriodProgram> periods;

    /** By the area's resource. */
    private final Map<Integer, Levels> levels = new TreeMap<>();

    SpanProgram(Span span, BitSet nodes, Goal goal, PeriodProgram.Relief relief) {
        this(span, nodes, goal, relief, period -> PeriodProgram.Tightening.NONE);
    }

    /** Takes whole feeders and the substation, or all nodes where there are stores. */
    SpanProgram(
            Span span,
            BitSet nodes,
            Goal goal,
            PeriodProgram.Relief relief,
            IntFunction<PeriodProgram.Tightening> tightening) {
        this.span = span;
        periods = span.each(period -> {
            Conditions conditions = span.periods.get(period);
            program.scope("period " + conditions.hour);
            return new PeriodProgram(
                    program, conditions, nodes, goal.tariff(conditions), relief, tightening.apply(period));
        });
        for (int k = 0; k < span.model.places.length && span.model.coupled; k++) {
            if (span.model.resource(k).stores()
                    && !span.model.resource(k).controls().isEmpty()) {
                addStore(k);
            }
        }
    }

    /** level(t) − level(t−1) − Σ toStore · power + spill = inflow, measured in the most that the store's controls can do. */
    private void addStore(int k) {
        Store store = span.store(k);
        double unit =
                Arrays.stream(store.max()).flatMapToDouble(Arrays::stream).max().orElse(0);
        double perKw = (k < span.model.sizedCount ? span.units(k) : 1) / Network.BASE_KVA;
        if (unit * perKw <= 0) {
            return;
        }
        String id = span.model.resource(k).id();
        int[] shares = new int[span.size()];
        for (int period = 0; period < shares.length; period++) {
            program.scope("period " + period);
            shares[period] = program.named("level", id).variable(0, store.room()[period] > 0 ? 1 : 0, 0);
        }
        for (int period = 0; period < shares.length; period++) {
            int before = Math.floorMod(period - 1, shares.length);
            Terms balance = new Terms()
                    .add(store.room()[period] / unit, shares[period])
                    .add(-store.room()[before] / unit, shares[before]);
            for (int c = 0; c < store.controls().size(); c++) {
                periods.get(period)
                        .addPower(
                                balance,
                                -store.controls().get(c).toStore() / (unit * perKw),
                                span.model.firstControl[k] + c);
            }
            program.scope("period " + period);
            if (store.inflow()[period] > 0) {
                balance.add(
                        store.inflow()[period] / unit,
                        program.named("spill", id).variable(0, 1, 0));
            }
            balance.equalTo(store.inflow()[period] / unit, program.named("energy balance", id));
        }
        levels.put(
                k,
                new Levels(
                        shares,
                        Arrays.stream(store.room()).map(room -> room * perKw).toArray()));
    }

    Answer solve(ConicSolver solver) {
        ConicSolution solution = solver.solve(program);
        boolean meaningful = solution.status() == ConicSolution.Status.OPTIMAL
                || solution.status() == ConicSolution.Status.INACCURATE;
        double[] values =
                meaningful ? solution.values() : new double[program.variables().size()];
        double[] duals =
                meaningful ? solution.duals() : new double[program.rows().size()];
        return new Answer(solution.status(), span.each(period -> read(period, values, duals)));
    }

    private PeriodProgram.Answer read(int period, double[] values, double[] duals) {
        double[] level = new double[levels.isEmpty() ? 0 : span.model.places.length];
        double deferred = 0;
        for (Map.Entry<Integer, Levels> store : levels.entrySet()) {
            level[store.getKey()] = store.getValue().at(period, values);
            deferred += store.getKey() < span.model.sizedCount
                    ? 0
                    : level[store.getKey()] - store.getValue().at(period - 1, values);
        }
        return periods.get(period).read(values, duals, level, deferred);
    }
}
