package org.gridplan.reports.roadmap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.reports.plan.PlanTables;
import org.gridplan.reports.table.Fact;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.words.Wording;
import org.jspecify.annotations.Nullable;

/** The tables of a roadmap, for its page and its workbook. */
public final class RoadmapTables {
    /** An item with the words for it. */
    record Work(RoadmapResult.Item item, String words) {}

    private RoadmapTables() {}

    public static List<Table<?>> sheets(RoadmapRequest request, RoadmapResult result) {
        List<Table<?>> sheets = new ArrayList<>(List.of(summary(result)));
        if (result.blocked() != null) {
            sheets.add(PlanTables.causes(result.blocked().causes()));
        }
        List<StageView> steps = StageView.of(request, result);
        if (!steps.isEmpty()) {
            String currency = result.currency();
            sheets.add(buildList(
                    steps.stream().flatMap(step -> works(step).stream()).toList(), currency));
            sheets.add(spending(result.spending(), currency));
            sheets.add(stages(steps, currency));
            sheets.add(new Table<>(
                            "Switching",
                            steps.stream()
                                    .flatMap(step -> step.switching().stream())
                                    .toList())
                    .number("year", "Year", Format.YEAR, StageView.Switching::year)
                    .text("action", "Action", StageView.Switching::action)
                    .text("line", "Line", StageView.Switching::line));
        }
        return sheets;
    }

    private static Table<Fact> summary(RoadmapResult result) {
        String money = result.currency() + " in " + result.firstYear();
        List<Fact> facts =
                Fact.opening(result.study(), Wording.keyword(result.status()), result.verdict(), result.notes());
        facts.addAll(List.of(
                new Fact("Years", null, result.firstYear() + " to " + result.lastYear()),
                new Fact("Discount rate", result.discountRate(), "a year"),
                new Fact("Present value", result.presentValue(), money),
                new Fact("Lower bound", result.lowerBound(), money),
                new Fact("Gap", result.gap(), "share of the present value")));
        if (result.allAtOnce() != null) {
            facts.add(new Fact(
                    "Building everything in the first year", result.allAtOnce().presentValue(), money));
            facts.add(new Fact("Saved against that", result.allAtOnce().saving(), money));
        }
        return Fact.sheet(facts);
    }

    static List<Work> works(StageView step) {
        return step.items().stream()
                .map(item -> new Work(item, step.work(item)))
                .toList();
    }

    /** What a reader needs of each item. */
    static Table<Work> reasons(List<Work> works, String currency) {
        return new Table<>("Build list", works)
                .number("year", "Year", Format.YEAR, work -> work.item().year())
                .text("work", "What", Work::words)
                .number(
                        "price",
                        "Price, " + currency,
                        Format.AMOUNT,
                        work -> work.item().price())
                .number(
                        "yearly_cost",
                        currency + " a year",
                        Format.AMOUNT,
                        work -> work.item().yearlyCost())
                .text("why", "Why", work -> work.item().reason().message());
    }

    private static Table<Work> buildList(List<Work> works, String currency) {
        return reasons(works, currency)
                .text("kind", "Kind", work -> Wording.keyword(work.item().kind()))
                .text("element", "Element", work -> work.item().element())
                .text("choice", "Choice", work -> work.item().choice())
                .number("units", "Units", Format.WHOLE, work -> work.item().units())
                .text(
                        "reason",
                        "Reason",
                        work -> Wording.keyword(work.item().reason().kind()))
                .number(
                        "yearly_saving",
                        "Saving a year, " + currency,
                        Format.AMOUNT,
                        work -> work.item().reason().yearlySaving());
    }

    static Table<RoadmapResult.Spending> spending(List<RoadmapResult.Spending> years, String currency) {
        return new Table<>("Spending", years)
                .number("year", "Year", Format.YEAR, RoadmapResult.Spending::year)
                .number("investment", "Invested, " + currency, Format.AMOUNT, RoadmapResult.Spending::investment)
                .number("capital_cost", "Capital cost, " + currency, Format.AMOUNT, RoadmapResult.Spending::capitalCost)
                .number("running_cost", "Running cost, " + currency, Format.AMOUNT, RoadmapResult.Spending::runningCost)
                .number(
                        "present_value",
                        "Present value, " + currency,
                        Format.AMOUNT,
                        RoadmapResult.Spending::presentValue);
    }

    static Table<StageView> stages(List<StageView> steps, String currency) {
        return new Table<>("Stages", steps)
                .text("years", "Years", StageView::years)
                .number("base_load_kw", "Peak base load, kW", Format.WHOLE, StageView::peakBaseKw)
                .number("investment", "Invested, " + currency, Format.AMOUNT, StageView::investment)
                .number(
                        "total_cost",
                        "Cost a year, " + currency,
                        Format.AMOUNT,
                        step -> step.stage().plan().totalCost())
                .number(
                        "present_value",
                        "Present value, " + currency,
                        Format.AMOUNT,
                        step -> step.stage().presentValue())
                .number(
                        "min_voltage_pu",
                        "Lowest voltage, pu",
                        Format.PER_UNIT,
                        checked(PlanResult.AcCheck::minVoltagePu))
                .number(
                        "max_line_loading",
                        "Highest loading",
                        Format.PERCENT,
                        checked(check -> check.maxLineLoading() > 0 ? check.maxLineLoading() : null))
                .text("ac_check", "AC check", step -> step.stage().sound() ? "passed" : "failed")
                .text("verdict", "Verdict", step -> step.stage().plan().verdict());
    }

    private static <T> Function<StageView, @Nullable T> checked(Function<PlanResult.AcCheck, @Nullable T> figure) {
        return step ->
                Optional.ofNullable(step.stage().plan().acCheck()).map(figure).orElse(null);
    }
}
