package org.gridplan.studies.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.Network;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.settings.StudySettings;
import org.gridplan.studies.text.Numeral;

/** Warns of numbers that are valid but look as if they were in another unit. The study has no errors. */
record Plausibility(Study study, Settings settings, Origins origins, Problems problems) {
    void check(Network network) {
        int warnings = problems.warningCount();
        settingUnits();
        profileUnits();
        loadUnits(network.buses());
        lineUnits();
        new EquipmentPlausibility(study, origins).check();
        new ResourcePlausibility(study, settings, origins, problems).check();
        // The checks below combine the figures above, so after a warning on one of those they would only repeat it.
        if (problems.warningCount() == warnings) {
            voltageDrop(network);
            new Bottlenecks(network, origins).check();
        }
    }

    private void settingUnits() {
        usual(Key.BASE_KV, 0.1, 1000, "kV, not volts");
        usual(Key.LOAD_SCALE, 0, 20, "a factor, such as 1.5 for 150%");
        usual(Key.DISCOUNT_RATE, 0, 0.5, "a fraction, such as 0.08");
        usual(Key.UNIT_KW, 10, 30_000, "kW, not MW or watts");
        usual(Key.MAX_PENETRATION, 0, 10, "a fraction, such as 0.4");
        usual(Key.CHARGER_KW, 3, 4000, "kW, not MW or watts");
        usual(Key.PILE_KW, 1, 500, "kW, not MW or watts");
        usual(Key.SERVICE_MINUTES, 2, 720, "minutes, not hours or seconds");
        usual(Key.REPAIR_HOURS, 0, 100, "hours, not minutes");
    }

    private void usual(Key key, double min, double max, String unit) {
        if (StudySettings.value(study, key) instanceof Double value && (value < min || value > max)) {
            settings.warn(
                    key,
                    "This is unusually " + (value < min ? "small." : "large."),
                    "Check that it is " + (unit.startsWith("a ") ? "" : "in ") + unit + ".");
        }
    }

    private void profileUnits() {

        if (study.scenarios().stream().anyMatch(day -> mean(day.charging()) > 10)) {
            warn(
                    TableName.SCENARIOS,
                    "charging",
                    "This multiplies slow charging by more than 10.",
                    "Give 1 for the forecast, not percent or kW.");
        }
        if (study.history().stream().anyMatch(day -> mean(day.charging()) > 10)) {
            warn(
                    TableName.HISTORY,
                    "charging",
                    "This multiplies slow charging by more than 10.",
                    "Give 1 for the forecast, not percent or kW.");
        }
    }

    private void loadUnits(List<Bus> loaded) {
        double loadKw = loaded.stream().mapToDouble(Bus::pKw).sum();
        double kv = study.grid().baseKv();
        Map<String, Double> largestOption = new HashMap<>();
        double capacityKw = 0;
        for (SubstationOption option : study.substations()) {
            capacityKw += option.exists() ? option.capacityKw() : 0;
            largestOption.merge(option.bus(), option.exists() ? 0 : option.capacityKw(), Math::max);
        }
        capacityKw +=
                largestOption.values().stream().mapToDouble(Double::doubleValue).sum();
        double localKw = study.generators().stream()
                        .mapToDouble(unit -> unit.unitKw() * (unit.existingUnits() + unit.maxUnits()))
                        .sum()
                + study.storage().stream()
                        .mapToDouble(unit -> unit.unitKw() * (unit.existingUnits() + unit.maxUnits()))
                        .sum();
        String total = "The loads add up to " + round(loadKw) + " kW";
        double amperes = loaded.stream()
                .mapToDouble(bus -> bus.pKw() / (Math.sqrt(3) * Objects.requireNonNullElse(bus.baseKv(), kv)))
                .max()
                .orElse(0);
        if (amperes > 5000) {
            warn(
                    TableName.BUSES,
                    "p_kw",
                    total + ", and one bus alone draws " + round(amperes) + " A.",
                    "Check that they are in kW, not watts.");
        } else if (loadKw > 0 && loadKw < 5 * kv && kv >= 3 && kv <= 1000 && !followsKw()) {
            warn(
                    TableName.BUSES,
                    "p_kw",
                    total + ", which is very little at " + round(kv) + " kV.",
                    "Check that they are in kW, not MW.");
        } else if ((peakKw() > capacityKw + localKw && study.wind() == null) || loadKw > 10 * (capacityKw + localKw)) {
            warn(
                    TableName.SUBSTATIONS,
                    "capacity_kw",
                    total + ", and the substations give at most " + round(capacityKw) + " kW.",
                    "Check that both are in kW, not watts or MW.");
        } else if (loadKw > 0
                && capacityKw > 500 * loadKw
                && study.substations().stream().anyMatch(option -> !option.exists())) {
            warn(
                    TableName.SUBSTATIONS,
                    "capacity_kw",
                    total + ", and the substations give " + round(capacityKw) + " kW.",
                    "Check that this is in kW, not watts.");
        }
    }

    private void lineUnits() {
        double km = median(Line::lengthKm);
        double ohmPerKm = median(line -> Math.hypot(line.rOhm(), line.xOhm()) / line.lengthKm());
        String typical = "The typical line has " + round(ohmPerKm) + " ohm per km, where real ones have 0.1 to 2.";
        if (km > 60) {
            warn(
                    TableName.LINES,
                    "length_km",
                    "The typical line is " + round(km) + " km long.",
                    "Check that lengths are in km, not metres.");
        } else if (ohmPerKm < 0.06) {
            warn(TableName.LINES, "r_ohm", typical, "Check that r_ohm and x_ohm are in ohms, not per unit.");
        } else if (ohmPerKm > 30) {
            warn(TableName.LINES, "r_ohm", typical, "Check that r_ohm and x_ohm are in ohms, not milliohms.");
        }
        double amperes = median(line -> Objects.requireNonNullElse(line.maxA(), 0.0));
        if (amperes < 5) {
            warn(
                    TableName.LINES,
                    "max_a",
                    "The typical line carries at most " + round(amperes) + " A.",
                    "Check that this is in amperes, not kA or per unit.");
        }
    }

    /** The lossless drop Σ (rP + xQ) at peak, on the tree that reaches each bus over the fewest lines. */
    private void voltageDrop(Network network) {
        int[] order = new int[network.busCount()];
        int[] feeding = new int[order.length];
        BitSet reached = new BitSet();
        int count = 0;
        for (Network.Substation substation : network.substations()) {
            order[count++] = substation.bus();
            reached.set(substation.bus());
        }
        int sources = count;
        for (int at = 0; at < count; at++) {
            for (int line : network.linesAt(order[at])) {
                int next = network.branch(line).other(order[at]);
                if (!reached.get(next)) {
                    reached.set(next);
                    feeding[next] = line;
                    order[count++] = next;
                }
            }
        }
        double[] p = new double[order.length];
        double[] q = new double[order.length];
        double[] dropBelow = new double[order.length];
        double worst = 0;
        for (int at = count - 1; at >= sources; at--) {
            int bus = order[at];
            Network.Branch branch = network.branch(feeding[bus]);
            int parent = branch.other(bus);
            p[bus] += Math.abs(network.bus(bus).pKw()) / Network.BASE_KVA;
            q[bus] += Math.abs(network.bus(bus).qKvar()) / Network.BASE_KVA;
            p[parent] += p[bus];
            q[parent] += q[bus];
            dropBelow[parent] = Math.max(dropBelow[parent], dropBelow[bus] + branch.r() * p[bus] + branch.x() * q[bus]);
            worst = Math.max(worst, dropBelow[parent]);
        }
        String drop = "At peak load the voltage would drop by about " + round(100 * worst) + "%.";
        if (worst > 0.6) {
            warn(
                    TableName.LINES,
                    "r_ohm",
                    drop,
                    "Check that loads are in kW, not watts, impedances in ohms, and base_kv right.");
        } else if (worst > 0 && worst < 0.001 && count >= 10 && Double.isNaN(median(Line::lengthKm))) {
            warn(
                    TableName.LINES,
                    "r_ohm",
                    drop,
                    "Check that impedances are in ohms, not per unit, and loads in kW, not MW.");
        }
    }

    /** The median over the lines where the measure is a number above 0; NaN if there is none. */
    private double median(ToDoubleFunction<Line> measure) {
        double[] values = study.lines().stream()
                .mapToDouble(measure)
                .filter(value -> value > 0 && Double.isFinite(value))
                .sorted()
                .toArray();
        return values.length == 0 ? Double.NaN : values[values.length / 2];
    }

    /** The most that the loads draw together on the profiles' day, none of them above its own peak. */
    /** Whether a series is in kW, beside a p_kw of 1. */
    private boolean followsKw() {
        return StudyPeriod.loads(study)
                .anyMatch(load ->
                        load.pKw() == 1 && SeriesUses.peak(study, load.series()).value() > 3);
    }

    private double peakKw() {
        Map<String, Double> kw = new HashMap<>();
        study.buses().forEach(bus -> kw.merge(bus.series(), bus.pKw(), Double::sum));
        study.loads().forEach(load -> kw.merge(load.series(), load.pKw(), Double::sum));
        double[] drawn = new double[study.profiles().periods()];
        kw.forEach((name, sum) -> {
            double[] factors = Objects.requireNonNull(study.profiles().named(name));
            Arrays.setAll(drawn, period -> drawn[period] + sum * Math.min(1, factors[period]));
        });
        return study.grid().loadFactor() * Arrays.stream(drawn).max().orElse(0);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(0);
    }

    private static String round(double value) {
        return Numeral.round(value, 3);
    }

    private void warn(TableName table, String column, String message, String remedy) {
        problems.warn(origins.in(table, column, message, remedy));
    }
}
