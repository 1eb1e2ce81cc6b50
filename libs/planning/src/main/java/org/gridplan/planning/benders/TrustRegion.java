package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.resources.Resource;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Problem;
import org.gridplan.solver.linear.LinearSolution;

/**
 * A cutting-plane method on the sizing master's relaxation, stabilised by a trust region (the box-step method):
 *
 * <pre>
 * next trial = argmin of the relaxation,  s.t. |units − centre| ≤ radius at each site
 * </pre>
 *
 * A trial that serves the load and is the cheapest so far becomes the centre; any other shrinks the radius. Bounds come only from
 * solves without the box. Without it, trials put all units on one site, which is slow to operate and gives weak cuts.
 */
final class TrustRegion {
    /** The most trials before the tree goes on with the cuts that it has. */
    private static final int MAX_ROUNDS = 40;

    /** Fewer where conductors are multiplied by stations or units, since only branching makes those products exact. */
    private static final int MAX_ROUNDS_COUPLED = 12;
    /** The first radius, as a share of the mean units at a site. */
    private static final double FIRST_RADIUS = 0.75;

    /** In units. A smaller box could hold no whole number. */
    private static final double MIN_RADIUS = 0.5;
    /** A step that gains this share of what the cuts promised widens the region. */
    private static final double GOOD_STEP = 0.7;

    /** While there is no plan, the optimum is wanted only to within this share. */
    private static final double FIRST_PLAN = 0.01;

    /** Trials whose units and shares differ by less than this would give the same cuts. */
    private static final double SAME = 1e-6;

    /** The factor on the radius after a trial that is no better. */
    private static final double SHRINK = 0.7;

    /** The box is doubled while the cuts promise less than this share of the tolerance within it. */
    private static final double MIN_PROMISE = 0.25;

    private final Trials trials;
    private final SizingMaster master;
    private final int[] units;
    private final int maxUnits;
    private final boolean coupled;
    private double[] centre;

    TrustRegion(Problem problem, Trials trials, SizingMaster master, Build start) {
        this.trials = trials;
        this.master = master;
        units = master.build.unitVariables();
        coupled = master.variables.coupled();
        maxUnits = problem.resources().channels().stream()
                .mapToInt(channel -> (int) Math.ceil(channel.maxBuilt()))
                .reduce(
                        problem.resources().sized().stream()
                                .mapToInt(Resource::max)
                                .max()
                                .orElse(0),
                        Math::max);
        centre = Arrays.stream(start.units()).asDoubleStream().toArray();
    }

    /**
     * Adds cuts within some ranges, and returns the relaxation's solution; empty if its bound reaches a ceiling first. Where
     * conductors are coupled to the units, the relaxation is close only within the box, and the solution is the one there.
     */
    Optional<double[]> within(Ranges ranges, double ceiling) {
        double radius =
                Math.max(1, FIRST_RADIUS * Arrays.stream(centre).average().orElse(0));
        double min = Double.POSITIVE_INFINITY;
        Sizing last = null;
        Topology lastConductors = null;
        for (int round = 0; ; round++) {
            LinearSolution free = master.relax(ranges);
            if (!free.found() || free.bound() >= Math.min(ceiling, trials.cutoff())) {
                return Optional.empty();
            }
            double tolerance = Math.max(trials.tolerance(free.bound()), coupled ? 0 : leeway(min));
            boolean done = round == (coupled ? MAX_ROUNDS_COUPLED : MAX_ROUNDS) || master.full();
            if (!coupled && (done || min - free.bound() <= tolerance)) {
                return Optional.of(free.values());
            }
            LinearSolution near = units.length == 0 ? free : master.relax(around(ranges, radius));
            while (radius < maxUnits && (!near.found() || (!coupled && min - near.bound() < MIN_PROMISE * tolerance))) {
                radius *= 2;
                near = master.relax(around(ranges, radius));
            }
            LinearSolution next = near.found() ? near : free;
            if (coupled && (done || min - next.bound() <= tolerance)) {
                return Optional.of(next.values());
            }
            Sizing sizing = master.build.sizingAt(next.values());
            Topology conductors = master.variables.topologyAt(next.values());
            if (last != null && same(last, sizing) && conductors.equals(lastConductors)) {
                // Only rounded piles and conductors keep the trial's cost above the relaxation's.
                return Optional.of((coupled ? next : free).values());
            }
            last = sizing;
            lastConductors = conductors;
            Trial trial = trials.operate(conductors, sizing);
            double cost = master.firstStageCost(next.values()) + master.learn(trial);

            if (trial.nearlyServes() && cost < min) {
                radius *= Double.isFinite(min) && min - cost > GOOD_STEP * (min - next.bound()) ? 2 : 1;
                min = cost;
                centre = sizing.units();
            } else {
                radius = Math.max(MIN_RADIUS, SHRINK * radius);
                // Until some trial is feasible, there is no point worth staying near.
                centre = Double.isFinite(min) ? centre : sizing.units();
            }
        }
    }

    /**
     * A wider tolerance, once a trial costs less than the cutoff: no cuts can then prune this node, so a rough optimum is enough
     * to branch on. It is also enough for a first plan.
     */
    private double leeway(double min) {
        if (min >= trials.cutoff()) {
            return 0;
        }
        return Double.isFinite(trials.cutoff()) ? (trials.cutoff() - min) / 2 : FIRST_PLAN * Math.abs(min);
    }

    /** Some ranges with the units within a unit of the best trial's. */
    Ranges nearCentre(Ranges ranges) {
        centre = Arrays.stream(centre).map(Math::rint).toArray();
        return around(ranges, 1);
    }

    private Ranges around(Ranges ranges, double radius) {
        Ranges box = ranges;
        for (int site = 0; site < units.length; site++) {
            box = box.and(units[site], centre[site] - radius, centre[site] + radius);
        }
        return box;
    }

    private static boolean same(Sizing first, Sizing second) {
        return Arrays.equals(first.piles(), second.piles())
                && close(first.units(), second.units())
                && close(first.shares(), second.shares());
    }

    private static boolean close(double[] first, double[] second) {
        return IntStream.range(0, first.length).allMatch(k -> Math.abs(first[k] - second[k]) < SAME);
    }
}
