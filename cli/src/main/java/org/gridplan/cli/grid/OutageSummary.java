package org.gridplan.cli.grid;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.table.TextTable;
import org.gridplan.reports.view.OutageTables;
import org.gridplan.reports.words.Labels;

/** A grid's outages as text for a person. */
final class OutageSummary {
    private static final int MAX_ROWS = 10;

    private final StringBuilder text = new StringBuilder();
    private final OutageTables tables;

    private OutageSummary(Study study) {
        tables = new OutageTables(new Labels(study, study.allLines()), study.currency());
    }

    static String of(GridOptions.Subject subject, OutageReport report) {
        if (report.faults().isEmpty()) {
            return "Nothing in " + subject.title() + " ever fails. Give its lines or buses failures_per_year.";
        }
        OutageSummary summary = new OutageSummary(subject.study());
        summary.system(subject, report.system());
        summary.indices("Feeders", report.feeders(), summary.tables::feeders);
        summary.indices(
                "Buses",
                report.buses().stream()
                        .filter(bus -> bus.customers() > 0 || bus.ensKwh() > 0)
                        .toList(),
                summary.tables::buses);
        summary.table("Faults, the dearest first", report.faults(), summary.tables::faults);
        summary.transfers(subject.study(), report);
        return summary.text.toString();
    }

    private void system(GridOptions.Subject subject, OutageReport.Indices system) {
        text.append("Outages of ").append(subject.title()).append('\n');
        if (system.customers() > 0) {
            figure("SAIFI", Format.PER_UNIT.of(system.saifi()), "interruptions a customer and year");
            figure("SAIDI", Format.PER_UNIT.of(system.saidiHours()), "hours a customer and year");
            figure("CAIDI", Format.PER_UNIT.of(system.caidiHours()), "hours an interruption");
            figure("ASAI", Format.PER_UNIT.of(100 * system.asai()), "% of the time");
        }
        figure("ENS", Format.TENTHS.of(system.ensKwh()), "kWh a year");
        figure("Cost", Format.AMOUNT.of(system.cost()), (subject.study().currency() + " a year").strip());
        if (system.customers() == 0) {
            text.append("The buses count no customers, so there is no SAIFI or SAIDI.\n");
        }
    }

    private void figure(String name, String value, String unit) {
        text.append(String.format(Locale.ROOT, "  %-6s %14s %s\n", name, value, unit));
    }

    private void indices(
            String title, List<OutageReport.Indices> all, Function<List<OutageReport.Indices>, Table<?>> columns) {
        table(
                title + ", the most energy lost first",
                all.stream()
                        .sorted(Comparator.comparingDouble(OutageReport.Indices::ensKwh)
                                .reversed())
                        .toList(),
                columns);
    }

    private void transfers(Study study, OutageReport report) {
        if (report.ties().isEmpty()) {
            text.append(
                    study.reliability().usesTies()
                            ? "\nThe grid has no tie, so there is no transfer to check.\n"
                            : "\nOpen lines restore no supply. To count them as ties, add --set reliability.restoration=ties.\n");
            return;
        }
        table("N-1: islands that no tie can carry", report.overloads(), tables::overloads);
        String found = OutageTables.onTransfers(report);
        text.append('\n')
                .append(found.isEmpty() ? "No fault leaves an island that a tie reaches." : found)
                .append('\n');
    }

    private <R> void table(String title, List<R> rows, Function<List<R>, Table<?>> columns) {
        if (!rows.isEmpty()) {
            text.append('\n')
                    .append(title)
                    .append('\n')
                    .append(TextTable.of(columns.apply(rows.subList(0, Math.min(MAX_ROWS, rows.size())))));
        }
        if (rows.size() > MAX_ROWS) {
            text.append("and ").append(Format.WHOLE.of(rows.size() - MAX_ROWS)).append(" more, which --json lists\n");
        }
    }
}
