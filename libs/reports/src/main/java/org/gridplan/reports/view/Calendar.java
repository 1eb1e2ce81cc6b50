package org.gridplan.reports.view;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Days as cells, seven to a column, coloured by a figure from {@code good} to {@code bad}. Where every day is a date, a block is
 * a year and a row a weekday. Otherwise the days stand in their order.
 */
public record Calendar(String title, double good, double bad, boolean dated, List<Block> blocks) {
    private static final int WEEK = 7;
    private static final int DAYS_IN_A_BLOCK = 53 * WEEK;

    /** What sets a day apart. */
    public enum Mark {
        TYPICAL,
        HARD,
        UNSERVED
    }

    /**
     * One day.
     *
     * @param facts for its tip, by name
     */
    public record Entry(
            String day,
            double figure,
            @JsonInclude(NON_EMPTY) List<Mark> marks,
            Map<String, String> facts) {}

    /** A day in its place, which counts down the columns. */
    public record Cell(int place, Entry entry) {}

    /** A heading over a column. */
    public record Heading(int column, String text) {}

    /** At most a year of days. */
    public record Block(String name, List<Heading> headings, List<Cell> cells) {}

    public static Calendar of(String title, double good, double bad, List<Entry> days) {
        List<LocalDate> dates = days.stream()
                .flatMap(day -> date(day.day()).stream())
                .distinct()
                .toList();
        boolean dated = dates.size() == days.size();
        return new Calendar(title, good, bad, dated, dated ? byYear(days, dates) : inOrder(days));
    }

    private static Optional<LocalDate> date(String day) {
        try {
            return Optional.of(LocalDate.parse(day));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private static List<Block> byYear(List<Entry> days, List<LocalDate> dates) {
        Map<Integer, Block> years = new TreeMap<>();
        for (int day = 0; day < days.size(); day++) {
            LocalDate date = dates.get(day);
            years.computeIfAbsent(date.getYear(), year -> new Block(year.toString(), months(date), new ArrayList<>()))
                    .cells()
                    .add(new Cell(place(date), days.get(day)));
        }
        return List.copyOf(years.values());
    }

    private static List<Heading> months(LocalDate inYear) {
        return IntStream.range(0, 12)
                .mapToObj(inYear.withDayOfYear(1)::plusMonths)
                .map(first -> new Heading(
                        place(first) / WEEK, first.getMonth().getDisplayName(TextStyle.SHORT, Locale.ENGLISH)))
                .toList();
    }

    private static int place(LocalDate date) {
        return date.withDayOfYear(1).getDayOfWeek().getValue() - DayOfWeek.MONDAY.getValue() + date.getDayOfYear() - 1;
    }

    private static List<Block> inOrder(List<Entry> days) {
        List<Block> blocks = new ArrayList<>();
        for (int first = 0; first < days.size(); first += DAYS_IN_A_BLOCK) {
            List<Entry> part = days.subList(first, Math.min(days.size(), first + DAYS_IN_A_BLOCK));
            blocks.add(new Block(
                    "",
                    IntStream.iterate(0, day -> day < part.size(), day -> day + WEEK * WEEK)
                            .mapToObj(
                                    day -> new Heading(day / WEEK, part.get(day).day()))
                            .toList(),
                    IntStream.range(0, part.size())
                            .mapToObj(day -> new Cell(day, part.get(day)))
                            .toList()));
        }
        return blocks;
    }
}
