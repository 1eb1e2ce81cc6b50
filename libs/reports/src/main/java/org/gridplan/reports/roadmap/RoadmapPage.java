package org.gridplan.reports.roadmap;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Chart;
import org.gridplan.reports.html.Colours;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.map.MapLayout;
import org.gridplan.reports.page.Convergence;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.plan.PlanTables;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.words.Wording;

/** A roadmap's page: what it costs, the grid year by year, the spending, and the reason for each item. */
public final class RoadmapPage {
    private static final int MAX_SWITCHED = 12;

    private final RoadmapRequest request;
    private final RoadmapResult result;
    private final Page page;

    private RoadmapPage(RoadmapRequest request, RoadmapResult result) {
        this.request = request;
        this.result = result;
        boolean unsound = !result.stages().isEmpty() && !result.sound();
        Page.Tone tone = unsound || result.presentValue() == null
                ? Page.Tone.BAD
                : result.status() == PlanStatus.OPTIMAL ? Page.Tone.GOOD : Page.Tone.CAUTION;
        page = new Page(
                "Roadmap, " + result.firstYear() + " to " + result.lastYear(),
                result.study(),
                unsound ? "Fails the AC check" : Wording.badge(result.status()),
                tone);
    }

    public static String html(RoadmapRequest request, RoadmapResult result) {
        RoadmapPage report = new RoadmapPage(request, result);
        if (result.stages().isEmpty()) {
            report.withoutRoadmap();
        } else {
            report.withRoadmap(StageView.of(request, result));
        }
        return report.page.html();
    }

    private void withoutRoadmap() {
        RoadmapResult.Blocked blocked = result.blocked();
        if (blocked == null) {
            page.opening(
                    result.status() == PlanStatus.TIME_LIMIT
                            ? "The time limit came before the first roadmap was found. One may still exist: raise solver.time_limit_seconds and run the study again."
                            : "The search was stopped before the first roadmap was found. One may still exist.",
                    Blocks.notes(result.notes()));
            return;
        }
        page.opening(
                "There is no roadmap, because the stage of " + blocked.year() + " has no plan.",
                Blocks.notes(result.notes()));
        page.section(
                "causes",
                "Why " + blocked.year() + " has no plan",
                Blocks.table(PlanTables.causes(blocked.causes())),
                Blocks.caption(
                        "That year needs an upgrade, a candidate line or a substation option that relieves these, a wider limit, or less load."));
    }

    private void withRoadmap(List<StageView> steps) {
        double invested = steps.stream().mapToDouble(StageView::investment).sum();
        RoadmapResult.AllAtOnce allAtOnce = result.allAtOnce();
        page.opening(
                new RoadmapOutline(result, steps).answer(),
                Blocks.verdict(result.sound(), result.verdict()),
                Blocks.tiles(
                        Blocks.tile(
                                "present_value",
                                "Present value",
                                Format.AMOUNT.of(result.presentValue()),
                                result.currency() + " of all costs, in " + result.firstYear()),
                        Blocks.tile("To invest", Format.AMOUNT.of(invested), result.currency() + " over all years"),
                        Blocks.tile(
                                "all_at_once.saving",
                                "Saved by waiting",
                                Format.AMOUNT.of(allAtOnce == null ? null : allAtOnce.saving()),
                                allAtOnce == null ? "not priced" : "against building it all in " + result.firstYear()),
                        Blocks.tile(
                                "gap",
                                "Gap",
                                Format.FINE_PERCENT.of(result.gap()),
                                result.gap() == null ? "no bound is known" : "at most, above the best roadmap")),
                Blocks.notes(result.notes()));
        page.section(
                "map",
                "Year by year",
                page.timeline(steps.stream().map(this::moment).toList()),
                Blocks.caption(
                        "The map shows all that is built by the year. What is added in that year is marked in red. "
                                + String.join(" ", new MapLayout(request.first()).notes())));
        spending(steps);
        page.section("build", "What to build, and why", reasons(steps));
        proof();
    }

    private Page.Moment moment(StageView step) {
        List<String> switched = step.switching().stream()
                .map(change -> change.action() + " " + change.line())
                .toList();
        return new Page.Moment(
                Integer.toString(step.stage().year()),
                step.years() + ": " + step.sentence()
                        + (switched.isEmpty() ? "" : " Switching: " + Words.some(switched, MAX_SWITCHED) + "."),
                step.map());
    }

    private void spending(List<StageView> steps) {
        List<RoadmapResult.Spending> years = result.spending();
        List<String> labels =
                years.stream().map(year -> Integer.toString(year.year())).toList();
        page.section(
                "spending",
                "Spending",
                Blocks.paragraph(
                        "Each investment is spread over its life as a capital cost, at the prices of the year in which it is made. That goes on to the end of "
                                + result.lastYear()
                                + ". Running costs are upkeep, outages and operation. The present value discounts both at "
                                + Format.PERCENT.of(result.discountRate()) + " a year."),
                Blocks.columns(
                        page.chart(Chart.of(
                                "Invested in each year",
                                result.currency(),
                                labels,
                                List.of(Chart.Series.of(
                                                "Invested", Chart.Shape.BARS, years, RoadmapResult.Spending::investment)
                                        .in(Colours.CHARGING)))),
                        page.chart(Chart.of(
                                "The cost of each year",
                                result.currency(),
                                labels,
                                List.of(
                                        Chart.Series.of(
                                                        "Capital",
                                                        Chart.Shape.STACKED_BARS,
                                                        years,
                                                        RoadmapResult.Spending::capitalCost)
                                                .in(Colours.GRID),
                                        Chart.Series.of(
                                                        "Running",
                                                        Chart.Shape.STACKED_BARS,
                                                        years,
                                                        RoadmapResult.Spending::runningCost)
                                                .in(Colours.NEUTRAL))))),
                Blocks.table(RoadmapTables.stages(steps, result.currency())),
                Blocks.folded(
                        "Each year (" + years.size() + ")",
                        Blocks.table(RoadmapTables.spending(years, result.currency()))));
    }

    /** Piles are folded away, since nearly every bus gains some in every stage. */
    private List<Element> reasons(List<StageView> steps) {
        List<Element> blocks = new ArrayList<>(
                List.of(
                        Blocks.paragraph(
                                "Each year's plan was run without each of its new items, with all else as it is. Either a limit breaks, or the difference in cost is the item's saving.")));
        for (StageView step :
                steps.stream().filter(each -> !each.items().isEmpty()).toList()) {
            Map<Boolean, List<RoadmapTables.Work>> piles = RoadmapTables.works(step).stream()
                    .collect(Collectors.partitioningBy(work -> work.item().kind() == Decision.Kind.PILES));
            blocks.add(Blocks.heading(step.stage().year() + ": " + step.sentence()));
            piles.forEach((arePiles, works) -> {
                if (!works.isEmpty()) {
                    Element table = Blocks.table(RoadmapTables.reasons(works, result.currency()));
                    blocks.add(
                            arePiles
                                    ? Blocks.folded("Piles at " + Words.count(works.size(), "bus", "buses"), table)
                                    : table);
                }
            });
        }
        return blocks;
    }

    private void proof() {
        String ending = switch (result.status()) {
            case TIME_LIMIT -> "The search reached its time limit, and this is the best roadmap found by then. ";
            case CANCELLED -> "The search was cancelled, and this is the best roadmap found by then. ";
            default -> "";
        };
        Double bound = result.lowerBound();
        String proven = bound == null
                ? "There is no bound on the true cost, so a cheaper roadmap may exist."
                : "No roadmap within this study's options has a present value below "
                        + (Format.AMOUNT.of(bound) + " " + result.currency()).strip() + ", so this one is within "
                        + Format.FINE_PERCENT.of(result.gap()) + " of the best.";
        List<Element> blocks = new ArrayList<>(
                List.of(Blocks.paragraph(ending + proven + " The search made " + Words.count(result.plansMade(), "plan")
                        + " in " + Format.TENTHS.of(result.seconds()) + " seconds.")));
        blocks.addAll(Convergence.charts(
                page,
                result.convergence(),
                "Best roadmap",
                result.currency(),
                request.first().solver().gap()));
        page.section("bounds", "Proof", blocks);
    }
}
