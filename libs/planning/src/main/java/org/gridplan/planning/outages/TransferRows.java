package org.gridplan.planning.outages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Feeders;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Ratio;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.tightening.BranchBounds;
import org.gridplan.planning.tightening.BusLoads;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/**
 * What a transfer needs of the conductors and the substation that would carry it. With c for "the tie can carry the island", y for "this
 * conductor or option is taken", and the lossless flows P and Q of the restored feeder in each period:
 *
 * <pre>
 * c ≤ Σ y                                                  over those rated for the flow, on each line and at the substation
 * Σ 2 (r P + x Q) y ≤ V²(source) − V²(min) + M (1 − c)     along the path to the lowest bus: the DistFlow drop, with a big-M
 * </pre>
 *
 * Losses only add to flows and drops. So under the least loads that any sizing can have, the rows hold for every transfer that does.
 */
public final class TransferRows {
    /**
     * A limit must be exceeded by this share and by this many per unit, so that no transfer is refused which the AC check would
     * pass.
     */
    private static final double CLEARLY = 1e-4;

    /** One way to close a branch, and 1 if it is taken. */
    record Option(BranchOption branchOption, Sum taken) {}

    /** By node of the restored feeder: the least that arrives, and the most squared voltage with the best and with the worst conductors. */
    private record Flow(double[] p, double[] q, double[] bestV, double[] worstV) {}

    private final Network network;
    private final LinearProgram program;
    private final BuildVariables build;

    /** By bus of the layout, those on offer above it. */
    private final Map<Integer, List<Option>> conductors = new HashMap<>();

    private final Feeders feeders;
    private final List<Snapshot> periods;
    private final Map<List<Object>, Sum> known = new HashMap<>();
    private final List<Integer> variables = new ArrayList<>();

    /** Takes the loads of some periods, which must be the least possible if the rows are to bound anything. */
    TransferRows(
            LinearProgram program,
            Forest layout,
            BuildVariables build,
            List<AreaConductors> areas,
            List<Snapshot> periods) {
        network = layout.network();
        this.program = program;
        this.build = build;
        if (!periods.isEmpty()) {
            areas.forEach(sized -> IntStream.range(1, sized.area().size())
                    .forEach(node -> conductors.put(sized.area().bus(node), sized.options(node))));
        }
        feeders = new Feeders(layout);
        // A negative impedance has negative losses.
        boolean passive = IntStream.range(0, network.lineCount())
                .allMatch(line ->
                        network.branch(line).r() >= 0 && network.branch(line).x() >= 0);
        this.periods = passive ? periods : List.of();
    }

    /** Each period's least loads in any plan, under the highest voltages. */
    public static List<Snapshot> minLoads(Problem problem) {
        double[] highest = IntStream.range(0, problem.network().busCount())
                .mapToDouble(problem.network()::maxPu)
                .toArray();
        return IntStream.range(0, problem.periods().size())
                .mapToObj(period -> BusLoads.of(problem, Block.alone(problem, period)))
                .map(loads -> new Snapshot("", 0, loads.minP(), loads.minQ(), highest, new double[0]))
                .toList();
    }

    IntStream variables() {
        return variables.stream().mapToInt(variable -> variable);
    }

    /** At most 1, and 0 where a tie cannot carry the subtree at a bus from its far bus. */
    Sum carries(int island, ProtectionVariables.Tie tie, int far) {
        return known.computeIfAbsent(List.of(island, tie.lead()), key -> new Transfer(island, tie, far).rows());
    }

    /** The part of the restored feeder that has supply after any fault that calls for one transfer. */
    private final class Transfer {
        private final Area area;
        private final List<List<Option>> options = new ArrayList<>(List.of(List.of()));

        /** By node, whether it was fed this way before. */
        private final boolean[] receiving;

        /** The buses that may be dark, or come back through other ties. */
        private final int[] uncertain;

        /** The other buses that the receiving substation surely feeds. */
        private final int[] beside;

        Transfer(int island, ProtectionVariables.Tie tie, int far) {
            int top = island;
            while (feeders.parent(top) >= 0
                    && !feeders.within(far, feeders.parent(top))
                    && (top != feeders.head(top)
                            || network.bus(feeders.parent(top)).failuresPerYear() > 0)) {
                top = feeders.parent(top);
            }
            int cutOff = top;
            int[] changed = {feeders.head(far), feeders.head(island)};
            area = Area.of(
                    network,
                    feeders.switched(changed, IntStream.of(cutOff, island), tie.lead()),
                    feeders.substation(far));
            receiving = new boolean[area.size()];
            receiving[0] = true;
            for (int node = 1; node < area.size(); node++) {
                int bus = area.bus(node);
                int above = area.bus(area.parent(node));
                boolean isTie = area.line(node) == tie.lead();
                receiving[node] = receiving[area.parent(node)] && !isTie;
                options.add(
                        isTie
                                ? tie.options()
                                : Objects.requireNonNull(conductors.get(feeders.parent(bus) == above ? bus : above)));
            }
            uncertain = feeders.headsAt(feeders.substation(island))
                    .filter(head -> head == feeders.head(island) || feeders.head(cutOff) < 0)
                    .flatMap(feeders::buses)
                    .filter(bus -> feeders.within(bus, cutOff) && !feeders.within(bus, island))
                    .toArray();
            beside = feeders.headsAt(area.substation())
                    .filter(head -> head != changed[0] && head != changed[1])
                    .flatMap(feeders::buses)
                    .toArray();
        }

        /** Adds the rows, and returns c. It is a constant where the transfer holds, or fails, with every option. */
        Sum rows() {
            List<Flow> flows = periods.stream().map(this::flow).toList();
            if (flows.isEmpty() || flows.stream().anyMatch(flow -> undervoltage(flow.bestV, lowest(flow.bestV)) > 0)) {
                return Sum.constant(flows.isEmpty() ? 1 : 0);
            }
            List<Sum> needs = new ArrayList<>();
            for (int node = 1; node < area.size(); node++) {
                int at = node;
                List<Option> able = options.get(node).stream()
                        .filter(option -> flows.stream().allMatch(flow -> rated(option.branchOption, at, flow)))
                        .toList();
                if (able.size() < options.get(node).size()) {
                    Sum any = new Sum();
                    able.forEach(option -> any.add(1, option.taken));
                    needs.add(any);
                }
            }
            ofSubstation(flows).ifPresent(needs::add);
            if (needs.stream().anyMatch(need -> need.isConstant() && need.constantPart() == 0)) {
                return new Sum();
            }
            Flow hardest = Collections.max(
                    flows, Comparator.comparingDouble(flow -> undervoltage(flow.worstV, lowest(flow.worstV))));
            boolean mayDropTooFar = undervoltage(hardest.worstV, lowest(hardest.worstV)) > 0;
            if (needs.isEmpty() && !mayDropTooFar) {
                return Sum.constant(1);
            }
            int carries = program.named(
                            "tie can carry",
                            network.bus(area.bus(area.size() - 1)).bus())
                    .integer(0, 1);
            variables.add(carries);
            needs.forEach(need -> program.atMostZero(Sum.of(carries).add(-1, need)));
            if (mayDropTooFar) {
                IntStream.of(lowest(hardest.worstV), lowest(hardest.bestV))
                        .distinct()
                        .forEach(node -> limitDrop(hardest, node, carries));
            }
            return Sum.of(carries);
        }

        private Flow flow(Snapshot period) {
            double[] p = arriving(period.loadKw());
            double[] q = arriving(period.loadKvar());
            Flow flow = new Flow(p, q, new double[area.size()], new double[area.size()]);
            flow.bestV[0] = Math.pow(period.voltagePu()[area.bus(0)], 2);
            flow.worstV[0] = flow.bestV[0];
            for (int node = 1; node < area.size(); node++) {
                double min = Double.POSITIVE_INFINITY;
                double max = Double.NEGATIVE_INFINITY;
                for (Option option : options.get(node)) {
                    min = Math.min(min, drop(option.branchOption, node, flow));
                    max = Math.max(max, drop(option.branchOption, node, flow));
                }
                boolean tapped = tapped(node);
                flow.bestV[node] = tapped ? ceiling(node) : flow.bestV[area.parent(node)] - min;
                flow.worstV[node] = tapped ? ceiling(node) : flow.worstV[area.parent(node)] - max;
            }
            return flow;
        }

        /** By node, in per unit. Whatever the uncertain buses may give is credited to every receiving line. */
        private double[] arriving(double[] loads) {
            double[] sums = new double[area.size()];
            for (int node = area.size() - 1; node >= 0; node--) {
                sums[node] += loads[area.bus(node)];
                if (node > 0) {
                    sums[area.parent(node)] += sums[node];
                }
            }
            sums[0] += Arrays.stream(beside).mapToDouble(bus -> loads[bus]).sum();
            double given = Arrays.stream(uncertain)
                    .mapToDouble(bus -> Math.min(0, loads[bus]))
                    .sum();
            Arrays.setAll(sums, node -> (sums[node] + (receiving[node] ? given : 0)) / Network.BASE_KVA);
            return sums;
        }

        /** A ratio may lift a bus to its ceiling, whatever the voltage above it. */
        private boolean tapped(int node) {
            return options.get(node).stream()
                    .anyMatch(option -> !option.branchOption.ratio().equals(Ratio.NONE));
        }

        private double ceiling(int node) {
            return Math.pow(network.maxPu(area.bus(node)), 2);
        }

        private double floor(int node) {
            return Math.pow(network.minPu(area.bus(node)), 2) - CLEARLY;
        }

        private double undervoltage(double[] v, int node) {
            return floor(node) - v[node];
        }

        private int lowest(double[] v) {
            int lowest = 1;
            for (int node = 2; node < area.size(); node++) {
                lowest = undervoltage(v, node) > undervoltage(v, lowest) ? node : lowest;
            }
            return lowest;
        }

        private double drop(BranchOption branchOption, int node, Flow flow) {
            return BranchBounds.minDrop(branchOption, flow.p[node], flow.q[node]);
        }

        private boolean rated(BranchOption branchOption, int node, Flow flow) {
            double seen = Math.min(flow.bestV[node], ceiling(node))
                    * branchOption.ratio().maxSeen(area.bus(node));
            double squared = BranchBounds.minSquaredCurrent(
                    flow.p[node], flow.q[node], Math.max(seen, Network.MIN_SQUARED_VOLTAGE));
            return keeps(Math.sqrt(squared), branchOption.maxCurrent())
                    && branchOption.powerLimits().stream()
                            .filter(limit -> limit.perP() >= 0 && limit.perQ() >= 0)
                            .allMatch(limit ->
                                    keeps(limit.perP() * flow.p[node] + limit.perQ() * flow.q[node], limit.max()));
        }

        private boolean keeps(double value, double limit) {
            return value <= (1 + CLEARLY) * limit + CLEARLY;
        }

        /** 1 if the receiving substation is large enough; empty if it is with any option. */
        private Optional<Sum> ofSubstation(List<Flow> flows) {
            Network.Substation substation = network.substations().get(area.substation());
            IntPredicate able = option -> flows.stream()
                    .allMatch(flow -> keeps(
                                    flow.p[0],
                                    Build.capacity(substation, option, SubstationOption::capacityKw) / Network.BASE_KVA)
                            && keeps(
                                    flow.q[0],
                                    Build.capacity(substation, option, SubstationOption::capacityKvar)
                                            / Network.BASE_KVA));
            return able.test(Build.NO_OPTION) ? Optional.empty() : Optional.of(build.builds(area.substation(), able));
        }

        /** Adds the big-M row on the drop to a node, from the substation or from the nearest ratio above it. */
        private void limitDrop(Flow flow, int end, int carries) {
            Sum excess = new Sum();
            double max = 0;
            int node = end;
            for (; node > 0 && !tapped(node); node = area.parent(node)) {
                double largest = 0;
                for (Option option : options.get(node)) {
                    excess.add(drop(option.branchOption, node, flow), option.taken);
                    largest = Math.max(largest, drop(option.branchOption, node, flow));
                }
                max += largest;
            }
            double room = flow.bestV[node] - floor(end);
            double bigM = Math.max(0, max - room);
            program.atMostZero(excess.plus(-room - bigM).add(bigM, carries));
        }
    }
}
