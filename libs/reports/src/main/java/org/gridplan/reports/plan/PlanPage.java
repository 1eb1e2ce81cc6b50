package org.gridplan.reports.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Chart;
import org.gridplan.reports.html.Colours;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.map.GeoJson;
import org.gridplan.reports.map.MapLayout;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.view.BuildList;
import org.gridplan.reports.view.DecisionSentences;
import org.gridplan.reports.view.EnergyItem;
import org.gridplan.reports.view.FurtherLoads;
import org.gridplan.reports.view.GridMap;
import org.gridplan.reports.view.HeadroomView;
import org.gridplan.reports.view.PlanView;
import org.gridplan.reports.view.ResultSentences;
import org.gridplan.reports.view.TodayAndPlanned;
import org.gridplan.reports.view.TodayView;
import org.gridplan.reports.view.UnitGroup;
import org.gridplan.reports.words.GapInMoney;
import org.gridplan.reports.words.Wording;

/** A result's page: the answer first, and then the evidence for it. */
public final class PlanPage {
    private static final int ROWS_SHOWN = 10;

    private final Study study;
    private final PlanResult result;
    private final PlanView view;
    private final MapLayout atlas;
    private final Page page;
    private final ProofSections proof;

    private PlanPage(Study study, PlanResult result) {
        this.study = study;
        this.result = result;
        boolean unsound = result.totalCost() != null && !result.sound();
        Page.Tone tone = unsound || result.totalCost() == null
                ? Page.Tone.BAD
                : result.status() == PlanStatus.OPTIMAL ? Page.Tone.GOOD : Page.Tone.CAUTION;
        page = new Page(
                "Expansion plan",
                result.study(),
                unsound ? "Fails the AC check" : Wording.badge(result.status()),
                tone);
        view = new PlanView(study, result);
        atlas = new MapLayout(study);
        proof = new ProofSections(page, study, result, view);
    }

    public static String html(Study study, PlanResult result) {
        PlanPage report = new PlanPage(study, result);
        Plan plan = result.plan();
        if (plan == null) {
            report.withoutPlan();
        } else {
            report.withPlan(plan);
        }
        return report.page.html();
    }

    private void withoutPlan() {
        page.opening(
                switch (result.status()) {
                    case INFEASIBLE ->
                        result.leastSaidiHours() != null
                                ? new ResultSentences(study, result).saidiOutOfReach()
                                : "No plan within this study's options serves the firm load within the limits.";
                    case TIME_LIMIT ->
                        "The time limit came before the first plan was found. One may still exist: raise"
                                + " solver.time_limit_seconds and run the study again.";
                    default -> "The search was stopped before the first plan was found. One may still exist.";
                },
                Blocks.notes(result.notes()));
        if (!result.infeasibility().isEmpty()) {
            page.section(
                    "causes",
                    "Why there is no plan",
                    Blocks.table(PlanTables.causes(result.infeasibility())),
                    Blocks.caption(
                            result.leastSaidiHours() != null
                                    ? "A plan needs more devices or ties to choose from, or a higher reliability.max_saidi_hours."
                                    : "A plan needs an upgrade, a candidate line or a substation option that relieves these, a wider"
                                            + " limit, or less load."));
        }
        decisions();
        map("The grid today", atlas.map(result), "");
        furtherLoads();
        proof.bounds();
    }

    private void withPlan(Plan plan) {
        BuildList list = BuildList.of(study, plan);
        BuildSummary summary = new BuildSummary(study, list);
        PlanResult.AcCheck check = result.acCheck();
        page.opening(
                summary.sentence(),
                Blocks.verdict(result.sound(), result.verdict()),
                Blocks.tiles(
                        Blocks.tile(
                                "total_cost",
                                "Total cost",
                                Format.AMOUNT.of(result.totalCost()),
                                result.currency() + " a year"),
                        Blocks.tile("To invest", Format.AMOUNT.of(list.price()), result.currency() + " paid once"),
                        Blocks.tile(
                                "gap",
                                "Gap",
                                Format.FINE_PERCENT.of(result.gap()),
                                GapInMoney.of(result)
                                        .map(gap -> "at most " + gap.yearly() + " above the best plan")
                                        .orElse("no bound is known")),
                        Blocks.tile(
                                "AC check",
                                check == null ? "Not run" : result.sound() ? "Passed" : "Failed",
                                check == null
                                        ? ""
                                        : "over " + Words.count(check.periods() + check.furtherPeriods(), "period"))),
                Blocks.notes(result.notes()));
        page.section("build", "What to build", summary.blocks());
        decisions();
        GridMap map = atlas.map(result);
        PlanDetails.Today today = TodayView.figures(result);
        TodayAndPlanned both = TodayAndPlanned.of(result, view.lines().labels());
        if (today != null && both != null) {
            new TodaySection(view, today).addTo(page, study, both, map);
        }
        map(
                "Map",
                map,
                (GeoJson.whyNone(study) + (view.rooms().hasHeadroom() ? "" : " " + HeadroomView.HOW_TO_ASK)).strip());
        rooms();
        furtherLoads();
        costs();
        proof.bounds();
        proof.reliability();
        PlanDetails details = result.details();
        if (details != null) {
            OperationSections operation = new OperationSections(page, study, result, details);
            operation.scenarios();
            new DispatchSection(details.dispatch()).addTo(page, study);
            resources(details);
            if (result.history() != null) {
                new HistorySection(result, result.history(), view).addTo(page, new ResultSentences(study, result));
            }
            operation.stations(view.lines().labels());
            operation.schemes();
        }
        proof.acCheck();
        if (details != null) {
            proof.limits(details);
        }
    }

    private void map(String heading, GridMap map, String note) {
        page.section(
                "map", heading, page.map(map), Blocks.caption(String.join(" ", atlas.notes())), Blocks.caption(note));
    }

    private void decisions() {
        if (study.decisions().isEmpty()) {
            return;
        }
        List<Element> blocks = new ArrayList<>(
                List.of(
                        Blocks.paragraph(
                                "The search keeps to these rules of the study, and what it proves holds among the plans that keep them. To price a rule, plan without it.")));
        blocks.addAll(Blocks.firstAndFolded(
                study.decisions(),
                ROWS_SHOWN,
                new DecisionSentences(study, view.lines().labels())::table));
        page.section("decisions", "Forced and forbidden", blocks);
    }

    private void rooms() {
        HeadroomView rooms = view.rooms();
        if (!rooms.hasHeadroom() && !rooms.hasCosts()) {
            return;
        }
        List<Element> blocks = new ArrayList<>();
        if (rooms.hasHeadroom()) {
            blocks.add(Blocks.paragraph(rooms.sentence() + " " + HeadroomView.MEANING));
        }
        if (rooms.hasCosts()) {
            blocks.add(Blocks.paragraph(HeadroomView.COST_MEANING));
        }
        List<String> buses = rooms.tightestFirst();
        if (rooms.hasHeadroom()) {
            blocks.addAll(Blocks.firstAndFolded(buses, ROWS_SHOWN, part -> rooms.table(part, result.currency())));
        } else {
            blocks.add(page.chart(Chart.of(
                            "The cost of one more kW, dearest bus first",
                            result.currency() + " a year",
                            buses,
                            List.of(Chart.Series.of(
                                            "One more kW",
                                            Chart.Shape.DOTS,
                                            buses,
                                            bus -> rooms.facts(bus).costPerKwYear())
                                    .in(Colours.GRID)))
                    .laidOut(Chart.Layout.CLOSE_UP)
                    .over("bus")));
        }
        page.section("headroom", rooms.hasHeadroom() ? "Headroom" : "One more kW", blocks);
    }

    private void resources(PlanDetails details) {
        List<UnitGroup> rows = view.resources().stream()
                .filter(UnitGroup::named)
                .sorted(Comparator.comparing(row -> row.built() == 0))
                .toList();
        if (!rows.isEmpty()) {
            page.section(
                    "resources",
                    "Generators and storage",
                    Blocks.firstAndFolded(
                            rows, ROWS_SHOWN, part -> ElementTables.resources(part, details, result.currency())));
        }
    }

    private void furtherLoads() {
        FurtherLoads loads = new FurtherLoads(study);
        if (loads.sentence().isEmpty()) {
            return;
        }
        List<Element> blocks = new ArrayList<>(List.of(Blocks.paragraph(loads.sentence())));
        if (!study.loads().isEmpty()) {
            blocks.addAll(Blocks.firstAndFolded(
                    study.loads(),
                    ROWS_SHOWN,
                    rows -> loads.table(rows, view.lines().labels())));
        }
        page.section("load", "Load", blocks);
    }

    private void costs() {
        Costs costs = result.costs();
        if (costs == null) {
            return;
        }
        List<Element> blocks = new ArrayList<>(List.of(
                Blocks.paragraph("Each investment is spread over its life at a discount rate of "
                        + Format.PERCENT.of(study.economics().discountRate()) + ", so that every cost is a year's."),
                CostItem.breakdown(page, costs, result.currency())));
        if (result.energyKwh() != null) {
            blocks.add(EnergyItem.tiles(EnergyItem.listedFor(study), result.energyKwh()));
        }
        page.section("costs", "Costs", blocks);
    }
}
