package org.gridplan.importers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gridplan.importers.model.CaseBranch;
import org.gridplan.importers.model.CaseGrid;
import org.gridplan.importers.model.CaseGrid.Node;

/** Replaces what a study has no words for by something with the same power flow, and refuses the rest. */
final class CaseEquivalents {
    private CaseEquivalents() {}

    /** Unless the case was read without fault, a bus may seem cut off only because its branch was refused. */
    static void apply(CaseGrid grid, boolean faultless) {
        numberRepeatedIds(grid);
        grid.branches.stream()
                .filter(branch -> branch.kind == CaseBranch.Kind.TRANSFORMER)
                .forEach(
                        branch -> branch.coreKw = Map.of(branch.from, branch.atFrom.kw(), branch.to, branch.atTo.kw()));
        if (faultless) {
            grid.corridors().forEach(ParallelCircuits::join);
            dropUnreachable(grid);
        }
        grid.branches.stream().filter(branch -> branch.closed).forEach(CaseEquivalents::moveShuntsToBuses);
    }

    private static void numberRepeatedIds(CaseGrid grid) {
        Map<String, Integer> uses = new HashMap<>();
        for (CaseBranch branch : grid.branches) {
            int use = uses.merge(branch.id, 1, Integer::sum);
            branch.id += use == 1 ? "" : "#" + use;
        }
    }

    private static Map<Node, List<CaseBranch>> incident(CaseGrid grid) {
        Map<Node, List<CaseBranch>> incident = new HashMap<>();
        for (CaseBranch branch : grid.branches) {
            incident.computeIfAbsent(branch.from, node -> new ArrayList<>()).add(branch);
            incident.computeIfAbsent(branch.to, node -> new ArrayList<>()).add(branch);
        }
        return incident;
    }

    /** A plan feeds every bus, so a spare one that no branch leads to cannot stay. */
    private static void dropUnreachable(CaseGrid grid) {
        Map<Node, List<CaseBranch>> incident = incident(grid);
        Set<Node> reached = new HashSet<>(grid.sources.keySet());
        Deque<Node> waiting = new ArrayDeque<>(reached);
        while (!waiting.isEmpty()) {
            for (CaseBranch branch : incident.getOrDefault(waiting.pop(), List.of())) {
                Stream.of(branch.from, branch.to).filter(reached::add).forEach(waiting::push);
            }
        }
        Set<Node> running = grid.resources.running();
        for (Node node : grid.nodes.values()) {
            String cut = "No branch, open or closed, leads from a source to bus " + node.id;
            if (!reached.contains(node) && node.isEmpty() && !running.contains(node)) {
                node.row.warn("", cut + ". It has no load, and is left out.", "");
            } else if (!reached.contains(node)) {
                node.row.error("", cut + ".", "Add a branch, or take the bus out of service.");
            }
        }
        grid.nodes.values().retainAll(reached);
        grid.resources.keepAt(reached);
        grid.branches.removeIf(branch -> !reached.contains(branch.from));
    }

    private static void moveShuntsToBuses(CaseBranch branch) {
        draw(branch.from, branch.atFrom);
        draw(branch.to, branch.atTo);
    }

    private static void draw(Node node, CaseBranch.Shunt shunt) {
        node.shuntKw += shunt.kw();
        node.noLoadKw += shunt.kw();
        node.shuntKvar -= shunt.kvar();
    }
}
