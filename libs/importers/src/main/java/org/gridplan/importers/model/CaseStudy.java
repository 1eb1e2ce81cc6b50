package org.gridplan.importers.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.GridSettings;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.SolverSettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.contracts.study.Windings;
import org.gridplan.importers.model.CaseGrid.Node;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/**
 * Makes the study of a case's own moment: one period all year, with generators and batteries as loads at their set points. Each kWh lost costs 1 until it is priced.
 */
public final class CaseStudy {
    /** The currency of a study whose only cost is its losses. */
    public static final String LOSSES = "kWh";

    /** The voltage limits of a bus for which the case gives none. */
    private static final double USUAL_MIN_PU = 0.9;

    private static final double USUAL_MAX_PU = 1.1;
    /** No grid runs outside these, and wider limits only weaken the search's bounds. */
    private static final double LOWEST_PU = 0.5;

    /** A case's upper voltage limit is cut down to this. */
    private static final double HIGHEST_PU = 1.5;

    private static final double TIME_LIMIT_SECONDS = 300;

    /** A nameplate stands for a transformer whose ohms and amperes are within these shares of its own. */
    private static final double SAME_OHMS = 1e-4;

    /** A rating within this share of a nameplate's is the nameplate's, rounded. */
    private static final double SAME_AMPERES = 1e-3;

    private CaseStudy() {}

    public static Study of(String name, CaseGrid grid) {
        List<Node> loads = grid.nodes.values().stream()
                .filter(node -> !grid.sources.containsKey(node))
                .toList();
        double sourcePu = Numeral.tidy(grid.sources.values().iterator().next().pu());
        GridSettings settings = new GridSettings(
                commonest(grid.nodes.values(), node -> Numeral.tidy(node.kv), 1),
                sourcePu,
                commonest(loads, CaseStudy::minPu, USUAL_MIN_PU),
                commonest(loads, CaseStudy::maxPu, USUAL_MAX_PU),
                null,
                null,
                null,
                null);
        Map<Node, Double> cores = grid.coresOnLines();
        List<Bus> buses = grid.nodes.values().stream()
                .map(node -> bus(node, settings, grid.sources.containsKey(node), cores.getOrDefault(node, 0.0)))
                .toList();
        // A case that shows no switch is taken to leave them out, and not to have none.
        boolean unshown =
                grid.branches.stream().allMatch(branch -> branch.deviceFrom == null && branch.deviceTo == null);
        List<Line> lines = grid.branches.stream()
                .map(branch -> line(branch, grid, unshown))
                .toList();
        List<Load> setPoints = grid.resources.setPoints();
        double ampleKva = grid.ampleKva();
        boolean drawsKvar =
                buses.stream().mapToDouble(bus -> bus.qKvar() - bus.shuntKvar()).sum()
                                + setPoints.stream().mapToDouble(Load::qKvar).sum()
                        >= lines.stream().mapToDouble(Line::chargingKvar).sum();
        boolean generates = grid.generates();
        List<SubstationOption> substations = new ArrayList<>();
        grid.sources.forEach((node, source) -> substations.add(new SubstationOption(
                node.id,
                SubstationOption.EXISTING,
                stated(source.maxKw(), ampleKva),
                stated(drawsKvar ? source.maxKvar() : -source.minKvar(), ampleKva),
                0,
                stated(-source.minKw(), generates ? ampleKva : 0),
                own(source.pu(), sourcePu),
                null,
                null)));
        return Study.of(
                        name,
                        LOSSES,
                        new Economics(
                                0.08,
                                365,
                                0,
                                1,
                                0,
                                0,
                                0,
                                new Economics.LifeYears(30, 25, 15, 10, 20, null),
                                null,
                                null,
                                0),
                        settings,
                        new ReliabilitySettings(ReliabilitySettings.Method.NONE, 0, 4, 1, null, null, null),
                        new UncertaintySettings(
                                UncertaintySettings.Method.DETERMINISTIC,
                                10_000,
                                4,
                                0,
                                0,
                                0,
                                1,
                                null,
                                0.99,
                                0.99,
                                0,
                                null),
                        new SolverSettings(1e-4, TIME_LIMIT_SECONDS, null),
                        new Profiles(new double[] {1}, new double[1], new double[1], Map.of(), Map.of()))
                .withBuses(buses)
                .withLines(lines)
                .withSubstations(List.copyOf(substations))
                .withLineTypes(List.copyOf(grid.types.values()))
                .withTransformerTypes(List.copyOf(grid.transformerTypes.values()))
                .withLoads(setPoints);
    }

    /** The next figure with one digit, from 1 up. */
    public static double roundedUp(double kva) {
        double wanted = Math.max(1, kva);
        double unit = Math.pow(10, Math.floor(Math.log10(wanted)));
        return Math.ceil(wanted / unit) * unit;
    }

    /** A source's limit. pandapower writes none as a billion MW. */
    private static double stated(double limit, double otherwise) {
        return limit >= 1e9 ? otherwise : Math.max(0, Numeral.tidy(limit));
    }

    private static double minPu(Node node) {
        return node.minPu <= 0 ? USUAL_MIN_PU : Math.max(LOWEST_PU, Numeral.tidy(node.minPu));
    }

    private static double maxPu(Node node) {
        return node.maxPu >= 2 ? USUAL_MAX_PU : Math.min(HIGHEST_PU, Numeral.tidy(node.maxPu));
    }

    private static double commonest(Collection<Node> nodes, Function<Node, Double> property, double absent) {
        return nodes.stream()
                .collect(Collectors.groupingBy(property, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(absent);
    }

    /** A value of one's own, or null where the grid's is the same. */
    public static @Nullable Double own(double value, double shared) {
        return Numeral.tidy(value) == shared ? null : Numeral.tidy(value);
    }

    private static Bus bus(Node node, GridSettings settings, boolean source, double coreKw) {
        return new Bus(
                node.id,
                Numeral.tidy(node.pKw),
                Numeral.tidy(node.qKvar),
                "",
                node.pKw > 0 ? 1 : 0,
                node.x,
                node.y,
                null,
                own(node.kv, settings.baseKv()),
                source || node.internal ? null : own(minPu(node), settings.minPu()),
                source || node.internal ? null : own(maxPu(node), settings.maxPu()),
                Math.abs(node.shuntKw - coreKw) <= 1e-9 * coreKw ? 0 : Numeral.tidy(node.shuntKw - coreKw),
                Numeral.tidy(node.shuntKvar),
                node.id.equals(node.name) ? null : node.name,
                null,
                0,
                null,
                null);
    }

    private static Line line(CaseBranch branch, CaseGrid grid, boolean hasSwitch) {
        double kv = branch.from.kv;
        double km = branch.lengthKm;
        double rOhm = Numeral.tidy(branch.r * kv * kv);
        double xOhm = Numeral.tidy(branch.x * kv * kv);
        double amperes = Numeral.tidy(branch.maxKva() / (Math.sqrt(3) * kv));
        double chargingKvar = Numeral.tidy(branch.chargingKvar);
        // A type would fill in the rating that a line lacks.
        LineType type = km > 0 ? grid.types.get(branch.type) : null;
        if (type != null && (Double.isFinite(amperes) || type.maxA() == null)) {
            rOhm = snapped(rOhm, km * type.rOhmPerKm());
            xOhm = snapped(xOhm, km * type.xOhmPerKm());
            chargingKvar = snapped(chargingKvar, km * type.chargingKvarPerKm());
        } else {
            type = null;
        }
        TransformerType made =
                branch.kind == CaseBranch.Kind.TRANSFORMER ? grid.transformerTypes.get(branch.type) : null;
        Windings windings = made == null ? null : Windings.of(made, Numeral.tidy(kv), Numeral.tidy(branch.to.kv));
        double plateKv = windings == null ? kv : windings.kv();
        Nameplate plate = branch.nameplate;
        if (plate != null
                && Range.PERCENT.holds(plate.ukPercent())
                && Math.hypot(rOhm - plate.rOhm(plateKv), xOhm - plate.xOhm(plateKv))
                        <= SAME_OHMS * Math.hypot(rOhm, xOhm)
                && Math.abs(amperes / plate.amperes(plateKv) - 1) <= SAME_AMPERES) {
            rOhm = plate.rOhm(plateKv);
            xOhm = plate.xOhm(plateKv);
            amperes = plate.amperes(plateKv);
        } else {
            plate = null;
        }
        // An empty ratio would be read as that of the windings.
        boolean statesRatio = branch.taps != null || (windings != null && windings.ratio() != 1);
        CaseBranch.TapRange taps = branch.taps;
        return new Line(
                branch.id,
                branch.from.id,
                branch.to.id,
                branch.cost != null ? Line.Status.CANDIDATE : branch.closed ? Line.Status.SWITCHABLE : Line.Status.OPEN,
                km,
                rOhm,
                xOhm,
                Double.isFinite(amperes) ? amperes : null,
                branch.cost == null ? 0 : Numeral.tidy(branch.cost),
                type == null ? 0 : km * type.failuresPerKmYear(),
                hasSwitch,
                Double.isFinite(branch.maxKw) ? Numeral.tidy(branch.maxKw) : null,
                null,
                chargingKvar,
                branch.id.equals(branch.name) ? null : branch.name,
                ((made != null && plate != null) || type != null) ? branch.type : null,
                branch.upgrades,
                branch.parallel,
                plate == null ? null : plate.ratingKva(),
                plate == null ? null : plate.ukPercent(),
                plate == null ? null : plate.ukrPercent(),
                own(branch.ratio, statesRatio ? 0 : 1),
                taps == null ? null : Numeral.tidy(taps.min()),
                taps == null ? null : Numeral.tidy(taps.max()),
                branch.deviceFrom,
                branch.deviceTo,
                null,
                Numeral.tidy(branch.noLoadKw));
    }

    /** A line's figure, as exactly that of its type where they differ only by rounding, so that it is not written twice. */
    private static double snapped(double own, double typed) {
        return Math.abs(own - typed) <= 1e-9 * Math.abs(typed) ? typed : own;
    }
}
