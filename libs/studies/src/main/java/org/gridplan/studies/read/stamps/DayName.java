package org.gridplan.studies.read.stamps;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A day of a history: a date, whose label is in ISO form, or a mere label. */
public record DayName(String label, @Nullable LocalDate date) {
    public static DayName of(LocalDate date) {
        return new DayName(date.toString(), date);
    }

    /** The day so many later. A mere label has no neighbours, and stays as it is. */
    public DayName plus(long days) {
        return date == null || days == 0 ? this : of(date.plusDays(days));
    }
}
