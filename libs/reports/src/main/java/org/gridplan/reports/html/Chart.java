package org.gridplan.reports.html;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a chart shows. The page's script turns it into drawing.
 *
 * @param categories the labels along the first axis; empty where the series carry numbers for it
 * @param marks lines across the chart at fixed values, such as limits
 */
public record Chart(
        String title,
        Layout layout,
        String categoryName,
        String unit,
        List<String> categories,
        List<Series> series,
        List<Mark> marks) {

    /** Where the axes lie and how the values are scaled. */
    public enum Layout {
        /** Values upwards from zero. */
        FROM_ZERO,
        /** Values upwards, over the range that they take. */
        CLOSE_UP,
        LOGARITHMIC,
        /** Values to the right, with the categories from the top down. */
        SIDEWAYS
    }

    /** How a series is drawn. */
    public enum Shape {
        BARS,
        STACKED_BARS,
        LINE,
        DASHED,
        STEPS,
        DOTS
    }

    /**
     * A run of values, with NaN for a gap.
     *
     * @param colour empty for the next one of the palette
     * @param at where each value stands on a numeric first axis; otherwise empty
     */
    public record Series(String name, Shape shape, String colour, double[] at, double[] values) {
        public static Series of(String name, Shape shape, double[] values) {
            return new Series(name, shape, "", new double[0], values);
        }

        public static <R> Series of(String name, Shape shape, List<R> rows, Function<R, @Nullable Number> value) {
            double[] values = new double[rows.size()];
            for (int i = 0; i < values.length; i++) {
                Number number = value.apply(rows.get(i));
                values[i] = number == null ? Double.NaN : number.doubleValue();
            }
            return of(name, shape, values);
        }

        public Series in(String newColour) {
            return new Series(name, shape, newColour, at, values);
        }

        public Series along(double[] places) {
            return new Series(name, shape, colour, places, values);
        }
    }

    /** A named value. */
    public record Mark(String name, double value) {}

    public static Chart of(String title, String unit, List<String> categories, List<Series> series) {
        return new Chart(title, Layout.FROM_ZERO, "", unit, categories, series, List.of());
    }

    public Chart laidOut(Layout newLayout) {
        return new Chart(title, newLayout, categoryName, unit, categories, series, marks);
    }

    public Chart over(String newCategoryName) {
        return new Chart(title, layout, newCategoryName, unit, categories, series, marks);
    }

    public Chart marked(Mark... newMarks) {
        return new Chart(title, layout, categoryName, unit, categories, series, List.of(newMarks));
    }
}
