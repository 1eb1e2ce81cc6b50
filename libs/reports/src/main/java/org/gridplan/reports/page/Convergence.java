package org.gridplan.reports.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Chart;
import org.gridplan.reports.html.Chart.Series;
import org.gridplan.reports.html.Chart.Shape;
import org.gridplan.reports.html.Colours;
import org.gridplan.reports.html.Element;

/** How a search's bounds closed in, as charts. */
public final class Convergence {
    /** In percent. A logarithmic axis has no place for 0. */
    private static final double MIN_GAP = 1e-4;

    private Convergence() {}

    /**
     * One block with the bounds and their gap, or none where no bound is known.
     *
     * @param best what the upper bound is called
     */
    public static List<Element> charts(
            Page page, List<Bounds> convergence, String best, String unit, double wantedGap) {
        List<Bounds> steps = convergence.stream()
                .filter(step -> step.lowerBound() != null || step.upperBound() != null)
                .toList();
        if (steps.isEmpty()) {
            return List.of();
        }
        double[] seconds = steps.stream().mapToDouble(Bounds::seconds).toArray();
        Chart bounds = Chart.of(
                "The bounds converging",
                unit,
                List.of(),
                List.of(
                        Series.of(best, Shape.STEPS, steps, Bounds::upperBound)
                                .along(seconds)
                                .in(Colours.GRID),
                        Series.of("Lower bound", Shape.STEPS, steps, Bounds::lowerBound)
                                .along(seconds)
                                .in(Colours.CHARGING)));
        List<Element> charts = new ArrayList<>(
                List.of(page.chart(bounds.laidOut(Chart.Layout.CLOSE_UP).over("seconds"))));
        Series gap = Series.of(
                "Gap",
                Shape.STEPS,
                steps,
                step -> step.gap() == null || step.gap() <= 0 ? null : Math.max(MIN_GAP, 100 * step.gap()));
        if (Arrays.stream(gap.values()).filter(Double::isFinite).count() > 1) {
            charts.add(page.chart(Chart.of(
                            "The gap between them",
                            "%",
                            List.of(),
                            List.of(gap.along(seconds).in(Colours.GRID)))
                    .laidOut(Chart.Layout.LOGARITHMIC)
                    .over("seconds")
                    .marked(new Chart.Mark("asked for", Math.max(MIN_GAP, 100 * wantedGap)))));
        }
        return List.of(Blocks.columns(charts.toArray(Element[]::new)));
    }
}
