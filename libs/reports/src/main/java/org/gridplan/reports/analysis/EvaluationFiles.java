package org.gridplan.reports.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.Evaluation.DayOutcome;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.folder.OutputFolder;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Chart;
import org.gridplan.reports.html.Chart.Series;
import org.gridplan.reports.html.Chart.Shape;
import org.gridplan.reports.html.Colours;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.plan.BuildSummary;
import org.gridplan.reports.plan.CostItem;
import org.gridplan.reports.plan.PlanTables;
import org.gridplan.reports.table.Csv;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.view.BuildList;
import org.gridplan.reports.view.Calendar;
import org.gridplan.reports.view.EnergyItem;

/** Writes how a plan does over many days as JSON, CSV and a page. */
public final class EvaluationFiles {
    public static final String PAGE = "evaluation.html";

    private static final String JSON = "evaluation.json";
    private static final String DAYS = "evaluation.csv";
    private static final int DEAREST_DAYS = 10;
    private static final int MAX_POINTS = 400;

    private EvaluationFiles() {}

    public static void write(Study study, Plan plan, Evaluation evaluation, Path dir) throws IOException {
        OutputFolder folder = new OutputFolder(dir);
        folder.writeJson(JSON, evaluation);
        folder.write(DAYS, Csv.of(days(evaluation.days(), study)));
        folder.write(PAGE, html(study, plan, evaluation));
    }

    /** The answer in two sentences. */
    public static String finding(Evaluation evaluation) {
        int count = evaluation.days().size();
        String days = switch (evaluation.source()) {
            case SAMPLED -> Words.count(count, "fresh day") + " (seed " + evaluation.seed() + ")";
            case HISTORY -> Words.count(count, "day") + " of history";
            case SCENARIOS -> "the study's own " + Words.count(count, "scenario");
        };
        return "On " + days + ", the plan costs " + Format.AMOUNT.of(evaluation.meanCost()) + " "
                + evaluation.currency() + " a year in the mean. "
                + (evaluation.firmShortfallHours() == 0
                        ? (evaluation.shortfalls().isEmpty()
                                ? "It serves the firm load in every hour."
                                : "It cannot serve the firm load within the limits in some readings that those days do not hold.")
                        : "It cannot serve the firm load within the limits in "
                                + Format.GENERAL.of(evaluation.firmShortfallHours()) + " of those "
                                + Format.WHOLE.of(24L * count) + " hours.");
    }

    private static String html(Study study, Plan plan, Evaluation evaluation) {
        boolean holds =
                evaluation.firmShortfallHours() == 0 && evaluation.shortfalls().isEmpty();
        String yearly = evaluation.currency() + " a year";
        Page page = new Page(
                "Evaluation of a plan",
                evaluation.study(),
                holds ? "Firm load always served" : "Falls short of firm load",
                holds ? Page.Tone.GOOD : Page.Tone.BAD);
        page.opening(
                finding(evaluation),
                Blocks.tiles(
                        Blocks.tile("mean_cost", "Mean cost", Format.AMOUNT.of(evaluation.meanCost()), yearly),
                        Blocks.tile("p95_cost", "95th percentile", Format.AMOUNT.of(evaluation.p95Cost()), yearly),
                        Blocks.tile("worst_cost", "Worst day", Format.AMOUNT.of(evaluation.worstCost()), yearly),
                        Blocks.tile(
                                "firm_shortfall_hours_per_year",
                                "Short of firm load",
                                Format.TENTHS.of(evaluation.firmShortfallHoursPerYear()),
                                "hours a year")),
                Blocks.notes(evaluation.notes()));
        if (!evaluation.shortfalls().isEmpty()) {
            page.section(
                    "shortfalls", "Where it falls short", Blocks.table(PlanTables.causes(evaluation.shortfalls())));
        }
        daysSection(page, study, evaluation);
        page.section(
                "costs",
                "Mean costs",
                CostItem.breakdown(page, evaluation.costs(), evaluation.currency()),
                EnergyItem.tiles(EnergyItem.listedFor(study), evaluation.energyKwh()));
        page.section("build", "The plan", new BuildSummary(study, BuildList.of(study, plan)).blocks());
        return page.html();
    }

    private static void daysSection(Page page, Study study, Evaluation evaluation) {
        List<DayOutcome> dearestFirst = evaluation.days().stream()
                .sorted(Comparator.comparingDouble(DayOutcome::cost).reversed())
                .toList();
        Chart costs = duration(
                        "Cost, dearest day first",
                        evaluation.currency() + " a year",
                        evaluation,
                        DayOutcome::cost,
                        "Cost",
                        Colours.GRID)
                .laidOut(Chart.Layout.CLOSE_UP)
                .marked(
                        new Chart.Mark("mean", evaluation.meanCost()),
                        new Chart.Mark("95th percentile", evaluation.p95Cost()));
        List<Element> charts = new ArrayList<>(List.of(page.chart(costs)));
        if (evaluation.energyKwh().unservedCharging() >= 0.5) {
            charts.add(page.chart(duration(
                    "Unserved charging, worst day first",
                    "kWh a day",
                    evaluation,
                    DayOutcome::unservedChargingKwh,
                    "Unserved",
                    Colours.CHARGING)));
        }
        if (evaluation.days().stream().anyMatch(day -> day.curtailedKwh() >= 0.005)) {
            charts.add(page.chart(duration(
                    curtailed(study) + ", worst day first",
                    "kWh a day",
                    evaluation,
                    DayOutcome::curtailedKwh,
                    "Curtailed",
                    Colours.WIND)));
        }
        List<Element> blocks = new ArrayList<>(List.of(
                Blocks.paragraph("A day's cost is the total cost of a year of such days, investment included, so that"
                        + " it compares with a plan's total cost."),
                Blocks.columns(charts.toArray(Element[]::new)),
                Blocks.heading("The dearest days"),
                Blocks.table(days(dearestFirst.subList(0, Math.min(DEAREST_DAYS, dearestFirst.size())), study))));
        if (evaluation.source() == EvaluationRequest.Source.HISTORY) {
            blocks.add(1, page.calendar(calendar(evaluation)));
        }
        page.section("days", "Day by day", blocks);
    }

    private static Calendar calendar(Evaluation evaluation) {
        List<Calendar.Entry> days = evaluation.days().stream()
                .map(day -> new Calendar.Entry(
                        day.day(),
                        day.cost(),
                        day.firmShortfallHours() > 0 ? List.of(Calendar.Mark.UNSERVED) : List.of(),
                        Map.of("A year of it", Format.AMOUNT.of(day.cost()) + " " + evaluation.currency())))
                .toList();
        return Calendar.of(
                "Each day's cost, " + (evaluation.currency() + " a year").strip(),
                days.stream().mapToDouble(Calendar.Entry::figure).min().orElse(0),
                evaluation.worstCost(),
                days);
    }

    private static String curtailed(Study study) {
        return (study.generators().isEmpty() ? EnergyItem.WIND_CURTAILED : EnergyItem.CURTAILED).heading();
    }

    /** A figure against the share of days that reach it. */
    private static Chart duration(
            String title,
            String unit,
            Evaluation evaluation,
            ToDoubleFunction<DayOutcome> figure,
            String name,
            String colour) {
        List<DayOutcome> days = evaluation.days().stream()
                .sorted(Comparator.comparingDouble(figure).reversed())
                .toList();
        double[] before = new double[days.size() + 1];
        for (int day = 0; day < days.size(); day++) {
            before[day + 1] = before[day] + 100 * days.get(day).probability();
        }
        int stride = 1 + days.size() / MAX_POINTS;
        List<Integer> shown = IntStream.rangeClosed(0, days.size())
                .filter(day -> day % stride == 0 || day == days.size())
                .boxed()
                .toList();
        Series curve = Series.of(
                        name, Shape.STEPS, shown, day -> figure.applyAsDouble(days.get(Math.min(day, days.size() - 1))))
                .along(shown.stream()
                        .mapToDouble(day -> Math.min(100, before[day]))
                        .toArray());
        return Chart.of(title, unit, List.of(), List.of(curve.in(colour))).over("% of days");
    }

    private static Table<DayOutcome> days(List<DayOutcome> days, Study study) {
        return new Table<>("Days", days)
                .text("day", "Day", DayOutcome::day)
                .number("probability", "Probability", Format.PER_UNIT, DayOutcome::probability)
                .number("cost", study.currency() + " a year", Format.AMOUNT, DayOutcome::cost)
                .number("curtailed_kwh", curtailed(study) + ", kWh", Format.WHOLE, DayOutcome::curtailedKwh)
                .number(
                        "unserved_charging_kwh",
                        "Unserved charging, kWh",
                        Format.WHOLE,
                        DayOutcome::unservedChargingKwh)
                .number(
                        "firm_shortfall_hours",
                        "Hours short of firm load",
                        Format.GENERAL,
                        DayOutcome::firmShortfallHours);
    }
}
