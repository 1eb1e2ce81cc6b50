package org.gridplan.studies.read.days;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.series.SeriesNames;
import org.gridplan.studies.read.stamps.PeriodNumbering;
import org.gridplan.studies.text.Numeral;

/** Gathers the measurements that a study's days leave out or average away, and that a plan must serve all the same. */
public final class LimitDays {
    private final SeriesNames names;
    private final StudyLimits limits;
    private final Problems problems;
    private final List<SeriesDay> days = new ArrayList<>();
    private long values;

    public LimitDays(SeriesNames names, StudyLimits limits, Problems problems) {
        this.names = names;
        this.limits = limits;
        this.problems = problems;
    }

    public List<SeriesDay> all() {
        return days;
    }

    void add(SeriesDay day) {
        if (isFull()) {
            return;
        }
        days.add(day);
        values += day.values().values().stream().mapToLong(own -> own.length).sum();
        if (isFull()) {
            problems.overLimit(day.first()
                    .table()
                    .problem(
                            "The readings that the study's periods do not hold make more than the limit of "
                                    + limits.cells() + " values.",
                            "Use fewer days or series, or give the profiles as many periods as the readings have."));
        }
    }

    private boolean isFull() {
        return values > limits.cells();
    }

    /**
     * Adds a day of the first reading in each period, one of the second, and so on, unless it equals the means. A price
     * limits nothing, and keeps its means.
     *
     * @param measured the readings of each series that the day has the means of
     */
    void addFiner(SeriesDay means, Map<String, double[]> measured) {
        int periods = means.values().values().stream()
                .mapToInt(own -> own.length)
                .max()
                .orElse(0);
        Map<String, double[]> limiting = new HashMap<>(measured);
        limiting.entrySet().removeIf(own -> names.isOnlyPrice(own.getKey()) || periods % own.getValue().length == 0);
        double[] starts = limiting.values().stream()
                .mapToInt(own -> own.length)
                .distinct()
                .boxed()
                .flatMapToDouble(slots ->
                        IntStream.range(0, slots).mapToDouble(slot -> (double) (slot * periods % slots) / slots))
                .distinct()
                .sorted()
                .toArray();
        for (int at = 0; at < starts.length && !isFull(); at++) {
            double start = starts[at];
            Map<String, double[]> series = new HashMap<>(means.values());
            limiting.forEach((name, own) -> series.put(
                    name,
                    IntStream.range(0, periods)
                            .mapToDouble(period -> own[(int) ((period + start) * own.length / periods + 1e-9)])
                            .toArray()));
            if (differ(series, means.values())) {
                double minute = Math.rint(1000 * start * PeriodNumbering.MINUTES_A_DAY / periods) / 1000;
                add(means.as(means.id() + " +" + Numeral.write(minute) + " min", series, minute));
            }
        }
    }

    /** Whether two days differ in a series that can break a limit. */
    boolean differ(Map<String, double[]> one, Map<String, double[]> other) {
        return one.keySet().stream()
                .anyMatch(name -> !names.isOnlyPrice(name)
                        && !Arrays.equals(one.get(name), Objects.requireNonNull(other.get(name))));
    }
}
