package org.gridplan.operation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.gridplan.grid.demand.Tariff;
import org.gridplan.grid.flow.DistFlow;
import org.gridplan.grid.flow.Limits;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Ratio;
import org.gridplan.grid.resources.Control;
import org.gridplan.solver.conic.ConicProgram;
import org.gridplan.solver.linear.Sum;

/**
 * The second-order cone relaxation of the optimal power flow of one area in one period, as part of a {@link HorizonProgram}. For the line
 * from node i to node j, with the {@link DistFlow} variables and the controls' powers u:
 *
 * <pre>
 * minimise  energy · P₀ + discount · max(0, −P₀) + loss · Σ rℓ + Σ price · u
 *
 * active balance    P − rℓ + Σ p·u = firm P + g·v_j + Σ children's (P + no-load loss)
 * reactive balance  Q − xℓ + Σ q·u = firm Q − b·v_j + Σ children's Q
 * voltage drop      v_i − v_j = 2(rP + xQ) − (r² + x²)ℓ
 * cone              ℓ · v_i ≥ P² + Q²
 * ratio             min² · v' ≤ v ≤ max² · v', where the line sees v' in place of one bus's v
 * limits            on ℓ, on each line's kW and kvar, on v, on u, and on the supply P₀ and Q₀
 * </pre>
 *
 * <p>Here b includes the charging of the node's lines. Each line's flows are counted in a unit of its own, half the most that it can carry,
 * so that a service drop and a trunk line are equally well scaled.
 */
final class PeriodProgram {
    private static final double FREE = Double.POSITIVE_INFINITY;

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

    /** By node: the most current that its line can carry, and the unit of its flows. */
    private final double[] currents;

    private final double[] scale;

    private final Variables[] variables;
    private final Rows[] rows;
    private final BitSet nodes;

    /** By control: the variable for its power, as a share of its maximum; -1 where it is held at 0. */
    private final int[] shares;

    /**
     * Adds the variables and rows.
     *
     * @param nodes whole feeders and the substation; if some are left out, so are the limits of the substation
     */
    PeriodProgram(
            ConicProgram program,
            Conditions conditions,
            BitSet nodes,
            Tariff tariff,
            Elastic elastic,
            Restriction restriction) {
        this.program = program;
        this.conditions = conditions;
        this.nodes = nodes;
        model = conditions.model;
        currents = conditions.currentBounds();
        scale = new double[model.size];
        double smallest = Tuning.MIN_SCALE * (currents[0] > 0 ? currents[0] : 1);
        Arrays.setAll(scale, node -> Math.max(currents[node] / 2, smallest));
        variables = new Variables[model.size];
        rows = new Rows[model.size];
        addVariables(tariff, restriction);
        shares = new int[model.controls.length];
        Arrays.setAll(shares, k -> restriction.barred().get(k) ? -1 : addControl(k, tariff));
        addExportDiscount(tariff);
        addConstraints(elastic);
    }

    private void addConstraints(Elastic elastic) {
        Sum[] active = injections(Control::p);
        Sum[] reactive = injections(Control::q);
        // Children come first, and leave what they draw in their parents' balances.
        for (int node = nodes.length() - 1; node > 0; node = nodes.previousSetBit(node - 1)) {
            int activeBalance = addActiveBalance(node, active, elastic);
            int reactiveBalance = addReactiveBalance(node, reactive, elastic);
            addCone(node);
            addRatio(node);
            rows[node] = new Rows(
                    activeBalance,
                    reactiveBalance,
                    addVoltageDrop(node, elastic),
                    addCurrentLimit(node),
                    addPowerLimits(node));
        }
        rows[0] = new Rows(
                addActiveBalance(0, active, elastic), addReactiveBalance(0, reactive, elastic), -1, -1, new int[0]);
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
    void addPower(Sum equation, double factor, int control) {
        if (shares[control] >= 0) {
            equation.add(factor * conditions.max[control], shares[control]);
        }
    }

    private String lineName(int node) {
        return model.network.line(model.area.line(node)).line();
    }

    private void addVariables(Tariff tariff, Restriction restriction) {
        double[] costPerV = new double[model.size];
        for (int node = nodes.length() - 1; node >= 0; node = nodes.previousSetBit(node - 1)) {
            int v = program.named("v", model.busName(node))
                    .variable(model.minV[node], model.maxV[node], costPerV[node]);
            variables[node] = node == 0 ? addSupply(v, tariff) : addFlows(node, v, tariff, restriction, costPerV);
        }
    }

    private Variables addSupply(int v, Tariff tariff) {
        double s = scale[0];
        double widening = nodes.cardinality() < model.size ? FREE : 0;
        Limits limits = conditions.limits;
        int p = program.named("supply P", model.busName(0))
                .variable(-limits.export() / s - widening, limits.capacityP() / s + widening, tariff.energy() * s);
        int q = program.named("supply Q", model.busName(0))
                .variable(-limits.capacityQ() / s - widening, limits.capacityQ() / s + widening, 0);
        return new Variables(p, q, -1, v, -1);
    }

    /** The flows cost their losses and the restriction's penalty, whose term in the parent's voltage is added to {@code costPerV}. */
    private Variables addFlows(int node, int v, Tariff tariff, Restriction restriction, double[] costPerV) {
        double s = scale[node];
        double weight = restriction.weight() * Math.hypot(model.flow.r(node), model.flow.x(node));
        double a = weight > 0 ? restriction.pPerV()[node] : 0;
        double b = weight > 0 ? restriction.qPerV()[node] : 0;
        double perSending = weight * (a * a + b * b);
        costPerV[model.area.parent(node)] += tappedAbove(node) ? 0 : perSending;
        int seen = model.branchOption(node).ratio().equals(Ratio.NONE)
                ? -1
                : program.named("v behind the ratio", lineName(node))
                        .variable(0, FREE, tappedAbove(node) ? perSending : 0);
        int p = program.named("P", lineName(node)).variable(-FREE, FREE, -2 * weight * a * s);
        int q = program.named("Q", lineName(node)).variable(-FREE, FREE, -2 * weight * b * s);
        double maxL = currentCanBind(node) ? FREE : conditions.maxL[node] / (s * s);
        int l = program.named("l", lineName(node))
                .variable(
                        -FREE, Math.max(maxL, Tuning.MIN_SCALE), (tariff.loss() * model.flow.r(node) + weight) * s * s);
        return new Variables(p, q, l, v, seen);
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

    /** By node, what its controls inject of one kind of power. */
    private Sum[] injections(ToDoubleFunction<Control> perPower) {
        Sum[] sums = new Sum[model.size];
        Arrays.setAll(sums, node -> new Sum());
        for (int k = 0; k < shares.length; k++) {
            Control control = model.controls[k];
            addPower(sums[model.node(control)], perPower.applyAsDouble(control), k);
        }
        return sums;
    }

    private int addActiveBalance(int node, Sum[] balances, Elastic elastic) {
        Variables own = variables[node];
        double s = scale[node];
        balances[node].add(s, own.p).add(-model.flow.g(node), own.v);
        if (node > 0) {
            balances[node].add(-model.flow.r(node) * s * s, own.l);
            balances[model.area.parent(node)]
                    .add(-s, own.p)
                    .plus(-model.branchOption(node).noLoad());
        }
        program.named("active balance", model.busName(node));
        return program.equation(withSlack(balances[node], s, elastic.power()), conditions.firmP[node]);
    }

    private int addReactiveBalance(int node, Sum[] balances, Elastic elastic) {
        Variables own = variables[node];
        double s = scale[node];
        balances[node].add(s, own.q).add(model.flow.shuntB(node), own.v);
        if (node > 0) {
            double charging = model.branchOption(node).halfCharging();
            balances[node].add(-model.flow.x(node) * s * s, own.l).add(charging, receiving(node));
            balances[model.area.parent(node)].add(-s, own.q).add(charging, sending(node));
        }
        program.named("reactive balance", model.busName(node));
        return program.equation(withSlack(balances[node], s, elastic.power()), conditions.firmQ[node]);
    }

    private void addCone(int node) {
        Variables own = variables[node];
        program.cone(own.l, sending(node), own.p, own.q);
    }

    private int addCurrentLimit(int node) {
        double unit = scale[node] * scale[node];
        program.named("rating", lineName(node));
        return currentCanBind(node)
                ? addLimit(new Sum().add(-unit, variables[node].l), unit, -FREE, conditions.maxL[node])
                : -1;
    }

    private int[] addPowerLimits(int node) {
        Variables own = variables[node];
        double s = scale[node];
        program.named("rating", lineName(node));
        return model.branchOption(node).powerLimits().stream()
                .mapToInt(limit -> addLimit(
                        new Sum().add(-s * limit.perP(), own.p).add(-s * limit.perQ(), own.q),
                        s,
                        -limit.max(),
                        limit.max()))
                .toArray();
    }

    /** export ≥ max(0, −P₀), which is charged the discount. */
    private void addExportDiscount(Tariff tariff) {
        if (tariff.discount() > 0 && (conditions.limits.export() > 0 || nodes.cardinality() < model.size)) {
            int exported = program.named("export", model.busName(0)).variable(0, FREE, tariff.discount() * scale[0]);
            addLimit(new Sum().add(-1, exported).add(-1, variables[0].p), 1, 0, FREE);
        }
    }

    private void addRatio(int node) {
        Ratio ratio = model.branchOption(node).ratio();
        int seen = variables[node].seen;
        program.named("ratio", lineName(node));
        if (ratio.regulates()) {
            addLimit(new Sum().add(ratio.min() * ratio.min(), seen).add(-1, tapped(node)), 1, 0, FREE);
            addLimit(new Sum().add(ratio.max() * ratio.max(), seen).add(-1, tapped(node)), 1, -FREE, 0);
        } else if (seen >= 0) {
            program.equation(new Sum().add(ratio.min() * ratio.min(), seen).add(-1, tapped(node)), 0);
        }
    }

    private int addVoltageDrop(int node, Elastic elastic) {
        Variables own = variables[node];
        DistFlow line = DistFlow.of(model.branchOption(node)).inUnitsOf(scale[node]);
        Sum drop = new Sum()
                .add(1, receiving(node))
                .add(-1, sending(node))
                .add(line.dropPerP(), own.p)
                .add(line.dropPerQ(), own.q)
                .add(line.dropPerLGivenSent(), own.l);
        program.named("voltage drop", lineName(node));
        return program.equation(withSlack(drop, 1, elastic.voltage()), 0);
    }

    private Sum withSlack(Sum equation, double unit, double price) {
        for (int sign = -1; sign <= 1 && Double.isFinite(price); sign += 2) {
            equation.add(sign * unit, program.variable(0, FREE, price * unit));
        }
        return equation;
    }

    /** Limits a quantity, given negated, by an equation with a bounded copy, so that its price comes back as a row's dual. */
    private int addLimit(Sum negated, double unit, double lower, double upper) {
        return program.equation(negated.add(unit, program.variable(lower / unit, upper / unit, 0)), 0);
    }

    /** Reads this period from a solution, given what the stores do in it. */
    PeriodSolution read(double[] values, double[] duals, double[] level, double deferred) {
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
        return new PeriodSolution(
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

    static double snapped(double share) {
        return share < Tuning.SNAP ? 0 : share > 1 - Tuning.SNAP ? 1 : share;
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
