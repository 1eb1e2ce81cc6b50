package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.Devices;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.outages.ProtectionVariables;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/**
 * The distances d in no-good cuts: linear expressions that are 0 at one plan, and can be at least 1 at any other. With * for the
 * plan's values:
 *
 * <pre>
 * one of several options     1 − y(the plan's option)
 * binaries                   Σ (1 − x) where x* = 1,  plus Σ x where x* = 0
 * a count at an end          n − min,  or max − n
 * a count in between         more + fewer,  for two binaries with
 *                            n ≥ min + (n* + 1 − min)·more  and  n ≤ max − (max − n* + 1)·fewer
 * </pre>
 */
final class NoGoodDistances {
    /** Where units and piles can be changed in more ways than this, a cut that holds for only one of them is of no use. */
    private static final double MAX_COMBINATIONS = 2000;

    private final Problem problem;
    private final LinearProgram program;
    private final BuildVariables build;
    private final List<ConductorVariables> conductors;
    private final ProtectionVariables protection;

    NoGoodDistances(
            Problem problem,
            LinearProgram program,
            BuildVariables build,
            List<ConductorVariables> conductors,
            ProtectionVariables protection) {
        this.problem = problem;
        this.program = program;
        this.build = build;
        this.conductors = conductors;
        this.protection = protection;
    }

    /** The distance in an area's conductors and its substation's option; empty if the plan's are not on offer. */
    Optional<Sum> inArea(int area, Area held, int option) {
        return conductors.get(area).taking(held).map(values -> {
            Sum distance = option == Build.NO_OPTION
                    ? build.builds(held.substation(), any -> true)
                    : Sum.constant(1).add(-1, build.builds(held.substation(), other -> other == option));
            values.forEach((variable, value) -> distance.plus(value).add(-value, variable));
            return distance;
        });
    }

    /** The distance in the devices and ties that bear on a feeder's transfers. */
    Sum inProtection(Design design, BitSet feeder) {
        return protection.distanceFrom(
                design.build().protection(), switchedWith(Forest.of(problem.network(), design.topology()), feeder));
    }

    /** The distance in every decision that bears on them; empty beyond {@link #MAX_COMBINATIONS}. */
    Optional<Sum> inTransfers(Design design, BitSet feeder) {
        Network network = problem.network();
        Forest grid = Forest.of(network, design.topology());
        BitSet touched = switchedWith(grid, feeder);
        Arrays.stream(new Devices(network, design.build().protection()).ties(grid))
                .mapToObj(network::branch)
                .filter(tie -> touched.get(tie.from()) || touched.get(tie.to()))
                .toList()
                .forEach(tie -> IntStream.of(tie.from(), tie.to()).forEach(touched::set));
        Sum distance = inProtection(design, feeder);
        BitSet operated = new BitSet();
        for (int place = 0; place < grid.areas().size(); place++) {
            Area area = grid.areas().get(place);
            if (buses(area).intersects(touched)) {
                operated.or(buses(area));
                distance.add(
                        1,
                        inArea(place, area, design.build().options()[area.substation()])
                                .orElseGet(() -> Sum.constant(1)));
            }
        }
        List<BuildVariables.Count> counts = build.counts(design.build(), operated);
        double combinations = counts.stream()
                .mapToDouble(count -> count.max() - count.min() + 1.0)
                .reduce(1, (a, b) -> a * b);
        if (combinations > MAX_COMBINATIONS) {
            return Optional.empty();
        }
        counts.forEach(count -> distance.add(1, moved(count)));
        return Optional.of(distance);
    }

    /** A fault at a substation switches all its feeders at once. A remote device that is slower than a crew adds a step for all. */
    private BitSet switchedWith(Forest grid, BitSet feeder) {
        ReliabilitySettings times = problem.study().reliability();
        BitSet buses = (BitSet) feeder.clone();
        grid.areas().stream()
                .filter(area -> times.remoteHours() > times.switchingHours()
                        || (problem.network().bus(area.bus(0)).failuresPerYear() > 0
                                && buses(area).intersects(feeder)))
                .forEach(area -> buses.or(buses(area)));
        return buses;
    }

    private static BitSet buses(Area area) {
        return IntStream.range(0, area.size()).map(area::bus).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** The distance in one count. */
    private Sum moved(BuildVariables.Count count) {
        if (count.value() < count.min() || count.value() > count.max()) {
            return Sum.constant(1);
        }
        Sum aboveMin = Sum.constant(-count.min()).add(1, count.amount());
        Sum belowMax = Sum.constant(count.max()).add(-1, count.amount());
        if (count.value() == count.min() || count.value() == count.max()) {
            return count.value() == count.min() ? aboveMin : belowMax;
        }
        int more = program.named("differs from a plan", "").integer(0, 1);
        int fewer = program.integer(0, 1);
        program.atLeastZero(aboveMin.add(count.min() - count.value() - 1, more));
        program.atLeastZero(belowMax.add(count.value() - count.max() - 1, fewer));
        return Sum.of(more).add(1, fewer);
    }
}
