package org.gridplan.studies.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/** What a study uses each of its series for, which says what values it may have. */
public final class SeriesUses {
    /** The column by which a day multiplies the forecast charging. */
    public static final String CHARGING = "charging";

    /** The columns of the tables of days that no series can be called. */
    private static final Set<String> RESERVED = Set.of(
            "hour", "time", "period", "day", "date", "timestamp", "datetime", "scenario", "probability", CHARGING);

    private final Set<String> loads = new TreeSet<>();
    private final Set<String> generators = new TreeSet<>();

    SeriesUses(Study study) {
        study.buses().stream()
                .filter(bus -> bus.profile() != null || bus.pKw() != 0 || bus.qKvar() != 0)
                .forEach(bus -> loads.add(bus.series()));
        study.loads().forEach(load -> loads.add(load.series()));
        study.generators().stream()
                .map(Generator::profile)
                .filter(Objects::nonNull)
                .forEach(generators::add);
    }

    /** Whether the profiles have a field of their own for a series. */
    public static boolean isBuiltIn(String name) {
        return name.equals(Profiles.LOAD)
                || name.equals(Profiles.WIND)
                || name.equals(Profiles.FAST_CHARGING)
                || name.startsWith(Profiles.PARKING);
    }

    public static boolean isReserved(String name) {
        return RESERVED.contains(Names.key(name)) || Names.key(name).isEmpty();
    }

    Set<String> loads() {
        return loads;
    }

    Set<String> generators() {
        return generators;
    }

    /** Only a series that multiplies nothing may be negative, which is a price. */
    Range range(String name) {
        return isBuiltIn(name) || name.equals(CHARGING) || loads.contains(name) || generators.contains(name)
                ? Range.NOT_NEGATIVE
                : Range.ANY;
    }

    /** The highest value of a series, in the profiles or on any day, with the table that has it. */
    record Peak(TableName table, double value) {}

    static Peak peak(Study study, String name) {
        Stream<Peak> days = Stream.concat(
                study.history().stream()
                        .map(day -> new Peak(
                                TableName.HISTORY,
                                highest(
                                        name.equals(Profiles.WIND)
                                                ? day.wind()
                                                : day.series().get(name)))),
                study.scenarios().stream()
                        .map(day -> new Peak(
                                TableName.SCENARIOS,
                                highest(
                                        name.equals(Profiles.WIND)
                                                ? day.wind()
                                                : day.series().get(name)))));
        return days.reduce(
                new Peak(TableName.PROFILES, highest(study.profiles().named(name))),
                (one, other) -> other.value() > one.value() ? other : one);
    }

    private static double highest(double @Nullable [] values) {
        return values == null ? 0 : Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    /** Why a series cannot be named, or null if it can. */
    static @Nullable Problem fault(Study study, String name) {
        if (isReserved(name) || !Ids.isPlain(name)) {
            return Problem.inFile("", "A series cannot have this name.", "Give it another, here and in its column.");
        }
        if (study.profiles().named(name) != null) {
            return null;
        }
        List<String> known =
                new ArrayList<>(study.wind() == null ? List.of(Profiles.LOAD) : List.of(Profiles.LOAD, Profiles.WIND));
        known.addAll(study.profiles().series().keySet());
        study.profiles().parking().keySet().forEach(area -> known.add(Profiles.PARKING + area));
        String near = Names.nearest(name, known);
        return Problem.inFile(
                "",
                "There is no such series in the profiles, the scenarios or the history.",
                near == null
                        ? "Add a column of this name to one of them, or name another, such as '"
                                + known.stream().limit(6).collect(Collectors.joining("', '")) + "'."
                        : "Did you mean '" + near + "'?");
    }
}
