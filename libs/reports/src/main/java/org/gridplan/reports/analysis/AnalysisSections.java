package org.gridplan.reports.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.ResultFiles;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Chart;
import org.gridplan.reports.html.Chart.Series;
import org.gridplan.reports.html.Chart.Shape;
import org.gridplan.reports.html.Colours;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.map.MapLayout;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.plan.CostItem;
import org.gridplan.reports.table.Table;

/** The sections that a comparison and a sweep have in common. */
final class AnalysisSections {
    private static final int MAX_SIDE_BY_SIDE = 8;
    private static final int MAX_MAPS = 24;

    private final Analysis analysis;
    private final Page page;
    private final List<VariantRow> rows;
    private final List<String> names;

    /** Opens the page with its finding and overview. {@code names} are short labels for the charts, one a row. */
    AnalysisSections(Analysis analysis, String kind, List<String> names) {
        this.analysis = analysis;
        this.names = names;
        rows = analysis.rows();
        int sound = analysis.planned().size() - analysis.unsound().size();
        page = new Page(
                kind,
                analysis.study().name(),
                sound + " of " + rows.size() + " have a sound plan",
                sound == rows.size()
                        ? Page.Tone.GOOD
                        : sound == 0 || !analysis.unsound().isEmpty() ? Page.Tone.BAD : Page.Tone.CAUTION);
        page.opening(
                analysis.finding(),
                Blocks.table(AnalysisTables.overview(analysis)),
                Blocks.caption("Costs are in " + yearly() + ". A plan's own objective is what its search minimised."
                        + " With outages priced, it also counts outages where the search left them out."),
                Blocks.notes(analysis.remarks()));
    }

    Page page() {
        return page;
    }

    String yearly() {
        return analysis.study().currency() + " a year";
    }

    void builds() {
        List<Element> blocks = new ArrayList<>(List.of(Blocks.table(AnalysisTables.builds(analysis))));
        List<Element> charts = new ArrayList<>();
        byBus("Wind by site", "units", Shape.BARS, PlanResult::windUnits).ifPresent(charts::add);
        byBus("Piles by bus", "piles", Shape.DOTS, PlanResult::piles).ifPresent(charts::add);
        blocks.add(Blocks.columns(charts.toArray(Element[]::new)));
        page.section("build", "What each builds", blocks);
    }

    private Optional<Element> byBus(
            String title, String unit, Shape shape, Function<PlanResult, Map<String, Integer>> counts) {
        List<Outcome.Searched> planned = analysis.planned();
        List<String> buses = planned.stream()
                .flatMap(outcome -> outcome.study().buses().stream()
                        .map(Bus::bus)
                        .filter(counts.apply(outcome.result())::containsKey))
                .distinct()
                .toList();
        List<Series> series = planned.stream()
                .map(outcome -> Series.of(
                        names.get(analysis.outcomes().indexOf(outcome)),
                        shape,
                        buses,
                        bus -> counts.apply(outcome.result()).getOrDefault(bus, 0)))
                .toList();
        return buses.isEmpty()
                ? Optional.empty()
                : Optional.of(page.chart(Chart.of(title, unit, buses, series).over("bus")));
    }

    /** A map of each plan, with what differs from the plan that {@code reference} names flagged. */
    void maps(String explanation, UnaryOperator<Outcome.Searched> reference) {
        Element gallery = Element.of("div", "gallery");
        List<Outcome.Searched> planned = analysis.planned();
        Study mapped = planned.get(0).study();
        MapLayout atlas = new MapLayout(mapped);
        for (Outcome.Searched outcome : planned.subList(0, Math.min(MAX_MAPS, planned.size()))) {
            Study study = outcome.study();
            if (!study.buses().equals(mapped.buses())
                    || !study.lines().equals(mapped.lines())
                    || !study.grid().equals(mapped.grid())) {
                mapped = study;
                atlas = new MapLayout(study);
            }
            gallery.add(page.smallMap(
                    atlas.changes(outcome.result(), reference.apply(outcome).result()),
                    outcome.variant().label()));
        }
        String omitted = planned.size() > MAX_MAPS ? " These are the first " + MAX_MAPS + " plans." : "";
        page.section(
                "maps",
                "Maps",
                Blocks.paragraph(explanation + " Each substation's area has a colour." + omitted),
                gallery);
    }

    void costs() {
        List<Series> parts = List.of(
                stacked(
                                "Operation",
                                plan -> plan.costs().operating() + plan.costs().lineUpkeep())
                        .in(Colours.GRID),
                stacked("Investment", plan -> plan.costs().investment().total()).in(Colours.WIND),
                stacked("Outages", VariantRow.PlanFigures::outageCost).in(Colours.TROUBLE));
        List<Series> investments = CostItem.listedFor(analysis.study()).stream()
                .filter(CostItem::isInvestment)
                .map(item -> stacked(item.heading(), plan -> item.of(plan.costs())))
                .toList();
        page.section(
                "costs",
                "Costs",
                Blocks.columns(
                        page.chart(Chart.of("Cost with outages priced", yearly(), names, parts)),
                        page.chart(Chart.of("Investment", yearly(), names, investments))),
                wide(AnalysisTables.costs(analysis)));
    }

    private Series stacked(String name, Function<VariantRow.PlanFigures, Number> figure) {
        return Series.of(name, Shape.STACKED_BARS, rows, VariantRow.ofPlan(figure));
    }

    void freshDays() {
        Optional<VariantRow.FreshDays> any = rows.stream()
                .map(VariantRow::freshDays)
                .filter(Objects::nonNull)
                .findFirst();
        if (any.isEmpty()) {
            return;
        }
        Chart spread = Chart.of(
                switch (analysis.source()) {
                    case SAMPLED -> "Cost on the fresh days";
                    case HISTORY -> "Cost on the days of the history";
                    case SCENARIOS -> "Cost in the scenarios";
                },
                yearly(),
                names,
                List.of(
                        Series.of("Mean", Shape.DOTS, rows, VariantRow.ofDays(VariantRow.FreshDays::meanCost))
                                .in(Colours.GRID),
                        Series.of("95th percentile", Shape.DOTS, rows, VariantRow.ofDays(VariantRow.FreshDays::p95Cost))
                                .in(Colours.CHARGING),
                        Series.of("Worst day", Shape.DOTS, rows, VariantRow.ofDays(VariantRow.FreshDays::worstCost))
                                .in(Colours.TROUBLE)));
        double min = Arrays.stream(spread.series().get(0).values())
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        Chart excess = Chart.of(
                "Mean cost above the cheapest",
                yearly(),
                names,
                List.of(Series.of(
                                "Above the cheapest",
                                Shape.BARS,
                                rows,
                                VariantRow.ofDays(days -> days.meanCost() - min))
                        .in(Colours.GRID)));
        page.section(
                "fresh-days",
                "On " + analysis.days(),
                Blocks.paragraph("Each plan is run on "
                        + (analysis.source() == EvaluationRequest.Source.SAMPLED
                                ? Words.count(any.get().days(), "day") + " drawn with seed "
                                        + any.get().seed()
                                : analysis.days(any.get().days()))
                        + ", with outages priced. A day's cost is that of a"
                        + " year of such days, and energies and hours are a year's."),
                Blocks.columns(page.chart(spread.laidOut(Chart.Layout.CLOSE_UP)), page.chart(excess)),
                wide(AnalysisTables.freshDays(analysis)));
    }

    void reports() {
        Element links = Element.of("ul");
        for (Outcome outcome : analysis.outcomes()) {
            if (outcome instanceof Outcome.Searched) {
                String report = outcome.variant().id() + "/" + ResultFiles.REPORT;
                links.add(Element.of("li")
                        .text(outcome.variant().label() + ": ")
                        .add(Element.of("a").attribute("href", report).text(report)));
            }
        }
        page.section("reports", "Each plan's own report", links);
    }

    private Element wide(Table<VariantRow> table) {
        return rows.size() <= MAX_SIDE_BY_SIDE ? Blocks.sideBySide(table) : Blocks.table(table);
    }
}
