package org.gridplan.reports.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.PlanDetails.DispatchRow;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Chart;
import org.gridplan.reports.html.Chart.Series;
import org.gridplan.reports.html.Chart.Shape;
import org.gridplan.reports.html.Colours;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.view.UnitGroup;
import org.gridplan.reports.view.UnitSymbol;
import org.jspecify.annotations.Nullable;

/** A day's power by kind, with its price, its batteries and its charging, as charts and as a table. */
final class DispatchSection {
    private static final List<String> KIND_COLOURS =
            List.of("#5d8a3a", "#8c6239", "#c9366b", "#17a2b8", "#7f9a1f", "#00695c");
    private static final String SUN = "#f0c419";
    private static final String BATTERY = "#7a55b3";
    private static final int MAX_BATTERY_COLUMNS = 200;

    /** A figure of every period, which a chart draws in a colour. */
    private record Flow(String name, String colour, ToDoubleFunction<DispatchRow> kw) {
        Series over(List<DispatchRow> day, Shape shape, double sign) {
            return Series.of(name, shape, day, row -> sign * kw.applyAsDouble(row) + 0.0)
                    .in(colour);
        }
    }

    private final List<DispatchRow> rows;
    private final List<String> kinds;
    private final List<String> batteries;

    DispatchSection(List<DispatchRow> rows) {
        this.rows = rows;
        kinds = keys(DispatchRow::generationKw);
        batteries = keys(DispatchRow::storageKw);
    }

    private List<String> keys(Function<DispatchRow, Map<String, Double>> figures) {
        return rows.stream()
                .flatMap(row -> figures.apply(row).keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    void addTo(Page page, Study study) {
        Collection<List<DispatchRow>> days = rows.stream()
                .collect(Collectors.groupingBy(DispatchRow::scenario, LinkedHashMap::new, Collectors.toList()))
                .values();
        if (days.isEmpty()) {
            return;
        }
        List<Function<List<DispatchRow>, Chart>> figures = new ArrayList<>(List.of(this::balance));
        if (study.economics().priceProfile() != null && has(DispatchRow::pricePerKwh)) {
            figures.add(day -> chart(
                            "Price of energy",
                            study.currency() + " a kWh",
                            day,
                            List.of(Series.of("Price", Shape.LINE, day, DispatchRow::pricePerKwh)
                                    .in(Colours.GRID)))
                    .laidOut(Chart.Layout.CLOSE_UP));
        }
        if (!batteries.isEmpty()) {
            figures.add(day -> chart(
                    batteries.size() == 1
                            ? "Charge of " + batteries.get(0) + " at the end of each period"
                            : "Each battery's charge at the end of each period",
                    "kWh",
                    day,
                    batteries.stream()
                            .map(id -> Series.of(
                                    id, Shape.LINE, day, row -> row.storedKwh().get(id)))
                            .toList()));
        }
        if (study.charging() != null && study.charging().flexibleShare() > 0 && has(DispatchRow::slowDemandKw)) {
            figures.add(day -> chart(
                    "Slow charging before and after shifting",
                    "kW",
                    day,
                    List.of(
                            Series.of("Served", Shape.BARS, day, DispatchRow::slowChargingKw)
                                    .in(Colours.SLOW_CHARGING),
                            Series.of("Asked for", Shape.LINE, day, DispatchRow::slowDemandKw)
                                    .in(Colours.INK))));
        }
        page.section(
                "dispatch",
                "A day's dispatch",
                Blocks.paragraph(
                        "Above the axis is where the power comes from, and below it where it goes. What is curtailed or unserved is stacked outermost. Every figure is from the AC power flow."),
                page.linkedCharts(figures.stream()
                        .map(figure -> days.stream().map(figure).toList())
                        .toList()));
    }

    private boolean has(Function<DispatchRow, @Nullable Double> figure) {
        return rows.stream().anyMatch(row -> figure.apply(row) != null);
    }

    private Chart balance(List<DispatchRow> day) {
        List<Series> series = Stream.concat(
                        sources().stream().map(flow -> flow.over(day, Shape.STACKED_BARS, 1)),
                        uses().stream().map(flow -> flow.over(day, Shape.STACKED_BARS, -1)))
                .filter(one -> Arrays.stream(one.values()).anyMatch(kw -> Math.abs(kw) >= 0.005))
                .toList();
        String id = day.get(0).scenario();
        return chart((id.startsWith(DispatchRow.HARD_DAY) ? "Hard " : "Scenario ") + id, "kW", day, series);
    }

    private List<Flow> sources() {
        List<Flow> flows = new ArrayList<>(List.of(
                new Flow("Bought", Colours.GRID, row -> Math.max(0, row.purchasedKw())),
                new Flow("Wind used", Colours.WIND, DispatchRow::windKw)));
        List<String> giving = kinds.stream()
                .filter(kind -> rows.stream().anyMatch(row -> generated(row, kind) != 0))
                .toList();
        String solar = giving.stream()
                .filter(kind -> UnitSymbol.ofGenerator(kind) == UnitSymbol.SOLAR)
                .findFirst()
                .orElse(null);
        for (int place = 0; place < giving.size(); place++) {
            String kind = giving.get(place);
            flows.add(new Flow(
                    Words.capitalised(UnitGroup.label(kind)),
                    kind.equals(solar) ? SUN : KIND_COLOURS.get(place % KIND_COLOURS.size()),
                    row -> generated(row, kind)));
        }
        flows.add(new Flow("From storage", BATTERY, row -> storage(row, 1)));
        flows.add(new Flow("Wind curtailed", "#bfe3de", DispatchRow::curtailedKw));
        flows.add(new Flow("Generation not used", "#ece7c9", DispatchRow::generationCurtailedKw));
        return flows;
    }

    private static List<Flow> uses() {
        return List.of(
                new Flow("Base load", "#c3d0db", DispatchRow::baseLoadKw),
                new Flow("Slow charging", Colours.SLOW_CHARGING, DispatchRow::slowChargingKw),
                new Flow("Fast charging", Colours.CHARGING, DispatchRow::fastChargingKw),
                new Flow("Into storage", "#bda8dd", row -> storage(row, -1)),
                new Flow("Exported", "#7fb0d4", row -> Math.max(0, -row.purchasedKw())),
                new Flow("Losses", Colours.INK, DispatchRow::lossKw),
                new Flow("Unserved charging", Colours.TROUBLE, DispatchRow::unservedChargingKw));
    }

    private static double generated(DispatchRow row, String kind) {
        return row.generationKw().getOrDefault(kind, 0.0);
    }

    /** What the batteries give, or with a sign of -1 what they take. */
    private static double storage(DispatchRow row, int sign) {
        return row.storageKw().values().stream()
                .mapToDouble(kw -> Math.max(0, sign * kw))
                .sum();
    }

    private static Chart chart(String title, String unit, List<DispatchRow> day, List<Series> series) {
        return Chart.of(
                title, unit, day.stream().map(row -> Words.clock(row.hour())).toList(), series);
    }

    /** Adds a column for each figure that only some results have. */
    Table<DispatchRow> withColumns(Table<DispatchRow> table, String currency) {
        if (has(DispatchRow::pricePerKwh)) {
            table.number(
                    "price_per_kwh",
                    ("Price, " + currency).strip() + " a kWh",
                    Format.PER_UNIT,
                    DispatchRow::pricePerKwh);
        }
        if (has(DispatchRow::slowDemandKw)) {
            table.number("slow_demand_kw", "Slow charging asked for, kW", Format.TENTHS, DispatchRow::slowDemandKw);
        }
        kinds.forEach(kind -> table.number(
                "generation_" + kind + "_kw",
                Words.capitalised(UnitGroup.label(kind)) + ", kW",
                Format.TENTHS,
                row -> generated(row, kind)));
        if (!kinds.isEmpty()) {
            table.number(
                    "curtailed_generation_kw",
                    "Generation not used, kW",
                    Format.TENTHS,
                    DispatchRow::generationCurtailedKw);
        }
        if (!batteries.isEmpty()) {
            table.number(
                    "storage_kw", "All storage gives, kW", Format.TENTHS, row -> storage(row, 1) - storage(row, -1));
        }
        for (String id : batteries.size() <= MAX_BATTERY_COLUMNS ? batteries : List.<String>of()) {
            table.number(
                            "storage_" + id + "_kw",
                            id + " gives, kW",
                            Format.TENTHS,
                            row -> row.storageKw().get(id))
                    .number(
                            "stored_" + id + "_kwh",
                            id + " holds, kWh",
                            Format.TENTHS,
                            row -> row.storedKwh().get(id));
        }
        return table;
    }
}
