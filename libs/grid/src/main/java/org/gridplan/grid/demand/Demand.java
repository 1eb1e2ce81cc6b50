package org.gridplan.grid.demand;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.DeferrableCharging;
import org.gridplan.grid.resources.Moment;
import org.gridplan.grid.resources.Series;
import org.jspecify.annotations.Nullable;

/** What each bus asks for in each period, in kW and kvar, and at which price. */
public final class Demand {

    /** A peak load, and the series that multiplies it. */
    public record Part(int series, double kw, double kvar) {}

    private final Network network;
    private final double[] fastKw;
    private final double dailyFastKw;
    private final Part[][] parts;

    /** By bus: the power of the piles that it needs, and the series of their use. */
    private final Part[] slow;

    private final Moment[] forecast;
    private final double[] meanKw;

    /** Takes the load of all stations together by period, and the piles needed by bus. */
    public Demand(Network network, double[] fastKw, int[] pilesNeeded) {
        this.network = network;
        this.fastKw = fastKw;
        dailyFastKw = Arrays.stream(fastKw).sum();
        Study study = network.study();
        Map<String, List<Load>> further = study.loads().stream().collect(Collectors.groupingBy(Load::bus));
        parts = study.buses().stream()
                .map(bus -> parts(bus, further.getOrDefault(bus.bus(), List.of())))
                .toArray(Part[][]::new);
        slow = new Part[parts.length];
        Arrays.setAll(slow, bus -> slow(network.bus(bus).area(), pilesNeeded[bus]));

        forecast = day(Map.of());
        Profiles means = study.meanProfiles();
        Moment[] meanDay = day(Stream.concat(
                        Stream.of(Profiles.LOAD),
                        Stream.concat(
                                means.series().keySet().stream(),
                                means.parking().keySet().stream().map(Profiles.PARKING::concat)))
                .collect(Collectors.toMap(name -> name, name -> Objects.requireNonNull(means.named(name)))));
        meanKw = new double[parts.length];
        // Fixed generation, written as a negative load, is no demand that an outage leaves unsupplied.
        Arrays.setAll(
                meanKw,
                bus -> Math.max(0, mean(meanDay, moment -> baseKw(bus, moment)))
                        + mean(meanDay, moment -> slowKw(bus, moment)));
    }

    private Part[] parts(Bus bus, List<Load> further) {
        Map<Integer, Part> bySeries = new TreeMap<>();
        Stream.concat(
                        Stream.of(part(bus.profile(), bus.pKw(), bus.qKvar())),
                        further.stream().map(load -> part(load.profile(), load.pKw(), load.qKvar())))
                .filter(part -> part.kw != 0 || part.kvar != 0)
                .forEach(part -> bySeries.merge(
                        part.series,
                        part,
                        (one, other) -> new Part(one.series, one.kw + other.kw, one.kvar + other.kvar)));
        return bySeries.values().toArray(Part[]::new);
    }

    private Part part(@Nullable String profile, double kw, double kvar) {
        double scale = network.study().grid().loadFactor();
        return new Part(network.series().numberOf(profile, Series.LOAD), scale * kw, scale * kvar);
    }

    private Part slow(String area, int piles) {
        ChargingSettings charging = network.study().charging();
        return charging == null || !network.study().profiles().parking().containsKey(area)
                ? new Part(Series.ONE, 0, 0)
                : new Part(network.series().numberOf(Profiles.PARKING + area, -1), piles * charging.pileKw(), 0);
    }

    private Moment[] day(Map<String, double[]> series) {

        return IntStream.range(0, network.study().profiles().periods())
                .mapToObj(hour -> at(new Period(
                        hour,
                        1,
                        series.entrySet().stream()
                                .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue()[hour])))))
                .toArray(Moment[]::new);
    }

    private static double mean(Moment[] day, ToDoubleFunction<Moment> quantity) {
        return Arrays.stream(day).mapToDouble(quantity).average().orElse(0);
    }

    /** What the series say in a period. */
    public Moment at(Period period) {
        Double fastShare = period.series().get(Period.FAST_SHARE);
        return new Moment(
                network.series().at(period),
                fastShare == null ? fastKw[period.hour()] : fastShare * dailyFastKw,
                period.charging());
    }

    /** What the price series adds to the price of energy. */
    public double addedPrice(Moment moment) {
        int series = network.series().numberOf(network.study().economics().priceProfile(), -1);
        return series < 0 ? 0 : moment.series()[series];
    }

    public Tariff tariff(Moment moment) {
        Economics prices = network.study().economics();
        return new Tariff(
                prices.energyPerKwh() + addedPrice(moment), prices.exportDiscountPerKwh(), prices.lossPerKwh(), 1);
    }

    /** A bus's base load, with one part for each series. */
    public List<Part> parts(int bus) {
        return List.of(parts[bus]);
    }

    public double baseKw(int bus, Moment moment) {
        double kw = 0;
        for (Part part : parts[bus]) {
            kw += part.kw * moment.series()[part.series];
        }
        return kw;
    }

    /** The same in a period of the profiles. */
    public double baseKw(int bus, int hour) {
        return baseKw(bus, forecast[hour]);
    }

    public double baseKvar(int bus, Moment moment) {
        double kvar = 0;
        for (Part part : parts[bus]) {
            kvar += part.kvar * moment.series()[part.series];
        }
        return kvar;
    }

    public double baseKvar(int bus, int hour) {
        return baseKvar(bus, forecast[hour]);
    }

    /** A ceiling on the base load's apparent power that is linear in the series, and so holds for means too. */
    public double baseKva(int bus, Moment moment) {
        double kva = 0;
        for (Part part : parts[bus]) {
            kva += Math.hypot(part.kw, part.kvar) * moment.series()[part.series];
        }
        return kva;
    }

    /** The load of all stations together. */
    public double fastKw(int hour) {
        return fastKw[hour];
    }

    /** The slow charging that is asked for in one period. */
    public double slowKw(int bus, Moment moment) {
        return slow[bus].kw * moment.series()[slow[bus].series] * moment.charging();
    }

    /** Forecast slow charging, before a scenario's multiplier. */
    public double slowKw(int bus, int hour) {
        return slowKw(bus, forecast[hour]);
    }

    /** A bus's slow charging over a whole day. */
    public DeferrableCharging waiting(int bus, List<Moment> day) {
        return DeferrableCharging.of(
                network.study().charging(),
                network.study().profiles().periodHours(),
                day.stream().mapToDouble(moment -> slowKw(bus, moment)).toArray());
    }

    /** The day's mean load of all stations together. */
    public double meanFastKw() {
        return fastKw.length == 0 ? 0 : dailyFastKw / fastKw.length;
    }

    /** The mean of base load and forecast slow charging, under the nominal probabilities. */
    public double meanKwWithoutStations(int bus) {
        return meanKw[bus];
    }

    /** The mean demand by bus, given each station site's share of fast charging. */
    public double[] meanKw(double[] shares) {
        double[] mean = meanKw.clone();
        double fast = meanFastKw();
        for (int site = 0; site < shares.length; site++) {
            mean[network.stationBus(site)] += shares[site] * fast;
        }
        return mean;
    }
}
