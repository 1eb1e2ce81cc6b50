package org.gridplan.grid.resources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.study.Profiles;
import org.jspecify.annotations.Nullable;

/** A study's series, by number. */
public final class Series {

    /** The series that is always 1. */
    public static final int ONE = 0;

    public static final int LOAD = 2;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<double[]> profiles = new ArrayList<>();

    public Series(Profiles day) {
        double[] one = new double[day.periods()];
        Arrays.fill(one, 1);
        profiles.add(one);
        add(Profiles.WIND, day.wind());
        add(Profiles.LOAD, day.load());
        add(Profiles.FAST_CHARGING, day.fastCharging());
        day.parking().forEach((area, values) -> add(Profiles.PARKING + area, values));
        day.series().forEach(this::add);
    }

    private void add(String name, double[] values) {
        numbers.put(name, profiles.size());
        profiles.add(values);
    }

    /** The number of a series that a study names, or a given one if it names none. */
    public int numberOf(@Nullable String name, int otherwise) {
        Integer number = name == null ? Integer.valueOf(otherwise) : numbers.get(name);
        if (number == null) {
            throw new BadStudyException("The study has no series '" + name + "'. Add that column to the profiles.");
        }
        return number;
    }

    /** Each series' value in a period. */
    public double[] at(Period period) {
        double[] values = new double[profiles.size()];
        Arrays.setAll(values, series -> profiles.get(series)[period.hour()]);

        period.series().forEach((name, value) -> {
            Integer number = numbers.get(name);
            if (number != null) {
                values[number] = value;
            }
        });
        return values;
    }
}
