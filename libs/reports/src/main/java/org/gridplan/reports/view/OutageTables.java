package org.gridplan.reports.view;

import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.OutageReport.Fault;
import org.gridplan.contracts.plan.OutageReport.Indices;
import org.gridplan.contracts.plan.OutageReport.Overload;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.words.Labels;
import org.gridplan.reports.words.Wording;
import org.jspecify.annotations.Nullable;

/** The tables of outages that the report, the workbook and the terminal share. */
public record OutageTables(Labels labels, String currency) {
    private static final int MAX_NAMED = 4;
    private static final String ENS = "ENS, kWh a year";

    public Table<Indices> feeders(List<Indices> rows) {
        return indices(new Table<>("Outages by feeder", rows).text("id", "Feeder", Indices::id));
    }

    public Table<Indices> buses(List<Indices> rows) {
        return indices(new Table<>("Outages by bus", rows).text("id", "Bus", row -> labels.bus(row.id())));
    }

    private Table<Indices> indices(Table<Indices> table) {
        return table.number("customers", "Customers", Format.WHOLE, Indices::customers)
                .number("saifi", "SAIFI", Format.PER_UNIT, Indices::saifi)
                .number("saidi_hours", "SAIDI, h", Format.PER_UNIT, Indices::saidiHours)
                .number("caidi_hours", "CAIDI, h", Format.HUNDREDTHS, Indices::caidiHours)
                .number("asai", "ASAI, %", Format.PER_UNIT, row -> 100 * row.asai())
                .number("ens_kwh", ENS, Format.TENTHS, Indices::ensKwh)
                .number("cost", cost(), Format.AMOUNT, Indices::cost);
    }

    public Table<Fault> faults(List<Fault> rows) {
        return new Table<>("Faults", rows)
                .text("fault", "Fault", fault -> place(fault.line(), fault.bus()))
                .number("failures_per_year", "Faults a year", Format.PER_UNIT, Fault::failuresPerYear)
                .number("repair_hours", "Repair, h", Format.GENERAL, Fault::repairHours)
                .number("ens_kwh", ENS, Format.TENTHS, Fault::ensKwh)
                .number("cost", cost(), Format.AMOUNT, Fault::cost)
                .text("interrupted", "Dark from bus", fault -> labels.bus(fault.interrupted()))
                .text(
                        "ties",
                        "Ties closed",
                        fault -> Words.some(
                                fault.steps().stream()
                                        .flatMap(step -> step.transfers().stream())
                                        .map(OutageReport.Transfer::tie)
                                        .distinct()
                                        .toList(),
                                MAX_NAMED));
    }

    /** Whether the ties can carry their islands; nothing where they are of no use after any fault. */
    public static String onTransfers(OutageReport report) {
        List<Overload> overloads = report.overloads();
        boolean enforced = report.periods() > 0;
        String when = enforced
                ? " in "
                        + (report.periods() == 1
                                ? "the one period"
                                : (overloads.isEmpty() ? "all " : "some of the ") + Format.WHOLE.of(report.periods())
                                        + " periods")
                : " at the peak";
        if (overloads.isEmpty()) {
            return report.faults().stream()
                            .flatMap(fault -> fault.steps().stream())
                            .allMatch(step -> step.transfers().isEmpty())
                    ? ""
                    : "Every transfer through a tie keeps within the limits" + when + ".";
        }
        String kwh = Format.AMOUNT.of(
                        overloads.stream().mapToDouble(Overload::ensKwh).sum()) + " kWh a year";
        return Words.count(overloads.size(), "transfer through a tie breaks", "transfers through ties break")
                + " a limit" + when
                + (enforced
                        ? ". Those islands wait, and the indices and the cost count the " + kwh
                                + " that this leaves unsupplied."
                        : ". If those islands wait for the repair, a further " + kwh
                                + " is not supplied, which the plan's cost leaves out.");
    }

    public Table<Overload> overloads(List<Overload> rows) {
        return new Table<>("N-1", rows)
                .text("fault", "Fault", row -> place(row.line(), row.bus()))
                .text(
                        "island",
                        "Island from bus",
                        row -> labels.bus(row.transfer().island()))
                .text("tie", "Through tie", row -> row.transfer().tie())
                .number("ens_kwh", "More " + ENS, Format.TENTHS, Overload::ensKwh)
                .text(
                        "when",
                        "Worst at",
                        row -> row.hour() == null || row.scenario() == null
                                ? "the peak"
                                : Wording.when(row.hour(), row.scenario()))
                .text(
                        "limits",
                        "Breaks",
                        row -> Words.some(
                                row.limits().stream().map(this::broken).toList(), MAX_NAMED));
    }

    private String cost() {
        return (currency.isEmpty() ? "Cost" : currency) + " a year";
    }

    private String broken(Limit limit) {
        String unit = Wording.unit(limit);
        Format format = unit.equals("pu") ? Format.PER_UNIT : Format.TENTHS;
        return labels.limit(limit)
                + (limit.kind() == Limit.Kind.VOLTAGE_COLLAPSE
                        ? ""
                        : ": " + format.of(limit.value()) + " against " + format.of(limit.limit()) + " " + unit);
    }

    private String place(@Nullable String line, @Nullable String bus) {
        return line != null ? Words.capitalised(labels.line(line)) : "Bus " + labels.bus(Objects.requireNonNull(bus));
    }
}
