package org.gridplan.gateway.forecast;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.admission.Series;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/** Writes a forecast's profiles, scenarios and history into a study. */
final class SeriesUpdate {
    /** A profile that is this close to the history's mean day was made from it. */
    private static final double ROUNDING = 1e-9;

    private final Study study;
    private final Problems problems;
    private final Predicate<String> mayBeSet;
    private final Set<String> given = new HashSet<>();
    private final Map<String, double[]> changed = new HashMap<>();

    SeriesUpdate(Study study, Problems problems, Predicate<String> mayBeSet) {
        this.study = study;
        this.problems = problems;
        this.mayBeSet = mayBeSet;
    }

    Study apply(Forecast forecast) {
        List<Scenario> scenarios = study.scenarios();
        List<Day> history = study.history();
        if ((forecast.scenarios() != null || forecast.history() != null) && mayBeSet.test(Figures.DAYS)) {
            scenarios = Objects.requireNonNullElse(forecast.scenarios(), List.of());
            history = Objects.requireNonNullElse(forecast.history(), List.of());
            if (scenarios.isEmpty() == history.isEmpty()) {
                error("scenarios", "", "They and history stand in for each other.", "Send one of the two, not empty.");
            }
            checkNames("scenarios", scenarios.stream().map(Scenario::series).toList());
            checkNames("history", history.stream().map(Day::series).toList());
            followMeans(history);
        }
        if (forecast.profiles() != null) {
            setProfiles(forecast.profiles());
        }
        Study updated = Series.into(study, study.profiles().with(changed), scenarios, history);
        warnOfDropped(updated);
        return updated;
    }

    /** Nothing would follow a misspelt series. Each is named once, on the first day that has it. */
    private void checkNames(String field, List<Map<String, double[]>> days) {
        Set<String> known = new TreeSet<>(Series.of(study.profiles()).keySet());
        known.addAll(Series.onDays(study));
        Set<String> reported = new HashSet<>();
        for (int day = 0; day < days.size(); day++) {
            for (String name : days.get(day).keySet()) {
                String place = field + "[" + day + "].series";
                if (name.equals(Profiles.WIND) && reported.add(name)) {
                    error(place, name, "Wind is not among a day's series.", "Give it beside them, as the field wind.");
                } else if (!known.contains(name) && reported.add(name)) {
                    error(place, name, "The study has no such series.", Names.suggest(name, known));
                }
            }
        }
    }

    private void setProfiles(Forecast.NewProfiles profiles) {
        set("load", Profiles.LOAD, profiles.load());
        set("wind", Profiles.WIND, profiles.wind());
        set("fast_charging", Profiles.FAST_CHARGING, profiles.fastCharging());
        setEach(
                "parking",
                "area",
                Profiles.PARKING,
                profiles.parking(),
                study.profiles().parking().keySet());
        setEach(
                "series",
                "series",
                "",
                profiles.series(),
                Series.of(study.profiles()).keySet());
    }

    private void setEach(
            String field, String noun, String prefix, @Nullable Map<String, double[]> values, Set<String> known) {
        if (values == null) {
            return;
        }
        values.forEach((name, day) -> {
            if (known.contains(name)) {
                set(field + "." + name, prefix + name, day);
            } else {
                error("profiles." + field, name, "The study has no such " + noun + ".", Names.suggest(name, known));
            }
        });
    }

    private void set(String field, String series, double @Nullable [] day) {
        if (day == null) {
            return;
        }
        int periods = study.profiles().periods();
        if (day.length != periods) {
            error(
                    "profiles." + field,
                    "",
                    "It has " + day.length + " values, and the study's day has " + periods + " periods.",
                    "Give one value a period.");
        } else if (!given.add(series)) {
            error("profiles." + field, "", "The profile " + series + " is given twice.", "Give it once.");
        } else if (mayBeSet.test(Figures.series(series))) {
            changed.put(series, day);
        }
    }

    /** A profile that is the mean of a series which the history varies becomes the mean of the new history. */
    private void followMeans(List<Day> history) {
        Series.of(study.profiles()).forEach((name, profile) -> {
            List<double[]> before = values(study.history(), name);
            List<double[]> after = values(history, name);
            if (!after.isEmpty()
                    && before.stream().anyMatch(day -> !isClose(day, profile))
                    && isClose(mean(before), profile)
                    && !isClose(mean(after), profile)) {
                changed.put(name, mean(after));
            }
        });
    }

    /** A series on each day, or nothing unless every day has it in full. */
    private List<double[]> values(List<Day> history, String name) {
        List<double[]> days = history.stream()
                .map(day ->
                        name.equals(Profiles.WIND) ? day.wind() : day.series().getOrDefault(name, new double[0]))
                .toList();
        return days.stream().allMatch(day -> day.length == study.profiles().periods()) ? days : List.of();
    }

    private double[] mean(List<double[]> days) {
        return IntStream.range(0, study.profiles().periods())
                .mapToDouble(
                        period -> days.stream().mapToDouble(day -> day[period]).sum() / days.size())
                .toArray();
    }

    private static boolean isClose(double[] one, double[] other) {
        return IntStream.range(0, one.length).allMatch(period -> Math.abs(one[period] - other[period]) <= ROUNDING);
    }

    private void warnOfDropped(Study updated) {
        Set<String> kept = Series.onDays(updated);
        List<String> dropped = Series.onDays(study).stream()
                .filter(name -> !kept.contains(name))
                .toList();
        if (!dropped.isEmpty()) {
            problems.warn(new Problem(
                    "forecast",
                    0,
                    updated.history().isEmpty() ? "scenarios" : "history",
                    "",
                    "These days lack series that the study's days had, so each of them now follows its profile: "
                            + Figures.named(dropped) + ".",
                    "To keep them, send them in each day's series."));
        }
    }

    private void error(String field, String value, String message, String remedy) {
        problems.error(new Problem("forecast", 0, field, value, message, remedy));
    }
}
