package org.gridplan.cli.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.studies.flow.PeakFlow;
import org.gridplan.studies.flow.PeakFlow.LineFlow;

/** A power flow as lines of text for a person. */
final class FlowSummary {
    private static final int MAX_LISTED = 10;

    private final PeakFlow flow;
    private final List<String> lines = new ArrayList<>();

    private FlowSummary(PeakFlow flow) {
        this.flow = flow;
    }

    static List<String> lines(PeakFlow flow, String moment) {
        FlowSummary summary = new FlowSummary(flow);
        summary.lines.add("Today's grid at " + moment);
        summary.balance();
        if (flow.periods() > 1) {
            summary.lines.add(text("Each bus and line at its own worst, over %,d periods", flow.periods()));
        }
        summary.extremes();
        summary.breaches();
        summary.list(
                "In parallel", flow.lines().stream().filter(LineFlow::parallel).map(summary::current));
        summary.lines.addAll(flow.notes());
        return summary.lines;
    }

    private void balance() {
        add("Supply", text("%,.3f kW, %,.3f kvar", flow.supplyKw(), flow.supplyKvar()));
        add("Load", text("%,.3f kW", flow.loadKw()));
        if (Math.abs(flow.shuntKw()) >= 0.0005) {
            add("Shunts", text("%,.3f kW", flow.shuntKw()));
        }
        add(
                "Losses",
                text("%,.3f kW", flow.lossKw())
                        + (flow.noLoadLossKw() == 0
                                ? ""
                                : text(", of which %,.3f kW at no load", flow.noLoadLossKw())));
    }

    private void extremes() {
        add(
                "Lowest voltage",
                text("%.5f pu at bus %s", flow.minVoltagePu(), flow.minVoltageBus())
                        + when(bus(flow.minVoltageBus()).minAt()));
        add(
                "Highest voltage",
                text("%.5f pu at bus %s", flow.maxVoltagePu(), flow.maxVoltageBus())
                        + when(bus(flow.maxVoltageBus()).maxAt()));
        flow.lines().stream()
                .filter(line -> line.line().equals(flow.maxLoadingLine()))
                .forEach(line -> add("Highest loading", share(line)));
        if (flow.fullestOnMeans() != null) {
            add("", "That is a finer reading. On the periods' means it is " + share(flow.fullestOnMeans()));
        }
    }

    private PeakFlow.BusRange bus(String id) {
        return flow.buses().stream()
                .filter(bus -> bus.bus().equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** Above its rating, unless the study lets it be. */
    private boolean overloaded(LineFlow line) {
        List<PeakFlow.Breach> breaches = flow.breaches();
        return loading(line) > 1
                && (breaches == null
                        || breaches.stream()
                                .anyMatch(breach -> breach.limit().element().equals(line.line())));
    }

    /** The overloaded lines, and then every other limit that is broken. */
    private void breaches() {
        List<LineFlow> overloaded = flow.lines().stream()
                .filter(this::overloaded)
                .sorted(Comparator.comparingDouble(line -> -loading(line)))
                .toList();
        Set<String> shown = overloaded.stream().map(LineFlow::line).collect(Collectors.toSet());
        list("Overloaded", overloaded.stream().map(this::current));
        list(
                "Beyond a limit",
                Objects.requireNonNullElse(flow.breaches(), List.<PeakFlow.Breach>of()).stream()
                        .filter(breach -> breach.limit().kind() != Limit.Kind.LINE_A
                                || !shown.contains(breach.limit().element()))
                        .map(breach -> words(breach.limit()) + when(breach.at())));
    }

    private static String words(Limit limit) {
        String pattern = switch (limit.kind()) {
            case MIN_VOLTAGE_PU, MAX_VOLTAGE_PU -> "bus %s: %.4f pu against %.4f";
            case LINE_A -> "line %s: %,.1f A against %,.1f";
            case LINE_KW -> "line %s: %,.1f kW against %,.1f";
            case LINE_KVAR -> "line %s: %,.1f kvar against %,.1f";
            case SUBSTATION_KW -> "substation %s: %,.1f kW against %,.1f";
            case SUBSTATION_KVAR -> "substation %s: %,.1f kvar against %,.1f";
            case SUBSTATION_EXPORT_KW -> "substation %s: exports %,.1f kW against %,.1f";
            default -> throw new IllegalArgumentException("A solved power flow cannot break " + limit);
        };
        return text(pattern, limit.element(), limit.value(), limit.limit());
    }

    private String share(LineFlow line) {
        return text("%.1f%% on line %s", 100 * loading(line), named(line)) + when(line.at());
    }

    private String current(LineFlow line) {
        return text("%s: %,.1f A", named(line), line.currentA())
                + (line.loading() == null ? "" : text(", %.1f%%", 100 * loading(line)))
                + when(line.at());
    }

    private String when(PeakFlow.Time time) {
        return flow.periods() > 1 ? ", at " + time.words() : "";
    }

    private void list(String label, Stream<String> rows) {
        List<String> all = rows.toList();
        for (int place = 0; place < Math.min(MAX_LISTED, all.size()); place++) {
            add(place == 0 ? label : "", all.get(place));
        }
        if (all.size() > MAX_LISTED) {
            add("", text("and %,d more, which --json lists", all.size() - MAX_LISTED));
        }
    }

    private static double loading(LineFlow line) {
        return Objects.requireNonNullElse(line.loading(), 0.0);
    }

    private static String named(LineFlow line) {
        return line.name() == null ? line.line() : line.line() + " (" + line.name() + ")";
    }

    private void add(String label, String figure) {
        lines.add(text("  %-16s %s", label, figure));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
