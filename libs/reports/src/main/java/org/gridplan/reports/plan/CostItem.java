package org.gridplan.reports.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Chart;
import org.gridplan.reports.html.Colours;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;

/** The parts of a year's cost, which sum to the total. */
public enum CostItem {
    SUBSTATIONS("substations", "Substations", costs -> costs.investment().substations()),
    LINES("lines", "Lines", costs -> costs.investment().lines()),
    STATIONS("stations", "Fast-charging stations", costs -> costs.investment().stations()),
    WIND("wind", "Wind units", costs -> costs.investment().wind()),
    PILES("piles", "Slow-charging piles", costs -> costs.investment().piles()),
    GENERATORS("generators", "Generators", costs -> costs.investment().generators()),
    STORAGE("storage", "Storage", costs -> costs.investment().storage()),
    DEVICES("devices", "Switches and protection", costs -> costs.investment().devices()),
    LINE_UPKEEP("line_upkeep", "Line upkeep", Costs::lineUpkeep),
    RELIABILITY("reliability", "Outages", Costs::reliability),
    ENERGY("energy", "Energy bought", Costs::energy),
    LOSSES("losses", "Losses", Costs::losses),
    WIND_CURTAILMENT("wind_curtailment", "Curtailed wind", Costs::windCurtailment),
    UNSERVED_CHARGING("unserved_charging", "Unserved charging", Costs::unservedCharging),
    GENERATION("generation", "Running generators", Costs::generation),
    CURTAILMENT("curtailment", "Curtailed generation", Costs::curtailment),
    STORAGE_USE("storage_use", "Running storage", Costs::storage);

    private record Row(String heading, double cost) {}

    private final String key;
    private final String heading;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final ToDoubleFunction<Costs> part;

    CostItem(String key, String heading, ToDoubleFunction<Costs> part) {
        this.key = key;
        this.heading = heading;
        this.part = part;
    }

    public String key() {
        return key;
    }

    public String heading() {
        return heading;
    }

    public double of(Costs costs) {
        return part.applyAsDouble(costs);
    }

    public boolean isInvestment() {
        return compareTo(LINE_UPKEEP) < 0;
    }

    /** The items, less those of the optional tables that a study lacks. */
    public static List<CostItem> listedFor(Study study) {
        return Arrays.stream(values())
                .filter(item -> switch (item) {
                    case GENERATORS, GENERATION, CURTAILMENT ->
                        !study.generators().isEmpty();
                    case STORAGE, STORAGE_USE -> !study.storage().isEmpty();
                    case DEVICES -> !study.deviceOptions().isEmpty();
                    default -> true;
                })
                .toList();
    }

    /** A study's items and the total, each with its share. */
    static Table<?> table(Study study, Costs costs) {
        return table(costs, study.currency(), listedFor(study));
    }

    /** The items that cost anything, as a table beside a chart. */
    public static Element breakdown(Page page, Costs costs, String currency) {
        List<CostItem> items = Arrays.stream(values())
                .filter(item -> Math.abs(item.of(costs)) >= 0.005)
                .toList();
        Table<Row> table = table(costs, currency, items);
        List<Chart.Series> series = List.of(
                series("Investment", Colours.WIND, items, CostItem::isInvestment, costs),
                series("Outages", Colours.TROUBLE, items, RELIABILITY::equals, costs),
                series("Running", Colours.GRID, items, item -> !item.isInvestment() && item != RELIABILITY, costs));
        Chart chart = Chart.of(
                        "Where the money goes",
                        currency + " a year",
                        items.stream().map(CostItem::heading).toList(),
                        series)
                .laidOut(Chart.Layout.SIDEWAYS);
        return Blocks.columns(Blocks.table(table, table.rows().get(items.size())::equals), page.chart(chart));
    }

    private static Chart.Series series(
            String name, String colour, List<CostItem> items, Predicate<CostItem> members, Costs costs) {
        return Chart.Series.of(
                        name, Chart.Shape.STACKED_BARS, items, item -> members.test(item) ? item.of(costs) : null)
                .in(colour);
    }

    private static Table<Row> table(Costs costs, String currency, List<CostItem> items) {
        List<Row> rows = new ArrayList<>();
        items.forEach(item -> rows.add(new Row(item.heading, item.of(costs))));
        rows.add(new Row("Total", costs.total()));
        return new Table<>("Costs", rows)
                .text("item", "Cost", Row::heading)
                .number("yearly_cost", currency + " a year", Format.AMOUNT, Row::cost)
                .number("share", "Share", Format.PERCENT, row -> row.cost() / costs.total());
    }
}
