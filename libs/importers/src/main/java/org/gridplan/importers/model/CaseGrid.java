package org.gridplan.importers.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** A case as its reader found it, in terms that both formats share. Powers are in kW and kvar, three-phase. */
public final class CaseGrid {
    /** A bus with all that is connected to it. A voltage limit of 0 or infinity is none. */
    public static final class Node {
        public final String id;
        public final CaseRow row;
        public final double kv;

        public @Nullable String name;

        public double minPu;
        public double maxPu = Double.POSITIVE_INFINITY;

        public @Nullable Double x;

        public @Nullable Double y;

        public double pKw;
        public double qKvar;
        public double shuntKw;
        public double shuntKvar;
        /** The part of {@code shuntKw} that the case counts as a loss of its branches. */
        public double noLoadKw;
        /** Whether this is the open end of a branch, and no bus of the case. */
        public boolean internal;

        public Node(String id, CaseRow row, double kv) {
            this.id = id;
            this.row = row;
            this.kv = kv;
        }

        public boolean isEmpty() {
            return pKw == 0 && qKvar == 0 && shuntKw == 0 && shuntKvar == 0;
        }
    }

    /** A bus that is held at a voltage, with the limits of what supplies it. */
    public record Source(double pu, double maxKw, double minKw, double maxKvar, double minKvar) {
        Source plus(Source other) {
            return new Source(
                    pu, maxKw + other.maxKw, minKw + other.minKw, maxKvar + other.maxKvar, minKvar + other.minKvar);
        }
    }

    public final Map<String, Node> nodes = new LinkedHashMap<>();
    public final List<CaseBranch> branches = new ArrayList<>();
    public final Map<Node, Source> sources = new LinkedHashMap<>();
    public final Map<String, LineType> types = new LinkedHashMap<>();
    public final Map<String, TransformerType> transformerTypes = new LinkedHashMap<>();

    /** Whether the case states no voltage level, so that its ohms and amperes are at a made-up one. */
    public boolean perUnitOnly;

    /** The frequency, if the case states it. */
    public @Nullable Double hertz;

    public final CaseResources resources;
    private final Set<String> outOfService = new LinkedHashSet<>();

    public CaseGrid() {
        this(new CaseResources());
    }

    private CaseGrid(CaseResources resources) {
        this.resources = resources;
    }

    /** A grid with the same buses, whose branches and types may be changed. */
    public CaseGrid copy() {
        CaseGrid copy = new CaseGrid(resources);
        copy.nodes.putAll(nodes);
        branches.forEach(branch -> copy.branches.add(branch.copy()));
        copy.sources.putAll(sources);
        copy.types.putAll(types);
        copy.perUnitOnly = perUnitOnly;
        copy.hertz = hertz;
        return copy;
    }

    /** By bus, the part of its shunt that the study has as its transformers' no-load losses instead. */
    public Map<Node, Double> coresOnLines() {
        Map<Node, Double> moved = new HashMap<>();
        branches.stream()
                .filter(branch -> branch.closed && branch.noLoadKw > 0)
                .forEach(branch -> branch.coreKw.forEach((node, kw) -> moved.merge(node, kw, Double::sum)));
        return moved;
    }

    /** Whether power could flow back into a source. */
    public boolean generates() {
        return resources.installedKw() > 0
                || nodes.values().stream().anyMatch(node -> node.pKw < 0 || node.shuntKw < 0);
    }

    /** A round capacity that no workable configuration reaches: at least three times all that is connected. */
    public double ampleKva() {
        return CaseStudy.roundedUp(3
                * (resources.installedKw()
                        + nodes.values().stream()
                                .mapToDouble(node ->
                                        Math.hypot(node.pKw, node.qKvar) + Math.hypot(node.shuntKw, node.shuntKvar))
                                .sum()
                        + branches.stream()
                                .mapToDouble(branch -> Math.abs(branch.chargingKvar))
                                .sum()));
    }

    /** The branches by their pair of buses. */
    public Collection<List<CaseBranch>> corridors() {
        return branches.stream()
                .collect(Collectors.groupingBy(CaseBranch::ends, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    public void add(Node node, boolean inService, String idColumn) {
        if (nodes.containsKey(node.id) || outOfService.contains(node.id)) {
            node.row.error(idColumn, "Bus " + node.id + " is listed twice.", "Give each bus its own number.");
        } else if (inService) {
            nodes.put(node.id, node);
        } else {
            outOfService.add(node.id);
            node.row.warn(
                    idColumn,
                    "Bus " + node.id + " is out of service, so it is left out with all that is connected to it.",
                    "Put it in service to have it fed.");
        }
    }

    /** The bus that a column names. Null if it is out of service, or if there is none, which is an error. */
    public @Nullable Node node(CaseRow row, String column) {
        String id = row.id(column);
        if (!nodes.containsKey(id) && !outOfService.contains(id) && !id.equals("NaN")) {
            row.error(column, "There is no such bus.", "Add the bus, or correct the number.");
        }
        return nodes.get(id);
    }

    /** Adds a branch between the buses that two columns name, if both are in service. */
    public @Nullable CaseBranch connect(CaseRow row, String fromColumn, String toColumn) {
        Node from = node(row, fromColumn);
        Node to = node(row, toColumn);
        if (from == null || to == null) {
            return null;
        }
        if (from == to) {
            row.error(toColumn, "Both ends are at bus " + to.id + ".", "Correct one of them.");
            return null;
        }
        CaseBranch branch = new CaseBranch(row, from, to);
        branches.add(branch);
        return branch;
    }

    public void supply(Node node, Source source, CaseRow row, String voltageColumn) {
        Source present = sources.get(node);
        if (present != null && Math.abs(present.pu() - source.pu()) > 1e-9) {
            row.error(
                    voltageColumn,
                    "Another source holds bus " + node.id + " at " + Numeral.brief(present.pu()) + " pu.",
                    "Give them one voltage.");
        }
        sources.merge(node, source, Source::plus);
    }

    /** Sets a transformer's ratio. One far from 1 is a mistake in the column named. */
    public static void setRatio(CaseBranch branch, double ratio, String column) {
        if (Range.RATIO.holds(ratio)) {
            branch.ratio = Math.abs(ratio - 1) < 1e-9 ? 1 : ratio;
        } else if (!Double.isNaN(ratio)) {
            branch.row.error(
                    column,
                    "Transformer " + branch.id + " has " + Numeral.brief(ratio)
                            + " times the ratio of its buses' voltage levels, and the model holds 0.5 to 2.",
                    "Check its windings, its tap and those levels, and that its two buses are not swapped.");
        }
    }

    public static void refuseVoltageControl(CaseRow row, String column, Node node) {
        row.error(
                column,
                "The generator at bus " + node.id + " is voltage-controlled (a PV bus), which the model cannot hold.",
                "Give it a fixed active and reactive output, make its bus a source, or take it out of service.");
    }
}
