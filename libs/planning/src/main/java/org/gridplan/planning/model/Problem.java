package org.gridplan.planning.model;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.demand.Demand;
import org.gridplan.grid.demand.Tariff;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.Devices;
import org.gridplan.grid.outages.Outages;
import org.gridplan.grid.outages.Protection;
import org.gridplan.grid.resources.Moment;
import org.gridplan.grid.resources.Resources;
import org.gridplan.planning.scenarios.ScenarioSet;
import org.jspecify.annotations.Nullable;

/** A study together with what the other services have worked out from it. Immutable. */
public final class Problem {
    /** The share by which the limit on SAIDI is widened, so that rounding cannot cut off a plan that meets it exactly. */
    private static final double SAIDI_ROUNDING = 1e-9;

    /** The hours by which a solver's feasibility tolerance may let a plan exceed that limit. */
    private static final double SAIDI_TOLERANCE = 1e-6;

    private final Network network;
    private final ChargingDemand charging;
    private final Demand demand;
    private final ScenarioSet scenarios;
    private final List<Period> periods;
    private final List<Moment> moments;
    private final List<Tariff> tariffs;
    private final @Nullable Surrogate surrogate;
    private final OperatingModel operatingModel;
    private final Prices prices;
    private final Piles piles;
    private final Stations stations;
    private final Routes routes;
    private final BoundCheck boundCheck;
    private final double customers;

    /** Above 0 where the search seeks the least SAIDI: what an hour of it costs, in place of ENS. */
    private final double saidiPrice;

    /** Takes the surrogate if the search is to minimise it in place of the true ENS. */
    public Problem(Study study, ChargingDemand charging, ScenarioSet scenarios, @Nullable Surrogate surrogate) {
        this(study, charging, scenarios, surrogate, 0);
    }

    private Problem(
            Study study,
            ChargingDemand charging,
            ScenarioSet scenarios,
            @Nullable Surrogate surrogate,
            double saidiPrice) {
        this.saidiPrice = saidiPrice;
        customers = study.buses().stream().mapToDouble(Bus::customers).sum();
        this.charging = charging;
        this.scenarios = scenarios;
        this.surrogate = surrogate;
        network = new Network(study);
        demand = new Demand(network, charging.fastKw(), charging.pilesNeeded());
        periods = scenarios.periods();
        moments = periods.stream().map(demand::at).toList();
        tariffs = moments.stream().map(demand::tariff).toList();
        operatingModel = OperatingModel.of(study, charging);
        prices = new Prices(network, saidiPrice);
        piles = new Piles(network, demand, moments);
        stations = new Stations(network, charging);
        routes = new Routes(network);
        boundCheck = new BoundCheck(
                network,
                tariffs.stream()
                        .mapToDouble(tariff -> Math.abs(tariff.energy()) + tariff.loss())
                        .max()
                        .orElse(0));
    }

    public Study study() {
        return network.study();
    }

    public Network network() {
        return network;
    }

    public ChargingDemand charging() {
        return charging;
    }

    public Demand demand() {
        return demand;
    }

    public ScenarioSet scenarios() {
        return scenarios;
    }

    public List<Period> periods() {
        return periods;
    }

    /** What the series say in a period. */
    public Moment moment(int period) {
        return moments.get(period);
    }

    /** The loads and voltages of each period, from its detailed dispatch. */
    public List<Snapshot> snapshots(List<Dispatch.Operation> operations) {
        return IntStream.range(0, operations.size())
                .mapToObj(period -> Snapshot.of(
                        scenarios.scenarioOf(period).id(), scenarios.clockHourOf(period), operations.get(period)))
                .toList();
    }

    public Tariff tariff(int period) {
        return tariffs.get(period);
    }

    public Resources resources() {
        return network.resources();
    }

    /** This problem with further days whose firm load must be served. */
    public Problem withHardDays(List<Day> days) {
        return new Problem(study(), charging, scenarios.withHardDays(days), surrogate, saidiPrice);
    }

    /** This problem on other days, each as likely as the others. */
    public Problem on(List<Day> days) {
        return new Problem(
                study(),
                charging,
                ScenarioSet.fixed(days.stream()
                        .map(day -> day.weighted(1.0 / days.size()))
                        .toList()),
                null);
    }

    /** This problem without its limit on SAIDI, and with a price on SAIDI that is meant to dwarf all other costs. */
    public Problem seekingLeastSaidi(double price) {
        return new Problem(study(), charging, scenarios, null, price);
    }

    /** The limit on SAIDI that the search must keep, with room for rounding. */
    public OptionalDouble maxSaidi() {
        Double max = study().reliability().maxSaidiHours();
        return max == null || saidiPrice > 0 || !routes.stages().decided()
                ? OptionalDouble.empty()
                : OptionalDouble.of(max * (1 + SAIDI_ROUNDING));
    }

    /** A bus's share of all customers. */
    public double customerShare(int bus) {
        return customers > 0 ? network.bus(bus).customers() / customers : 0;
    }

    public double saidi(Outages outages) {
        return IntStream.range(0, network.busCount())
                .mapToDouble(bus -> outages.hours()[bus] * customerShare(bus))
                .sum();
    }

    /** Whether a plan keeps the limit on SAIDI, within what a solver's tolerance lets pass. */
    public boolean keepsSaidi(Outages outages) {
        return maxSaidi().stream().allMatch(max -> saidi(outages) <= max + SAIDI_TOLERANCE);
    }

    /** A bus's mean demand without its station, times the weight of its outages. */
    public double outageKw(int bus) {
        return saidiPrice > 0
                ? customerShare(bus) * Prices.SAIDI_KW
                : network.outageWeight(bus) * demand.meanKwWithoutStations(bus);
    }

    /** The same for all fast charging, were it at one site. */
    public double outageFastKw(int site) {
        return saidiPrice > 0 ? 0 : network.outageWeight(network.stationBus(site)) * demand.meanFastKw();
    }

    /** The same by bus, with stations of some shares. */
    public double[] outageKw(double[] shares) {
        double[] kw = IntStream.range(0, network.busCount())
                .mapToDouble(this::outageKw)
                .toArray();
        IntStream.range(0, shares.length)
                .forEach(site -> kw[network.stationBus(site)] += shares[site] * outageFastKw(site));
        return kw;
    }

    public @Nullable Surrogate surrogate() {
        return surrogate;
    }

    public OperatingModel operatingModel() {
        return operatingModel;
    }

    public Prices prices() {
        return prices;
    }

    public Piles piles() {
        return piles;
    }

    public Stations stations() {
        return stations;
    }

    public Routes routes() {
        return routes;
    }

    public BoundCheck boundCheck() {
        return boundCheck;
    }

    /** The hours of a year that each period stands for under a distribution. */
    public double[] yearlyHours(WorstCase distribution) {
        double hours = study().yearlyHoursPerPeriod();
        return Arrays.stream(distribution.probabilities())
                .map(probability -> probability * hours)
                .toArray();
    }

    /** The expected cost of a year, given the cost of an hour in each period. */
    public double expectedCost(WorstCase distribution, double[] hourlyCosts) {
        double sum = 0;
        for (int period = 0; period < hourlyCosts.length; period++) {
            sum += distribution.probabilities()[period] * hourlyCosts[period];
        }
        return sum * study().yearlyHoursPerPeriod();
    }

    /** The ENS that the search counts for a topology if its ties carry every island, as a function of the station shares. */
    public LinearEns ens(Forest forest) {
        if (surrogate != null) {
            double lines = Arrays.stream(forest.topology().closedLines())
                    .mapToDouble(line -> surrogate.perLine()[line])
                    .sum();
            return new LinearEns(surrogate.intercept() + lines, surrogate.perShare());
        }
        return exactEns(Outages.ifTiesCarryAll(forest));
    }

    /** The same with what a plan builds for its outages. The surrogate has terms for all its ties, even those that exist. */
    public LinearEns ens(Forest forest, Protection protection) {
        Surrogate fit = surrogate;
        if (fit == null) {
            return exactEns(Outages.ifTiesCarryAll(forest, protection));
        }
        double more = protection.devices().stream()
                        .filter(option -> option < fit.perDevice().length)
                        .mapToDouble(option -> fit.perDevice()[option])
                        .sum()
                + Arrays.stream(new Devices(network, protection).ties(forest))
                        .filter(line -> line < fit.perTie().length)
                        .mapToDouble(line -> fit.perTie()[line])
                        .sum();
        return new LinearEns(ens(forest).constantKwh() + more, fit.perShare());
    }

    /** The true ENS under some outages. */
    public LinearEns exactEns(Outages outages) {
        double[] perShare = new double[network.stationSiteCount()];
        double constant = outages.ensKwh(outageKw(perShare));
        Arrays.setAll(perShare, site -> outages.hours()[network.stationBus(site)] * outageFastKw(site));
        return new LinearEns(constant, perShare);
    }

    /** What some lines add to the surrogate's ENS, in kWh a year; 0 where there is no surrogate. */
    public double predictedKwh(BranchOption branchOption) {
        double kwh = 0;
        for (int line : branchOption.lines()) {
            kwh += surrogate == null ? 0 : surrogate.perLine()[line];
        }
        return kwh;
    }

    /** ENS in kWh a year: a constant, plus a slope on each station site's share. */
    public record LinearEns(double constantKwh, double[] perShareKwh) {
        public double at(double[] shares) {
            return constantKwh
                    + IntStream.range(0, shares.length)
                            .mapToDouble(site -> perShareKwh[site] * shares[site])
                            .sum();
        }
    }
}
