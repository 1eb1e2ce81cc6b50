package org.gridplan.reports.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.page.Page;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.view.GridMap;
import org.gridplan.reports.view.PlanView;
import org.gridplan.reports.view.TodayAndPlanned;
import org.gridplan.reports.view.Violation;
import org.gridplan.reports.words.Wording;
import org.jspecify.annotations.Nullable;

/** The limits that today's grid breaks under a plan's load, and what becomes of each. */
final class TodaySection {
    private static final int LIMITS_SHOWN = 10;

    /** A limit that is broken today, the same figure and limit in the plan where they are known, and the work done at its place. */
    private record Mend(
            Limit today, @Nullable Double planned, @Nullable Double allowed, String work) {}

    private final PlanView view;
    private final Map<String, Line> lines;
    private final Map<String, Bus> buses;
    private final List<Mend> mends;

    TodaySection(PlanView view, PlanDetails.Today today) {
        this.view = view;
        lines = view.lines().listed().stream().collect(Collectors.toMap(Line::line, line -> line));
        buses = view.buses().stream().collect(Collectors.toMap(Bus::bus, bus -> bus));
        mends = today.violations().stream()
                .map(limit -> Violation.onLine(limit) ? onLine(limit) : atBus(limit))
                .toList();
    }

    private Mend onLine(Limit limit) {
        Line line = Objects.requireNonNull(lines.get(limit.element()));
        Line replacement = view.lines().replacement(line);
        Line inPlace = Objects.requireNonNullElse(replacement, line);
        PlanDetails.LineState state = view.state(inPlace);
        List<String> beside = view.lines().beside(line).stream()
                .filter(other -> view.today().line(other).isEmpty())
                .toList();
        String work = "";
        if (replacement != null) {
            work = "Replaced: " + view.lines().labels().types(line, replacement).words();
        } else if (!view.lines().closed(line)) {
            work = "Opened";
        } else if (!beside.isEmpty()) {
            work = String.join(", ", beside) + " runs beside it";
        }
        return state != null && limit.kind() == Limit.Kind.LINE_A
                ? new Mend(limit, state.maxCurrentA(), view.lines().allowedA(inPlace), work)
                : new Mend(limit, null, null, work);
    }

    private Mend atBus(Limit limit) {
        Bus bus = Objects.requireNonNull(buses.get(limit.element()));
        PlanDetails.BusState state = view.state(bus);
        PlanDetails.SubstationState supply = view.supply(bus);
        String work = view.substation(bus) == GridMap.SubstationUse.EXTENDED ? "Extended" : "";
        if (supply != null && limit.kind() == Limit.Kind.SUBSTATION_KW) {
            return new Mend(limit, supply.peakKw(), supply.capacityKw(), work);
        }
        if (state != null && limit.kind() == Limit.Kind.MIN_VOLTAGE_PU) {
            return new Mend(limit, state.minVoltagePu(), limit.limit(), work);
        }
        if (state != null && limit.kind() == Limit.Kind.MAX_VOLTAGE_PU) {
            return new Mend(limit, state.maxVoltagePu(), limit.limit(), work);
        }
        return new Mend(limit, null, null, work);
    }

    Table<?> table() {
        return table(mends);
    }

    private Table<Mend> table(List<Mend> rows) {
        return new Table<>("Broken today", rows)
                .text("limit", "Limit", row -> view.lines().labels().limit(row.today))
                .number("today", "Today", Format.GENERAL, row -> rounded(row.today.value(), row))
                .number(
                        "allowed",
                        "Allowed today",
                        Format.GENERAL,
                        row -> row.today.kind() == Limit.Kind.VOLTAGE_COLLAPSE ? null : rounded(row.today.limit(), row))
                .number("planned", "Planned", Format.GENERAL, row -> rounded(row.planned, row))
                .number("allowed_planned", "Allowed in the plan", Format.GENERAL, row -> rounded(row.allowed, row))
                .text("unit", "Unit", row -> Wording.unit(row.today))
                .text("work", "Work there", Mend::work);
    }

    /** Voltages to four decimals and the rest to one, since they share a column. */
    private static @Nullable Double rounded(@Nullable Double figure, Mend row) {
        double steps = Wording.unit(row.today).equals("pu") ? 1e4 : 10;
        return figure == null ? null : Double.valueOf(Math.rint(figure * steps) / steps);
    }

    void addTo(Page page, Study study, TodayAndPlanned both, GridMap map) {
        List<Element> blocks = new ArrayList<>(List.of(
                Blocks.paragraph(both.sentence()),
                page.todayAndPlanned(map),
                Blocks.notes(both.cautions()),
                Blocks.sideBySide(both.table())));
        if (!mends.isEmpty()) {
            blocks.add(Blocks.heading("The limits that are broken today, worst first"));
            blocks.addAll(Blocks.firstAndFolded(mends, LIMITS_SHOWN, this::table));
        }
        blocks.add(Blocks.caption("Today's grid is the lines that are closed now and the substations that stand. It is"
                + " made to carry all the load of the plan, charging included, with no wind."
                + (study.generators().isEmpty() ? "" : " Existing generators give all that they can.")
                + (study.storage().isEmpty() ? "" : " Storage is idle.")
                + (study.charging() == null || study.charging().flexibleShare() == 0 ? "" : " No charging waits.")
                + " Each figure is the worst"
                + " of any hour, by AC power flow."));
        page.section("today", "Today and planned", blocks);
    }
}
