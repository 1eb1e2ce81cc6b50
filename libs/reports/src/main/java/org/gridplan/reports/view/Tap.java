package org.gridplan.reports.view;

import java.util.ArrayList;
import java.util.List;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.words.Labels;
import org.jspecify.annotations.Nullable;

/** A regulator, a tap changer or a source whose voltage is free: the range that it has, and the part that a plan uses. */
public record Tap(
        String what,
        String unit,
        @Nullable Double least,
        @Nullable Double most,
        double minUsed,
        double maxUsed) {

    public static List<Tap> of(Study study, PlanView view) {
        Labels labels = view.lines().labels();
        List<Tap> taps = new ArrayList<>();
        for (Bus bus : view.buses()) {
            PlanDetails.BusState state = view.state(bus);
            if (state != null && view.supply(bus) != null) {
                study.substations().stream()
                        .filter(row -> row.bus().equals(bus.bus()) && free(row))
                        .findFirst()
                        .ifPresent(row -> taps.add(new Tap(
                                "Source at bus " + labels.bus(bus.bus()),
                                "pu",
                                row.minSourcePu(),
                                row.maxSourcePu(),
                                state.minVoltagePu(),
                                state.maxVoltagePu())));
            }
        }
        for (Line line : view.lines().closed()) {
            PlanDetails.LineState state = view.state(line);
            if (state != null && state.minRatio() != null && state.maxRatio() != null) {
                taps.add(new Tap(
                        Words.capitalised(labels.control(line)) + " on " + labels.line(line.line()),
                        "ratio",
                        line.minRatio(),
                        line.maxRatio(),
                        state.minRatio(),
                        state.maxRatio()));
            }
        }
        return taps;
    }

    private static boolean free(SubstationOption row) {
        return row.minSourcePu() != null || row.maxSourcePu() != null;
    }

    /** As in "Source at bus 0: 1.0120 to 1.0300 pu, of 0.98 to 1.03". */
    public String words() {
        String low = Format.PER_UNIT.of(minUsed);
        String high = Format.PER_UNIT.of(maxUsed);
        String used = low.equals(high) ? low : low + " to " + high;
        return what + ": " + (unit.equals("pu") ? used + " pu" : "ratio " + used)
                + (least == null || most == null
                        ? ""
                        : ", of " + Format.GENERAL.of(least) + " to " + Format.GENERAL.of(most));
    }

    public static Table<Tap> table(List<Tap> taps) {
        return new Table<>("Taps", taps)
                .text("tap", "Tap", Tap::what)
                .number("least_used", "Lowest used", Format.PER_UNIT, Tap::minUsed)
                .number("most_used", "Highest used", Format.PER_UNIT, Tap::maxUsed)
                .number("least", "Lowest allowed", Format.PER_UNIT, Tap::least)
                .number("most", "Highest allowed", Format.PER_UNIT, Tap::most)
                .text("unit", "Unit", Tap::unit);
    }
}
