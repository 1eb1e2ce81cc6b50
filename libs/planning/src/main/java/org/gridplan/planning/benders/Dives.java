package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Stations;
import org.gridplan.solver.linear.LinearSolution;

/** Diving heuristics: they round a sizing's relaxation to whole plans long before its tree would reach them, and prove nothing. */
final class Dives {
    /** Each dive's plan adds cuts that may send the next elsewhere, and costs a round of subproblems. */
    private static final int MAX_REPEATS = 4;

    /** The most times that site swaps start again from the latest prices. */
    private static final int SWAP_ROUNDS = 4;

    /** The cheapest local optima of the swaps that are dived from. Their costs are estimates, so one is not enough. */
    private static final int SCHEMES_PER_SWAP_ROUND = 3;

    /** The integrality tolerance. */
    private static final double WHOLE = 1e-6;

    private final Problem problem;
    private final Trials trials;
    private final SizingMaster master;
    private final int[] units;

    Dives(Problem problem, Trials trials, SizingMaster master) {
        this.problem = problem;
        this.trials = trials;
        this.master = master;
        units = master.build.unitVariables();
    }

    /**
     * Fixes the units, least fractional first, and then the conductors, largest first, and solves again after each. It backtracks
     * one step where a rounding is infeasible or too dear. True if it ends in a new plan, which it has then tried.
     */
    boolean from(Ranges start) {
        Ranges ranges = start;
        Ranges otherWay = null;
        while (true) {
            LinearSolution relaxed = master.relax(ranges);
            if (!relaxed.found() || relaxed.bound() >= trials.costToBeat()) {
                if (otherWay == null) {
                    return false;
                }
                ranges = otherWay;
                otherWay = null;
                continue;
            }
            double[] values = relaxed.values();
            Optional<Integer> count =
                    fractional(values, units).min(Comparator.comparingDouble(variable -> fraction(values[variable])));
            Optional<Integer> next = count.or(() -> fractional(values, master.variables.conductorVariables())
                    .max(Comparator.comparingDouble(variable -> values[variable])));
            if (next.isEmpty()) {
                return tryOut(master.variables.nearest(values));
            }
            if (count.isEmpty() && unitsAreFree(ranges)) {
                // With the units held, their products with the conductors are exact.
                ranges = ranges.holding(units, values);
                continue;
            }
            double value = values[next.get()];
            double rounded = count.isPresent() ? Math.rint(value) : 1;
            otherWay = ranges.at(next.get(), Math.floor(value) + Math.ceil(value) - rounded);
            ranges = ranges.at(next.get(), rounded);
        }
    }

    private boolean unitsAreFree(Ranges ranges) {
        return Arrays.stream(units).anyMatch(variable -> ranges.lower(variable) < ranges.upper(variable));
    }

    /** Dives again with each plan's cuts, a few times or until no new plan comes of it. */
    void repeatedly(Ranges start) {
        for (int dive = 0; dive < MAX_REPEATS; dive++) {
            if (!from(start)) {
                return;
            }
        }
    }

    /** Where the schemes are unlisted, dives from those that the latest prices favour, for as long as that pays. */
    void swapSites(Ranges options, Stations.Choice start) {
        double before = Double.NaN;
        for (int round = 0;
                problem.charging().unlisted() != null && round < SWAP_ROUNDS && before != trials.relaxedCost();
                round++) {
            before = trials.relaxedCost();
            for (Stations.Choice choice : new SiteSwaps(problem, master.sharePrices())
                    .from(start).stream().limit(SCHEMES_PER_SWAP_ROUND).toList()) {
                Ranges ranges = options;
                int[] sites = master.build.siteVariables();
                for (int site = 0; site < sites.length; site++) {
                    ranges = ranges.at(sites[site], choice.sites().contains(site) ? 1 : 0);
                }
                from(ranges);
            }
        }
    }

    /** Operates a plan and adds its cuts. False if that has been done before. */
    boolean tryOut(Design design) {
        if (!trials.isNew(design)) {
            return false;
        }
        master.tryOut(design);
        return true;
    }

    /** Those of some variables that are not whole in a solution. */
    static Stream<Integer> fractional(double[] values, int[] candidates) {
        return Arrays.stream(candidates).boxed().filter(variable -> fraction(values[variable]) > WHOLE);
    }

    /** How far a value is from a whole number. */
    static double fraction(double value) {
        return Math.abs(value - Math.rint(value));
    }
}
