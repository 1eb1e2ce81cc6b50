package org.gridplan.benchmarks.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.jspecify.annotations.Nullable;

/** The master problem [69-76]: for each distribution found so far, a copy of the network in every scenario and hour. */
final class FullMaster {
    /** The money that counts as 1 in the program. */
    private static final double MONEY = 1e4;

    private final Milp milp;
    private final Decisions decisions;
    private final int decisionCount;
    private final Terms cost = new Terms();
    private final List<List<NetworkCopy>> copies = new ArrayList<>();

    /** A master's answer. */
    record Answer(Design design, double bound, double[] values) {}

    FullMaster(Problem problem, List<WorstCase> distributions, List<TangentPoints> points, ScipSettings settings) {
        milp = new Milp(settings);
        decisions = new Decisions(problem, milp);
        decisionCount = milp.variables();
        cost.add(1 / MONEY, decisions.cost());
        Radiality radiality = new Radiality(problem, decisions, milp);
        radiality.requireForest();
        if (problem.prices().ensPerKwh() > 0) {
            cost.add(problem.prices().ensPerKwh() / MONEY, radiality.ensKwh());
        }
        int worstCost = milp.variable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        cost.add(1, worstCost);
        for (WorstCase distribution : distributions) {
            double[] hours = problem.yearlyHours(distribution);
            List<NetworkCopy> set = new ArrayList<>();
            Terms excess = Terms.of(worstCost);
            for (int period = 0; period < hours.length; period++) {
                set.add(new NetworkCopy(
                        problem, decisions, milp, problem.periods().get(period), points.get(period)));
                excess.add(-hours[period] / MONEY, set.get(period).hourlyCost());
            }
            milp.atLeast(excess, 0);
            copies.add(set);
        }
    }

    int rows() {
        return milp.rows();
    }

    /** Solves from the decisions of the last answer, if there is one. Null if no plan was found. */
    @Nullable
    Answer solve(double gap, double seconds, @Nullable Answer last) {
        double[] hint = last == null
                ? new double[0]
                : Arrays.stream(last.values(), 0, decisionCount).map(Math::rint).toArray();
        Milp.Solution solution = milp.minimise(cost, gap, seconds, hint);
        return solution == null
                ? null
                : new Answer(decisions.design(solution.values()), solution.bound() * MONEY, solution.values());
    }

    /** Notes tangents where one distribution's copies cut a corner, and tells whether any did. */
    boolean refine(int distribution, Answer answer) {
        boolean violated = false;
        for (NetworkCopy copy : copies.get(distribution)) {
            violated |= copy.refine(answer.values());
        }
        return violated;
    }
}
