package org.gridplan.gateway.admission;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;

/** A study's series by name, in its profiles and on its days. */
public final class Series {
    private Series() {}

    /** Every profile, by the names that {@link Profiles#named} takes. */
    public static Map<String, double[]> of(Profiles profiles) {
        Map<String, double[]> all = new LinkedHashMap<>();
        all.put(Profiles.LOAD, profiles.load());
        all.put(Profiles.WIND, profiles.wind());
        all.put(Profiles.FAST_CHARGING, profiles.fastCharging());
        profiles.parking().forEach((area, shares) -> all.put(Profiles.PARKING + area, shares));
        all.putAll(profiles.series());
        return all;
    }

    /** The names of those that a study's scenarios or history hold, besides wind and charging. */
    public static Set<String> onDays(Study study) {
        return Stream.concat(
                        study.scenarios().stream().map(Scenario::series),
                        study.history().stream().map(Day::series))
                .flatMap(series -> series.keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /**
     * A study with other profiles and days. A day that leaves out its wind has the profile's, and one that leaves out its
     * charging a multiplier of 1.
     */
    public static Study into(Study study, Profiles profiles, List<Scenario> scenarios, List<Day> history) {
        double[] ones = new double[profiles.periods()];
        Arrays.fill(ones, 1);
        UnaryOperator<Day> whole =
                day -> new Day(day.day(), or(day.wind(), profiles.wind()), or(day.charging(), ones), day.series());
        return study.withProfiles(profiles)
                .withScenarios(scenarios.stream()
                        .map(day -> new Scenario(
                                day.id(),
                                day.probability(),
                                or(day.wind(), profiles.wind()),
                                or(day.charging(), ones),
                                day.series()))
                        .toList())
                .withHistory(history.stream().map(whole).toList())
                .withLimitDays(study.limitDays().stream()
                        .map(day -> day.values() == null ? day : new LimitDay(whole.apply(day.values()), day.minute()))
                        .toList());
    }

    private static double[] or(double[] given, double[] usual) {
        return given.length == 0 ? usual : given;
    }
}
