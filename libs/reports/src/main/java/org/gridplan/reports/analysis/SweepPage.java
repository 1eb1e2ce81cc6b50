package org.gridplan.reports.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Chart;
import org.gridplan.reports.html.Chart.Series;
import org.gridplan.reports.html.Chart.Shape;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.jspecify.annotations.Nullable;

/** The page that shows how a plan changes with one key. Each set of values of any further keys is a curve. */
final class SweepPage {
    private record Step(String from, String to, String changes) {}

    private final Analysis analysis;
    private final String key;

    private SweepPage(Analysis analysis) {
        this.analysis = analysis;
        key = analysis.keys().get(0);
    }

    static String html(Analysis analysis) {
        SweepPage sweep = new SweepPage(analysis);
        AnalysisSections sections = new AnalysisSections(
                analysis,
                "Sweep of " + String.join(" and ", analysis.keys()),
                analysis.rows().stream().map(VariantRow::label).toList());
        if (!analysis.planned().isEmpty()) {
            sweep.trends(sections);
            sections.maps(
                    "Lines, substations, stations, generators and storage that differ from the plan at the value before are marked in red.",
                    sweep::before);
            sections.builds();
            sections.costs();
            sections.freshDays();
        }
        sections.reports();
        return sections.page().html();
    }

    static String finding(Analysis analysis) {
        SweepPage sweep = new SweepPage(analysis);
        List<VariantRow> byCost = analysis.planned().stream()
                .map(VariantRow::of)
                .sorted(Comparator.comparingDouble(row -> Objects.requireNonNullElse(row.trueCost(), 0.0)))
                .toList();
        VariantRow low = byCost.get(0);
        VariantRow high = byCost.get(byCost.size() - 1);
        String yearly = " " + analysis.study().currency() + " a year";
        if (byCost.size() == 1) {
            return "The one plan, at " + low.label() + ", costs " + Format.AMOUNT.of(low.trueCost()) + yearly + ".";
        }
        List<String> rewired = analysis.planned().stream()
                .filter(outcome -> !Set.copyOf(outcome.result().closedLines())
                        .equals(Set.copyOf(sweep.before(outcome).result().closedLines())))
                .map(outcome -> outcome.variant().label())
                .toList();
        return "With outages priced, the cost runs from " + Format.AMOUNT.of(low.trueCost()) + " (at " + low.label()
                + ") to " + Format.AMOUNT.of(high.trueCost()) + yearly + " (at " + high.label() + "). "
                + (rewired.isEmpty()
                        ? "The choice of lines does not change with " + sweep.key + "."
                        : "The choice of lines changes at " + String.join(" and at ", rewired) + ".");
    }

    private void trends(AnalysisSections sections) {
        Page page = sections.page();
        List<Element> charts = new ArrayList<>(List.of(
                page.chart(trend("Cost with outages priced", sections.yearly(), VariantRow::trueCost)),
                page.chart(trend(
                        "Investment",
                        sections.yearly(),
                        VariantRow.ofPlan(plan -> plan.costs().investment().total()))),
                page.chart(trend(
                        "Losses",
                        "kWh a year",
                        VariantRow.ofPlan(plan -> plan.energyKwh().losses())))));
        if (analysis.rows().stream()
                .anyMatch(row -> row.plan() != null && row.plan().ensKwh() > 0)) {
            charts.add(page.chart(
                    trend("Energy not supplied", "kWh a year", VariantRow.ofPlan(VariantRow.PlanFigures::ensKwh))));
        }
        if (AnalysisTables.replaces(analysis)) {
            charts.add(page.chart(trend(
                    "Replacements",
                    "lines and transformers",
                    VariantRow.ofPlan(VariantRow.PlanFigures::replacedTotal))));
        }
        OptionalWork.of(analysis)
                .forEach(tally -> charts.add(page.chart(trend(tally.heading(), tally.unit(), tally.total(analysis)))));
        if (analysis.study().wind() != null) {
            charts.add(page.chart(trend("Wind", "units", VariantRow.ofPlan(VariantRow.PlanFigures::windTotal))));
        }
        if (analysis.study().charging() != null) {
            charts.add(page.chart(
                    trend("Slow-charging piles", "piles", VariantRow.ofPlan(VariantRow.PlanFigures::pilesTotal))));
        }
        List<Step> steps = analysis.planned().stream()
                .filter(outcome -> !before(outcome).variant().equals(outcome.variant()))
                .map(outcome -> new Step(
                        before(outcome).variant().label(),
                        outcome.variant().label(),
                        ChangeSentences.between(before(outcome), outcome)))
                .toList();
        List<Element> blocks = new ArrayList<>();
        if (!steps.isEmpty()) {
            blocks.add(Blocks.table(new Table<>("What changes", steps)
                    .text("from", "From", Step::from)
                    .text("to", "To", Step::to)
                    .text("changes", "The plan", Step::changes)));
        }
        blocks.add(Blocks.columns(charts.toArray(Element[]::new)));
        page.section("changes", "What changes", blocks);
    }

    private Chart trend(String title, String unit, Function<VariantRow, @Nullable Number> figure) {
        Map<String, List<VariantRow>> curves = analysis.rows().stream()
                .collect(Collectors.groupingBy(row -> curve(row.settings()), LinkedHashMap::new, Collectors.toList()));
        List<Series> series = new ArrayList<>();
        curves.forEach((name, rows) -> series.add(Series.of(
                name.isEmpty() ? title : name, series.size() % 2 == 0 ? Shape.LINE : Shape.DASHED, rows, figure)));
        List<String> values = analysis.rows().stream()
                .map(row -> row.settings().getOrDefault(key, ""))
                .distinct()
                .toList();
        return Chart.of(title, unit, values, series)
                .laidOut(Chart.Layout.CLOSE_UP)
                .over(key);
    }

    private static String curve(Map<String, String> settings) {
        return settings.entrySet().stream()
                .skip(1)
                .map(setting -> setting.getKey() + " = " + setting.getValue())
                .collect(Collectors.joining(", "));
    }

    /** The last plan before this one on its curve; for the first, itself. */
    private Outcome.Searched before(Outcome.Searched outcome) {
        return analysis.planned().stream()
                .takeWhile(other -> !other.variant().equals(outcome.variant()))
                .filter(other -> curve(other.variant().settings())
                        .equals(curve(outcome.variant().settings())))
                .reduce(outcome, (earlier, later) -> later);
    }
}
