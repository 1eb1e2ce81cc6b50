package org.gridplan.operation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.protocol.LinePrices;
import org.gridplan.grid.demand.Tariff;
import org.gridplan.grid.flow.DistFlow;
import org.gridplan.grid.flow.Limits;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Control;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Store;

/**
 * A Benders cut from the Lagrangian dual of the {@link PeriodProgram}. With the balances, the voltage drops and the line limits priced by
 * {@link Multipliers}, the rest separates into minima that each have a closed form:
 *
 * <pre>
 * control     min over 0 ≤ u ≤ max of (price − π·p − ρ·q)·u                   linear in the units that are built
 * line        min over ℓv ≥ P² + Q² of aP + bQ + cℓ = −(a² + b²)·v/(4c)       linear in the sending voltage
 * node        min over its range of (its total slope)·v
 * substation  min over its capacities of (tariff − π₀)·P₀ − ρ₀·Q₀             linear in the capacities
 * load        π · firm P + ρ · firm Q                                         linear in the stations' shares
 * </pre>
 *
 * <p>Here π and ρ are the prices of active and reactive power, and a, b and c come from the transpose in {@link DistFlow}. The sum is a lower
 * bound for every sizing by weak duality, however inexact the multipliers are.
 */
final class Lagrangian {
    /**
     * A horizon's cuts, by period, and their sum at the sizing that they were made for, in money an hour.
     *
     * @param prices that they were made from
     */
    record Bound(List<Cut> cuts, double value, List<Multipliers> prices) {}

    private final Horizon horizon;
    private final AreaModel model;
    private final Objective objective;
    private final List<Multipliers> prices;

    /** By period. */
    private final double[] constants;

    private final double[][] perUnit;
    private final double[][] perPileKw;
    private double value;

    private Lagrangian(Horizon horizon, Objective objective, List<Multipliers> prices) {
        this.horizon = horizon;
        this.objective = objective;
        this.prices = prices;
        model = horizon.model;
        constants = new double[horizon.size()];
        perUnit = new double[horizon.size()][model.sizedCount];
        perPileKw = new double[horizon.size()][model.places.length - model.sizedCount];
    }

    static Bound of(Horizon horizon, Objective objective, List<Multipliers> prices) {
        Lagrangian terms = new Lagrangian(horizon, objective, prices);
        for (int k = 0; k < horizon.model.places.length; k++) {
            if (k < horizon.model.sizedCount) {
                terms.addUnits(k);
            } else if (!horizon.model.resource(k).controls().isEmpty()) {
                terms.addPiles(k);
            }
        }
        List<Cut> cuts = horizon.each(terms::cut);
        return new Bound(cuts, terms.value, prices);
    }

    /** What one more kW of a control costs in a period, at its node's prices. */
    private double reduced(Control control, int period) {
        int node = model.node(control);
        return objective
                .tariff(horizon.periods.get(period))
                .ofMore(
                        control,
                        prices.get(period).p()[node],
                        prices.get(period).q()[node]);
    }

    /** Each control is at its maximum where that pays and at 0 elsewhere, with a store's energy at the price of its best schedule. */
    private void addUnits(int k) {
        Resource resource = model.resource(k);
        Store store = resource.stores() ? horizon.store(k) : null;
        double[] stored = store == null
                ? new double[horizon.size()]
                : store.prices(resource.controls().stream()
                        .map(control -> IntStream.range(0, horizon.size())
                                .mapToDouble(period -> reduced(control, period))
                                .toArray())
                        .toArray(double[][]::new));
        for (int period = 0; period < horizon.size(); period++) {
            Conditions conditions = horizon.periods.get(period);
            double slope = store == null ? 0 : store.rest(stored, period);
            for (Control control : resource.controls()) {
                double cost = reduced(control, period) - stored[period] * control.toStore();
                slope += control.offeredKw(conditions.moment)
                        * (objective.tariff(conditions).ofUnused(control)
                                + (control.forced() ? cost : Math.min(0, cost)));
            }
            perUnit[period][k] = slope;
            constants[period] += resource.existing() * slope;
            value += (horizon.units(k) - resource.existing()) * slope;
        }
    }

    /** Slow charging is served where the node's price is below the penalty. Slopes are rounded down, which keeps the bound valid. */
    private void addPiles(int k) {
        int place = model.firstControl[k];
        Control serve = model.controls[place];
        boolean waits = model.resource(k).stores();
        for (int period = 0; period < horizon.size(); period++) {
            Conditions conditions = horizon.periods.get(period);
            double slope = Math.min(0, Math.floor(reduced(serve, period) * 1e8) / 1e8);
            perPileKw[period][k - model.sizedCount] = slope;
            constants[period] +=
                    Network.BASE_KVA * objective.tariff(conditions).ofUnused(serve) * conditions.whole[place];
            value += waits ? 0 : Network.BASE_KVA * slope * conditions.max[place];
        }
        if (waits) {
            value -= horizon.waiting(serve.bus())
                    .earnings(
                            Arrays.stream(perPileKw)
                                    .mapToDouble(slopes -> -slopes[k - model.sizedCount])
                                    .toArray(),
                            horizon.units(k) * serve.unitKw());
        }
    }

    /** Completes a period's cut with its lines, loads and substation. */
    private Cut cut(int period) {
        Conditions conditions = horizon.periods.get(period);
        Tariff tariff = objective.tariff(conditions);
        Multipliers at = prices.get(period);
        LinePrices lines = lineTerms(conditions, tariff, at);
        double grid = voltageTerms(model, lines);
        double stations = 0;
        for (int node = 0; node < model.size; node++) {
            grid += lines.term()[node] + at.p()[node] * conditions.baseP[node] + at.q()[node] * conditions.firmQ[node];
            stations += at.p()[node] * (conditions.firmP[node] - conditions.baseP[node]);
        }
        // The substation runs at capacity where its bus's price is above the tariff, and exports where below.
        double perCapacityP = Math.min(0, tariff.ofMoreSupply(1) - at.p()[0]);
        double perExport = Math.min(0, at.p()[0] - tariff.ofMoreSupply(-1));
        double perCapacityQ = -Math.abs(at.q()[0]);
        double constant = constants[period] + Network.BASE_KVA * grid;
        Limits limits = conditions.limits;
        value += constant
                + Network.BASE_KVA
                        * (stations
                                + perCapacityP * limits.capacityP()
                                + perCapacityQ * limits.capacityQ()
                                + perExport * limits.export());
        double[] perShare = new double[model.stationSites.length];
        Arrays.setAll(perShare, k -> conditions.moment.fastKw() * at.p()[model.stationNode(model.stationSites[k])]);
        return new Cut(
                constant, perCapacityP, perCapacityQ, perExport, perShare, perUnit[period], perPileKw[period], lines);
    }

    /** Each line's minimum. The line is charged for its buses' voltages at just the prices that cancel its slopes in them. */
    private static LinePrices lineTerms(Conditions conditions, Tariff tariff, Multipliers prices) {
        AreaModel model = conditions.model;
        LinePrices lines = new LinePrices(
                tariff.loss(),
                prices.p(),
                prices.q(),
                new double[model.size],
                new double[model.size],
                new double[model.size],
                new double[model.size]);
        for (int node = 1; node < model.size; node++) {
            int parent = model.area.parent(node);
            BranchOption branchOption = model.branchOption(node);
            DistFlow line = DistFlow.of(branchOption);
            double drop = prices.drop()[node];
            double a = line.costPerP(prices.p()[parent], prices.p()[node], -drop) + prices.limitP()[node];
            double b = line.costPerQ(prices.q()[parent], prices.q()[node], -drop) + prices.limitQ()[node];
            double c = line.costPerLGivenSent(tariff.loss() + prices.p()[node], prices.q()[node], -drop);
            double perSending = drop - prices.q()[parent] * branchOption.halfCharging();
            double perReceiving = -drop - prices.q()[node] * branchOption.halfCharging();
            double maxL = conditions.maxL[node];
            if (maxL > 0) {
                double squares = a * a + b * b;
                double perL =
                        pricePerL(c, prices.limitL()[node], Math.sqrt(squares * prices.sending()[node] / (4 * maxL)));
                lines.rating()[node] = perL - c;
                perSending -= perL > 0 ? squares / (4 * perL) : 0;
            }
            lines.term()[node] = branchOption.noLoad() * (tariff.loss() + prices.p()[parent])
                    - prices.rent()[node]
                    - lines.rating()[node] * maxL;
            lines.above()[node] = -branchOption.ratio().minSlope(model.area.bus(parent), perSending);
            lines.below()[node] = -branchOption.ratio().minSlope(model.area.bus(node), perReceiving);
        }
        return lines;
    }

    /**
     * The slope c in ℓ, with a multiplier on the bound of ℓ added, which keeps the line's minimum finite where c is not positive. The
     * solver's multiplier is kept unless it falls clearly short.
     *
     * @param needed the slope at which the minimising ℓ is at its bound
     */
    private static double pricePerL(double c, double multiplier, double needed) {
        double priced = multiplier > 0 && c + multiplier > 0 ? c + multiplier : c;
        return priced > c && priced > 0.999 * needed ? priced : Math.max(priced, needed);
    }

    /** Each voltage takes the limit that its total slope favours. */
    private static double voltageTerms(AreaModel model, LinePrices lines) {
        double sum = 0;
        double[] perV = new double[model.size];
        for (int node = model.size - 1; node >= 0; node--) {
            perV[node] += model.flow.g(node) * lines.p()[node]
                    - model.flow.shuntB(node) * lines.q()[node]
                    - lines.below()[node];
            sum += perV[node] * (perV[node] > 0 ? model.minV[node] : model.maxV[node]);
            if (node > 0) {
                perV[model.area.parent(node)] -= lines.above()[node];
            }
        }
        return sum;
    }
}
