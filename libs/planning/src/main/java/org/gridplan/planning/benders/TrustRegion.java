package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.grid.network.Resource;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Problem;
import org.gridplan.solver.linear.LinearSolution;

/**
 * Gathers cuts around the optimum of a sizing's linear relaxation. Trials stay in a trust region on the units,
 * since a plain cutting-plane method piles them all on one site, which is slow to operate and teaches little.
 */
final class TrustRegion {
    private static final int MAX_ROUNDS = 40;
    private static final int MAX_ROUNDS_COUPLED = 12;
    /** The first radius, as a share of the mean units at a site. */
    private static final double FIRST_RADIUS = 0.75;

    private static final double MIN_RADIUS = 0.5;
    /** A step that gains this share of what the cuts promised widens the region. */
    private static final double GOOD_STEP = 0.7;

    /** While there is no plan, the optimum is wanted only to within this share. */
    private static final double FIRST_PLAN = 0.01;

    private static final double SAME = 1e-6;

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

    /** Refines within some ranges, and returns the relaxation's solution unless its bound reaches a ceiling first.
     * Where conductors are coupled to the units, the relaxation is close only within the region, and the solution is that.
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
            while (radius < maxUnits && (!near.found() || (!coupled && min - near.bound() < tolerance / 4))) {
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
                radius = Math.max(MIN_RADIUS, GOOD_STEP * radius);
                // Until some trial is feasible, there is no point worth staying near.
                centre = Double.isFinite(min) ? centre : sizing.units();
            }
        }
    }

    /**
     * Once a trial costs less than the cutoff, no cuts can close this part of the tree. It will be split, so a rough optimum does;
     * and one does for a first plan.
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
