package org.gridplan.reports.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.view.OutageTables;
import org.gridplan.reports.view.PlanLines;
import org.gridplan.reports.view.ProtectionView;

/** Where a plan's outages come from, its devices and ties, and the N-1 table, as blocks of a page and as sheets. */
final class OutageSection {
    private static final int ROWS_SHOWN = 10;
    private static final int MAX_ON_A_PAGE = 200;

    private record Fitting(String line, String bus, String what, double hours, boolean built) {}

    private final Study study;
    private final OutageReport report;
    private final PlanLines lines;
    private final OutageTables tables;

    OutageSection(Study study, OutageReport report, PlanLines lines) {
        this.study = study;
        this.report = report;
        this.lines = lines;
        tables = new OutageTables(lines.labels(), study.currency());
    }

    /** A grid that never fails has none. */
    List<Table<?>> sheets() {
        return report.faults().isEmpty()
                ? List.of()
                : List.of(
                        tables.feeders(report.feeders()),
                        tables.buses(report.buses()),
                        tables.faults(report.faults()),
                        tables.overloads(report.overloads()),
                        fittings(fittings()));
    }

    List<Element> blocks(String onTransfers) {
        List<Element> blocks = new ArrayList<>();
        add(blocks, "By feeder", report.feeders(), tables::feeders);
        add(blocks, "The dearest faults", report.faults(), tables::faults);
        if (!onTransfers.isEmpty()) {
            blocks.add(Blocks.heading("N-1: can the ties carry their islands?"));
            blocks.add(Blocks.paragraph(onTransfers));
            blocks.addAll(capped(report.overloads(), tables::overloads));
        }
        List<Fitting> fittings = fittings();
        if (!fittings.isEmpty()) {
            blocks.add(Blocks.folded(
                    "Devices and ties (" + Format.WHOLE.of(fittings.size()) + ")",
                    Element.of("div")
                            .add(Blocks.table(fittings(first(fittings))))
                            .add(rest(fittings))));
        }
        return blocks;
    }

    private static <R> void add(List<Element> blocks, String heading, List<R> rows, Function<List<R>, Table<R>> table) {
        if (!rows.isEmpty()) {
            blocks.add(Blocks.heading(heading));
            blocks.addAll(capped(rows, table));
        }
    }

    private static <R> List<Element> capped(List<R> rows, Function<List<R>, Table<R>> table) {
        return rows.isEmpty()
                ? List.of()
                : Stream.concat(Blocks.firstAndFolded(first(rows), ROWS_SHOWN, table).stream(), Stream.of(rest(rows)))
                        .toList();
    }

    private static <R> List<R> first(List<R> rows) {
        return rows.subList(0, Math.min(MAX_ON_A_PAGE, rows.size()));
    }

    private static Element rest(List<?> rows) {
        return Blocks.caption(
                rows.size() > MAX_ON_A_PAGE ? "The workbook has all " + Format.WHOLE.of(rows.size()) + " rows." : "");
    }

    /** Those that are built come first. */
    private List<Fitting> fittings() {
        ReliabilitySettings times = study.reliability();
        return Stream.concat(
                        report.ties().stream().map(tie -> new Fitting(tie.line(), "", "tie", tie.hours(), tie.built())),
                        report.devices().stream()
                                .map(one -> new Fitting(
                                        one.line(),
                                        ProtectionView.bus(lines.line(one.line()), one.end()),
                                        ProtectionView.words(one.device()),
                                        one.device() == Device.REMOTE ? times.remoteHours() : times.switchingHours(),
                                        one.built())))
                .sorted(Comparator.comparing(row -> !row.built))
                .toList();
    }

    private static Table<Fitting> fittings(List<Fitting> rows) {
        return new Table<>("Devices and ties", rows)
                .text("what", "What", Fitting::what)
                .text("line", "Line", Fitting::line)
                .text("bus", "At bus", Fitting::bus)
                .text("built", "In the plan", row -> row.built ? "built" : "existing")
                .number("hours", "Switching, h", Format.GENERAL, Fitting::hours);
    }
}
