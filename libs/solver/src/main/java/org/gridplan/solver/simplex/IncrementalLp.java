package org.gridplan.solver.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.solver.linear.Deadline;
import org.gridplan.solver.linear.Model;
import org.gridplan.solver.linear.Row;

/**
 * A linear program that changes between solves, each of which starts from the last basis. Rows are generated lazily: the simplex method sees
 * one only once it is violated, so thousands of dense cuts cost little more than the few that bind. Variables are {@linkplain Sifting
 * sifted}.
 */
final class IncrementalLp {

    /** What a solve gave. The bound is infinite if there is no solution, and minus infinity if the method failed. */
    record Outcome(double bound, double[] values) {}

    private final List<Row> rows = new ArrayList<>();
    private final List<Row> scaled = new ArrayList<>();
    /** The scaled rows as the method sees them. */
    private final List<Row> sifted = new ArrayList<>();

    /** The place of each sifted row, and of those that have been replaced since the method last took up a basis. */
    private final Map<Row, Integer> places = new HashMap<>();

    private final Set<Row> replaced = new HashSet<>();
    private final Sifting sifting = new Sifting();

    private Model model;
    private DualSimplex simplex;

    /** Takes the costs and bounds of a model without rows. */
    IncrementalLp(Model variables) {
        model = variables;
        sifting.extend(model);
        simplex = fresh();
    }

    private DualSimplex fresh() {
        return new DualSimplex(model, Tuning.PERTURBATION_PER_VARIABLE * model.size());
    }

    int variableCount() {
        return model.size();
    }

    int rowCount() {
        return rows.size();
    }

    /** Takes a model that has further variables, and keeps the basis and the restrictions. */
    void extend(Model variables) {
        DualSimplex.Basis basis = simplex.basis();
        basis.permanent().set(model.size(), variables.size());
        model = variables;
        sifting.extend(model);
        restart();
        simplex.load(basis, Set.of());
    }

    private void restart() {
        simplex = fresh();
        IntStream.range(0, model.size()).forEach(variable -> sifting.tell(simplex.constraints, variable));
    }

    void add(Row row) {
        rows.add(row);
        scaled.add(row.scaled());
        sifted.add(sifting.sifted(scaled.get(sifted.size())));
        places.put(sifted.get(rows.size() - 1), rows.size() - 1);
    }

    /** Sets a variable's bounds. */
    void restrict(int variable, double lower, double upper) {
        if (sifting.restrict(variable, lower, upper)) {
            turn(sifting.among(IntStream.of(variable)));
        }
        sifting.tell(simplex.constraints, variable);
    }

    void setCoefficient(int row, int variable, double coefficient) {
        rows.set(row, rows.get(row).with(variable, coefficient));
        scaled.set(row, rows.get(row).scaled());
        sift(row);
    }

    private void sift(int place) {
        Row row = sifting.sifted(scaled.get(place));
        replaced.add(sifted.set(place, row));
        replaced.remove(row);
        places.put(row, place);
    }

    /** Wakes those of some variables that rest, and lets the others rest. False if there are none. */
    private boolean turn(BitSet variables) {
        if (variables.isEmpty()) {
            return false;
        }
        sifting.turn(variables);
        variables.stream().forEach(variable -> sifting.tell(simplex.constraints, variable));
        IntStream.range(0, rows.size())
                .filter(place -> scaled.get(place).hasAny(variables))
                .forEach(this::sift);
        return true;
    }

    /** Solves, and tries once more from nothing if that proves neither an optimum nor that there is none. */
    Outcome solve(Deadline deadline) {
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
        reload();
        Constraints all = simplex.constraints;
        long end = simplex.pivots() + 2000 + 20L * (rows.size() + model.size());
        while (simplex.pivots() < end && !deadline.mustStop()) {
            DualSimplex.Status status = simplex.solve(Double.POSITIVE_INFINITY, Tuning.PIVOTS_BETWEEN_CHECKS);
            boolean infeasible = status == DualSimplex.Status.INFEASIBLE;
            if (!infeasible && (status != DualSimplex.Status.OPTIMAL || addViolated(all))) {
                continue;
            }
            if (sifting.anyRests()
                    && turn(infeasible ? restingInProof() : sifting.restless(reducedCosts(simplex.multipliers)))) {
                reload();
            } else if (infeasible) {
                return new Outcome(
                        Certificate.provesInfeasible(simplex) ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY,
                        new double[0]);
            } else {
                return optimum();
            }
        }
        return new Outcome(Double.NEGATIVE_INFINITY, new double[0]);
    }

    private void reload() {
        DualSimplex.Basis basis = simplex.basis();
        Arrays.setAll(basis.rows(), k -> sifted.get(placeOf(basis.rows()[k])));
        simplex.load(basis, replaced);
        replaced.forEach(places::remove);
        replaced.clear();
    }

    private int placeOf(Row row) {
        return Objects.requireNonNull(places.get(row));
    }

    /** The second multipliers give the exact bound, if the basis is optimal without the perturbation too. */
    private Outcome optimum() {
        double bound = Math.max(bound(simplex.multipliers), bound(simplex.multipliersAt(model.cost())));
        if (!Double.isFinite(bound)) {
            return new Outcome(bound, new double[0]);
        }
        Outcome outcome = new Outcome(bound, Arrays.copyOf(simplex.constraints.values, model.size()));
        turn(sifting.idleAfter(simplex.constraints));
        return outcome;
    }

    private double bound(double[] multipliers) {
        return Certificate.of(model, simplex, multipliers).bound
                - (sifting.anyRests() ? sifting.saving(reducedCosts(multipliers)) : 0);
    }

    /** By the whole rows. A side that a row has only through its variables' bounds does not depend on those that rest. */
    private double[] reducedCosts(double[] multipliers) {
        double[] costs = model.cost().clone();
        for (int slot = 0; slot < multipliers.length; slot++) {
            if (simplex.basis[slot] >= model.size() && multipliers[slot] != 0) {
                Row row = whole(simplex.basis[slot]);
                if (Double.isFinite(multipliers[slot] > 0 ? row.lower : row.upper)) {
                    row.addTo(costs, -multipliers[slot]);
                }
            }
        }
        return costs;
    }

    private Row whole(int constraint) {
        return scaled.get(placeOf(simplex.constraints.rows[constraint]));
    }

    /** The resting variables in the rows that cannot be kept together, and those whose own bounds are among them. */
    private BitSet restingInProof() {
        return sifting.among(IntStream.concat(
                        IntStream.of(simplex.violated),
                        IntStream.range(0, model.size())
                                .filter(slot -> simplex.entering.values[slot] != 0)
                                .map(slot -> simplex.basis[slot]))
                .flatMap(constraint -> constraint < model.size()
                        ? IntStream.of(constraint)
                        : Arrays.stream(whole(constraint).variables)));
    }

    /** Adds the violated rows, or of the dense ones the most violated. False if there are none. */
    private boolean addViolated(Constraints all) {
        Set<Row> seen = new HashSet<>(Arrays.asList(all.rows).subList(all.permanent, all.count));
        Map<Boolean, List<Row>> violated = sifted.stream()
                .filter(row -> !seen.contains(row) && row.violation(all.values) > Constraints.TOLERANCE)
                .collect(Collectors.groupingBy(row -> row.variables.length > Tuning.DENSE));
        Stream.concat(
                        violated.getOrDefault(false, List.of()).stream(),
                        violated.getOrDefault(true, List.of()).stream()
                                .map(row -> Map.entry(row, row.violation(all.values)))
                                .sorted(Map.Entry.<Row, Double>comparingByValue()
                                        .reversed())
                                .limit(Tuning.DENSE_PER_ROUND)
                                .map(Map.Entry::getKey))
                .forEach(row -> all.add(row, 1));
        return !violated.isEmpty();
    }
}
