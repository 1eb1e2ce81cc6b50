package org.gridplan.planning.bounds;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.tightening.BusLoads;

/**
 * A lower bound on losses by Thomson's principle: no radial plan loses less than the grid with every route closed,
 * taken as a network of resistors. It is computed in dual form, for any potentials u ≥ 0 that are 0 at the substations:
 *
 * <pre>
 * r · P²/v ≥ 2 · P · Δu − v · Δu²/r            on each line
 * losses   ≥ 2 · Σ u · load − Σ v · Δu²/r      summed over the lines
 * losses   ≥ (Σ u · load)² / Σ (v · Δu²/r)     at the best multiple of u
 * </pre>
 *
 * So the bound holds however roughly the potentials are solved for. The same goes for Q.
 */
public final class ResistorMesh {

    /** A corridor of less resistance than this, in per unit, makes its buses one node. */
    private static final double SHORT = 1e-9;

    /** The relative residual at which conjugate gradients stop. A larger one only loosens the bound. */
    private static final double TOLERANCE = 1e-5;
    /** Limits steps times nodes, so that a very large grid gets a looser bound and not a late one. */
    private static final long MAX_WORK = 200_000_000;

    /** Exact arithmetic would need at most one step a node; the rest allows for rounding. */
    private static final long MAX_STEPS_PER_NODE = 10;

    private final Network network;
    private final Problem problem;

    /** By bus; node 0 is all the substations. */
    private final int[] nodes;

    /** By corridor: its nodes, and the highest squared voltage over the least resistance. */
    private final int[] from;

    private final int[] to;
    private final double[] conductance;
    private final double[] minP;
    private final double[] minQ;
    private final double[] activePotentials;

    /** Takes the loads of one block, less all that resources, shunts and cables could give. */
    public ResistorMesh(Problem problem, Block block) {
        this.problem = problem;

        network = problem.network();
        BusLoads loads = BusLoads.of(problem, block);
        minP = Arrays.stream(loads.minP()).map(kw -> kw / Network.BASE_KVA).toArray();
        minQ = Arrays.stream(loads.minQ()).map(kvar -> kvar / Network.BASE_KVA).toArray();
        List<Corridor> corridors = network.corridors().all();
        double[] resistance = corridors.stream()
                .mapToDouble(corridor -> problem.routes().in(corridor).stream()
                        .mapToDouble(route -> route.min(BranchOption::r))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY))
                .toArray();
        nodes = merged(corridor -> resistance[corridor.index()] < SHORT);
        from = corridors.stream().mapToInt(corridor -> nodes[corridor.from()]).toArray();
        to = corridors.stream().mapToInt(corridor -> nodes[corridor.to()]).toArray();
        double ceiling = ceiling();
        conductance = corridors.stream()
                .mapToDouble(corridor -> resistance[corridor.index()] < SHORT
                        ? 0
                        : Math.pow(
                                        corridor.gain()
                                                * Math.min(
                                                        ceiling,
                                                        Math.max(
                                                                network.maxPu(corridor.from()),
                                                                network.maxPu(corridor.to()))),
                                        2)
                                / resistance[corridor.index()])
                .toArray();
        activePotentials = potentials(minP);
    }

    private boolean inductive() {
        return IntStream.range(0, network.lineCount())
                .allMatch(line -> network.branch(line).x() >= 0);
    }

    /** An upper bound on all voltages: the highest source's if nothing can raise a voltage, and otherwise infinite. */
    private double ceiling() {
        boolean onlyFalls = inductive()
                && problem.resources().channels().isEmpty()
                && network.corridors().all().stream()
                        .allMatch(corridor -> corridor.gain() == 1 && corridor.maxHalfCharging() == 0)
                && IntStream.range(0, minP.length)
                        .allMatch(bus -> network.bus(bus).shuntKw() >= 0
                                && network.bus(bus).shuntKvar() <= 0
                                && problem.demand().parts(bus).stream()
                                        .allMatch(part -> part.kw() >= 0 && part.kvar() >= 0));
        return onlyFalls
                ? network.substations().stream()
                        .mapToDouble(Network.Substation::maxSourcePu)
                        .max()
                        .orElse(0)
                : Double.POSITIVE_INFINITY;
    }

    /** Numbers the buses so that the substations, and those that short corridors join, share a node. */
    private int[] merged(Predicate<Corridor> isShort) {
        int[] node = new int[network.busCount()];
        Arrays.fill(node, -1);
        Deque<Integer> open = new ArrayDeque<>(
                network.substations().stream().map(Network.Substation::bus).toList());
        open.forEach(bus -> node[bus] = 0);
        for (int next = 0, count = 0; next < node.length || !open.isEmpty(); ) {
            if (open.isEmpty()) {
                if (node[next] < 0) {
                    node[next] = ++count;
                    open.add(next);
                }
                next++;
            } else {
                int bus = open.remove();
                for (Corridor corridor : network.corridors().at(bus)) {
                    if (isShort.test(corridor) && node[corridor.other(bus)] < 0) {
                        node[corridor.other(bus)] = count;
                        open.add(corridor.other(bus));
                    }
                }
            }
        }
        return node;
    }

    /** A bound on the losses of every plan, in the block's mean. */
    double minLossKw() {
        return Network.BASE_KVA * (loss(activePotentials, minP) + (inductive() ? loss(potentials(minQ), minQ) : 0));
    }

    /** The active power that a corridor carries in the mesh, either way; infinite where it has no resistance. */
    public double flow(Corridor corridor) {
        int k = corridor.index();
        return from[k] == to[k]
                ? Double.POSITIVE_INFINITY
                : conductance[k] * Math.abs(activePotentials[from[k]] - activePotentials[to[k]]);
    }

    /** The bound at the best multiple of some potentials. */
    private double loss(double[] potentials, double[] load) {
        double[] u = Arrays.stream(potentials).map(each -> Math.max(0, each)).toArray();
        double linear = IntStream.range(0, load.length)
                .mapToDouble(bus -> u[nodes[bus]] * load[bus])
                .sum();
        double square = IntStream.range(0, from.length)
                .mapToDouble(k -> conductance[k] * Math.pow(u[from[k]] - u[to[k]], 2))
                .sum();
        return linear > 0 && square > 0 ? linear * linear / square : 0;
    }

    /** Solves the Laplacian system by conjugate gradients with a diagonal preconditioner. */
    private double[] potentials(double[] load) {
        int size = Arrays.stream(nodes).max().orElse(0) + 1;
        double[] diagonal = new double[size];
        IntStream.range(0, from.length).filter(k -> from[k] != to[k]).forEach(k -> {
            diagonal[from[k]] += conductance[k];
            diagonal[to[k]] += conductance[k];
        });
        double[] residual = new double[size];
        IntStream.range(0, load.length).forEach(bus -> residual[nodes[bus]] += load[bus]);
        double[] scale = IntStream.range(0, size)
                .mapToDouble(node -> node > 0 && diagonal[node] > 0 ? 1 / diagonal[node] : 0)
                .toArray();
        double[] u = new double[size];
        double[] direction = new double[size];
        double[] product = new double[size];
        double first = weightedSquare(residual, scale);
        double before = Double.POSITIVE_INFINITY;
        double error = first;
        for (long step = 0;
                step < Math.min(MAX_STEPS_PER_NODE * size, MAX_WORK / size) && error > TOLERANCE * TOLERANCE * first;
                step++) {
            for (int node = 0; node < size; node++) {
                direction[node] = scale[node] * residual[node] + error / before * direction[node];
                product[node] = 0;
            }
            double curvature = 0;
            for (int k = 0; k < from.length; k++) {
                double drop = direction[from[k]] - direction[to[k]];
                product[from[k]] += conductance[k] * drop;
                product[to[k]] -= conductance[k] * drop;
                curvature += conductance[k] * drop * drop;
            }
            if (!(curvature > 0)) {
                break;
            }
            for (int node = 0; node < size; node++) {
                u[node] += error / curvature * direction[node];
                residual[node] -= error / curvature * product[node];
            }
            before = error;
            error = weightedSquare(residual, scale);
        }
        return u;
    }

    private static double weightedSquare(double[] values, double[] weights) {
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            sum += weights[k] * values[k] * values[k];
        }
        return sum;
    }
}
