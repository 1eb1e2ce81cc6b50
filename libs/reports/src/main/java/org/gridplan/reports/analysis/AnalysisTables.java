package org.gridplan.reports.analysis;

import java.util.Objects;
import java.util.stream.Collectors;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.plan.CostItem;
import org.gridplan.reports.plan.PlanTables;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.view.BuildList;
import org.gridplan.reports.view.EnergyItem;
import org.gridplan.reports.view.WorkGroup;
import org.jspecify.annotations.Nullable;

/** The tables of a comparison or a sweep, each with a row for every variant. */
public final class AnalysisTables {
    private static final int MAX_TYPE_PAIRS = 6;
    private static final int MAX_NAMED = 8;

    private AnalysisTables() {}

    /** The headline figures. */
    public static Table<Row> overview(Analysis analysis) {
        Table<Row> table = start("Overview", analysis)
                .text("status", "Status", Row::status)
                .text("sound", "Sound", AnalysisTables::soundness)
                .number("total_cost", "Own objective", Format.AMOUNT, Row::totalCost)
                .number("gap", "Gap", Format.FINE_PERCENT, Row::gap)
                .number("true_cost", "With outages priced", Format.AMOUNT, Row::trueCost);
        if (evaluated(analysis)) {
            table.number("mean_cost", "Mean on " + analysis.days(), Format.AMOUNT, Row.ofDays(Row.FreshDays::meanCost));
        }
        if (analysis.source() != EvaluationRequest.Source.HISTORY) {
            withHistoryCost(table, analysis);
        }
        if (replaces(analysis)) {
            table.number("replaced_total", "Replacements", Format.WHOLE, Row.ofPlan(Row.Figures::replacedTotal));
        }
        Tally.of(analysis).forEach(tally -> tally.addTotal(table, analysis));
        return table;
    }

    private static Table<Row> withHistoryCost(Table<Row> table, Analysis analysis) {
        return analysis.planned().stream().allMatch(outcome -> outcome.result().history() == null)
                ? table
                : table.number(
                        "history_cost",
                        "On the whole history",
                        Format.AMOUNT,
                        row -> row.plan() == null ? null : row.plan().historyCost());
    }

    static boolean replaces(Analysis analysis) {
        return analysis.planned().stream()
                .anyMatch(outcome -> !outcome.result().replacedLines().isEmpty());
    }

    static Table<Row> builds(Analysis analysis) {
        Table<Row> table = withSubstations(start("What each builds", analysis), analysis.study())
                .text("new_lines", "New lines", Row.ofPlan(plan -> String.join(", ", plan.newLines())));
        if (replaces(analysis)) {
            table.text("replaced_lines", "Replace", analysis.byRow(AnalysisTables::replacements));
        }
        Tally.of(analysis).forEach(tally -> tally.addList(table, analysis, false));
        return withChargingAndWind(table, analysis.study());
    }

    private static String replacements(Outcome.Searched outcome) {
        BuildList list = BuildList.of(
                outcome.study(), Objects.requireNonNull(outcome.result().plan()));
        return WorkGroup.replacements(list, MAX_TYPE_PAIRS).stream()
                .map(group -> group.title() + ": " + Words.some(group.places(), MAX_NAMED) + ".")
                .collect(Collectors.joining(" "));
    }

    static Table<Row> costs(Analysis analysis) {
        return withHistoryCost(withCosts(start("Costs", analysis), analysis.study()), analysis);
    }

    static Table<Row> freshDays(Analysis analysis) {
        return withFreshDays(start(Words.capitalised(analysis.days()), analysis), analysis.study());
    }

    static Table<Row> everything(Analysis analysis) {
        Table<Row> table = new Table<>("Everything", analysis.rows()).text("id", "Id", Row::id);
        for (String key : analysis.keys()) {
            table.text(key, key, row -> row.settings().get(key));
        }
        table.text("status", "Status", Row::status)
                .number("lower_bound", "Lower bound", Format.AMOUNT, Row::lowerBound)
                .number("gap", "Gap", Format.FINE_PERCENT, Row::gap);
        withSubstations(withCosts(table, analysis.study()), analysis.study())
                .text("built_lines", "Lines", Row.ofPlan(plan -> String.join(", ", plan.builtLines())));
        withChargingAndWind(table, analysis.study());
        (evaluated(analysis) ? withFreshDays(table, analysis.study()) : table)
                .text("message", "Message", Row::message)
                .text("new_lines", "New lines", Row.ofPlan(plan -> String.join(", ", plan.newLines())))
                .text(
                        "replaced_lines",
                        "Replaced",
                        Row.ofPlan(plan -> plan.replacedLines().entrySet().stream()
                                .map(line -> line.getKey() + " by " + line.getValue())
                                .collect(Collectors.joining(", "))))
                .number("replaced_total", "Replacements", Format.WHOLE, Row.ofPlan(Row.Figures::replacedTotal));
        for (Tally tally : Tally.of(analysis)) {
            tally.addList(table, analysis, true);
            tally.addTotal(table, analysis);
        }
        return withHistoryCost(table, analysis)
                .text("sound", "Sound", AnalysisTables::soundness)
                .text("verdict", "Verdict", Row::verdict)
                .text("notes", "Notes", row -> String.join(" ", row.notes()));
    }

    private static @Nullable String soundness(Row row) {
        return row.verdict() == null ? null : row.sound() ? "yes" : "no";
    }

    static boolean evaluated(Analysis analysis) {
        return analysis.planned().stream().anyMatch(outcome -> outcome.evaluation() != null);
    }

    private static Table<Row> start(String title, Analysis analysis) {
        String heading = analysis.kind() == Analysis.Kind.COMPARE ? "Case" : String.join(", ", analysis.keys());
        return new Table<>(title, analysis.rows()).text("label", heading, Row::label);
    }

    private static Table<Row> withSubstations(Table<Row> table, Study study) {
        return table.text(
                "built_substations",
                "Substations: bus (option)",
                Row.ofPlan(plan -> PlanTables.byBus(study, plan.substations())));
    }

    private static Table<Row> withChargingAndWind(Table<Row> table, Study study) {
        if (study.charging() != null) {
            table.text(
                            "built_stations",
                            "Stations: bus (chargers)",
                            Row.ofPlan(plan -> PlanTables.byBus(study, plan.stations())))
                    .number("chargers_total", "Chargers", Format.WHOLE, Row.ofPlan(Row.Figures::chargersTotal))
                    .number("piles_total", "Piles", Format.WHOLE, Row.ofPlan(Row.Figures::pilesTotal));
        }
        if (study.wind() != null) {
            table.text("built_wind", "Wind: bus (units)", Row.ofPlan(plan -> PlanTables.byBus(study, plan.windUnits())))
                    .number("wind_units_total", "Wind units", Format.WHOLE, Row.ofPlan(Row.Figures::windTotal));
        }
        return table;
    }

    private static Table<Row> withCosts(Table<Row> table, Study study) {
        for (CostItem item : CostItem.listedFor(study)) {
            table.number(
                    item.key() + "_cost", item.heading(), Format.AMOUNT, Row.ofPlan(plan -> item.of(plan.costs())));
        }
        return table.number("total_cost", "Own objective", Format.AMOUNT, Row::totalCost)
                .number("true_cost", "With outages priced", Format.AMOUNT, Row::trueCost)
                .number("ens_kwh", "Energy not supplied, kWh", Format.AMOUNT, Row.ofPlan(Row.Figures::ensKwh));
    }

    private static Table<Row> withFreshDays(Table<Row> table, Study study) {
        table.number("mean_cost", "Mean cost", Format.AMOUNT, Row.ofDays(Row.FreshDays::meanCost))
                .number("p95_cost", "95th percentile", Format.AMOUNT, Row.ofDays(Row.FreshDays::p95Cost))
                .number("worst_cost", "Worst day", Format.AMOUNT, Row.ofDays(Row.FreshDays::worstCost));
        EnergyItem.listedFor(study).stream()
                .filter(item -> item != EnergyItem.PURCHASED)
                .forEach(item -> table.number(
                        item.key() + "_kwh",
                        item.heading() + ", kWh",
                        Format.WHOLE,
                        Row.ofDays(days -> item.of(days.energyKwh()))));
        return table.number(
                "firm_shortfall_hours_per_year",
                "Hours short of firm load",
                Format.TENTHS,
                Row.ofDays(Row.FreshDays::firmShortfallHoursPerYear));
    }
}
