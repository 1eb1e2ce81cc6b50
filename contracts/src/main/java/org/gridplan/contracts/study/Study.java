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
        return new Study(
                format,
                name,
                currency,
                economics,
                grid,
                null,
                charging,
                wind,
                reliability,
                uncertainty,
                solver,
                buses,
                lines,
                substations,
                stationSites,
                windSites,
                day,
                List.of(),
                List.of(),
                List.of(),
                lineTypes,
                transformerTypes,
                loads,
                List.of(),
                generators,
                storage,
                deviceOptions,
                decisions,
                List.of(),
                List.of());
    }

    /** This study with other further loads and decisions. */
    public Study with(List<Load> otherLoads, List<Decision> otherDecisions) {
        return with(otherLoads, otherDecisions, notes);
    }

    /** This study with further notes, each of which it then has once. */
    public Study noting(List<String> further) {
        return with(
                loads,
                decisions,
                Stream.concat(notes.stream(), further.stream()).distinct().toList());
    }

    private Study with(List<Load> otherLoads, List<Decision> otherDecisions, List<String> otherNotes) {
        return new Study(
                format,
                name,
                currency,
                economics,
                grid,
                roads,
                charging,
                wind,
                reliability,
                uncertainty,
                solver,
                buses,
                lines,
                substations,
                stationSites,
                windSites,
                profiles,
                schemes,
                scenarios,
                history,
                lineTypes,
                transformerTypes,
                otherLoads,
                stages,
                generators,
                storage,
                deviceOptions,
                otherDecisions,
                limitDays,
                otherNotes);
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
}
