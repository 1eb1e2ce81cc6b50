package org.gridplan.studies.flow;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridors;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Ratio;
import org.gridplan.studies.check.StudyPeriod;
import org.gridplan.studies.flow.PeakFlow.Breach;
import org.gridplan.studies.flow.PeakFlow.BusRange;
import org.gridplan.studies.flow.PeakFlow.LineFlow;
import org.gridplan.studies.flow.PeakFlow.Time;

/** Keeps each element's own worst moment among the power flows of one grid. Of equal ones it keeps the first. */
final class WorstPeriods {
    private record Seen(double value, StudyPeriod moment) {}

    private record Loaded(double severity, double currentA, StudyPeriod moment) {}

    private record Broken(Limit limit, StudyPeriod moment) {
        double excess() {
            return Math.abs(limit.value() - limit.limit());
        }
    }

    private final PeakState first;
    private final Network network;
    private final Loaded[] lines;
    private final Seen[] lowest;
    private final Seen[] highest;
    private final Map<List<Object>, Broken> broken = new LinkedHashMap<>();

    /** Takes a flow to begin with, and the measure of a line's loading in it. */
    WorstPeriods(PeakState first, IntToDoubleFunction loading) {
        this.first = first;
        network = first.network();
        lines = new Loaded[network.lineCount()];
        lowest = new Seen[network.busCount()];
        highest = new Seen[lowest.length];
        add(first, loading);
    }

    void add(PeakState state, IntToDoubleFunction loading) {
        StudyPeriod moment = state.moment();
        for (int line = 0; line < lines.length; line++) {
            if (state.live(line)) {
                double severity = rated(network.line(line)) ? loading.applyAsDouble(line) : state.currentA(line);
                if (lines[line] == null || severity > lines[line].severity) {
                    lines[line] = new Loaded(severity, state.currentA(line), moment);
                }
            }
        }
        for (int bus = 0; bus < lowest.length; bus++) {
            double voltage = state.voltagePu(bus);
            if (lowest[bus] == null || voltage < lowest[bus].value) {
                lowest[bus] = new Seen(voltage, moment);
            }
            if (highest[bus] == null || voltage > highest[bus].value) {
                highest[bus] = new Seen(voltage, moment);
            }
        }
        state.broken()
                .forEach(limit -> broken.merge(
                        List.of(limit.kind(), limit.element()),
                        new Broken(limit, moment),
                        (known, next) -> next.excess() > known.excess() ? next : known));
    }

    static boolean rated(Line line) {
        return line.maxA() != null || line.maxKw() != null || line.maxKvar() != null;
    }

    /** Those that are closed and fed, in the study's order. */
    List<LineFlow> lines() {
        return IntStream.range(0, lines.length)
                .filter(first::live)
                .mapToObj(this::line)
                .toList();
    }

    private LineFlow line(int line) {
        Corridors corridors = network.corridors();
        BranchOption branchOption = Objects.requireNonNull(corridors.closedIn(corridors.of(line), first.topology()));
        Line row = network.line(line);
        return new LineFlow(
                row.line(),
                row.name(),
                lines[line].currentA,
                rated(row) ? lines[line].severity : null,
                branchOption.lines().length > 1,
                branchOption.ratio().equals(Ratio.NONE)
                        ? null
                        : branchOption.ratio().today(),
                Time.of(lines[line].moment));
    }

    /** Of a bus that is fed. */
    BusRange bus(int bus) {
        return new BusRange(
                network.bus(bus).bus(),
                lowest[bus].value,
                Time.of(lowest[bus].moment),
                highest[bus].value,
                Time.of(highest[bus].moment));
    }

    /** By kind, and then the furthest beyond its limit first. */
    List<Breach> breaches() {
        return broken.values().stream()
                .sorted(Comparator.<Broken, Limit.Kind>comparing(each -> each.limit.kind())
                        .thenComparingDouble(each -> -each.excess()))
                .map(each -> new Breach(each.limit, Time.of(each.moment)))
                .toList();
    }
}
