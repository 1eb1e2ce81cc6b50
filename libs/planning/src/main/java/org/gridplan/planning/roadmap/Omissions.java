package org.gridplan.planning.roadmap;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.network.Network;

/** A stage's plan with one thing left out, and all else as it is. */
final class Omissions {
    /** The most open lines that are tried in place of a new one. Each takes an evaluation of the whole stage. */
    private static final int MAX_DETOURS = 3;

    private final Network network;
    private final PlanResult result;
    private final Plan plan;

    Omissions(Network network, Candidate stage) {
        this.network = network;
        result = stage.result();
        plan = stage.plan();
    }

    /** The ways to do without some units. There is none where a line alone connects some bus. */
    List<Plan> without(Map<Asset, Integer> units) {
        Set<String> lines = units.keySet().stream()
                .filter(asset -> asset.kind() == Decision.Kind.LINE)
                .map(Asset::element)
                .collect(Collectors.toSet());
        List<List<String>> switchings = lines.stream()
                .filter(plan.closedLines()::contains)
                .findFirst()
                .map(this::switchingsWithout)
                .orElse(List.of(plan.closedLines()));
        Map<String, String> substations = new LinkedHashMap<>(plan.substations());
        substations
                .entrySet()
                .removeIf(
                        built -> units.containsKey(new Asset(Decision.Kind.OPTION, built.getKey(), built.getValue())));
        return switchings.stream()
                .map(closed -> new Plan(
                        closed,
                        substations,
                        plan.stations(),
                        fewer(plan.windUnits(), Decision.Kind.WIND, units),
                        fewer(plan.piles(), Decision.Kind.PILES, units),
                        fewer(plan.generators(), Decision.Kind.GENERATOR, units),
                        fewer(plan.storage(), Decision.Kind.STORAGE, units),
                        plan.devices().stream()
                                .filter(device -> !units.containsKey(Asset.of(device)))
                                .toList(),
                        plan.builtLines().stream()
                                .filter(line -> !lines.contains(line) && !closed.contains(line))
                                .toList(),
                        plan.hardDays()))
                .toList();
    }

    private static Map<String, Integer> fewer(
            Map<String, Integer> built, Decision.Kind kind, Map<Asset, Integer> units) {
        Map<String, Integer> left = new LinkedHashMap<>(built);
        left.replaceAll((element, count) -> count - units.getOrDefault(Asset.of(kind, element), 0));
        left.values().removeIf(count -> count == 0);
        return left;
    }

    /** The old line is kept in place of a replacement, and an open line is closed in place of a new one. */
    private List<List<String>> switchingsWithout(String line) {
        List<String> rest =
                plan.closedLines().stream().filter(other -> !other.equals(line)).toList();
        int old = network.corridors().replacedBy(network.lineIndex(line));
        if (old >= 0) {
            return List.of(with(rest, old));
        }
        BitSet cut = cutOffWithout(line);
        if (cut.isEmpty()) {
            return List.of(rest);
        }
        BitSet fed = fedBy(rest);
        return IntStream.range(0, network.lineCount())
                .filter(other ->
                        standsOpen(other) && !network.line(other).line().equals(line))
                .filter(other -> {
                    Network.Branch ends = network.branch(other);
                    return (cut.get(ends.from()) && fed.get(ends.to())) || (cut.get(ends.to()) && fed.get(ends.from()));
                })
                .limit(MAX_DETOURS)
                .mapToObj(other -> with(rest, other))
                .toList();
    }

    private boolean standsOpen(int index) {
        Line line = network.line(index);
        return line.status() == Line.Status.CANDIDATE
                ? plan.builtLines().contains(line.line())
                : !result.replacedLines().containsKey(line.line());
    }

    private List<String> with(List<String> closed, int line) {
        return Stream.concat(closed.stream(), Stream.of(network.line(line).line()))
                .toList();
    }

    /** The buses that are fed through a closed line. */
    BitSet cutOffWithout(String line) {
        BitSet cut = fedBy(plan.closedLines());
        cut.andNot(fedBy(
                plan.closedLines().stream().filter(other -> !other.equals(line)).toList()));
        return cut;
    }

    private BitSet fedBy(List<String> closedLines) {
        Set<String> closed = Set.copyOf(closedLines);
        BitSet fed = new BitSet();
        Deque<Integer> reached = network.substations().stream()
                .filter(substation -> substation.existing() != null
                        || plan.substations()
                                .containsKey(network.bus(substation.bus()).bus()))
                .map(Network.Substation::bus)
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!reached.isEmpty()) {
            int bus = reached.pop();
            fed.set(bus);
            Arrays.stream(network.linesAt(bus))
                    .filter(line -> closed.contains(network.line(line).line()))
                    .map(line -> network.branch(line).other(bus))
                    .filter(other -> !fed.get(other))
                    .forEach(reached::push);
        }
        return fed;
    }
}
