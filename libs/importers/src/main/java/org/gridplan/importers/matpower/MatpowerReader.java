package org.gridplan.importers.matpower;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.importers.model.CaseBranch;
import org.gridplan.importers.model.CaseGrid;
import org.gridplan.importers.model.CaseGrid.Node;
import org.gridplan.importers.model.CaseGrid.Source;
import org.gridplan.importers.model.CaseResources;
import org.gridplan.importers.model.CaseRow;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;

/** Reads the matrices of a MATPOWER case, with the meaning that MATPOWER's power flow gives them. */
public final class MatpowerReader {
    private static final int PV = 2;
    private static final int REFERENCE = 3;
    private static final int ISOLATED = 4;

    /** For a case that is wholly in per unit, whose power flow is the same at any level. */
    private static final double ASSUMED_KV = 10;

    private static final double NONE = Double.POSITIVE_INFINITY;
    /** Fields that are read, or that have no bearing on flows. */
    private static final Set<String> KNOWN =
            Set.of("baseMVA", "bus", "gen", "branch", "dcline", "version", "gencost", "dclinecost", "areas");

    private final String file;
    private final Problems problems;
    private final Map<String, MatlabScript.Field> fields;
    private final CaseGrid grid = new CaseGrid();

    private MatpowerReader(String file, String text, Problems problems) {
        this.file = file;
        this.problems = problems;
        fields = MatlabScript.run(file, text);
    }

    public static CaseGrid read(String file, String text, Problems problems) {
        return new MatpowerReader(file, text, problems).read();
    }

    private CaseGrid read() {
        if (fields.isEmpty()) {
            throw new StudyException(Problem.inFile(
                    file,
                    "The file is empty, or sets no field of a MATPOWER case.",
                    "Check that it is the right one."));
        }
        double baseMva = baseMva();
        List<Row> buses = table("bus", "VMIN");
        List<Row> generators = table("gen", "GEN_STATUS");
        List<Row> branches = table("branch", "BR_STATUS");
        problems.throwIfAny();
        buses(buses);
        generators(generators);
        List<String> names = names("branch_name", branches);
        branches.forEach(row -> branch(row, baseMva, names.get(row.index)));
        angleLimits(branches);
        fields.forEach(this::otherField);
        return grid;
    }

    private double baseMva() {
        MatlabScript.Field field = fields.get("baseMVA");
        double value = field != null && field.value().isScalar() ? field.value().get(0) : Double.NaN;
        if (!(value > 1 / CaseRow.LARGEST && value < CaseRow.LARGEST)) {
            problems.error(new Problem(
                    file,
                    field == null ? 0 : field.line(),
                    "mpc.baseMVA",
                    "",
                    "The case needs its base power, one number above 0.",
                    "Set it as in 'mpc.baseMVA = 10;'."));
        }
        return value;
    }

    private List<Row> table(String name, String lastNeeded) {
        MatlabScript.Field field = fields.get(name);
        int needed = MatpowerColumns.place(lastNeeded) + 1;
        if (field == null || field.value().columns() < needed) {
            problems.error(new Problem(
                    file,
                    field == null ? 0 : field.line(),
                    "mpc." + name,
                    "",
                    field == null
                            ? "The case lacks this matrix."
                            : "The matrix has " + field.value().columns() + " columns, and needs " + needed + " up to "
                                    + lastNeeded + ".",
                    "See MATPOWER's caseformat."));
            return List.of();
        }
        return IntStream.range(0, field.value().rows())
                .mapToObj(index -> new Row(field, index))
                .toList();
    }

    /** A name for each row of a matrix, which is empty where the case has none. */
    private List<String> names(String name, List<Row> rows) {
        MatlabScript.Field field = fields.get(name);
        if (field != null && field.strings().size() == rows.size()) {
            return field.strings();
        }
        if (field != null && !field.strings().isEmpty()) {
            problems.warn(new Problem(
                    file,
                    field.line(),
                    "mpc." + name,
                    "",
                    "There are " + field.strings().size() + " names for " + rows.size() + " rows, so none is kept.",
                    "Give one for each row."));
        }
        return Collections.nCopies(rows.size(), "");
    }

    private void buses(List<Row> rows) {
        List<String> names = names("bus_name", rows);
        boolean perUnitOnly = rows.stream().allMatch(row -> row.raw("BASE_KV") == 0);
        grid.perUnitOnly = perUnitOnly;
        if (perUnitOnly && !rows.isEmpty()) {
            rows.get(0)
                    .warn(
                            "BASE_KV",
                            "The case gives no voltage level, so ohms and amperes are written for 10 kV.",
                            "Losses and per-unit voltages do not depend on it.");
        }
        for (Row row : rows) {
            double type = row.choice("BUS_TYPE", 1, ISOLATED);
            Node node = new Node(row.id("BUS_I"), row, perUnitOnly ? ASSUMED_KV : row.positive("BASE_KV"));
            node.name = Names.label(names.get(row.index));
            grid.resources.draw("load " + node.id, node, 1000 * row.number("PD"), 1000 * row.number("QD"));
            node.shuntKw = 1000 * row.number("GS");
            node.shuntKvar = 1000 * row.number("BS");
            node.minPu = row.limit("VMIN", 0);
            node.maxPu = row.raw("VMAX") == 0 ? NONE : row.limit("VMAX", NONE);
            if (node.minPu > node.maxPu) {
                row.error("VMIN", "This is above VMAX.", "The columns come in the order VMAX, VMIN.");
            }
            grid.add(node, type != ISOLATED, "BUS_I");
        }
    }

    private void generators(List<Row> rows) {
        List<String> fuels = names("genfuel", rows);
        for (Row row : rows) {
            Node node = grid.node(row, "GEN_BUS");
            if (node == null) {
                continue;
            }
            double type = node.row.raw("BUS_TYPE");
            if (!(row.number("GEN_STATUS") > 0)) {
                row.warn("GEN_STATUS", "The generator at bus " + node.id + " is out of service, and is left out.", "");
            } else if (type == REFERENCE) {
                Source source = new Source(
                        row.positive("VG"),
                        1000 * row.limit("PMAX", NONE),
                        1000 * row.limit("PMIN", -NONE),
                        1000 * row.limit("QMAX", NONE),
                        1000 * row.limit("QMIN", -NONE));
                grid.supply(node, source, row, "VG");
            } else if (type == PV) {
                CaseGrid.refuseVoltageControl(row, "GEN_BUS", node);
            } else {
                grid.resources.generate(new CaseResources.Plant(
                        "gen " + (row.index + 1),
                        node,
                        CaseResources.Kind.of(fuels.get(row.index)),
                        1000 * row.limit("PMAX", 0),
                        1000 * row.number("PG"),
                        1000 * row.number("QG"),
                        0,
                        0));
            }
        }
        for (Node node : grid.nodes.values()) {
            if (node.row.raw("BUS_TYPE") == REFERENCE && !grid.sources.containsKey(node)) {
                node.row.warn(
                        "BUS_TYPE",
                        "Reference bus " + node.id
                                + " has no generator in service, so it is a load bus, as in MATPOWER.",
                        "Add a generator to make it a source.");
            }
        }
    }

    private void branch(Row row, double baseMva, String name) {
        CaseBranch branch = grid.connect(row, "F_BUS", "T_BUS");
        if (branch == null) {
            return;
        }
        branch.closed = row.choice("BR_STATUS", 0, 1) == 1;
        branch.r = row.notNegative("BR_R") / baseMva;
        branch.x = row.number("BR_X") / baseMva;
        branch.chargingKvar = 1000 * baseMva * row.number("BR_B");
        branch.name = Names.label(name);
        CaseGrid.setRatio(branch, row.notNegative("TAP") == 0 ? 1 : row.raw("TAP"), "TAP");
        branch.shiftDegrees = row.number("SHIFT");
        if (branch.ratio != 1 || branch.shiftDegrees != 0 || branch.from.kv != branch.to.kv) {
            branch.kind = CaseBranch.Kind.TRANSFORMER;
        } else if (branch.r != 0 || branch.x != 0) {
            branch.kind = CaseBranch.Kind.LINE;
        }
        if (row.raw("RATE_A") != 0 && row.raw("RATE_A") != NONE) {
            branch.rating = CaseBranch.Rating.of(1000 * row.positive("RATE_A"));
        }
        if (branch.shiftDegrees != 0) {
            row.warn(
                    "SHIFT",
                    "The phase shift of branch " + branch.id + " is left out: it changes no flow in a radial grid.",
                    "");
        }
    }

    private static void angleLimits(List<Row> branches) {
        branches.stream()
                .filter(row -> Stream.of("ANGMIN", "ANGMAX")
                        .map(column -> Math.abs(row.raw(column)))
                        .anyMatch(degrees -> degrees > 0 && degrees < 360))
                .findFirst()
                .ifPresent(row -> row.warn(
                        "ANGMAX",
                        "Limits on voltage angles, here and below, are not kept: the model has no angles.",
                        ""));
    }

    private void otherField(String name, MatlabScript.Field field) {
        Matrix value = field.value();
        if (name.equals("dcline") && value.columns() >= 3) {
            for (int row = 0; row < value.rows(); row++) {
                String ends = Numeral.brief(value.get(row, 0)) + "-" + Numeral.brief(value.get(row, 1));
                if (value.get(row, 2) != 0) {
                    problems.error(new Problem(
                            file,
                            value.line(row),
                            "mpc.dcline",
                            ends,
                            "The model cannot hold a DC line.",
                            "Write its flows as loads at its two ends, and take it out of service."));
                }
            }
        } else if (value.size() > 0 && (name.endsWith("3p") || name.equals("buslink"))) {
            problems.error(new Problem(
                    file,
                    field.line(),
                    "mpc." + name,
                    "",
                    "The model cannot hold unbalanced three-phase elements.",
                    "Give the balanced equivalent."));
        } else if (value.size() > 0 && !KNOWN.contains(name)) {
            problems.warn(new Problem(
                    file,
                    field.line(),
                    "mpc." + name,
                    "",
                    "This field is no part of a power flow, and is not used.",
                    ""));
        }
    }

    private final class Row implements CaseRow {
        private final MatlabScript.Field field;
        private final int index;

        Row(MatlabScript.Field field, int index) {
            this.field = field;
            this.index = index;
        }

        @Override
        public double raw(String column) {
            int place = column.isEmpty() ? Integer.MAX_VALUE : MatpowerColumns.place(column);
            return place < field.value().columns() ? field.value().get(index, place) : Double.NaN;
        }

        double choice(String column, int min, int max) {
            double value = raw(column);
            if (!(value >= min && value <= max && value == Math.rint(value))) {
                error(
                        column,
                        "This must be a whole number from " + min + " to " + max + ".",
                        "Check the order of the columns, and that decimals have a point.");
            }
            return value;
        }

        @Override
        public Problems problems() {
            return problems;
        }

        @Override
        public Problem problem(String column, String message, String remedy) {
            int line = field.value().line(index);
            String value = column.isEmpty() ? "" : Numeral.brief(raw(column));
            return new Problem(file, line > 0 ? line : field.line(), column, value, message, remedy);
        }
    }
}
