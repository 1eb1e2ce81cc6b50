package org.gridplan.importers.pandapower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.importers.model.CaseBranch;
import org.gridplan.importers.model.CaseBranch.Rating;
import org.gridplan.importers.model.CaseBranch.Shunt;
import org.gridplan.importers.model.CaseGrid;
import org.gridplan.importers.model.CaseGrid.Node;
import org.gridplan.importers.pandapower.PandapowerFile.Row;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** Reads a pandapower network's lines, transformers, impedances and switches as pi sections. */
final class PandapowerBranches {
    /** More equal circuits than this stay one line, since a plan would have too many ways to combine them. */
    private static final int MAX_CIRCUITS_APART = 4;
    /** What MATPOWER cases without a rating are given when they are converted. */
    private static final double UNRATED_KA = 9999;

    private final PandapowerFile file;
    private final double hertz;
    private final PandapowerOptions options;
    private final CaseGrid grid;
    private final PandapowerDevices devices;
    /** The circuits of each line and transformer by switch kind and index, such as "l7". None at a bus out of service. */
    private final Map<String, List<CaseBranch>> switchable = new HashMap<>();

    /** Gives a branch the figures of a row, for a number of its equal circuits together. */
    private interface Element {
        void describe(CaseBranch branch, Row row, double circuits);
    }

    PandapowerBranches(PandapowerFile file, PandapowerOptions options, CaseGrid grid) {
        this.file = file;
        this.options = options;
        this.grid = grid;
        devices = new PandapowerDevices(file);
        hertz = file.setting("f_hz", 50);
        grid.hertz = hertz;
    }

    void read() {
        PandapowerTransformers transformers = new PandapowerTransformers(file, options);
        for (Row row : file.table("line")) {
            switchable.put("l" + row.id("index"), circuits(row, "from_bus", "to_bus", this::line));
        }
        for (Row row : file.table("trafo")) {
            switchable.put("t" + row.id("index"), circuits(row, "hv_bus", "lv_bus", transformers::describe));
        }
        file.table("impedance").forEach(this::impedance);
        Map<List<CaseBranch>, Set<Node>> openEnds = new LinkedHashMap<>();
        for (Row row : file.table("switch")) {
            switch (row.text("et")) {
                case "b" -> busSwitch(row);
                case "l", "t" -> branchSwitch(row, openEnds);
                case "t3" -> {} // Its transformer is refused, or out of service.
                default -> row.error("et", "This must be b, l, t or t3.", "Correct it in the case.");
            }
        }
        openEnds.forEach(this::open);
    }

    private @Nullable CaseBranch connect(Row row, String fromColumn, String toColumn) {
        CaseBranch branch = grid.connect(row, fromColumn, toColumn);
        if (branch != null) {
            branch.name = Names.label(row.text("name"));
            branch.closed = row.inService();
        }
        return branch;
    }

    private List<CaseBranch> circuits(Row row, String fromColumn, String toColumn, Element element) {
        CaseBranch first = connect(row, fromColumn, toColumn);
        if (first == null) {
            return List.of();
        }
        double count = row.text("parallel").isEmpty() ? 1 : row.positive("parallel");
        int apart = count == Math.rint(count) && count <= MAX_CIRCUITS_APART ? (int) count : 1;
        element.describe(first, row, count / apart);
        List<CaseBranch> circuits = new ArrayList<>(List.of(first));
        while (circuits.size() < apart) {
            circuits.add(first.copy());
        }
        grid.branches.addAll(circuits.subList(1, apart));
        return circuits;
    }

    private void line(CaseBranch branch, Row row, double circuits) {
        double baseOhm = branch.from.kv * branch.from.kv;
        branch.kind = branch.from.kv == branch.to.kv ? CaseBranch.Kind.LINE : CaseBranch.Kind.OTHER;
        branch.lengthKm = row.notNegative("length_km");
        branch.r = row.notNegative("r_ohm_per_km") * warming(row) * branch.lengthKm / circuits / baseOhm;
        branch.x = row.number("x_ohm_per_km") * branch.lengthKm / circuits / baseOhm;
        double circuitKm = branch.lengthKm * circuits;
        branch.chargingKvar = chargingKvarPerKm(row, branch) * circuitKm;
        branch.drawAtNoLoad(new Shunt(row.number("g_us_per_km", 0) * 1e-3 * baseOhm * circuitKm, 0));
        branch.derating = derating(row);
        branch.rating = Rating.of(derated(row, kva(row.limit("max_i_ka", 0), branch) * circuits));
        if (circuits == 1) {
            type(branch, row);
        }
    }

    /** The factor on a line's resistance, which is stated for 20 °C. */
    private double warming(Row row) {
        return options.lineTemperature()
                ? 1 + row.number("alpha", 0.004) * (row.number("temperature_degree_celsius") - 20)
                : 1;
    }

    private double chargingKvarPerKm(Row row, CaseBranch branch) {
        return 2 * Math.PI * hertz * row.number("c_nf_per_km", 0) * 1e-6 * branch.from.kv * branch.from.kv;
    }

    /** Keeps a line's std_type, with the figures of the network's library, or else those of its first line. */
    private void type(CaseBranch branch, Row row) {
        String name = Names.label(row.text("std_type").replace('|', '/'));
        if (name == null || name.equalsIgnoreCase(Line.ANY_TYPE)) {
            return;
        }
        branch.type = name;
        grid.types.computeIfAbsent(name, type -> {
            Row listed = file.dictionary("std_types", "line", row.text("std_type"));
            Row figures = listed.hasColumn("r_ohm_per_km") ? listed : row;
            double kiloamperes = figures.limit("max_i_ka", 0);
            return new LineType(
                    type,
                    figures.notNegative("r_ohm_per_km"),
                    Math.abs(figures.number("x_ohm_per_km")),
                    kva(kiloamperes, branch) > 0 ? Numeral.tidy(1000 * kiloamperes) : null,
                    null,
                    0,
                    Numeral.tidy(chargingKvarPerKm(figures, branch)),
                    null);
        });
    }

    private static double kva(double kiloamperes, CaseBranch branch) {
        return kiloamperes >= UNRATED_KA ? 0 : 1000 * Math.sqrt(3) * branch.from.kv * kiloamperes;
    }

    /** What an element may carry of its nameplate's kVA. Infinite where it has no rating. */
    static double derated(Row row, double nameplateKva) {
        double kva = nameplateKva * derating(row);
        return kva > 0 ? kva : Double.POSITIVE_INFINITY;
    }

    /** The share of its rating that an element may carry. A max_loading_percent of 0 is no criterion, and leaves the rating itself. */
    static double derating(Row row) {
        double percent = row.number("max_loading_percent", 0);
        double share = row.number("df", 1) * (percent > 0 ? percent / 100 : 1);
        return share > 0 ? share : 1;
    }

    private void impedance(Row row) {
        CaseBranch branch = connect(row, "from_bus", "to_bus");
        if (branch == null) {
            return;
        }
        double mva = row.positive("sn_mva");
        branch.r = row.notNegative("rft_pu") / mva;
        branch.x = row.number("xft_pu") / mva;
        branch.drawAtNoLoad(new Shunt(2000 * mva * row.number("gf_pu", 0), 0));
        branch.chargingKvar = 2000 * mva * row.number("bf_pu", 0);
        new TreeMap<>(Map.of("rtf_pu", "rft_pu", "xtf_pu", "xft_pu", "gt_pu", "gf_pu", "bt_pu", "bf_pu"))
                .forEach((back, forth) -> {
                    if (row.number(back, row.number(forth, 0)) != row.number(forth, 0)) {
                        row.error(
                                back,
                                "The model cannot hold an asymmetric impedance.",
                                "Make it equal to " + forth + ".");
                    }
                });
    }

    private void busSwitch(Row row) {
        CaseBranch branch = connect(row, "bus", "element");
        if (branch != null) {
            branch.closed = row.flag("closed", true);
            branch.fit(branch.from, devices.of(row));
            branch.x = Math.max(0, row.number("z_ohm", 0))
                    / Math.hypot(1, options.switchRx())
                    / Math.pow(branch.from.kv, 2);
            branch.r = options.switchRx() * branch.x;
            branch.rating = Rating.of(derated(row, kva(row.limit("in_ka", 0), branch)));
        }
    }

    private void branchSwitch(Row row, Map<List<CaseBranch>, Set<Node>> openEnds) {
        List<CaseBranch> circuits = switchable.get(row.text("et") + row.id("element"));
        Node node = grid.node(row, "bus");
        if (circuits == null) {
            row.error("element", "There is no such line or transformer.", "Correct the index.");
        } else if (circuits.isEmpty() || node == null) {
            return;
        } else if (circuits.get(0).ends().contains(node)) {
            Device device = devices.of(row);
            circuits.forEach(circuit -> circuit.fit(node, device));
            rateSwitch(row, node, circuits);
            if (!row.flag("closed", true)) {
                openEnds.computeIfAbsent(circuits, open -> new HashSet<>()).add(node);
            }
        } else if (row.flag("closed", true)) {
            row.warn(
                    "bus",
                    "This is not an end of branch " + circuits.get(0).id + ", so the switch is left out.",
                    "Correct the bus or the element.");
        } else {
            row.error(
                    "bus",
                    "This is not an end of branch " + circuits.get(0).id + ".",
                    "Correct the bus or the element.");
        }
    }

    /** One switch carries all the circuits of its element. pandapower holds a line's against the higher of its two ends. */
    private static void rateSwitch(Row row, Node at, List<CaseBranch> circuits) {
        double kiloamperes = row.limit("in_ka", 0);
        if (kiloamperes > 0 && kiloamperes < UNRATED_KA) {
            for (CaseBranch circuit : circuits) {
                for (Node end : row.text("et").equals("l") ? circuit.ends() : Set.of(at)) {
                    circuit.rateSwitch(end, 1000 * Math.sqrt(3) * end.kv * kiloamperes / circuits.size());
                }
            }
        }
    }

    /**
     * A branch that is open at one end only stays live, and draws its charging current from the other. So that end
     * becomes a bus of its own, and the switch an open line without impedance.
     */
    private void open(List<CaseBranch> circuits, Set<Node> ends) {
        CaseBranch branch = circuits.get(0);
        boolean draws = branch.chargingKvar != 0 || branch.atTo.draws();
        if (!branch.closed || !draws || ends.size() == 2 || options.openBranchesAreDead()) {
            circuits.forEach(circuit -> circuit.closed = false);
            return;
        }
        Node at = ends.iterator().next();
        String id = branch.id + ".end";
        Node end = new Node(grid.nodes.containsKey(id) ? id + grid.nodes.size() : id, branch.row, at.kv);
        end.x = at.x;
        end.y = at.y;
        end.internal = true;
        grid.add(end, true, "");
        CaseBranch gap = new CaseBranch(branch.row, end, at);
        gap.id = branch.id + ".switch";
        gap.name = branch.name == null ? null : Names.label("Switch of " + branch.name);
        gap.closed = false;
        gap.deviceTo = at == branch.from ? branch.deviceFrom : branch.deviceTo;
        grid.branches.add(gap);
        for (CaseBranch circuit : circuits) {
            if (at == circuit.from) {
                circuit.from = end;
                circuit.deviceFrom = null;
            } else {
                circuit.to = end;
                circuit.deviceTo = null;
            }
        }
    }
}
