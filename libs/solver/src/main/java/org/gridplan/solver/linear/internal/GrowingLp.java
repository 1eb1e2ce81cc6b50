package org.gridplan.solver.linear.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.solver.linear.Deadline;

/**
 * A linear program that changes between solves, each of which starts from the last basis. The method sees a row only once
 * it is broken, so thousands of dense cuts cost little more than the few that bind.
 */
public final class GrowingLp {
    private static final double BLUR_A_VARIABLE = 1e-7;
    private static final int DENSE = 500;
    private static final int DENSE_AT_A_TIME = 8;
    private static final int PIVOTS_BETWEEN_LOOKS = 200;

    /** What a solve gave. The bound is infinite if there is no solution, and minus infinity if the method failed. */
    public record Outcome(double bound, double[] values) {}

    private final List<Row> rows = new ArrayList<>();
    private final List<Row> scaled = new ArrayList<>();
    /** The scaled rows that have been changed since the last solve, with their places. */
    private final Map<Row, Integer> changed = new HashMap<>();

    private Model model;
    private DualSimplex simplex;

    /** Takes the costs and bounds of a model without rows. */
    public GrowingLp(Model variables) {
        model = variables;
        simplex = fresh();
    }

    private DualSimplex fresh() {
        return new DualSimplex(model, BLUR_A_VARIABLE * model.size());
    }

    public int variableCount() {
        return model.size();
    }

    public int rowCount() {
        return rows.size();
    }

    /** Takes a model that has further variables, and keeps the basis and the restrictions. */
    public void extend(Model variables) {
        DualSimplex.Basis basis = simplex.basis();
        basis.lasting().set(model.size(), variables.size());
        model = variables;
        restart();
        simplex.load(basis, Set.of());
    }

    private void restart() {
        Constraints before = simplex.constraints;
        simplex = fresh();
        IntStream.range(0, before.variables)
                .forEach(variable -> restrict(variable, before.lower[variable], before.upper[variable]));
    }

    public void add(Row row) {
        rows.add(row);
        scaled.add(row.scaled());
    }

    /** Sets a variable's bounds. */
    public void restrict(int variable, double lower, double upper) {
        simplex.constraints.restrict(variable, lower, upper);
    }

    public void setCoefficient(int row, int variable, double coefficient) {
        rows.set(row, rows.get(row).with(variable, coefficient));
        changed.put(scaled.set(row, rows.get(row).scaled()), row);
    }

    /** Solves, and tries once more from nothing if that proves neither an optimum nor that there is none. */
    public Outcome solve(Deadline deadline) {
        Constraints all = simplex.constraints;
        if (IntStream.range(0, all.variables)
                .anyMatch(variable -> all.lower[variable] > all.upper[variable] + Constraints.TOLERANCE)) {
            return new Outcome(Double.POSITIVE_INFINITY, new double[0]);
        }
        Outcome outcome = solveFromBasis(deadline);
        if (outcome.bound == Double.NEGATIVE_INFINITY && !deadline.mustStop()) {
            restart();
            outcome = solveFromBasis(deadline);
        }
        return outcome;
    }

    private Outcome solveFromBasis(Deadline deadline) {
        DualSimplex.Basis basis = simplex.basis();
        Arrays.setAll(basis.rows(), k -> current(basis.rows()[k]));
        simplex.load(basis, changed.keySet());
        changed.clear();
        Constraints all = simplex.constraints;
        long end = simplex.pivots() + 2000 + 20L * (rows.size() + model.size());
        while (simplex.pivots() < end && !deadline.mustStop()) {
            DualSimplex.Status status = simplex.solve(Double.POSITIVE_INFINITY, PIVOTS_BETWEEN_LOOKS);
            if (status == DualSimplex.Status.INFEASIBLE) {
                return new Outcome(
                        Certificate.provesInfeasible(simplex) ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY,
                        new double[0]);
            }
            if (status == DualSimplex.Status.OPTIMAL && !addBroken(all)) {
                double bound = Certificate.closestBound(model, simplex);
                return new Outcome(
                        bound, Double.isFinite(bound) ? Arrays.copyOf(all.values, model.size()) : new double[0]);
            }
        }
        return new Outcome(Double.NEGATIVE_INFINITY, new double[0]);
    }

    private Row current(Row row) {
        Integer place = changed.get(row);
        return place == null ? row : scaled.get(place);
    }

    /** Dense rows are mostly cuts that say nearly the same, so only those that are broken most are added at a time. */
    private boolean addBroken(Constraints all) {
        Set<Row> seen = new HashSet<>(Arrays.asList(all.rows).subList(all.lasting, all.count));
        Map<Boolean, List<Row>> broken = scaled.stream()
                .filter(row -> !seen.contains(row) && row.violation(all.values) > Constraints.TOLERANCE)
                .collect(Collectors.groupingBy(row -> row.variables.length > DENSE));
        Stream.concat(
                        broken.getOrDefault(false, List.of()).stream(),
                        broken.getOrDefault(true, List.of()).stream()
                                .map(row -> Map.entry(row, row.violation(all.values)))
                                .sorted(Map.Entry.<Row, Double>comparingByValue()
                                        .reversed())
                                .limit(DENSE_AT_A_TIME)
                                .map(Map.Entry::getKey))
                .forEach(row -> all.add(row, 1));
        return !broken.isEmpty();
    }
}
