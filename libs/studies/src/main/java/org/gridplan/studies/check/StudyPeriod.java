package org.gridplan.studies.check;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;

/**
 * One period of one of a study's days, with every load at its own series' value there.
 *
 * @param day the scenario, the day of the history or the limit day; empty for the profiles
 * @param series that day's values
 */
public record StudyPeriod(Study study, String day, Profiles series, int period) {
    /** Every day that a study gives, by name: the profiles, the scenarios, the history and the limit days. */
    public static Map<String, Profiles> days(Study study) {
        Map<String, Profiles> days = new LinkedHashMap<>(Map.of("", study.profiles()));
        Set<String> measured = study.measuredDays().stream().map(Day::day).collect(Collectors.toSet());
        study.scenarios()
                .forEach(day -> days.put(
                        measured.contains(day.id()) ? "scenario " + day.id() : day.id(),
                        values(study, day.wind(), day.series())));
        study.measuredDays().forEach(day -> days.put(day.day(), values(study, day.wind(), day.series())));
        return days;
    }

    private static Profiles values(Study study, double[] wind, Map<String, double[]> series) {
        Map<String, double[]> all = new TreeMap<>(series);
        all.put(Profiles.WIND, wind);
        return study.profiles().with(all);
    }

    /** Each period of some days. */
    public static Stream<StudyPeriod> all(Study study, Map<String, Profiles> days) {
        return days.entrySet().stream()
                .flatMap(day -> IntStream.range(0, day.getValue().periods())
                        .mapToObj(period -> new StudyPeriod(study, day.getKey(), day.getValue(), period)));
    }

    /** When the base load is highest. */
    public static StudyPeriod ofPeakLoad(Study study) {
        return highest(study, days(study), false);
    }

    /** When, on some days, the base load is furthest above what the existing generators offer. */
    public static StudyPeriod ofPeakSupply(Study study, Map<String, Profiles> days) {
        return highest(study, days, true);
    }

    private static StudyPeriod highest(Study study, Map<String, Profiles> days, boolean lessGeneration) {
        Map<String, Double> kw = new TreeMap<>();
        loads(study).forEach(load -> kw.merge(load.series(), study.grid().loadFactor() * load.pKw(), Double::sum));
        // The peak of a grid that only feeds in, or only draws kvar, is still that of its load profile.
        kw.put(Profiles.LOAD, Math.max(1e-6, Math.abs(kw.getOrDefault(Profiles.LOAD, 0.0))));
        for (Generator unit : lessGeneration ? study.generators() : List.<Generator>of()) {
            if (unit.profile() != null) {
                kw.merge(unit.profile(), -unit.existingUnits() * unit.unitKw(), Double::sum);
            }
        }
        return all(study, days)
                .max(Comparator.comparingDouble(moment -> kw.entrySet().stream()
                        .mapToDouble(part -> part.getValue() * moment.value(part.getKey()))
                        .sum()))
                .orElseThrow();
    }

    /** The buses' own loads, and then the further ones. */
    public static Stream<Load> loads(Study study) {
        return Stream.concat(
                study.buses().stream()
                        .filter(bus -> bus.pKw() != 0 || bus.qKvar() != 0)
                        .map(bus -> new Load(bus.bus(), bus.bus(), bus.pKw(), bus.qKvar(), null, bus.profile())),
                study.loads().stream());
    }

    /** Whether every load follows the profiles' {@code load}, so that its value says all about this moment. */
    public boolean ofOneProfile() {
        return day.isEmpty() && loads(study).allMatch(load -> load.series().equals(Profiles.LOAD));
    }

    public double value(String name) {
        return Objects.requireNonNull(series.named(name))[period];
    }

    /** What a load's kW and kvar are multiplied by. */
    public double factor(Load load) {
        return study.grid().loadFactor() * value(load.series());
    }

    /** What a generator's existing units offer. */
    public double offeredKw(Generator unit) {
        return unit.existingUnits() * unit.unitKw() * (unit.profile() == null ? 1 : value(unit.profile()));
    }

    /** The hour of the day at which it starts, which for a finer reading is within its period. */
    public double hour() {
        double minute = study.limitDays().stream()
                .filter(limits -> limits.values().day().equals(day))
                .mapToDouble(limits -> Objects.requireNonNullElse(limits.minute(), 0.0))
                .findFirst()
                .orElse(0);
        return period * series.periodHours() + minute / 60;
    }

    /** Such as "18:30 on 2025-01-15". */
    public String when() {
        return when(day, hour());
    }

    /** The same for any day and hour. The name of a day of finer readings ends in their minute, which the hour holds already. */
    public static String when(String day, double hour) {
        return Words.clock(hour) + (day.isEmpty() ? "" : " on " + day.replaceFirst(" \\+[\\d.]+ min$", ""));
    }
}
