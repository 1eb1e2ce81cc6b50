package org.gridplan.planning.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.grid.demand.Tariff;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Control;
import org.gridplan.grid.resources.Moment;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;
import org.gridplan.grid.resources.Store;
import org.gridplan.solver.linear.Sum;

/**
 * A lower bound on a year's operating cost under one distribution, in two parts: columns that all have one reference tariff, and
 * a {@link Rest} in closed form.
 *
 * <pre>
 * cost ≥ Σ_columns weight · the cost of an hour at the column's mean + rest(units, piles)
 * weight(period) = hours(period) · max(0, its price of losses) / the reference price of losses
 * </pre>
 *
 * Those weights keep the cost of losses exact, and leave out a period whose losses earn money. What a control costs beyond its
 * column's price is counted in the rest, at the cheaper end of its range. Batteries' energy balances are priced out by Lagrangian
 * relaxation, and waiting cars take their best schedule in the rest. With no columns at all, the rest is the cost on a grid
 * without losses and limits.
 */
public final class OperatingCost {
    /** A yearly cost per kW below this is the residue of a cancellation, and counts as 0. */
    private static final double ROUNDING = 1e-11;

    /**
     * A cost that is linear in what is built.
     *
     * @param perUnit by sized resource
     * @param perPile by bus, and then by pile
     */
    public record Rest(double constant, double[] perUnit, double[][] perPile) {

        public Sum in(BuildVariables build) {
            Sum sum = Sum.constant(constant);
            IntStream.range(0, perUnit.length).forEach(place -> sum.add(perUnit[place], build.units(place)));
            IntStream.range(0, perPile.length).forEach(bus -> sum.add(1, build.weightedPiles(bus, perPile[bus])));
            return sum;
        }
    }

    private final Problem problem;
    private final double[] hours;
    private final double[] weights;
    private final Tariff reference;
    private final double[][] busPrices;

    /** By the place of a battery: the Lagrange multiplier on its energy balance in each period. */
    private final Map<Integer, double[]> stored = new HashMap<>();

    private final Map<Integer, List<Store>> stores = new HashMap<>();

    /** Values stored energy at the tariff. */
    public OperatingCost(Problem problem, WorstCase distribution) {
        this(problem, distribution, new double[0][]);
    }

    /**
     * Values stored energy as a good plan does, which makes the bound close near that plan.
     *
     * @param busPrices its price of a kWh by period and bus, or none
     */
    public OperatingCost(Problem problem, WorstCase distribution, double[][] busPrices) {
        this.problem = problem;
        this.busPrices = busPrices;
        hours = problem.yearlyHours(distribution);
        Tariff first = problem.tariff(0);
        boolean steady = first.ofLoss() >= 0
                && IntStream.range(0, hours.length)
                        .allMatch(period -> problem.tariff(period).equals(first));
        double ofLoss = IntStream.range(0, hours.length)
                .mapToDouble(period -> problem.tariff(period).ofLoss())
                .filter(price -> price > 0)
                .average()
                .orElse(1);
        reference = steady ? first : new Tariff(ofLoss - first.loss(), first.discount(), first.loss(), 1);
        weights = new double[hours.length];
        Arrays.setAll(
                weights,
                period -> steady
                        ? hours[period]
                        : hours[period] * Math.max(0, problem.tariff(period).ofLoss()) / ofLoss);
        List<Resource> all = problem.resources().sized();
        IntStream.range(0, all.size()).filter(place -> all.get(place).stores()).forEach(this::priceStore);
    }

    private void priceStore(int place) {
        Resource battery = problem.resources().all().get(place);
        int length = problem.scenarios().hours();
        double[] prices = new double[hours.length];
        List<Store> days = new ArrayList<>();
        for (int first = 0; first < hours.length; first += length) {
            int start = first;
            Function<ToDoubleBiFunction<Control, Integer>, double[][]> overDay = figure -> battery.controls().stream()
                    .map(control -> IntStream.range(start, start + length)
                            .mapToDouble(period -> figure.applyAsDouble(control, period))
                            .toArray())
                    .toArray(double[][]::new);
            Store store = Store.ofUnit(
                    battery, overDay.apply((control, period) -> control.offeredKw(problem.moment(period))), length);
            days.add(store);
            if (hours[first] > 0) {
                System.arraycopy(
                        store.prices(overDay.apply((control, period) -> problem.tariff(period)
                                .ofMore(
                                        control,
                                        busPrices.length == 0
                                                ? problem.tariff(period).energy()
                                                : busPrices[period][battery.bus()],
                                        0))),
                        0,
                        prices,
                        first,
                        length);
            }
        }
        stored.put(place, prices);
        stores.put(place, days);
    }

    /** By period: the hours that it counts for in a column. The array is shared: do not change it. */
    public double[] weights() {
        return weights;
    }

    /** The price of energy and of losses in every column. */
    public Tariff reference() {
        return reference;
    }

    /** The price of exported energy's discount in a column: the least that it is in any of its periods. */
    public double discount(Block block) {
        return block.hours() > 0
                ? reference.discount()
                        * Arrays.stream(block.column().periods())
                                .mapToDouble(period -> hours[period] / weights[period])
                                .min()
                                .orElse(0)
                : 0;
    }

    /** The price of a control in a column, beside the energy that it saves or takes there. */
    public double price(Control control, Block block) {
        return netPrice(control, block) + reference.energy() * control.p();
    }

    /**
     * Of the net prices in the block's periods, the one nearest to what the grid adds to the control's worth in a good plan, or to 0
     * without one. The column then sets the control about as that plan does, and little is lost by the mean.
     */
    private double netPrice(Control control, Block block) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double added = 0;
        for (int period : block.column().periods()) {
            if (busPrices.length > 0 && block.hours() > 0) {
                added += control.p()
                        * hours[period]
                        * (busPrices[period][control.bus()]
                                - problem.tariff(period).energy())
                        / block.hours();
            }
            double price = block.hours() > 0 ? yearly(control, period) / weights[period] : 0;
            min = Math.min(min, price);
            max = Math.max(max, price);
        }
        return waits(control) ? added : Math.max(min, Math.min(max, added));
    }

    private boolean waits(Control control) {
        return control.role() == Control.Role.SERVE && control.toStore() != 0;
    }

    /** What a kW more of a control in one period costs a year, with the energy that it saves or takes. */
    private double yearly(Control control, int period) {
        Tariff tariff = problem.tariff(period);
        double[] prices = control.toStore() == 0 ? null : stored.get(control.resource());
        return hours[period]
                * (tariff.ofMore(control, tariff.energy(), 0)
                        - (prices == null ? 0 : prices[period] * control.toStore()));
    }

    /**
     * All that some columns leave out.
     *
     * @param columns means with these {@link #weights}, of which no two share a period
     * @param maxLossKw by period, in any plan; asked only where losses earn money
     */
    public Rest rest(List<Block> columns, IntToDoubleFunction maxLossKw) {
        double[] counted = new double[hours.length];
        List<Block> weighted =
                columns.stream().filter(block -> block.hours() > 0).toList();
        weighted.forEach(
                block -> Arrays.stream(block.column().periods()).forEach(period -> counted[period] = weights[period]));
        double constant = IntStream.range(0, hours.length)
                .filter(period -> hours[period] > 0)
                .mapToDouble(period -> ofGrid(period, counted[period], maxLossKw))
                .sum();
        Resources resources = problem.resources();
        double[] perUnit = new double[resources.sized().size()];
        double[][] perPile = new double[problem.network().busCount()][0];
        for (int place = 0; place < resources.all().size(); place++) {
            Resource resource = resources.all().get(place);
            double own = ofStore(place);
            for (Control control : resource.controls()) {
                double[] beyond = beyondColumns(control, weighted);
                if (place < perUnit.length) {
                    own += yearlySum(period -> control.offeredKw(problem.moment(period))
                            * (beyond[period] + hours[period] * control.unusedPrice()));
                } else {
                    own += yearlySum(period -> hours[period]
                            * control.unusedPrice()
                            * problem.piles().demandKw(resource.bus(), period));
                    perPile[resource.bus()] = problem.piles().savings(resource.bus(), period -> beyond[period]);
                }
            }
            if (place < perUnit.length) {
                perUnit[place] = own;
            }
            constant += place < perUnit.length ? resource.existing() * own : own;
        }
        return new Rest(constant, perUnit, perPile);
    }

    /** The firm load and the shunts at what is left of a period's price, and losses where they earn money. */
    private double ofGrid(int period, double counted, IntToDoubleFunction maxLossKw) {
        Tariff tariff = problem.tariff(period);
        Network network = problem.network();
        double price = hours[period] * tariff.energy() - counted * reference.energy();
        double cost = price * firmKw(period);
        for (int bus = 0; bus < network.busCount() && price != 0; bus++) {
            double shunt = price * network.bus(bus).shuntKw();
            cost += Math.min(0, shunt) * Math.pow(network.maxPu(bus), 2);
        }
        return cost + (tariff.ofLoss() < 0 ? hours[period] * tariff.ofLoss() * maxLossKw.applyAsDouble(period) : 0);
    }

    private double firmKw(int period) {
        Moment moment = problem.moment(period);
        return moment.fastKw()
                + IntStream.range(0, problem.network().busCount())
                        .mapToDouble(bus -> problem.demand().baseKw(bus, moment))
                        .sum();
    }

    /** What the energy of the firm load costs, which no plan can change. */
    public double ofFirmLoad() {
        return yearlySum(period -> hours[period] * problem.tariff(period).energy() * firmKw(period));
    }

    /** By period: what each kW that a control is offered costs beyond its column's price, at the cheaper end of its range. */
    private double[] beyondColumns(Control control, List<Block> columns) {
        double[] cost = new double[hours.length];
        Arrays.setAll(cost, period -> yearly(control, period));
        for (Block block : columns) {
            double price = netPrice(control, block);
            Arrays.stream(block.column().periods()).forEach(period -> cost[period] -= weights[period] * price);
        }
        return Arrays.stream(cost)
                .map(each -> control.forced() || each < -ROUNDING ? each : 0)
                .toArray();
    }

    /** One unit's part of the Lagrangian that comes from a battery's stored energy. */
    private double ofStore(int place) {
        List<Store> days = stores.getOrDefault(place, List.of());
        double[] prices = stored.getOrDefault(place, new double[0]);
        int length = problem.scenarios().hours();
        double sum = 0;
        for (int day = 0; day < days.size(); day++) {
            double[] ofDay = Arrays.copyOfRange(prices, day * length, (day + 1) * length);
            for (int hour = 0; hour < length; hour++) {
                sum += hours[day * length + hour] * days.get(day).rest(ofDay, hour);
            }
        }
        return sum;
    }

    private double yearlySum(IntToDoubleFunction ofPeriod) {
        return IntStream.range(0, hours.length).mapToDouble(ofPeriod).sum();
    }
}
