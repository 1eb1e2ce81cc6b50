package org.gridplan.grid.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Decisions;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.resources.Resources;
import org.gridplan.grid.resources.Series;
import org.jspecify.annotations.Nullable;

/** A study's grid, numbered and in per unit. Buses, lines and sites keep the study's order, and upgrades follow the lines. */
public final class Network {
    /** The power that is 1 per unit. */
    public static final double BASE_KVA = 1000;

    /** Bounds on currents take the voltage to be at least 0.1 pu, whatever lower limit a study states. */
    public static final double MIN_SQUARED_VOLTAGE = 0.01;

    /**
     * A line in per unit. Its limits are its ratings times {@code maxLoading}, and an absent one is infinite.
     *
     * @param halfCharging the reactive power injected at each end, per unit of squared voltage
     * @param baseA the current that is 1 per unit
     * @param maxLoading the share of its ratings that the study lets it carry
     * @param noLoad the active power that it loses while closed, whatever it carries
     */
    public record Branch(
            int from,
            int to,
            double r,
            double x,
            double maxCurrent,
            double maxP,
            double maxQ,
            double halfCharging,
            double baseA,
            double maxLoading,
            double noLoad) {
        public int other(int bus) {
            return bus == from ? to : from;
        }
    }

    /** A substation: its voltage today and the range that it is free in, what it has, and the options of which one may be added. */
    public record Substation(
            int bus,
            double sourcePu,
            @Nullable SubstationOption existing,
            List<SubstationOption> options,
            double minSourcePu,
            double maxSourcePu) {}

    private final Study study;
    private final List<Bus> buses;
    private final List<Line> lines;
    private final Map<String, Integer> busIndex = new HashMap<>();
    private final Map<String, Integer> lineIndex = new HashMap<>();
    private final List<Branch> branches = new ArrayList<>();
    private final List<Substation> substations = new ArrayList<>();
    private final int[] substationAt;
    private final double[] minPu;
    private final double[] maxPu;
    private final int[][] linesAt;
    private final int[] stationBuses;

    private final BitSet optional = new BitSet();

    /** The buses with units or a station in every plan. */
    private final BitSet standing = new BitSet();

    private final Corridors corridors;
    private final Decisions decisions;

    /** Made when first asked for, since a grid alone needs neither profiles nor prices. Both are immutable. */
    private volatile @Nullable Series series;

    private volatile @Nullable Resources resources;

    private final double outagePrice;

    /** Numbers a study whose ids have been checked. */
    public Network(Study study) {
        this.study = study;
        decisions = new Decisions(study);

        buses = study.loadedBuses();
        lines = study.allLines();
        for (Bus bus : buses) {
            busIndex.put(bus.bus(), busIndex.size());
        }
        for (Line line : lines) {
            lineIndex.put(line.line(), branches.size());
            branches.add(perUnit(line));
        }
        substationAt = new int[busCount()];
        Arrays.fill(substationAt, -1);
        study.substations().stream()
                .collect(Collectors.groupingBy(SubstationOption::bus, LinkedHashMap::new, Collectors.toList()))
                .forEach(this::addSubstation);
        minPu = buses.stream()
                .mapToDouble(bus ->
                        Objects.requireNonNullElse(bus.minPu(), study.grid().minPu()))
                .toArray();
        maxPu = buses.stream()
                .mapToDouble(bus ->
                        Objects.requireNonNullElse(bus.maxPu(), study.grid().maxPu()))
                .toArray();
        for (Substation substation : substations) {
            minPu[substation.bus] = substation.minSourcePu;
            maxPu[substation.bus] = substation.maxSourcePu;
        }
        linesAt = incidence();
        stationBuses = study.stationSites().stream()
                .mapToInt(site -> busIndex(site.bus()))
                .toArray();
        IntStream.range(0, busCount()).filter(this::empty).forEach(optional::set);
        study.loads().stream()
                .filter(load -> load.pKw() != 0 || load.qKvar() != 0)
                .forEach(load -> optional.clear(busIndex(load.bus())));
        Resources.standingBuses(study).forEach(bus -> standing.set(busIndex(bus)));
        optional.andNot(standing);
        corridors = new Corridors(this);
        outagePrice = study.reliability().costPerKwh() > 0
                ? study.reliability().costPerKwh()
                : buses.stream()
                        .mapToDouble(bus -> Objects.requireNonNullElse(bus.outageCostPerKwh(), 0.0))
                        .max()
                        .orElse(0);
    }

    private boolean empty(int index) {
        Bus bus = study.buses().get(index);
        return substationAt[index] < 0
                && bus.pKw() == 0
                && bus.qKvar() == 0
                && bus.customers() == 0
                && Arrays.stream(linesAt[index]).allMatch(line -> line(line).status() == Line.Status.CANDIDATE);
    }

    private Branch perUnit(Line line) {
        int from = busIndex(line.from());
        double kv = Objects.requireNonNullElse(
                study.buses().get(from).baseKv(), study.grid().baseKv());
        double baseOhm = kv * kv * 1000 / BASE_KVA;
        double baseA = BASE_KVA / (Math.sqrt(3) * kv);
        double maxLoading = study.grid().maxLoadingOf(line.status());
        return new Branch(
                from,
                busIndex(line.to()),
                line.rOhm() / baseOhm,
                line.xOhm() / baseOhm,
                maxLoading * limit(line.maxA()) / baseA,
                maxLoading * limit(line.maxKw()) / BASE_KVA,
                maxLoading * limit(line.maxKvar()) / BASE_KVA,
                line.chargingKvar() / BASE_KVA / 2,
                baseA,
                maxLoading,
                line.noLoadKw() / BASE_KVA);
    }

    private static double limit(@Nullable Double limit) {
        return limit == null ? Double.POSITIVE_INFINITY : limit;
    }

    private void addSubstation(String bus, List<SubstationOption> rows) {
        double stated = stated(rows, SubstationOption::sourcePu, study.grid().sourcePu());
        double min = stated(rows, SubstationOption::minSourcePu, stated);
        double max = stated(rows, SubstationOption::maxSourcePu, stated);
        substationAt[busIndex(bus)] = substations.size();
        substations.add(new Substation(
                busIndex(bus),
                Math.max(min, Math.min(max, stated)),
                rows.stream().filter(SubstationOption::exists).findFirst().orElse(null),
                rows.stream().filter(row -> !row.exists()).toList(),
                min,
                max));
    }

    private static double stated(
            List<SubstationOption> rows, Function<SubstationOption, @Nullable Double> column, double otherwise) {
        return rows.stream().map(column).filter(Objects::nonNull).findFirst().orElse(otherwise);
    }

    private int[][] incidence() {
        int[] degree = new int[busCount()];
        for (Branch branch : branches) {
            degree[branch.from()]++;
            degree[branch.to()]++;
        }
        int[][] ending = new int[busCount()][];
        Arrays.setAll(ending, bus -> new int[degree[bus]]);
        for (int line = branches.size() - 1; line >= 0; line--) {
            Branch branch = branches.get(line);
            ending[branch.from()][--degree[branch.from()]] = line;
            ending[branch.to()][--degree[branch.to()]] = line;
        }
        return ending;
    }

    public Study study() {
        return study;
    }

    public int busCount() {
        return study.buses().size();
    }

    public int lineCount() {
        return branches.size();
    }

    /** A bus, with all the base load that a plan serves there. */
    public Bus bus(int bus) {
        return buses.get(bus);
    }

    /** All buses, likewise. */
    public List<Bus> buses() {
        return buses;
    }

    public Line line(int line) {
        return lines.get(line);
    }

    public Decisions decisions() {
        return decisions;
    }

    public Series series() {
        Series known = series;
        if (known == null) {
            known = new Series(study.profiles());
            series = known;
        }
        return known;
    }

    public Resources resources() {
        Resources known = resources;
        if (known == null) {
            known = new Resources(study, series(), this::busIndex);
            resources = known;
        }
        return known;
    }

    public Corridors corridors() {
        return corridors;
    }

    /** Whether a bus may go unfed: it has no load, customers or units, and only candidates reach it. */
    public boolean optional(int bus) {
        return optional.get(bus);
    }

    public Branch branch(int line) {
        return branches.get(line);
    }

    public int busIndex(String id) {
        return indexOf(busIndex, id, "bus");
    }

    public int lineIndex(String id) {
        return indexOf(lineIndex, id, "line");
    }

    private static int indexOf(Map<String, Integer> index, String id, String kind) {
        Integer place = index.get(id);
        if (place == null) {
            throw new BadStudyException("The study has no " + kind + " '" + id + "'.");
        }
        return place;
    }

    /** The substations, in the order in which their buses first appear in the study's table. */
    public List<Substation> substations() {
        return Collections.unmodifiableList(substations);
    }

    /** The substation at a bus, or -1. */
    public int substationAt(int bus) {
        return substationAt[bus];
    }

    /** The lines that end at a bus. The array is shared: do not change it. */
    public int[] linesAt(int bus) {
        return linesAt[bus];
    }

    public int stationSiteCount() {
        return stationBuses.length;
    }

    public int stationBus(int site) {
        return stationBuses[site];
    }

    /** The lowest voltage allowed at a bus, which at a substation is the lowest that it can hold. */
    public double minPu(int bus) {
        return minPu[bus];
    }

    /** The highest voltage allowed at a bus, which at a substation is the highest that it can hold. */
    public double maxPu(int bus) {
        return maxPu[bus];
    }

    /** Whether every plan has this substation in service: it exists, an option is forced, or its own bus has load or units. */
    public boolean alwaysInService(int substation) {
        Substation station = substations.get(substation);
        Bus bus = bus(station.bus());
        return station.existing() != null
                || standing.get(station.bus())
                || bus.pKw() != 0
                || bus.qKvar() != 0
                || station.options().stream()
                        .anyMatch(option -> decisions.on(option).forced());
    }

    /** The price of a kWh not supplied that others are measured in: the study's, or the highest of the buses' if that is 0. */
    public double outagePrice() {
        return outagePrice;
    }

    /** What a kWh not supplied at a bus costs, as a multiple of {@link #outagePrice}. */
    public double outageWeight(int bus) {
        return outagePrice > 0
                ? Objects.requireNonNullElse(
                                bus(bus).outageCostPerKwh(), study.reliability().costPerKwh())
                        / outagePrice
                : 1;
    }
}
