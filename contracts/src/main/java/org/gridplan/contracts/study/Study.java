package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.RecordCopy;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a plan is made from. A table that the study lacks is an empty list; a missing {@code reliability}
 * or {@code uncertainty} section has the method {@code none} or {@code deterministic}.
 *
 * @param limitDays measurements that a plan must serve though they are no days of the history
 * @param notes what a reader of any result must know of the input: what was left out, mended, assumed or is a placeholder
 */
public record Study(
        int format,
        String name,
        String currency,
        Economics economics,
        GridSettings grid,
        @Nullable Roads roads,
        @Nullable ChargingSettings charging,
        @Nullable WindSettings wind,
        ReliabilitySettings reliability,
        UncertaintySettings uncertainty,
        SolverSettings solver,
        List<Bus> buses,
        List<Line> lines,
        List<SubstationOption> substations,
        List<StationSite> stationSites,
        List<WindSite> windSites,
        Profiles profiles,
        List<Scheme> schemes,
        List<Scenario> scenarios,
        List<Day> history,
        @JsonInclude(NON_EMPTY) List<LineType> lineTypes,
        @JsonInclude(NON_EMPTY) List<TransformerType> transformerTypes,
        @JsonInclude(NON_EMPTY) List<Load> loads,
        @JsonInclude(NON_EMPTY) List<Stage> stages,
        @JsonInclude(NON_EMPTY) List<Generator> generators,
        @JsonInclude(NON_EMPTY) List<Storage> storage,
        @JsonInclude(NON_EMPTY) List<DeviceOption> deviceOptions,
        @JsonInclude(NON_EMPTY) List<Decision> decisions,
        @JsonInclude(NON_EMPTY) List<LimitDay> limitDays,
        @JsonInclude(NON_EMPTY) List<String> notes) {
    public static final int FORMAT = 1;

    public Study {
        lineTypes = Objects.requireNonNullElse(lineTypes, List.of());
        transformerTypes = Objects.requireNonNullElse(transformerTypes, List.of());
        loads = Objects.requireNonNullElse(loads, List.of());
        stages = Objects.requireNonNullElse(stages, List.of());
        generators = Objects.requireNonNullElse(generators, List.of());
        storage = Objects.requireNonNullElse(storage, List.of());
        deviceOptions = Objects.requireNonNullElse(deviceOptions, List.of());
        decisions = Objects.requireNonNullElse(decisions, List.of());
        limitDays = Objects.requireNonNullElse(limitDays, List.of());
        notes = Objects.requireNonNullElse(notes, List.of());
    }

    /** A study of these settings that has no roads, charging or wind, and no table but its profiles. */
    public static Study of(
            String name,
            String currency,
            Economics economics,
            GridSettings grid,
            ReliabilitySettings reliability,
            UncertaintySettings uncertainty,
            SolverSettings solver,
            Profiles profiles) {
        return new Study(
                FORMAT,
                name,
                currency,
                economics,
                grid,
                null,
                null,
                null,
                reliability,
                uncertainty,
                solver,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                profiles,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    /** Every line that a plan can name: the rows of {@code lines}, and then each row's upgrades in turn. */
    public List<Line> allLines() {
        Catalogue catalogue = Catalogue.of(this);
        return Stream.concat(lines.stream(), lines.stream().flatMap(line -> catalogue.upgradesOf(line).stream()))
                .toList();
    }

    /** The buses with all the base load that a plan serves there: their own and that of {@code loads}, scaled. */
    public List<Bus> loadedBuses() {
        Map<String, List<Load>> further = loads.stream().collect(Collectors.groupingBy(Load::bus));
        double scale = grid.loadFactor();
        return buses.stream()
                .map(bus -> {
                    List<Load> here = further.getOrDefault(bus.bus(), List.of());
                    return bus.withLoad(
                            scale
                                    * (bus.pKw()
                                            + here.stream()
                                                    .mapToDouble(Load::pKw)
                                                    .sum()),
                            scale
                                    * (bus.qKvar()
                                            + here.stream()
                                                    .mapToDouble(Load::qKvar)
                                                    .sum()));
                })
                .toList();
    }

    /** The wind capacity that the penetration limit allows, which counts the buses' own peak loads, scaled. */
    public double maxWindKw() {
        return wind == null
                ? 0
                : Math.max(
                        0,
                        wind.maxPenetration()
                                * grid.loadFactor()
                                * buses.stream().mapToDouble(Bus::pKw).sum());
    }

    /** The hours of a year that one period of the day stands for. */
    public double yearlyHoursPerPeriod() {
        return economics.daysPerYear() * profiles.periodHours();
    }

    /** This study without its roads, schemes, days and stages, for the services that work on the grid alone. */
    public Study gridOnly() {
        return gridOn(profiles);
    }

    /** The same on the {@link #meanProfiles}, for counting outages. */
    public Study gridOnMeanDay() {
        return gridOn(meanProfiles());
    }

    private Study gridOn(Profiles day) {
        return withRoads(null)
                .withProfiles(day)
                .withSchemes(List.of())
                .withScenarios(List.of())
                .withHistory(List.of())
                .withLimitDays(List.of())
                .withStages(List.of())
                .withNotes(List.of());
    }

    /** This study with further notes, each of which it then has once. */
    public Study noting(List<String> further) {
        return withNotes(
                Stream.concat(notes.stream(), further.stream()).distinct().toList());
    }

    /** Every day that was measured, in whole or in part: the history, and then the limit days. */
    public List<Day> measuredDays() {
        return Stream.concat(history.stream(), limitDays.stream().map(LimitDay::values))
                .toList();
    }

    /** The profiles, with each one of the scenarios' or the history's {@code series} at its mean under the nominal probabilities. */
    public Profiles meanProfiles() {
        Map<String, double[]> means = new TreeMap<>();
        if (uncertainty.method().weighsDays()) {
            List<Scenario> days = scenarios.isEmpty()
                    ? history.stream()
                            .map(day -> day.weighted(1.0 / history.size()))
                            .toList()
                    : scenarios;
            days.stream()
                    .flatMap(day -> day.series().keySet().stream())
                    .distinct()
                    .forEach(series -> means.put(series, mean(days, series)));
        }
        return profiles.with(means);
    }

    private double[] mean(List<Scenario> days, String series) {
        double[] mean = new double[profiles.periods()];
        for (Scenario day : days) {
            double[] values = day.series().containsKey(series) ? day.series().get(series) : profiles.named(series);
            Arrays.setAll(mean, hour -> mean[hour] + (values == null ? 0 : day.probability() * values[hour]));
        }
        return mean;
    }

    /**
     * The days that the study gives beside those that a plan is costed on: all that were measured, and the scenarios where the
     * uncertainty method has no use for them. A plan is sound only if it holds on these too.
     */
    public List<Day> furtherDays() {
        Stream<Day> unused = scenarios.stream()
                .filter(scenario -> !uncertainty.method().weighsDays())
                .map(day -> new Day("scenario " + day.id(), day.wind(), day.charging(), day.series()));
        return Stream.concat(measuredDays().stream(), unused).toList();
    }

    /** Whether a plan must serve the firm load of the {@link #furtherDays}. Unless the study says, it must where any day was measured. */
    public boolean servesEveryDay() {
        return Objects.requireNonNullElse(
                        uncertainty.serveEveryDay(), !measuredDays().isEmpty())
                && !furtherDays().isEmpty();
    }

    /** This study's settings and profiles, with no roads and no other table. */
    public Study withoutTables() {
        return of(name, currency, economics, grid, reliability, uncertainty, solver, profiles)
                .withFormat(format)
                .withCharging(charging)
                .withWind(wind);
    }

    public Study withFormat(int format) {
        return RecordCopy.with(this, "format", format);
    }

    public Study withName(String name) {
        return RecordCopy.with(this, "name", name);
    }

    public Study withCurrency(String currency) {
        return RecordCopy.with(this, "currency", currency);
    }

    public Study withEconomics(Economics economics) {
        return RecordCopy.with(this, "economics", economics);
    }

    public Study withGrid(GridSettings grid) {
        return RecordCopy.with(this, "grid", grid);
    }

    public Study withRoads(@Nullable Roads roads) {
        return RecordCopy.with(this, "roads", roads);
    }

    public Study withCharging(@Nullable ChargingSettings charging) {
        return RecordCopy.with(this, "charging", charging);
    }

    public Study withWind(@Nullable WindSettings wind) {
        return RecordCopy.with(this, "wind", wind);
    }

    public Study withReliability(ReliabilitySettings reliability) {
        return RecordCopy.with(this, "reliability", reliability);
    }

    public Study withUncertainty(UncertaintySettings uncertainty) {
        return RecordCopy.with(this, "uncertainty", uncertainty);
    }

    public Study withSolver(SolverSettings solver) {
        return RecordCopy.with(this, "solver", solver);
    }

    public Study withBuses(List<Bus> buses) {
        return RecordCopy.with(this, "buses", buses);
    }

    public Study withLines(List<Line> lines) {
        return RecordCopy.with(this, "lines", lines);
    }

    public Study withSubstations(List<SubstationOption> substations) {
        return RecordCopy.with(this, "substations", substations);
    }

    public Study withStationSites(List<StationSite> stationSites) {
        return RecordCopy.with(this, "stationSites", stationSites);
    }

    public Study withWindSites(List<WindSite> windSites) {
        return RecordCopy.with(this, "windSites", windSites);
    }

    public Study withProfiles(Profiles profiles) {
        return RecordCopy.with(this, "profiles", profiles);
    }

    public Study withSchemes(List<Scheme> schemes) {
        return RecordCopy.with(this, "schemes", schemes);
    }

    public Study withScenarios(List<Scenario> scenarios) {
        return RecordCopy.with(this, "scenarios", scenarios);
    }

    public Study withHistory(List<Day> history) {
        return RecordCopy.with(this, "history", history);
    }

    public Study withLineTypes(List<LineType> lineTypes) {
        return RecordCopy.with(this, "lineTypes", lineTypes);
    }

    public Study withTransformerTypes(List<TransformerType> transformerTypes) {
        return RecordCopy.with(this, "transformerTypes", transformerTypes);
    }

    public Study withLoads(List<Load> loads) {
        return RecordCopy.with(this, "loads", loads);
    }

    public Study withStages(List<Stage> stages) {
        return RecordCopy.with(this, "stages", stages);
    }

    public Study withGenerators(List<Generator> generators) {
        return RecordCopy.with(this, "generators", generators);
    }

    public Study withStorage(List<Storage> storage) {
        return RecordCopy.with(this, "storage", storage);
    }

    public Study withDeviceOptions(List<DeviceOption> deviceOptions) {
        return RecordCopy.with(this, "deviceOptions", deviceOptions);
    }

    public Study withDecisions(List<Decision> decisions) {
        return RecordCopy.with(this, "decisions", decisions);
    }

    public Study withLimitDays(List<LimitDay> limitDays) {
        return RecordCopy.with(this, "limitDays", limitDays);
    }

    public Study withNotes(List<String> notes) {
        return RecordCopy.with(this, "notes", notes);
    }
}
