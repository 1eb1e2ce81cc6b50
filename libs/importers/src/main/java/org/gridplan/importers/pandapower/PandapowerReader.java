package org.gridplan.importers.pandapower;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.gridplan.importers.model.CaseGrid;
import org.gridplan.importers.model.CaseGrid.Node;
import org.gridplan.importers.model.CaseGrid.Source;
import org.gridplan.importers.model.CaseResources;
import org.gridplan.importers.pandapower.PandapowerFile.Row;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;

/** Reads a pandapower network's buses and what stands at them, with the meaning that {@code runpp} gives them. */
public final class PandapowerReader {
    private static final double NONE = Double.POSITIVE_INFINITY;
    /** The hours in which a battery of unknown power is taken to fill. */
    private static final double USUAL_BATTERY_HOURS = 2;

    /** The limit that pandapower writes for none, and any near it. */
    private static final double NO_LIMIT_MW = 1e6;

    private static final Set<String> BRANCHES = Set.of("line", "trafo", "impedance", "switch", "protection");
    private static final Map<String, String> REFUSED = Map.of(
            "trafo3w", "a three-winding transformer",
            "xward", "an extended ward, which controls voltage",
            "dcline", "a DC line",
            "svc", "a static var compensator",
            "ssc", "a static synchronous compensator",
            "tcsc", "a controlled series capacitor",
            "vsc", "a voltage source converter");

    private final PandapowerFile file;
    private final PandapowerOptions options;
    private final CaseGrid grid = new CaseGrid();
    private final Map<String, BiConsumer<Row, Node>> elements = Map.of(
            "ext_grid",
            this::source,
            "gen",
            this::generator,
            "load",
            this::load,
            "sgen",
            this::staticGenerator,
            "storage",
            this::storage,
            "asymmetric_load",
            this::unbalancedLoad,
            "asymmetric_sgen",
            this::unbalancedGenerator,
            "motor",
            PandapowerReader::motor,
            "shunt",
            PandapowerReader::shunt,
            "ward",
            PandapowerReader::ward);

    private PandapowerReader(PandapowerFile file) {
        this.file = file;
        options = PandapowerOptions.read(file);
    }

    public static CaseGrid read(String name, String text, Problems problems) {
        return new PandapowerReader(new PandapowerFile(name, text, problems)).read();
    }

    private CaseGrid read() {
        file.table("bus").forEach(this::bus);
        for (Row row : file.table("bus_geodata")) {
            Node node = grid.nodes.get(row.text("index"));
            if (node != null) {
                place(node, row.raw("x"), row.raw("y"));
            }
        }
        new TreeMap<>(elements).forEach((table, element) -> {
            for (Row row : file.table(table)) {
                Node node = row.inService() ? grid.node(row, "bus") : null;
                if (node != null) {
                    element.accept(row, node);
                }
            }
        });
        IdleLoads.check(file);
        new PandapowerBranches(file, options, grid).read();
        file.tableNames().stream()
                .filter(table -> !table.equals("bus") && !elements.containsKey(table) && !BRANCHES.contains(table))
                .forEach(this::otherTable);
        return grid;
    }

    private void bus(Row row) {
        Node node = new Node(row.id("index"), row, row.positive("vn_kv"));
        node.name = Names.label(row.text("name"));
        node.minPu = row.number("min_vm_pu", 0);
        node.maxPu = row.number("max_vm_pu", NONE);
        if (node.minPu > node.maxPu) {
            row.error("min_vm_pu", "This is above max_vm_pu.", "Correct one of them.");
        }
        JsonNode point = row.point("geo");
        place(node, point.path(0).asDouble(Double.NaN), point.path(1).asDouble(Double.NaN));
        grid.add(node, row.inService(), "index");
    }

    private static void place(Node node, double x, double y) {
        if (Double.isFinite(x) && Double.isFinite(y)) {
            node.x = x;
            node.y = y;
        }
    }

    private void source(Row row, Node node) {
        Source source = new Source(
                row.positive("vm_pu"),
                1000 * row.limit("max_p_mw", NONE),
                1000 * row.limit("min_p_mw", -NONE),
                1000 * row.limit("max_q_mvar", NONE),
                1000 * row.limit("min_q_mvar", -NONE));
        grid.supply(node, source, row, "vm_pu");
    }

    private void generator(Row row, Node node) {
        if (row.flag("slack", false)) {
            source(row, node);
        } else {
            CaseGrid.refuseVoltageControl(row, "", node);
        }
    }

    private static String id(String table, Row row) {
        return table + " " + row.text("index");
    }

    /** The sum of some columns under the row's scaling, in kW or kvar. */
    private static double scaled(Row row, String... columns) {
        return 1000
                * row.number("scaling", 1)
                * Stream.of(columns).mapToDouble(row::number).sum();
    }

    /** A size or a limit in kW or kvar, which is 0 if none is stated. */
    static double stated(Row row, String column) {
        double value = row.limit(column, 0);
        return Math.abs(value) < NO_LIMIT_MW ? 1000 * value : 0;
    }

    /** The nameplate, or else the limits of its output; but no less than the power before any scaling. */
    private static double installedKw(Row row, double unscaledMw) {
        double nameplate = stated(row, "sn_mva");
        return Math.max(
                1000 * unscaledMw,
                nameplate > 0 ? nameplate : Math.max(stated(row, "max_p_mw"), -stated(row, "min_p_mw")));
    }

    private void staticGenerator(Row row, Node node) {
        boolean free = row.flag("controllable", false);
        grid.resources.generate(new CaseResources.Plant(
                id("sgen", row),
                node,
                CaseResources.Kind.of(row.text("type")),
                installedKw(row, row.raw("p_mw")),
                scaled(row, "p_mw"),
                scaled(row, "q_mvar"),
                free ? stated(row, "min_q_mvar") : 0,
                free ? stated(row, "max_q_mvar") : 0));
    }

    private void storage(Row row, Node node) {
        double kw = scaled(row, "p_mw");
        double kwh = stated(row, "max_e_mwh") - stated(row, "min_e_mwh");
        double installedKw = Math.max(Math.abs(kw), installedKw(row, Math.abs(row.raw("p_mw"))));
        node.qKvar += scaled(row, "q_mvar");
        if (kwh <= 0) {
            row.warn(
                    "max_e_mwh",
                    "This battery holds no energy, so only its present power is kept.",
                    "Give its capacity to have a plan run it.");
            grid.resources.draw(id("storage", row), node, kw, 0);
            return;
        }
        if (installedKw == 0) {
            installedKw = kwh / USUAL_BATTERY_HOURS;
            row.warn(
                    "sn_mva",
                    "This battery's power is not given, so it has a placeholder of " + Numeral.brief(installedKw)
                            + " kW.",
                    "Write its own in unit_kw of storage.csv.");
        }
        grid.resources.batteries.add(new CaseResources.Battery(id("storage", row), node, installedKw, kwh, kw));
    }

    private void unbalancedLoad(Row row, Node node) {
        grid.resources.draw(
                id("asymmetric_load", row), node, scaled(row, phases("p", "mw")), scaled(row, phases("q", "mvar")));
        warnOfBalance(row);
    }

    private void unbalancedGenerator(Row row, Node node) {
        double unscaledMw = Stream.of(phases("p", "mw")).mapToDouble(row::raw).sum();
        grid.resources.generate(new CaseResources.Plant(
                id("asymmetric_sgen", row),
                node,
                CaseResources.Kind.of(row.text("type")),
                installedKw(row, unscaledMw),
                scaled(row, phases("p", "mw")),
                scaled(row, phases("q", "mvar")),
                0,
                0));
        warnOfBalance(row);
    }

    private static String[] phases(String quantity, String unit) {
        return Stream.of("_a_", "_b_", "_c_")
                .map(phase -> quantity + phase + unit)
                .toArray(String[]::new);
    }

    private static void warnOfBalance(Row row) {
        row.warn("", "Its three phases are added up: the model is balanced.", "");
    }

    /** The share of a load that has constant impedance is a shunt. */
    private void load(Row row, Node node) {
        if (!options.loadsFollowVoltage()) {
            grid.resources.draw(id("load", row), node, scaled(row, "p_mw"), scaled(row, "q_mvar"));
            return;
        }
        for (String column : List.of("const_i_percent", "const_i_p_percent", "const_i_q_percent")) {
            if (row.number(column, 0) != 0) {
                row.error(
                        column,
                        "The model cannot hold a load of constant current.",
                        "Half of that share as constant impedance, and half as constant power, comes close.");
            }
        }
        double pKw = scaled(row, "p_mw");
        double qKvar = scaled(row, "q_mvar");
        double both = row.number("const_z_percent", 0);
        double shuntKw = pKw * row.number("const_z_p_percent", both) / 100;
        double shuntKvar = qKvar * row.number("const_z_q_percent", both) / 100;
        grid.resources.draw(id("load", row), node, pKw - shuntKw, qKvar - shuntKvar);
        node.shuntKw += shuntKw;
        node.shuntKvar -= shuntKvar;
    }

    private static void motor(Row row, Node node) {
        double pKw = 1000
                * row.number("pn_mech_mw")
                * row.number("scaling", 1)
                * row.number("loading_percent", 100)
                / row.positive("efficiency_percent");
        if (row.positive("cos_phi") > 1) {
            row.error("cos_phi", "A power factor is at most 1.", "Correct it in the case.");
        }
        node.pKw += pKw;
        node.qKvar += pKw * Math.tan(Math.acos(row.raw("cos_phi")));
    }

    private static void shunt(Row row, Node node) {
        if (row.flag("step_dependency_table", false)) {
            row.error(
                    "step_dependency_table",
                    "A shunt whose power comes from a table is not read.",
                    "Write the power of its present step in p_mw and q_mvar.");
        }
        double level = row.text("vn_kv").isEmpty() ? 1 : node.kv / row.positive("vn_kv");
        double scale = 1000 * row.number("step", 1) * level * level;
        node.shuntKw += scale * row.number("p_mw", 0);
        node.shuntKvar -= scale * row.number("q_mvar");
    }

    private static void ward(Row row, Node node) {
        node.pKw += 1000 * row.number("ps_mw");
        node.qKvar += 1000 * row.number("qs_mvar");
        node.shuntKw += 1000 * row.number("pz_mw");
        node.shuntKvar -= 1000 * row.number("qz_mvar");
    }

    /** Any other table with elements in service is a kind of equipment that the model lacks. */
    private void otherTable(String table) {
        for (Row row : file.table(table)) {
            if (!(row.hasColumn("in_service") || REFUSED.containsKey(table)) || !row.inService()) {
                continue;
            }
            if (table.equals("controller")) {
                row.warn("", "This is not run: every element keeps the setting that the file gives it.", "");
            } else {
                row.error(
                        "",
                        "The model cannot hold " + REFUSED.getOrDefault(table, "this kind of element") + ".",
                        "Replace it by lines, two-winding transformers and loads, or take it out of service.");
            }
        }
    }
}
