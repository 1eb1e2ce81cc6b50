package org.gridplan.solver.tree;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.gridplan.solver.linear.Model;

/** Chooses the variable to branch on: by pseudo-costs, and by trying both branches of those that have none yet. */
final class Branching {
    private static final double WHOLE = 1e-5;

    /** A probe takes a pivot for every twenty variables, within these limits. */
    private static final int MIN_PIVOTS = 60;

    private static final int MAX_PIVOTS = 200;
    private static final int MAX_PROBES = 30;
    /** Probing ends once this many in a row have been no better. */
    private static final int PATIENCE = 6;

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

    /** The whole variables that have a fraction; only the urgent ones, if any of them has. */
    int[] fractional() {
        double[] values = relaxation.values();
        int[] all = Arrays.stream(model.whole())
                .filter(variable -> Math.abs(values[variable] - Math.rint(values[variable])) > WHOLE)
                .toArray();
        int[] urgent = Arrays.stream(all).filter(model.urgent()::get).toArray();
        return urgent.length > 0 ? urgent : all;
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
        for (int k = 0, quiet = 0; k < ranked.size() && quiet < PATIENCE && probes < MAX_PROBES; k++, quiet++) {
            Choice choice = ranked.get(k);
            if (probing && !costs.known(choice.variable)) {
                if (probes++ == 0) {
                    relaxation.simplex.mark();
                }
                choice = probed(choice, cutoff, left);
            }
            if (best == null || choice.score(min) > best.score(min)) {
                best = choice;
                quiet = Double.isInfinite(best.score(min)) ? PATIENCE : 0;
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
        int pivots = Math.max(MIN_PIVOTS, Math.min(MAX_PIVOTS, model.size() / 20));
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
