package org.gridplan.grid.resources;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Decisions;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.WindSettings;
import org.jspecify.annotations.Nullable;

/**
 * Every resource of a study. This is the one place that reads their tables: the masters and the subproblems see only
 * {@link Control}s and stores.
 */
public final class Resources {

    private final Decisions decisions;
    private final Series series;
    private final ToIntFunction<String> busIndex;
    private final Economics economics;
    private final List<Resource> all = new ArrayList<>();
    private final List<Resource> sized;
    private final List<Channel> channels;
    private final int maxWindUnits;

    public Resources(Study study, Series series, ToIntFunction<String> busIndex) {
        this.series = series;
        this.busIndex = busIndex;
        decisions = new Decisions(study);
        economics = study.economics();
        WindSettings wind = Objects.requireNonNullElse(study.wind(), new WindSettings(0, 0, 1, 0));
        maxWindUnits = wind.unitKw() > 0 ? (int) Math.floor(study.maxWindKw() / wind.unitKw() + 1e-9) : 0;
        study.windSites()
                .forEach(site -> addGenerator(
                        Resource.Table.WIND,
                        Decision.Kind.WIND,
                        new Generator(
                                site.bus(),
                                site.bus(),
                                Profiles.WIND,
                                Profiles.WIND,
                                wind.unitKw(),
                                wind.powerFactor(),
                                0,
                                0,
                                0,
                                Math.min(maxWindUnits, site.maxUnits()),
                                wind.unitCost(),
                                economics.lifeYears().wind(),
                                0,
                                economics.windCurtailmentPerKwh())));
        study.generators().forEach(row -> addGenerator(Resource.Table.GENERATORS, Decision.Kind.GENERATOR, row));
        study.storage().forEach(this::addStorage);
        sized = List.copyOf(all);
        channels = findChannels();
        ChargingSettings charging = study.charging();
        if (charging != null) {
            study.buses().forEach(bus -> addPiles(bus, charging));
        }
    }

    /** The buses at which every plan has something, since it exists or is forced. */
    public static Stream<String> standingBuses(Study study) {
        Decisions decisions = new Decisions(study);
        return Stream.of(
                        study.generators().stream()
                                .filter(row -> row.existingUnits() > 0
                                        || decisions
                                                .on(Decision.Kind.GENERATOR, row.generator())
                                                .forced())
                                .map(Generator::bus),
                        study.storage().stream()
                                .filter(row -> row.existingUnits() > 0
                                        || decisions
                                                .on(Decision.Kind.STORAGE, row.storage())
                                                .forced())
                                .map(Storage::bus),
                        study.decisions().stream()
                                .filter(row -> row.least() > 0
                                        && Set.of(
                                                        Decision.Kind.WIND,
                                                        Decision.Kind.PILES,
                                                        Decision.Kind.STATION,
                                                        Decision.Kind.CHARGERS)
                                                .contains(row.kind()))
                                .map(Decision::element))
                .flatMap(buses -> buses);
    }

    private void addGenerator(Resource.Table table, Decision.Kind kind, Generator row) {
        int bus = busIndex.applyAsInt(row.bus());
        double forced = Math.max(row.unitMinKvar(), Math.min(row.unitMaxKvar(), 0));
        add(
                table,
                row.generator(),
                bus,
                row.existingUnits(),
                decisions.on(kind, row.generator()).upTo(row.maxUnits()),
                row.unitCost() * economics.annuity(row.lifeYears()),
                0,
                false,
                Stream.of(
                        new Control(
                                all.size(),
                                bus,
                                Control.Role.OUTPUT,
                                1,
                                Math.tan(Math.acos(row.powerFactor())),
                                row.unitKw(),
                                series.numberOf(row.profile(), Series.ONE),
                                row.costPerKwh(),
                                row.curtailmentPerKwh(),
                                0),
                        reactive(bus, Control.Role.FORCED, forced),
                        reactive(bus, Control.Role.REACTIVE, row.unitMaxKvar() - forced),
                        reactive(bus, Control.Role.REACTIVE, row.unitMinKvar() - forced)));
    }

    private Control reactive(int bus, Control.Role role, double unitKvar) {
        return new Control(all.size(), bus, role, 0, Math.signum(unitKvar), Math.abs(unitKvar), Series.ONE, 0, 0, 0);
    }

    private void addStorage(Storage row) {
        int bus = busIndex.applyAsInt(row.bus());
        double oneWay = Math.sqrt(row.efficiency());
        add(
                Resource.Table.STORAGE,
                row.storage(),
                bus,
                row.existingUnits(),
                decisions.on(Decision.Kind.STORAGE, row.storage()).upTo(row.maxUnits()),
                row.unitCost() * economics.annuity(row.lifeYears()),
                row.unitKwh(),
                row.existingUnits() + row.maxUnits() > 0,
                row.existingUnits() + row.maxUnits() == 0
                        ? Stream.empty()
                        : Stream.of(
                                new Control(
                                        all.size(),
                                        bus,
                                        Control.Role.CHARGE,
                                        -1,
                                        0,
                                        row.unitKw(),
                                        Series.ONE,
                                        0,
                                        0,
                                        oneWay),
                                new Control(
                                        all.size(),
                                        bus,
                                        Control.Role.DISCHARGE,
                                        1,
                                        0,
                                        row.unitKw(),
                                        Series.ONE,
                                        row.costPerKwh(),
                                        0,
                                        -1 / oneWay)));
    }

    private void addPiles(Bus row, ChargingSettings charging) {
        int bus = busIndex.applyAsInt(row.bus());
        boolean waits = charging.flexibleShare() > 0 && charging.shiftHours() > 0;
        add(
                Resource.Table.PILES,
                row.bus(),
                bus,
                0,
                decisions
                        .on(Decision.Kind.PILES, row.bus())
                        .upTo(Objects.requireNonNullElse(row.maxPiles(), Integer.MAX_VALUE)),
                charging.pileCost() * economics.annuity(economics.lifeYears().pile()),
                0,
                waits,
                Stream.of(new Control(
                        all.size(),
                        bus,
                        Control.Role.SERVE,
                        -1,
                        0,
                        charging.pileKw(),
                        Series.ONE,
                        0,
                        economics.unservedChargingPerKwh(),
                        waits ? -1 : 0)));
    }

    private void add(
            Resource.Table table,
            String id,
            int bus,
            int existing,
            Decisions.Range built,
            double yearlyCost,
            double unitKwh,
            boolean stores,
            Stream<Control> controls) {
        Resource last = all.isEmpty() ? null : all.get(all.size() - 1);
        all.add(new Resource(
                table,
                last != null && last.table() == table ? last.row() + 1 : 0,
                id,
                bus,
                existing,
                built.min(),
                built.max(),
                yearlyCost,
                unitKwh,
                stores,
                controls.filter(control -> control.unitKw() > 0).toList()));
    }

    private List<Channel> findChannels() {
        return sized.stream()
                .flatMap(resource -> resource.controls().stream())
                .collect(Collectors.groupingBy(
                        control -> List.<Object>of(
                                of(control).table(), control.role(), control.p(), control.q(), control.series()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(controls -> {
                    double unitKw =
                            controls.stream().mapToDouble(Control::unitKw).max().orElseThrow();
                    double max = controls.stream()
                            .mapToDouble(control -> of(control).max() * control.unitKw() / unitKw)
                            .sum();
                    return new Channel(
                            controls.get(0),
                            controls,
                            unitKw,
                            Math.min(max, maxInAll(of(controls.get(0)).table())));
                })
                .toList();
    }

    /** The {@link #sized} ones, and then each bus's piles if the study has charging. */
    public List<Resource> all() {
        return all;
    }

    /** Those that a sizing counts in its units: the wind sites, the generators and the storage. */
    public List<Resource> sized() {
        return sized;
    }

    public Resource of(Control control) {
        return all.get(control.resource());
    }

    /** A bus's piles; null where the study has no charging. */
    public @Nullable Resource pilesAt(int bus) {
        return all.size() > sized.size() ? all.get(sized.size() + bus) : null;
    }

    /** The places of one table's rows. */
    public IntStream in(Resource.Table table) {
        return IntStream.range(0, all.size()).filter(place -> all.get(place).table() == table);
    }

    /** The channels of the sized resources. */
    public List<Channel> channels() {
        return channels;
    }

    /** The most units that a table's rows may build together. */
    public int maxInAll(Resource.Table table) {
        return table == Resource.Table.WIND ? maxWindUnits : Integer.MAX_VALUE;
    }

    /** Whether any resource couples a day's periods. */
    public boolean coupled() {
        return all.stream().anyMatch(Resource::stores);
    }

    /** The units in place under a sizing, the existing ones among them. */
    public double units(int place, Sizing sizing) {
        Resource resource = all.get(place);
        return resource.existing() + (place < sized.size() ? sizing.units()[place] : sizing.piles()[resource.bus()]);
    }
}
