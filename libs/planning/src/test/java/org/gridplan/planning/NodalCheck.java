package org.gridplan.planning;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.fixtures.NodalFlow;
import org.hipparchus.complex.Complex;

/** Holds a plan with at most one regulator against its limits by {@link NodalFlow}, and looks for the taps by itself. */
record NodalCheck(Study study, Plan plan) {
    /** The product's own tolerances: a millionth of a pu, and about 5 W beside a millionth of a rating. */
    private static final double TOLERANCE_PU = 2e-6;

    private static final double TOLERANCE_KW = 0.02;
    private static final double TOLERANCE_A = 0.002;
    private static final int MAX_TAP_MOVES = 60;

    /** The limits that break where each bus takes some kW and kvar, and one bus some kW more. */
    List<String> broken(Map<String, Complex> taken, String bus, double moreKw) {
        Function<String, Complex> demand =
                id -> taken.getOrDefault(id, Complex.ZERO).add(id.equals(bus) ? moreKw : 0);
        List<String> broken = new ArrayList<>();
        Set<String> fed = new HashSet<>();
        for (String source :
                inService().stream().map(SubstationOption::bus).distinct().toList()) {
            Set<String> buses = reached(source, closed());
            fed.addAll(buses);
            broken.addAll(new Feeding(source, buses, demand).broken());
        }
        taken.forEach((id, power) -> {
            if (!fed.contains(id) && power.norm() > 0) {
                broken.add("unfed " + id);
            }
        });
        return broken;
    }

    private List<SubstationOption> inService() {
        return study.substations().stream()
                .filter(row ->
                        row.exists() || row.option().equals(plan.substations().get(row.bus())))
                .toList();
    }

    private List<Line> closed() {
        return study.allLines().stream()
                .filter(line -> plan.closedLines().contains(line.line()))
                .toList();
    }

    private static Set<String> reached(String from, List<Line> lines) {
        Set<String> buses = new HashSet<>(Set.of(from));
        for (int round = 0; round < lines.size(); round++) {
            lines.stream()
                    .filter(line -> buses.contains(line.from()) || buses.contains(line.to()))
                    .forEach(line -> buses.addAll(List.of(line.from(), line.to())));
        }
        return buses;
    }

    private final class Feeding {
        private final String source;
        private final Set<String> buses;
        private final Function<String, Complex> demand;
        private final List<Line> lines;
        private final List<SubstationOption> rows;

        Feeding(String source, Set<String> buses, Function<String, Complex> demand) {
            this.source = source;
            this.buses = buses;
            this.demand = demand;
            lines = closed().stream()
                    .filter(line -> buses.contains(line.from()))
                    .toList();
            rows = inService().stream().filter(row -> row.bus().equals(source)).toList();
        }

        /** Moves each tap by what the buses behind it are short of their ceiling, until the limits hold or the taps rest. */
        List<String> broken() {
            double min = Objects.requireNonNullElse(
                    rows.get(0).minSourcePu(), study.grid().sourcePu());
            double max = Objects.requireNonNullElse(
                    rows.get(0).maxSourcePu(), study.grid().sourcePu());
            Line regulator = lines.stream()
                    .filter(line -> line.minRatio() != null)
                    .findFirst()
                    .orElse(null);
            Set<String> before = reached(
                    source,
                    lines.stream().filter(line -> !line.equals(regulator)).toList());
            int raising = regulator == null || before.contains(regulator.from()) ? -1 : 1;
            double lowering = regulator == null ? 1 : raising < 0 ? regulator.maxRatio() : regulator.minRatio();
            double sourcePu = max;
            double ratio = 1;
            for (int move = 0; ; move++) {
                NodalFlow flow = new NodalFlow(study, lines, source, demand, sourcePu, ratio);
                List<String> broken = broken(flow);
                double spareBefore = spare(flow, before, true);
                double spareBehind = spare(flow, before, false);
                double nextSource = Math.max(
                        min,
                        Math.min(
                                max, sourcePu + 0.8 * Math.min(spareBefore, spareBehind + Math.abs(ratio - lowering))));
                double nextRatio = regulator == null
                        ? 1
                        : Math.max(
                                regulator.minRatio(),
                                Math.min(regulator.maxRatio(), ratio + raising * 0.8 * spareBehind));
                if (broken.isEmpty()
                        || move == MAX_TAP_MOVES
                        || Math.hypot(nextSource - sourcePu, nextRatio - ratio) < 1e-9) {
                    return broken;
                }
                sourcePu = nextSource;
                ratio = nextRatio;
            }
        }

        private double spare(NodalFlow flow, Set<String> zone, boolean inside) {
            return buses.stream()
                    .filter(bus -> !bus.equals(source) && zone.contains(bus) == inside)
                    .mapToDouble(bus -> study.grid().maxPu() - flow.voltagePu(bus))
                    .min()
                    .orElse(1);
        }

        private List<String> broken(NodalFlow flow) {
            List<String> broken = new ArrayList<>();
            Complex supply = flow.supply();
            check(broken, "kW of " + source, supply.getReal(), total(SubstationOption::capacityKw), TOLERANCE_KW);
            check(broken, "export of " + source, -supply.getReal(), total(SubstationOption::exportKw), TOLERANCE_KW);
            check(
                    broken,
                    "kvar of " + source,
                    Math.abs(supply.getImaginary()),
                    total(SubstationOption::capacityKvar),
                    TOLERANCE_KW);
            buses.stream().filter(bus -> !bus.equals(source)).forEach(bus -> {
                check(
                        broken,
                        "ceiling of " + bus,
                        flow.voltagePu(bus),
                        study.grid().maxPu(),
                        TOLERANCE_PU);
                check(
                        broken,
                        "floor of " + bus,
                        -flow.voltagePu(bus),
                        -study.grid().minPu(),
                        TOLERANCE_PU);
            });
            lines.stream()
                    .filter(line -> line.maxA() != null)
                    .forEach(line ->
                            check(broken, "current of " + line.line(), flow.currentA(line), line.maxA(), TOLERANCE_A));
            return broken;
        }

        private double total(ToDoubleFunction<SubstationOption> column) {
            return rows.stream().mapToDouble(column).sum();
        }

        private static void check(List<String> broken, String what, double value, double limit, double tolerance) {
            if (!(value <= limit + tolerance)) {
                broken.add(what + ": " + value + " against " + limit);
            }
        }
    }
}
