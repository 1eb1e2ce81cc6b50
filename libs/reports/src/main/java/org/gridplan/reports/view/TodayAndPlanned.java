package org.gridplan.reports.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.words.Labels;
import org.jspecify.annotations.Nullable;

/** Today's grid and the planned one under the same load, in a sentence and in a table. */
public final class TodayAndPlanned {
    /** One of the two grids. What is not known is null. */
    public record Side(
            String grid,
            @Nullable Long overloadedLines,
            @Nullable Double maxLoading,
            @Nullable Long underVoltageBuses,
            @Nullable Double minVoltagePu,
            @Nullable Long overVoltageBuses,
            @Nullable Double maxVoltagePu,
            @Nullable Long overloadedSubstations,
            int unfedBuses,
            @Nullable Double lossesKwh) {}

    private final PlanResult result;
    private final PlanDetails details;
    private final PlanDetails.Today today;
    private final Labels labels;

    private TodayAndPlanned(PlanResult result, PlanDetails details, PlanDetails.Today today, Labels labels) {
        this.result = result;
        this.details = details;
        this.today = today;
        this.labels = labels;
    }

    /** Null where the result has no figures for today's grid. */
    public static @Nullable TodayAndPlanned of(PlanResult result, Labels labels) {
        PlanDetails details = result.details();
        return details == null || details.today() == null
                ? null
                : new TodayAndPlanned(result, details, details.today(), labels);
    }

    /** As in "Under this load, today's grid has 3 lines overloaded (up to 134%). The plan mends this." */
    public String sentence() {
        Side now = today();
        List<String> faults = new ArrayList<>();
        List<String> overloaded = elements(Violation::onLine);
        long transformers = overloaded.stream()
                .filter(line -> labels.line(line).startsWith(Labels.TRANSFORMER))
                .count();
        List<String> kinds = new ArrayList<>();
        add(kinds, overloaded.size() - transformers, Labels.LINE, "lines", "");
        add(kinds, transformers, Labels.TRANSFORMER, "transformers", "");
        if (!kinds.isEmpty()) {
            Double max = now.maxLoading();
            faults.add(Words.listed(kinds) + " overloaded"
                    + (max == null || max <= 1 ? "" : " (up to " + Format.PERCENT.of(max) + ")"));
        }
        add(faults, substations(), "substation", "substations", " overloaded");
        add(
                faults,
                count(Violation.UNDER_VOLTAGE),
                "bus",
                "buses",
                " under voltage" + perUnit("down", now.minVoltagePu()));
        add(faults, count(Violation.OVER_VOLTAGE), "bus", "buses", " over voltage" + perUnit("up", now.maxVoltagePu()));
        add(
                faults,
                count(Violation.VOLTAGE_COLLAPSE),
                "substation",
                "substations",
                " below which the voltage collapses");
        add(faults, now.unfedBuses(), "bus", "buses", " without supply");
        return faults.isEmpty()
                ? "Today's grid carries this load within its limits."
                : "Under this load, today's grid has " + Words.listed(faults) + "." + remedy();
    }

    private String remedy() {
        if (!result.sound()) {
            return "";
        }
        return result.servesAllCharging()
                ? " The plan mends this."
                : " The plan keeps the limits, with some charging unserved.";
    }

    private static void add(List<String> parts, long count, String one, String many, String rest) {
        if (count > 0) {
            parts.add(Words.count(count, one, many) + rest);
        }
    }

    private static String perUnit(String way, @Nullable Double pu) {
        return pu == null ? "" : " (" + way + " to " + Format.PER_UNIT.of(pu) + " pu)";
    }

    /** What a reader must know before setting today's figures against the plan's. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (collapses()) {
            cautions.add("In some hours no voltage can carry the load on today's grid. Today's figures leave those"
                    + " hours out, so the grid is worse than they show.");
        }
        if (!today.unfedBuses().isEmpty()) {
            cautions.add("Today's figures leave out the load at the buses that have no supply yet: "
                    + Words.some(today.unfedBuses().stream().map(labels::bus).toList(), 20) + ".");
        }
        return cautions;
    }

    public Table<Side> table() {
        return new Table<>("Today and planned", List.of(today(), planned()))
                .text("grid", "Grid", Side::grid)
                .number("overloaded_lines", "Lines and transformers overloaded", Format.WHOLE, Side::overloadedLines)
                .number("max_loading", "Highest loading", Format.PERCENT, Side::maxLoading)
                .number("under_voltage_buses", "Buses under voltage", Format.WHOLE, Side::underVoltageBuses)
                .number("min_voltage_pu", "Lowest voltage, pu", Format.PER_UNIT, Side::minVoltagePu)
                .number("over_voltage_buses", "Buses over voltage", Format.WHOLE, Side::overVoltageBuses)
                .number("max_voltage_pu", "Highest voltage, pu", Format.PER_UNIT, Side::maxVoltagePu)
                .number("overloaded_substations", "Substations overloaded", Format.WHOLE, Side::overloadedSubstations)
                .number("unfed_buses", "Buses with load and no supply", Format.WHOLE, Side::unfedBuses)
                .number("losses_kwh", "Losses, kWh a year", Format.WHOLE, Side::lossesKwh);
    }

    private Side today() {
        return new Side(
                "Today",
                (long) elements(Violation::onLine).size(),
                maxLoading(today.lines()),
                count(Violation.UNDER_VOLTAGE),
                collapses() ? null : min(today.buses().stream().map(PlanDetails.BusVoltage::minVoltagePu)),
                count(Violation.OVER_VOLTAGE),
                max(today.buses().stream()
                        .map(PlanDetails.BusVoltage::maxVoltagePu)
                        .filter(pu -> pu > 0)),
                substations(),
                today.unfedBuses().size(),
                collapses() ? null : Double.valueOf(today.lossesKwh()));
    }

    private Side planned() {
        Long broken = result.sound() ? Long.valueOf(0) : null;
        return new Side(
                "Planned",
                broken,
                maxLoading(details.lines()),
                broken,
                min(details.buses().stream().map(PlanDetails.BusState::minVoltagePu)),
                broken,
                max(details.buses().stream().map(PlanDetails.BusState::maxVoltagePu)),
                broken,
                0,
                result.energyKwh() == null
                        ? null
                        : Double.valueOf(result.energyKwh().losses()));
    }

    private boolean collapses() {
        return count(Violation.VOLTAGE_COLLAPSE) > 0;
    }

    private long substations() {
        return elements(limit -> !Violation.onLine(limit) && Violation.of(limit) == Violation.OVERLOADED)
                .size();
    }

    private long count(Violation fault) {
        return elements(limit -> Violation.of(limit) == fault).size();
    }

    private List<String> elements(Predicate<Limit> wanted) {
        return today.violations().stream()
                .filter(wanted)
                .map(Limit::element)
                .distinct()
                .toList();
    }

    private static @Nullable Double maxLoading(List<PlanDetails.LineState> lines) {
        return max(lines.stream().map(PlanDetails.LineState::maxLoading).filter(Objects::nonNull));
    }

    private static @Nullable Double min(Stream<Double> figures) {
        return figures.min(Comparator.naturalOrder()).orElse(null);
    }

    private static @Nullable Double max(Stream<Double> figures) {
        return figures.max(Comparator.naturalOrder()).orElse(null);
    }
}
