package org.gridplan.studies.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;

/**
 * One period of one of a study's days, with every load at its own series' value there.
 *
 * @param day the scenario or the day of the history; empty for the profiles
 * @param series that day's values
 */
public record Moment(Study study, String day, Profiles series, int period) {
    /** The days that a plan must serve, by name. The profiles come first. */
    public static Map<String, Profiles> days(Study study) {
        UncertaintySettings.Method method = study.uncertainty().method();
        boolean weighed = method == UncertaintySettings.Method.STOCHASTIC || method == UncertaintySettings.Method.DRO;
        Map<String, Profiles> days = new LinkedHashMap<>(Map.of("", study.profiles()));
        if (weighed) {
            study.scenarios().forEach(day -> days.put(day.id(), study.profiles().with(day.series())));
        }
        if (study.servesEveryDay() || (weighed && study.scenarios().isEmpty())) {
            (study.servesEveryDay() ? study.measuredDays() : study.history())
                    .forEach(day -> days.put(day.day(), study.profiles().with(day.series())));
        }
        return days;
    }

    /** When the base load is highest. */
    public static Moment ofPeakLoad(Study study) {
        return highest(study, days(study), false);
    }

    /** When, on some days, the base load is furthest above what the existing generators offer. */
    public static Moment ofPeakSupply(Study study, Map<String, Profiles> days) {
        return highest(study, days, true);
    }

    private static Moment highest(Study study, Map<String, Profiles> days, boolean lessGeneration) {
        Map<String, Double> kw = new TreeMap<>();
        loads(study).forEach(load -> kw.merge(seriesOf(load), study.grid().loadFactor() * load.pKw(), Double::sum));
        // The peak of a grid that only feeds in, or only draws kvar, is still that of its load profile.
        kw.put(Profiles.LOAD, Math.max(1e-6, Math.abs(kw.getOrDefault(Profiles.LOAD, 0.0))));
        for (Generator unit : lessGeneration ? study.generators() : List.<Generator>of()) {
            if (unit.profile() != null) {
                kw.merge(unit.profile(), -unit.existingUnits() * unit.unitKw(), Double::sum);
            }
        }
        return days.entrySet().stream()
                .flatMap(day -> IntStream.range(0, day.getValue().periods())
                        .mapToObj(period -> new Moment(study, day.getKey(), day.getValue(), period)))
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

    public static String seriesOf(Load load) {
        return Objects.requireNonNullElse(load.profile(), Profiles.LOAD);
    }

    /** Whether every load follows the profiles' {@code load}, so that its value says all about this moment. */
    public boolean ofOneProfile() {
        return day.isEmpty() && loads(study).allMatch(load -> seriesOf(load).equals(Profiles.LOAD));
    }

    public double value(String name) {
        return Objects.requireNonNull(series.named(name))[period];
    }

    /** What a load's kW and kvar are multiplied by. */
    public double factor(Load load) {
        return study.grid().loadFactor() * value(seriesOf(load));
    }

    /** What a generator's existing units offer. */
    public double offeredKw(Generator unit) {
        return unit.existingUnits() * unit.unitKw() * (unit.profile() == null ? 1 : value(unit.profile()));
    }

    /** Such as "18:30 on 2025-01-15". */
    public String when() {
        long minutes = Math.round(60 * period * series.periodHours());
        return String.format(Locale.ROOT, "%02d:%02d%s", minutes / 60, minutes % 60, day.isEmpty() ? "" : " on " + day);
    }
}
