package org.gridplan.studies.read.days;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.StudyPeriod;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a net meter records below 0. No series that multiplies may be negative, so that part becomes a series of its
 * own, which a negative load follows beside each load: p · s = p · max(s, 0) − p · max(−s, 0).
 */
public final class NetLoads {
    private static final String EXPORT = " export";
    /** A series that goes further below 0 than so many times its peak has the wrong sign. */
    private static final int MAX_EXPORT = 10;

    private final Set<String> parted = new TreeSet<>();

    /** Whether a load was added to follow the exports of another, and so is none of the user's own. */
    public static boolean isExport(Study study, Load load) {
        String series = load.series();
        return load.load().endsWith(EXPORT)
                && series.endsWith(EXPORT)
                && study.profiles().named(series.substring(0, series.length() - EXPORT.length())) != null;
    }

    /** Splits each series that loads follow, and that goes below 0, into what is drawn and what is exported. */
    public Days part(Days days, Set<String> ofLoads, Origins origins, Problems problems) {
        List<Map<String, double[]>> all = Stream.of(
                        days.scenarios().stream().map(Scenario::series),
                        days.history().stream().map(Day::series),
                        days.limitDays().stream().map(day -> day.values().series()))
                .flatMap(series -> series)
                .toList();
        Map<String, double[]> profiles = new HashMap<>();
        for (String name : new TreeSet<>(ofLoads)) {
            double[] profile = days.profiles().named(name);
            DoubleSummaryStatistics measured = range(all.stream().map(day -> day.get(name)));
            DoubleSummaryStatistics range = measured.getMin() < 0 ? measured : range(Stream.ofNullable(profile));
            boolean net = range.getMin() < 0 && -range.getMin() <= MAX_EXPORT * range.getMax();
            if (net) {
                problems.warn(origins.in(
                        days.history().isEmpty() ? TableName.PROFILES : TableName.HISTORY,
                        name,
                        "This series falls to " + Numeral.round(range.getMin(), 3)
                                + ", so its loads then feed in. That part is the series '" + name + EXPORT + "'.",
                        ""));
            }
            if (net || days.profiles().named(name + EXPORT) != null) {
                parted.add(name);
            }
            if (net && profile != null && days.profiles().named(name + EXPORT) == null) {
                profiles.put(name, profile);
            }
        }
        return parted.isEmpty()
                ? days
                : new Days(
                        days.profiles().with(part(profiles)),
                        days.scenarios().stream()
                                .map(day -> new Scenario(
                                        day.id(), day.probability(), day.wind(), day.charging(), part(day.series())))
                                .toList(),
                        days.history().stream().map(this::part).toList(),
                        days.limitDays().stream()
                                .map(day -> new LimitDay(part(day.values()), day.minute()))
                                .toList());
    }

    private static DoubleSummaryStatistics range(Stream<double @Nullable []> days) {
        return days.filter(Objects::nonNull).flatMapToDouble(Arrays::stream).summaryStatistics();
    }

    private Day part(Day day) {
        return new Day(day.day(), day.wind(), day.charging(), part(day.series()));
    }

    private Map<String, double[]> part(Map<String, double[]> series) {
        Map<String, double[]> both = new HashMap<>(series);
        for (String name : parted) {
            double[] net = series.get(name);
            if (net != null && !series.containsKey(name + EXPORT)) {
                both.put(
                        name,
                        Arrays.stream(net).map(value -> Math.max(0, value)).toArray());
                both.put(
                        name + EXPORT,
                        Arrays.stream(net).map(value -> Math.max(0, -value)).toArray());
            }
        }
        return both;
    }

    /** A checked study with the loads that follow the exports, where it has none yet. */
    public Study withExports(Study study) {
        List<String> followed = study.loads().stream().map(Load::series).toList();
        List<Load> loads = new ArrayList<>(study.loads());
        List<Load> own = StudyPeriod.loads(study).toList();
        for (int at = 0; at < own.size(); at++) {
            Load load = own.get(at);
            String series = load.series();
            if (parted.contains(series) && !followed.contains(series + EXPORT)) {
                String id = (at < own.size() - study.loads().size() ? "bus " : "") + load.load() + EXPORT;
                loads.add(new Load(id, load.bus(), 0 - load.pKw(), 0 - load.qKvar(), load.year(), series + EXPORT));
            }
        }
        return parted.isEmpty() ? study : study.withLoads(loads);
    }
}
