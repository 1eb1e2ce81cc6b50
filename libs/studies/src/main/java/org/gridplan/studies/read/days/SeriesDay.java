package org.gridplan.studies.read.days;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.SeriesUses;
import org.gridplan.studies.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A scenario, an observed day or a limit day as it was read.
 *
 * @param values of each series that its tables have, in the study's periods
 * @param readings where those came from
 * @param minute as in {@link LimitDay}
 */
public record SeriesDay(
        String id,
        double probability,
        Table.Row first,
        Map<String, double[]> values,
        Map<String, DayReadings> readings,
        @Nullable Double minute) {
    /** A day that is made of the same rows. */
    SeriesDay as(String otherId, Map<String, double[]> otherValues, @Nullable Double otherMinute) {
        return new SeriesDay(otherId, probability, first, otherValues, readings, otherMinute);
    }

    /** The rows behind the records that some days become. */
    public static Origins.Rows rows(List<SeriesDay> days, int periods) {
        return new Origins.Rows() {
            @Override
            public Table.Row of(int record, int member) {
                return days.get(record).first();
            }

            @Override
            public Table.@Nullable Row of(int record, int member, String column) {
                DayReadings series = days.get(record).readings().get(column);
                return series == null ? of(record, member) : series.behind(member, periods);
            }
        };
    }

    /** Without values of its own, a day has the wind of the profile, and the charging that is forecast. */
    Scenario scenario(double[] wind) {
        Map<String, double[]> series = new TreeMap<>(values);
        series.keySet().removeAll(Set.of(Profiles.WIND, SeriesUses.CHARGING));
        double[] ones = new double[wind.length];
        Arrays.fill(ones, 1);
        return new Scenario(
                id,
                probability,
                values.getOrDefault(Profiles.WIND, wind).clone(),
                values.getOrDefault(SeriesUses.CHARGING, ones),
                series);
    }

    public Day observed(double[] wind) {
        Scenario day = scenario(wind);
        return new Day(id, day.wind(), day.charging(), day.series());
    }

    public LimitDay limit(double[] wind) {
        return new LimitDay(observed(wind), minute);
    }
}
