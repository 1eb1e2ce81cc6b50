package org.gridplan.grid.surrogate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Draws radial topologies by growing trees out from the substations. Random trees cover all that a plan may be, but
 * mostly have long feeders that no planner would choose. Trees of short paths, under noisy lengths, cover the good ones.
 */
final class TopologySampler {
    /** That an optional substation is in service, and that a bus without load is fed. The sample must see both cases of each. */
    private static final double CHANCE_OF_SUBSTATION = 0.7;

    private static final double CHANCE_OF_EMPTY_BUS = 0.5;

    /** The largest standard deviation of the logarithm of a line's noisy length. */
    private static final double MAX_NOISE = 1.5;

    /** A corridor that could feed a bus. Fixed ones come first, so that all they join is fed through them. */
    private record Reach(boolean fixed, double rank, int corridor, int bus, double distance)
            implements Comparable<Reach> {
        @Override
        public int compareTo(Reach other) {
            return fixed != other.fixed ? Boolean.compare(other.fixed, fixed) : Double.compare(rank, other.rank);
        }
    }

    private final Network network;
    private final Random random;

    /** By corridor, the ways to close it. */
    private final List<List<BranchOption>> branchOptions;

    /** A corridor is as long as it is faulty, plus a little, so that those that never fail still differ by their noise. */
    private final double[] lengths;

    TopologySampler(Network network, Random random) {
        this.network = network;
        this.random = random;
        branchOptions = network.corridors().all().stream()
                .map(network.corridors()::branchOptions)
                .toList();
        double[] faults = branchOptions.stream()
                .mapToDouble(ways -> ways.stream()
                        .mapToDouble(BranchOption::failuresPerYear)
                        .min()
                        .orElse(0))
                .toArray();
        double meanFaults = Arrays.stream(faults).average().orElse(0);
        lengths = Arrays.stream(faults)
                .map(own -> meanFaults > 0 ? own / meanFaults + 0.1 : 1)
                .toArray();
    }

    /** A topology, or null where the substations drawn cannot feed every bus radially. */
    @Nullable
    Topology draw(boolean shortPaths) {
        BitSet inService = new BitSet();
        // With many optional substations that are all needed, independent draws would never find a plan.
        double chance = random.nextInt(4) == 0 ? 1 : CHANCE_OF_SUBSTATION;
        for (int substation = 0; substation < network.substations().size(); substation++) {
            inService.set(substation, network.alwaysInService(substation) || random.nextDouble() < chance);
        }
        double noise = MAX_NOISE * random.nextDouble();
        boolean[] fed = new boolean[network.busCount()];
        BitSet closed = new BitSet();
        BitSet used = new BitSet();
        Queue<Reach> frontier = new PriorityQueue<>();
        inService.stream()
                .forEach(substation -> frontier.add(new Reach(
                        true, -1, -1, network.substations().get(substation).bus(), 0)));
        for (Reach next = frontier.poll(); next != null; next = frontier.poll()) {
            if (fed[next.bus()] || (network.optional(next.bus()) && random.nextDouble() >= CHANCE_OF_EMPTY_BUS)) {
                continue;
            }
            fed[next.bus()] = true;
            if (next.corridor() >= 0) {
                List<BranchOption> ways = branchOptions.get(next.corridor());
                used.set(next.corridor());
                Arrays.stream(ways.get(ways.size() == 1 ? 0 : random.nextInt(ways.size()))
                                .lines())
                        .forEach(closed::set);
            }
            for (Corridor corridor : network.corridors().at(next.bus())) {
                int bus = corridor.other(next.bus());
                if (!fed[bus]
                        && network.substationAt(bus) < 0
                        && !branchOptions.get(corridor.index()).isEmpty()) {
                    double distance = shortPaths
                            ? next.distance() + lengths[corridor.index()] * Math.exp(noise * random.nextGaussian())
                            : 0;
                    frontier.add(new Reach(
                            corridor.fixed(),
                            shortPaths ? distance : random.nextDouble(),
                            corridor.index(),
                            bus,
                            distance));
                }
            }
        }
        return isAllowed(fed, used) ? new Topology(closed, inService) : null;
    }

    /** Every bus that needs supply is fed, and every fixed corridor between fed buses is closed. */
    private boolean isAllowed(boolean[] fed, BitSet used) {
        return IntStream.range(0, fed.length)
                        .allMatch(bus -> fed[bus] || network.substationAt(bus) >= 0 || network.optional(bus))
                && network.corridors().all().stream()
                        .noneMatch(corridor -> corridor.fixed()
                                && !used.get(corridor.index())
                                && fed[corridor.from()]
                                && fed[corridor.to()]);
    }
}
