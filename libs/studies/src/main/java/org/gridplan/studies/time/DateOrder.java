package org.gridplan.studies.time;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Where the day stands in a date such as 01/02/2024. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST;

    /**
     * The dates of one column's distinct texts, which only together show their order. There are none if the texts are
     * mere labels, or have to be taken as such.
     *
     * @param doubts is told of a text, and of what was made of it
     */
    public static Map<String, LocalDate> read(
            Collection<String> texts, @Nullable DateOrder given, BiConsumer<String, String> doubts) {
        Map<String, WrittenDate> written = new LinkedHashMap<>();
        texts.forEach(text -> written.computeIfAbsent(text, WrittenDate::of));
        if (2 * written.size() <= texts.size()) {
            return Map.of();
        }
        // In 24-02-01, 24-02-02 and so on, what changes most is the day.
        if (given == null
                && written.values().stream().allMatch(date -> date.layout().equals("d m y"))
                && variety(written, WrittenDate::year)
                        > Math.max(variety(written, WrittenDate::day), variety(written, WrittenDate::month))) {
            written.replaceAll(
                    (text, date) -> new WrittenDate(2000 + date.day(), date.month(), date.year() % 100, "", 0));
        }
        Map<String, LocalDate> dayFirst = given == MONTH_FIRST ? Map.of() : DAY_FIRST.dates(written);
        Map<String, LocalDate> monthFirst = given == DAY_FIRST ? Map.of() : MONTH_FIRST.dates(written);
        Map<String, LocalDate> likelier = monthFirst.size() > dayFirst.size() ? monthFirst : dayFirst;
        for (String text : texts) {
            if (!likelier.containsKey(text)) {
                doubts.accept(
                        text,
                        "There is no such date, if it is read like the others. So the days are taken as mere labels.");
                return Map.of();
            }
        }
        return texts.stream()
                .filter(text -> dayFirst.size() == monthFirst.size()
                        && !Objects.equals(dayFirst.get(text), monthFirst.get(text)))
                .findFirst()
                .map(text -> settle(text, dayFirst, monthFirst, doubts))
                .orElse(likelier);
    }

    private static long variety(Map<String, WrittenDate> dates, ToIntFunction<WrittenDate> field) {
        return dates.values().stream().mapToInt(field).distinct().count();
    }

    private Map<String, LocalDate> dates(Map<String, WrittenDate> written) {
        Map<String, LocalDate> dates = new HashMap<>();
        written.forEach((text, date) -> {
            boolean swapped = this == MONTH_FIRST && date.layout().startsWith("d m");
            int month = swapped ? date.day() : date.month();
            int day = swapped ? date.month() : date.day();
            if (month >= 1 && month <= 12 && YearMonth.of(date.year(), month).isValidDay(day)) {
                dates.put(text, LocalDate.of(date.year(), month, day));
            }
        });
        return dates;
    }

    /** Both readings are dates. Dots put the day first, and days mostly follow each other. */
    private static Map<String, LocalDate> settle(
            String text,
            Map<String, LocalDate> dayFirst,
            Map<String, LocalDate> monthFirst,
            BiConsumer<String, String> doubts) {
        if (text.contains(".") && (isRun(dayFirst) || !isRun(monthFirst))) {
            return dayFirst;
        }
        Map<String, LocalDate> run =
                isRun(dayFirst) == isRun(monthFirst) ? Map.of() : isRun(dayFirst) ? dayFirst : monthFirst;
        doubts.accept(
                text,
                "This could be " + dayFirst.get(text) + " or " + monthFirst.get(text) + ". "
                        + (run.isEmpty()
                                ? "So the days are taken as mere labels."
                                : "It was read as " + run.get(text) + ", since the days then follow each other."));
        return run;
    }

    private static boolean isRun(Map<String, LocalDate> dates) {
        LongSummaryStatistics days = dates.values().stream()
                .mapToLong(LocalDate::toEpochDay)
                .distinct()
                .summaryStatistics();
        return days.getCount() > 1 && days.getMax() - days.getMin() < days.getCount();
    }
}
