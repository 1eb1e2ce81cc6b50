package org.gridplan.importers.pandapower;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.importers.model.CaseBranch;
import org.gridplan.importers.model.CaseBranch.Shunt;
import org.gridplan.importers.model.CaseBranch.TapRange;
import org.gridplan.importers.model.CaseGrid;
import org.gridplan.importers.pandapower.PandapowerFile.Row;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;

/** Gives a branch the figures of a two-winding transformer of pandapower's. */
final class PandapowerTransformers {
    private final PandapowerOptions options;

    /** Whether the file is pandapower 3's, in which a tap counts only with a type. */
    private final boolean typedTaps;

    private final Map<String, List<Row>> tapTables;
    /** The indices of the transformers whose taps a controller moves. */
    private final Set<String> controlled = new HashSet<>();

    PandapowerTransformers(PandapowerFile file, PandapowerOptions options) {
        this.options = options;
        typedTaps = file.majorVersion() >= 3;
        tapTables = file.table("trafo_characteristic_table").stream()
                .collect(Collectors.groupingBy(row -> Numeral.brief(row.raw("id_characteristic"))));
        for (Row row : file.table("controller")) {
            JsonNode controller = row.object("object");
            if (row.inService()
                    && row.className("object").endsWith("TapControl")
                    && Stream.of("element", "trafotable").noneMatch(key -> isThreeWinding(controller.path(key)))) {
                JsonNode index =
                        PandapowerFile.unwrapped(controller.path(controller.has("tid") ? "tid" : "element_index"));
                (index.isArray() ? index.valueStream() : Stream.of(index))
                        .forEach(each ->
                                controlled.add(PandapowerFile.unwrapped(each).asText()));
            }
        }
    }

    private static boolean isThreeWinding(JsonNode table) {
        return table.asText().equals("trafo3w");
    }

    /** Takes a branch from the high side to the low, and the number of equal units that it stands for. */
    void describe(CaseBranch branch, Row row, double units) {
        TapChanger first = new TapChanger(row, "tap", tapTable(row), typedTaps);
        TapChanger second = new TapChanger(row, "tap2", List.of(), typedTaps);
        first.warnIfUntyped();
        second.warnIfUntyped();
        double high = row.positive("vn_hv_kv") / branch.from.kv;
        double low = row.positive("vn_lv_kv") / branch.to.kv;
        double tappedLow = low * first.factor("lv") * second.factor("lv");
        branch.kind = CaseBranch.Kind.TRANSFORMER;
        branch.name = branch.name == null ? Names.label(row.text("std_type")) : branch.name;
        CaseGrid.setRatio(branch, high * first.factor("hv") * second.factor("hv") / tappedLow, "vn_lv_kv");
        if (options.angles()) {
            branch.shiftDegrees = row.number("shift_degree", 0) + first.shift() + second.shift();
        }

        Row figures = first.tabulated().orElse(row);
        Nameplate plate = new Nameplate(
                1000 * row.positive("sn_mva") * units,
                figures.number("vk_percent"),
                figures.notNegative("vkr_percent"));
        if (plate.ukrPercent() > Math.abs(plate.ukPercent())) {
            figures.error("vkr_percent", "This is above vk_percent, of which it is a part.", "Correct one of them.");
        }
        branch.nameplate = plate;
        // Ohms at 1 kV are per unit of 1 MVA.
        branch.r = plate.rOhm(tappedLow);
        branch.x = Math.signum(plate.ukPercent()) * plate.xOhm(tappedLow);
        Shunt noLoad = noLoad(row, plate, units).times(1 / (tappedLow * tappedLow));
        branch.drawAtNoLoad(options.teeModel() ? teeAsPi(branch, noLoad) : noLoad);
        branch.derating = PandapowerBranches.derating(row);
        double kva = PandapowerBranches.derated(row, plate.ratingKva());
        branch.rating = options.loadingByPower()
                ? new CaseBranch.Rating(kva, kva, true)
                : new CaseBranch.Rating(kva / high, kva / low, false);

        // With the ratio at the tapped winding, the impedance is the same at every position.
        String tapped = first.isOn("lv") ? "lv" : "hv";
        if (first.isOn("lv")) {
            branch.turn();
        }
        DoubleSummaryStatistics reach = first.reach();
        if (first.isOn(tapped) && reach.getMin() < reach.getMax()) {
            double neutral = branch.ratio / first.factor(tapped);
            boolean onLoad =
                    row.flag("oltc", false) || controlled.contains(row.text("index")) || first.hasOnLoadPositions();
            branch.taps = new TapRange(neutral * reach.getMin(), neutral * reach.getMax(), onLoad);
        }
        refuseUnread(row, first);
    }

    private List<Row> tapTable(Row row) {
        return row.flag("tap_dependency_table", false)
                ? tapTables.getOrDefault(Numeral.brief(row.raw("id_characteristic_table")), List.of())
                : List.of();
    }

    private static Shunt noLoad(Row row, Nameplate plate, double units) {
        double ironKw = row.number("pfe_kw", 0) * units;
        double kva = row.number("i0_percent", 0) / 100 * plate.ratingKva();
        return new Shunt(ironKw, Math.signum(kva) * Math.sqrt(Math.max(0, kva * kva - ironKw * ironKw)));
    }

    /**
     * A transformer is a T, with half its impedance z on each side of its admittance y. With k = 1 + z·y/4, the same
     * two-port is a pi with the impedance z·k, which the branch is given, and the admittance y/k, which is returned.
     */
    private static Shunt teeAsPi(CaseBranch branch, Shunt noLoad) {
        double r = branch.r;
        double x = branch.x;
        double g = noLoad.kw() / 1000;
        double b = -noLoad.kvar() / 1000;
        double real = 1 + (r * g - x * b) / 4;
        double imaginary = (r * b + x * g) / 4;
        branch.r = Math.max(0, r * real - x * imaginary);
        branch.x = r * imaginary + x * real;
        return new Shunt(g * real + b * imaginary, g * imaginary - b * real)
                .times(1000 / (real * real + imaginary * imaginary));
    }

    private static void refuseUnread(Row row, TapChanger changer) {
        if (row.flag("tap_dependency_table", false) && changer.tabulated().isEmpty()) {
            row.error(
                    "id_characteristic_table",
                    "The trafo_characteristic_table has no row with this id for the position tap_pos.",
                    "Add it, or set tap_dependency_table to false.");
        }
        if (row.flag("tap_dependent_impedance", false)) {
            row.error(
                    "tap_dependent_impedance",
                    "An impedance that comes from a curve over the tap positions is not read.",
                    "Write the values of its present position in the transformer's own row.");
        }
        for (String column : List.of("leakage_resistance_ratio_hv", "leakage_reactance_ratio_hv")) {
            if (row.number(column, 0.5) != 0.5) {
                row.warn(column, "The leakage is split evenly between the two windings.", "");
            }
        }
    }
}
