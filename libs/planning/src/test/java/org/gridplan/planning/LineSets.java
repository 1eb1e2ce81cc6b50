package org.gridplan.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;

/** Every set of lines that the model lets a plan close, worked out from the study's rows and none of the product's corridors. */
final class LineSets {
    private final Study study;
    private final List<Line> lines;
    private final Set<String> sources;
    private final Set<String> absent = new HashSet<>();

    /** Takes the buses of the substations in service. */
    LineSets(Study study, Set<String> sources) {
        this.study = study;
        this.sources = sources;
        lines = study.allLines();
        study.substations().stream()
                .map(SubstationOption::bus)
                .filter(bus -> !sources.contains(bus))
                .forEach(absent::add);
    }

    List<int[]> all() {
        List<List<Integer>> sets = List.of(List.of());
        for (int index = 0; index < lines.size(); index++) {
            int line = index;
            List<List<Integer>> grown = new ArrayList<>(sets);
            if (!absent.contains(lines.get(line).from())
                    && !absent.contains(lines.get(line).to())) {
                sets.stream()
                        .filter(set -> set.stream().allMatch(other -> compatible(lines.get(line), lines.get(other))))
                        .map(set -> Stream.concat(set.stream(), Stream.of(line)).toList())
                        .filter(set -> trees(set) != null)
                        .forEach(grown::add);
            }
            sets = grown;
        }
        return sets.stream()
                .filter(this::complete)
                .map(set -> set.stream().mapToInt(line -> line).toArray())
                .toList();
    }

    private Line row(Line line) {
        return study.lines().stream()
                .filter(row -> line.line().equals(row.line()) || line.line().startsWith(row.line() + "/"))
                .findFirst()
                .orElseThrow();
    }

    private static Set<String> pair(Line line) {
        return Set.of(line.from(), line.to());
    }

    boolean compatible(Line one, Line other) {
        boolean bothFixed = row(one).status() == Line.Status.FIXED && row(other).status() == Line.Status.FIXED;
        return !pair(one).equals(pair(other))
                || (!row(one).equals(row(other))
                        && (one.parallel() || other.parallel() || bothFixed)
                        && taps(one).equals(taps(other)));
    }

    private static List<Object> taps(Line line) {
        return line.ratio() == null && line.minRatio() == null
                ? List.of()
                : Arrays.asList(line.from(), line.ratio(), line.minRatio(), line.maxRatio());
    }

    /** Each bus's tree by number, all substations being in tree 0; null if there is a loop. */
    private Map<String, Integer> trees(List<Integer> set) {
        Map<String, Integer> tree = new HashMap<>();
        study.buses().forEach(bus -> tree.put(bus.bus(), sources.contains(bus.bus()) ? 0 : tree.size() + 1));
        for (Set<String> pair :
                set.stream().map(line -> pair(lines.get(line))).distinct().toList()) {
            IntSummaryStatistics ends = pair.stream().mapToInt(tree::get).summaryStatistics();
            if (ends.getMin() == ends.getMax()) {
                return null;
            }
            tree.replaceAll((bus, own) -> own == ends.getMax() ? ends.getMin() : own);
        }
        return tree;
    }

    private boolean complete(List<Integer> set) {
        Map<String, Integer> tree = trees(set);
        List<Line> closed = set.stream().map(lines::get).toList();
        return closed.stream().allMatch(line -> tree.get(line.from()) == 0)
                && study.buses().stream()
                        .allMatch(bus -> tree.get(bus.bus()) == 0 || absent.contains(bus.bus()) || needsNoSupply(bus))
                && study.lines().stream()
                        .filter(row -> row.status() == Line.Status.FIXED && Collections.disjoint(pair(row), absent))
                        .allMatch(row ->
                                closed.stream().anyMatch(line -> row(line).equals(row)));
    }

    private boolean needsNoSupply(Bus bus) {
        return bus.pKw() == 0
                && bus.qKvar() == 0
                && bus.customers() == 0
                && study.loads().stream().noneMatch(load -> load.bus().equals(bus.bus()))
                && lines.stream()
                        .noneMatch(line -> pair(line).contains(bus.bus()) && line.status() != Line.Status.CANDIDATE);
    }
}
