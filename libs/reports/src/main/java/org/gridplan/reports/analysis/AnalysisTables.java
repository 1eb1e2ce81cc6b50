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

    private AnalysisTables() {}

    /** The headline figures. */
    public static Table<VariantRow> overview(Analysis analysis) {
        Table<VariantRow> table = start("Overview", analysis)
                .text("status", "Status", VariantRow::status)
                .text("sound", "Sound", AnalysisTables::soundness)
                .number("total_cost", "Own objective", Format.AMOUNT, VariantRow::totalCost)
                .number("gap", "Gap", Format.FINE_PERCENT, VariantRow::gap)
                .number("true_cost", "With outages priced", Format.AMOUNT, VariantRow::trueCost);
        if (evaluated(analysis)) {
            table.number(
                    "mean_cost",
                    "Mean on " + analysis.days(),
                    Format.AMOUNT,
                    VariantRow.ofDays(VariantRow.FreshDays::meanCost));
        }
        if (analysis.source() != EvaluationRequest.Source.HISTORY) {
            withHistoryCost(table, analysis);
        }
        if (replaces(analysis)) {
            table.number(
                    "replaced_total",
                    "Replacements",
                    Format.WHOLE,
                    VariantRow.ofPlan(VariantRow.PlanFigures::replacedTotal));
        }
        OptionalWork.of(analysis).forEach(tally -> tally.addTotal(table, analysis));
        return table;
    }

    private static Table<VariantRow> withHistoryCost(Table<VariantRow> table, Analysis analysis) {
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

    static Table<VariantRow> builds(Analysis analysis) {
        Table<VariantRow> table = withSubstations(start("What each builds", analysis), analysis.study())
                .text("new_lines", "New lines", VariantRow.ofPlan(plan -> String.join(", ", plan.newLines())));
        if (replaces(analysis)) {
            table.text("replaced_lines", "Replace", analysis.byRow(AnalysisTables::replacements));
        }
        OptionalWork.of(analysis).forEach(tally -> tally.addList(table, analysis, false));
        return withChargingAndWind(table, analysis.study());
    }

    private static String replacements(Outcome.Searched outcome) {
        BuildList list = BuildList.of(
                outcome.study(), Objects.requireNonNull(outcome.result().plan()));
        return WorkGroup.replacements(list, MAX_TYPE_PAIRS).stream()
                .map(group -> group.title() + ": " + Words.some(group.places()) + ".")
                .collect(Collectors.joining(" "));
    }

    static Table<VariantRow> costs(Analysis analysis) {
        return withHistoryCost(withCosts(start("Costs", analysis), analysis.study()), analysis);
    }

    static Table<VariantRow> freshDays(Analysis analysis) {
        return withFreshDays(start(Words.capitalised(analysis.days()), analysis), analysis.study());
    }

    static Table<VariantRow> everything(Analysis analysis) {
        Table<VariantRow> table = new Table<>("Everything", analysis.rows()).text("id", "Id", VariantRow::id);
        for (String key : analysis.keys()) {
            table.text(key, key, row -> row.settings().get(key));
        }
        table.text("status", "Status", VariantRow::status)
                .number("lower_bound", "Lower bound", Format.AMOUNT, VariantRow::lowerBound)
                .number("gap", "Gap", Format.FINE_PERCENT, VariantRow::gap);
        withSubstations(withCosts(table, analysis.study()), analysis.study())
                .text("built_lines", "Lines", VariantRow.ofPlan(plan -> String.join(", ", plan.builtLines())));
        withChargingAndWind(table, analysis.study());
        (evaluated(analysis) ? withFreshDays(table, analysis.study()) : table)
                .text("message", "Message", VariantRow::message)
                .text("new_lines", "New lines", VariantRow.ofPlan(plan -> String.join(", ", plan.newLines())))
                .text(
                        "replaced_lines",
                        "Replaced",
                        VariantRow.ofPlan(plan -> plan.replacedLines().entrySet().stream()
                                .map(line -> line.getKey() + " by " + line.getValue())
                                .collect(Collectors.joining(", "))))
                .number(
                        "replaced_total",
                        "Replacements",
                        Format.WHOLE,
                        VariantRow.ofPlan(VariantRow.PlanFigures::replacedTotal));
        for (OptionalWork tally : OptionalWork.of(analysis)) {
            tally.addList(table, analysis, true);
            tally.addTotal(table, analysis);
        }
        return withHistoryCost(table, analysis)
                .text("sound", "Sound", AnalysisTables::soundness)
                .text("verdict", "Verdict", VariantRow::verdict)
                .text("notes", "Notes", row -> String.join(" ", row.notes()));
    }

    private static @Nullable String soundness(VariantRow row) {
        return row.verdict() == null ? null : row.sound() ? "yes" : "no";
    }

    private static boolean evaluated(Analysis analysis) {
        return analysis.planned().stream().anyMatch(outcome -> outcome.evaluation() != null);
    }

    private static Table<VariantRow> start(String title, Analysis analysis) {
        String heading = analysis.kind() == Analysis.Kind.COMPARE ? "Case" : String.join(", ", analysis.keys());
        return new Table<>(title, analysis.rows()).text("label", heading, VariantRow::label);
    }

    private static Table<VariantRow> withSubstations(Table<VariantRow> table, Study study) {
        return table.text(
                "built_substations",
                "Substations: bus (option)",
                VariantRow.ofPlan(plan -> PlanTables.byBus(study, plan.substations())));
    }

    private static Table<VariantRow> withChargingAndWind(Table<VariantRow> table, Study study) {
        if (study.charging() != null) {
            table.text(
                            "built_stations",
                            "Stations: bus (chargers)",
                            VariantRow.ofPlan(plan -> PlanTables.byBus(study, plan.stations())))
                    .number(
                            "chargers_total",
                            "Chargers",
                            Format.WHOLE,
                            VariantRow.ofPlan(VariantRow.PlanFigures::chargersTotal))
                    .number(
                            "piles_total",
                            "Piles",
                            Format.WHOLE,
                            VariantRow.ofPlan(VariantRow.PlanFigures::pilesTotal));
        }
        if (study.wind() != null) {
            table.text(
                            "built_wind",
                            "Wind: bus (units)",
                            VariantRow.ofPlan(plan -> PlanTables.byBus(study, plan.windUnits())))
                    .number(
                            "wind_units_total",
                            "Wind units",
                            Format.WHOLE,
                            VariantRow.ofPlan(VariantRow.PlanFigures::windTotal));
        }
        return table;
    }

    private static Table<VariantRow> withCosts(Table<VariantRow> table, Study study) {
        for (CostItem item : CostItem.listedFor(study)) {
            table.number(
                    item.key() + "_cost",
                    item.heading(),
                    Format.AMOUNT,
                    VariantRow.ofPlan(plan -> item.of(plan.costs())));
        }
        return table.number("total_cost", "Own objective", Format.AMOUNT, VariantRow::totalCost)
                .number("true_cost", "With outages priced", Format.AMOUNT, VariantRow::trueCost)
                .number(
                        "ens_kwh",
                        "Energy not supplied, kWh",
                        Format.AMOUNT,
                        VariantRow.ofPlan(VariantRow.PlanFigures::ensKwh));
    }

    private static Table<VariantRow> withFreshDays(Table<VariantRow> table, Study study) {
        table.number("mean_cost", "Mean cost", Format.AMOUNT, VariantRow.ofDays(VariantRow.FreshDays::meanCost))
                .number("p95_cost", "95th percentile", Format.AMOUNT, VariantRow.ofDays(VariantRow.FreshDays::p95Cost))
                .number("worst_cost", "Worst day", Format.AMOUNT, VariantRow.ofDays(VariantRow.FreshDays::worstCost));
        EnergyItem.listedFor(study).stream()
                .filter(item -> item != EnergyItem.PURCHASED)
                .forEach(item -> table.number(
                        item.key() + "_kwh",
                        item.heading() + ", kWh",
                        Format.WHOLE,
                        VariantRow.ofDays(days -> item.of(days.energyKwh()))));
        return table.number(
                "firm_shortfall_hours_per_year",
                "Hours short of firm load",
                Format.TENTHS,
                VariantRow.ofDays(VariantRow.FreshDays::firmShortfallHoursPerYear));
    }
}
