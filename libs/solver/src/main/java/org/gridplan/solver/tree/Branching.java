package org.gridplan.solver.tree;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.gridplan.solver.linear.Model;

/**
 * Pseudo-cost branching, initialised by strong branching: a variable that has no pseudo-costs yet is probed in both directions. The score is
 * the product of the two expected gains.
 */
final class Branching {

    /** A variable with a fraction, and the rise that is expected in each branch; infinite where that is proven to hold nothing. */
    record Choice(int variable, double value, double down, double up) {
        double score(double min) {
            return Math.max(min, down) * Math.max(min, up);
        }
    }

    private final Model model;
    private final Relaxation relaxation;
    private final PseudoCosts costs;

    Branching(Model model, Relaxation relaxation, PseudoCosts costs) {
        this.model = model;
        this.relaxation = relaxation;
        this.costs = costs;
    }

    /** The integer variables that are fractional; only those with priority, if any of them is. */
    int[] fractional() {
        double[] values = relaxation.values();
        int[] all = Arrays.stream(model.integers())
                .filter(variable ->
                        Math.abs(values[variable] - Math.rint(values[variable])) > Tuning.INTEGRALITY_TOLERANCE)
                .toArray();
        int[] priority = Arrays.stream(all).filter(model.priority()::get).toArray();
        return priority.length > 0 ? priority : all;
    }

    Choice choose(int[] fractional, double cutoff, boolean probing) {
        double left = cutoff - relaxation.simplex.objective();
        double min = Double.isFinite(left) ? Math.max(1e-9, 1e-4 * left) : 1e-6;
        List<Choice> ranked = Arrays.stream(fractional)
                .mapToObj(this::expected)
                .sorted(Comparator.comparingDouble(choice -> -choice.score(min)))
                .toList();
        Choice best = null;
        int probes = 0;
        for (int k = 0, quiet = 0;
                k < ranked.size() && quiet < Tuning.LOOKAHEAD && probes < Tuning.MAX_PROBES;
                k++, quiet++) {
            Choice choice = ranked.get(k);
            if (probing && !costs.known(choice.variable)) {
                if (probes++ == 0) {
                    relaxation.simplex.mark();
                }
                choice = probed(choice, cutoff, left);
            }
            if (best == null || choice.score(min) > best.score(min)) {
                best = choice;
                quiet = Double.isInfinite(best.score(min)) ? Tuning.LOOKAHEAD : 0;
            }
        }
        if (probes > 0) {
            relaxation.simplex.forget();
        }
        return Objects.requireNonNull(best);
    }

    private Choice expected(int variable) {
        double value = relaxation.values()[variable];
        return new Choice(
                variable,
                value,
                costs.expected(variable, Math.floor(value) - value),
                costs.expected(variable, Math.ceil(value) - value));
    }

    private Choice probed(Choice choice, double cutoff, double left) {
        int variable = choice.variable;
        double below = Math.floor(choice.value);
        int pivots = Math.max(
                Tuning.MIN_PROBE_PIVOTS,
                Math.min(Tuning.MAX_PROBE_PIVOTS, model.size() / Tuning.VARIABLES_PER_PROBE_PIVOT));
        double down = relaxation.probe(variable, relaxation.lower(variable), below, cutoff, pivots);
        double up = relaxation.probe(variable, below + 1, relaxation.upper(variable), cutoff, pivots);
        learn(variable, below - choice.value, Math.min(left, down));
        learn(variable, below + 1 - choice.value, Math.min(left, up));
        return new Choice(variable, choice.value, down, up);
    }

    void learn(int variable, double distance, double gain) {
        if (Double.isFinite(gain)) {
            costs.record(variable, distance, gain);
        }
    }
}
