package org.gridplan.operation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.gridplan.grid.flow.DistFlow;
import org.gridplan.grid.flow.Limits;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Control;
import org.gridplan.grid.network.Ratio;
import org.gridplan.grid.resources.Tariff;
import org.gridplan.solver.conic.ConicProgram;

/**
 * The branch-flow rows of one area in one period, as part of a {@link SpanProgram}. Each line's flows are measured in the most that it can
 * carry, so that a service drop and a trunk line are equally well scaled.
 */
final class PeriodProgram {
    private static final double FREE = Double.POSITIVE_INFINITY;
    private static final double SMALLEST_SCALE = 1e-4;

    /**
     * What is changed in a period to lead its program to a dispatch that holds up.
     *
     * @param weight a penalty on each line's ℓ above the tangent of its cone at P/v = p and Q/v = q, per unit of impedance
     * @param barred the controls that are held at 0
     */
    record Tightening(double weight, double[] p, double[] q, BitSet barred) {
        static final Tightening NONE = new Tightening(0, new double[0], new double[0], new BitSet());
    }

    /** What it costs to give any node power or take it away, and to shift any line's voltage; infinite for no such help. */
    record Relief(double power, double voltage) {
        static final Relief NONE = new Relief(FREE, FREE);

        static Relief ofPower(double price) {
            return new Relief(price, FREE);
        }
    }

    /** A period of a solved program. */
    record Answer(Multipliers multipliers, Setpoints set, Taps taps, double loss, double[] pPerV, double[] qPerV) {}

    /**
     * A node's variables, with those of the line to it or of the substation.
     *
     * @param seen the squared voltage that the line sees behind its ratio; -1 where it has none
     */
    private record Variables(int p, int q, int l, int v, int seen) {}

    /** A node's rows; -1 where it has none of that kind. {@code limits} follow its branch option's kW and kvar limits. */
    private record Rows(int p, int q, int drop, int limitL, int[] limits) {}

    private final ConicProgram program;
    private final Conditions conditions;
    private final AreaModel model;
    private final double[] currents;
    private final double[] scale;
    private final Variables[] variables;
    private final Rows[] rows;
    private final BitSet nodes;

    /** By control: the share of its most that it is set to; -1 where it is held at 0. */
    private final int[] shares;

    /**
     * Adds the variables and rows.
     *
     * @param nodes whole feeders and the substation; if some are left out, so are the limits of the substation
     * @param relief the prices at which the equations may be broken
     */
    PeriodProgram(
            ConicProgram program,
            Conditions conditions,
            BitSet nodes,
            Tariff tariff,
            Relief relief,
            Tightening tightening) {
        this.program = program;
        this.conditions = conditions;
        this.nodes = nodes;
        model = conditions.model;
        currents = conditions.currentBounds();
        scale = new double[model.size];
        double smallest = SMALLEST_SCALE * (currents[0] > 0 ? currents[0] : 1);
        Arrays.setAll(scale, node -> Math.max(currents[node] / 2, smallest));
        variables = new Variables[model.size];
        rows = new Rows[model.size];
        addVariables(tariff, tightening);
        shares = new int[model.controls.length];
        Arrays.setAll(shares, k -> tightening.barred.get(k) ? -1 : addControl(k, tariff));
        addBalances(tariff, relief);
    }

    private int addControl(int k, Tariff tariff) {
        Control control = model.controls[k];
        return conditions.max[k] > 0 && nodes.get(model.node(control))
                ? program.named(
                                control.role().name(),
                                model.resources.of(control).id())
                        .variable(control.forced() ? 1 : 0, 1, tariff.ofMore(control) * conditions.max[k])
                : -1;
    }

    /** Adds a multiple of a control's power to an equation. */
    void addPower(Terms equation, double factor, int control) {
        if (shares[control] >= 0) {
            equation.add(factor * conditions.max[control], shares[control]);
        }
    }

    private String lineName(int node) {
        return model.network.line(model.area.line(node)).line();
    }

    private void addVariables(Tariff tariff, Tightening tightening) {
        double[] perV = new double[model.size];
        for (int node = nodes.length() - 1; node >= 0; node = nodes.previousSetBit(node - 1)) {
            double s = scale[node];
            int v = program.named("v", model.busName(node)).variable(model.minV[node], model.maxV[node], perV[node]);
            if (node == 0) {
                double slack = nodes.cardinality() < model.size ? FREE : 0;
                Limits limits = conditions.limits;
                int p = program.named("supply P", model.busName(0))
                        .variable(-limits.export() / s - slack, limits.capacityP() / s + slack, tariff.energy() * s);
                int q = program.named("supply Q", model.busName(0))
                        .variable(-limits.capacityQ() / s - slack, limits.capacityQ() / s + slack, 0);
                variables[0] = new Variables(p, q, -1, v, -1);
                return;
            }
            double weight = tightening.weight * Math.hypot(model.flow.r(node), model.flow.x(node));
            double atP = weight > 0 ? tightening.p[node] : 0;
            double atQ = weight > 0 ? tightening.q[node] : 0;
            double perSending = weight * (atP * atP + atQ * atQ);
            perV[model.area.parent(node)] += tappedAbove(node) ? 0 : perSending;
            int seen = model.branchOption(node).ratio().equals(Ratio.NONE)
                    ? -1
                    : program.named("v behind the ratio", lineName(node))
                            .variable(0, FREE, tappedAbove(node) ? perSending : 0);
            int p = program.named("P", lineName(node)).variable(-FREE, FREE, -2 * weight * atP * s);
            int q = program.named("Q", lineName(node)).variable(-FREE, FREE, -2 * weight * atQ * s);
            double maxL = currentCanBind(node) ? FREE : conditions.maxL[node] / (s * s);
            int l = program.named("l", lineName(node))
                    .variable(
                            -FREE,
                            Math.max(maxL, SMALLEST_SCALE),
                            (tariff.loss() * model.flow.r(node) + weight) * s * s);
            variables[node] = new Variables(p, q, l, v, seen);
        }
    }

    private boolean currentCanBind(int node) {
        return currents[node] > model.branchOption(node).maxCurrent();
    }

    private boolean tappedAbove(int node) {
        return model.branchOption(node).ratio().bus() == model.area.bus(model.area.parent(node));
    }

    /** The squared voltage at the sending end of a node's line. */
    private int sending(int node) {
        return tappedAbove(node) ? variables[node].seen : variables[model.area.parent(node)].v;
    }

    private int receiving(int node) {
        return tappedAbove(node) || variables[node].seen < 0 ? variables[node].v : variables[node].seen;
    }

    /** The squared voltage of the bus at which a node's line has its ratio. */
    private int tapped(int node) {
        return variables[tappedAbove(node) ? model.area.parent(node) : node].v;
    }

    /** What arrives at a node, P − rℓ and Q − xℓ, meets its net load, its shunt and the lines that leave it, with their cores. */
    private void addBalances(Tariff tariff, Relief relief) {
        Terms[] active = new Terms[model.size];
        Terms[] reactive = new Terms[model.size];
        Arrays.setAll(active, node -> new Terms());
        Arrays.setAll(reactive, node -> new Terms());
        for (int k = 0; k < shares.length; k++) {
            Control control = model.controls[k];
            addPower(active[model.node(control)], control.p(), k);
            addPower(reactive[model.node(control)], control.q(), k);
        }
        double[] firmP = conditions.firmP.clone();
        addExportDiscount(tariff);
        for (int node = nodes.length() - 1; node >= 0; node = nodes.previousSetBit(node - 1)) {
            Variables own = variables[node];
            double s = scale[node];
            active[node].add(s, own.p).add(-model.flow.r(node) * s * s, own.l).add(-model.flow.g(node), own.v);
            reactive[node].add(s, own.q).add(-model.flow.x(node) * s * s, own.l).add(model.flow.shuntB(node), own.v);
            if (node > 0) {
                reactive[node].add(model.branchOption(node).halfCharging(), receiving(node));
            }
            program.named("active balance", model.busName(node));
            int rowP = relieved(active[node], s, relief.power()).equalTo(firmP[node], program);
            program.named("reactive balance", model.busName(node));
            int rowQ = relieved(reactive[node], s, relief.power()).equalTo(conditions.firmQ[node], program);
            if (node == 0) {
                rows[0] = new Rows(rowP, rowQ, -1, -1, new int[0]);
                return;
            }
            int parent = model.area.parent(node);
            active[parent].add(-s, own.p);
            firmP[parent] += model.branchOption(node).noLoad();
            reactive[parent].add(-s, own.q).add(model.branchOption(node).halfCharging(), sending(node));
            program.cone(own.l, sending(node), own.p, own.q);
            addRatio(node);
            int drop = addVoltageDrop(node, relief);
            program.named("rating", lineName(node));
            rows[node] = new Rows(
                    rowP,
                    rowQ,
                    drop,
                    currentCanBind(node)
                            ? addLimit(new Terms().add(-s * s, own.l), s * s, -FREE, conditions.maxL[node])
                            : -1,
                    model.branchOption(node).powerLimits().stream()
                            .mapToInt(limit -> addLimit(
                                    new Terms().add(-s * limit.perP(), own.p).add(-s * limit.perQ(), own.q),
                                    s,
                                    -limit.max(),
                                    limit.max()))
                            .toArray());
        }
    }

    /** Whatever is exported is charged the discount. */
    private void addExportDiscount(Tariff tariff) {
        if (tariff.discount() > 0 && (conditions.limits.export() > 0 || nodes.cardinality() < model.size)) {
            int exported = program.named("export", model.busName(0)).variable(0, FREE, tariff.discount() * scale[0]);
            addLimit(new Terms().add(-1, exported).add(-1, variables[0].p), 1, 0, FREE);
        }
    }

    /** The bus's squared voltage is what the line sees times the square of a ratio within the range. */
    private void addRatio(int node) {
        Ratio ratio = model.branchOption(node).ratio();
        int seen = variables[node].seen;
        program.named("ratio", lineName(node));
        if (ratio.regulates()) {
            addLimit(new Terms().add(ratio.min() * ratio.min(), seen).add(-1, tapped(node)), 1, 0, FREE);
            addLimit(new Terms().add(ratio.max() * ratio.max(), seen).add(-1, tapped(node)), 1, -FREE, 0);
        } else if (seen >= 0) {
            new Terms()
                    .add(ratio.min() * ratio.min(), seen)
                    .add(-1, tapped(node))
                    .equalTo(0, program);
        }
    }

    /** v_j = v_i − 2(rP + xQ) + (r² + x²)ℓ. */
    private int addVoltageDrop(int node, Relief relief) {
        Variables own = variables[node];
        DistFlow line = DistFlow.of(model.branchOption(node)).inUnitsOf(scale[node]);
        Terms drop = new Terms()
                .add(1, receiving(node))
                .add(-1, sending(node))
                .add(line.dropPerP(), own.p)
                .add(line.dropPerQ(), own.q)
                .add(line.dropPerLGivenSent(), own.l);
        program.named("voltage drop", lineName(node));
        return relieved(drop, 1, relief.voltage()).equalTo(0, program);
    }

    private Terms relieved(Terms equation, double unit, double price) {
        for (int sign = -1; sign <= 1 && Double.isFinite(price); sign += 2) {
            equation.add(sign * unit, program.variable(0, FREE, price * unit));
        }
        return equation;
    }

    /** Limits a quantity, given negated, by an equation with a bounded copy, so that its price comes back as a row's dual. */
    private int addLimit(Terms negated, double unit, double lower, double upper) {
        return negated.add(unit, program.variable(lower / unit, upper / unit, 0))
                .equalTo(0, program);
    }

    /** Reads this period from a solution, given what the stores do in it. */
    Answer read(double[] values, double[] duals, double[] level, double deferred) {
        double[] v = byNode(node -> Math.max(model.minV[node], Math.min(model.maxV[node], values[variables[node].v])));
        double[] ratios = byNode(node -> node == 0 ? 1 : ratio(node, values));
        double[] sending =
                byNode(node -> node == 0 ? 0 : v[model.area.parent(node)] * model.flow.seenAbove(node, ratios[node]));
        Multipliers multipliers = new Multipliers(
                byNode(node -> duals[rows[node].p]),
                byNode(node -> duals[rows[node].q]),
                byNode(node -> at(duals, rows[node].drop)),
                byNode(node -> Math.max(0, at(duals, rows[node].limitL))),
                overLimits(duals, (limit, price) -> price * limit.perP()),
                overLimits(duals, (limit, price) -> price * limit.perQ()),
                overLimits(duals, (limit, price) -> Math.abs(price) * limit.max()),
                sending);
        double[] losses =
                byNode(node -> model.flow.r(node) * scale[node] * scale[node] * at(values, variables[node].l));
        double[] power = new double[shares.length];
        Arrays.setAll(power, k -> conditions.max[k] * snapped(at(values, shares[k])));
        return new Answer(
                multipliers,
                new Setpoints(power, level, deferred),
                Taps.held(v[0], ratios),
                Arrays.stream(losses).sum(),
                byNode(node -> node == 0 ? 0 : scale[node] * values[variables[node].p] / sending[node]),
                byNode(node -> node == 0 ? 0 : scale[node] * values[variables[node].q] / sending[node]));
    }

    private double ratio(int node, double[] values) {
        Ratio ratio = model.branchOption(node).ratio();
        return ratio.regulates() && values[variables[node].seen] > 0
                ? Math.max(
                        ratio.min(),
                        Math.min(ratio.max(), Math.sqrt(Math.abs(values[tapped(node)]) / values[variables[node].seen])))
                : ratio.today();
    }

    /** By node, the sum over its kW and kvar limits of a function of each one and its price. */
    private double[] overLimits(double[] duals, ToDoubleBiFunction<BranchOption.PowerLimit, Double> part) {
        return byNode(node -> {
            double sum = 0;
            for (int k = 0; k < rows[node].limits.length; k++) {
                sum += part.applyAsDouble(model.branchOption(node).powerLimits().get(k), duals[rows[node].limits[k]]);
            }
            return sum;
        });
    }

    /** An interior-point method stops just short of a bound. */
    static double snapped(double share) {
        return share < 1e-7 ? 0 : share > 1 - 1e-7 ? 1 : share;
    }

    private static double at(double[] array, int index) {
        return index < 0 ? 0 : array[index];
    }

    private double[] byNode(IntToDoubleFunction value) {
        double[] array = new double[model.size];
        for (int node = 0; node >= 0; node = nodes.nextSetBit(node + 1)) {
            array[node] = value.applyAsDouble(node);
        }
        return array;
    }
}
