package org.gridplan.solver.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridplan.solver.linear.Model;
import org.gridplan.solver.linear.Row;
import org.gridplan.solver.sparse.SparseRows;

/**
 * The dual simplex method in active-set form, with steepest-edge pricing and the bound-flipping {@link RatioTest}:
 *
 * <pre>
 * minimise cᵀx  subject to  lower ≤ Ax ≤ upper,  where A begins with the identity, for the variables' bounds
 *
 * basis        n constraints, each at one of its sides b, whose rows are the columns of B
 * point        Bᵀx = b
 * multipliers  By = c,  with y ≥ 0 at a lower side and y ≤ 0 at an upper one
 * </pre>
 *
 * <p>A pivot takes a violated constraint into the basis, and drops one so that y keeps its signs. The basis is n by n however many rows
 * there are, so rows come and go without a change to its factors.
 *
 * <p>The costs are perturbed against degeneracy and shifted against rounding, so the objective only guides. {@link Certificate} makes a
 * valid bound from the multipliers.
 */
public final class DualSimplex {

    public enum Status {
        OPTIMAL,
        INFEASIBLE,
        CUT_OFF,
        STOPPED
    }

    /** A basis that another solver of the model can take up: the permanent constraints in it, and the other rows. */
    public record Basis(BitSet permanent, Row[] rows) {}

    public final Constraints constraints;
    /** By slot: the constraint, and its multiplier, which is positive at its lower side. */
    final int[] basis;

    final double[] multipliers;
    /** After {@link Status#INFEASIBLE}: the constraint that cannot be kept, as a combination of the basis. */
    final SparseVector entering;

    /** The violated constraint that was last chosen to enter. */
    int violated;

    private final int size;
    private final double constant;
    private final double[] perturbed;
    private final double[] cost;
    /** By slot: 1 at the lower side and -1 at the upper. */
    private final byte[] sides;

    /** The slots at which {@link #entering} is not zero. */
    private final int[] touched;

    private int touchedCount;

    private final LuFactors factors;
    private final SparseRows matrix = new SparseRows();
    private final RatioTest ratioTest;
    private final SparseVector direction;
    private final SparseVector overlap;
    private final Mark mark;
    private boolean marked;
    private double objective;
    private long pivots;
    private int postponements;

    /** A copy of all that pivots change, which strong branching restores. */
    private final class Mark {
        final int[] basisThen = new int[size];
        final double[] multipliersThen = new double[size];
        final double[] costThen = new double[size];
        final byte[] sidesThen = new byte[size];
        double[] values = new double[0];
        double[] weights = values;
        int[] slots = new int[0];
        int count;
        int updates;
        double objectiveThen;
    }

    /** Starts with every variable at its cheaper bound. Perturbing the costs can lower a bound by at most {@code perturbation}. */
    public DualSimplex(Model model, double perturbation) {
        size = model.size();
        constant = model.constant();
        constraints = new Constraints(model);
        perturbed = model.cost().clone();
        Random random = new Random(1);
        for (int variable = 0; variable < size; variable++) {
            double lower = constraints.lower[variable];
            double upper = constraints.upper[variable];
            double towards = perturbed[variable] != 0 ? Math.signum(perturbed[variable]) : -lower <= upper ? 1 : -1;
            perturbed[variable] +=
                    towards * random.nextDouble(0.3, 1) * perturbation / size / Math.max(1, upper - lower);
        }
        cost = perturbed.clone();
        basis = IntStream.range(0, size).toArray();
        System.arraycopy(basis, 0, constraints.slots, 0, size);
        multipliers = new double[size];
        sides = new byte[size];
        factors = new LuFactors(size);
        ratioTest = new RatioTest(size);
        entering = new SparseVector(size);
        touched = new int[size];
        direction = new SparseVector(size);
        overlap = new SparseVector(size);
        mark = new Mark();
        refresh();
    }

    public double objective() {
        return objective;
    }

    public long effort() {
        return factors.effort() + constraints.effort() + pivots * (200 + size / 8);
    }

    public long pivots() {
        return pivots;
    }

    public Basis basis() {
        BitSet permanent = new BitSet(constraints.permanent);
        List<Row> rows = new ArrayList<>();
        for (int k : basis) {
            if (k < constraints.permanent) {
                permanent.set(k);
            } else {
                rows.add(constraints.rows[k]);
            }
        }
        return new Basis(permanent, rows.toArray(Row[]::new));
    }

    /**
     * Takes up a basis, with the variables' bounds as they stand. Of the other temporary rows, it keeps those of its last basis.
     *
     * @param outdated rows that hold no longer, and are not to be kept
     */
    public void load(Basis start, Set<Row> outdated) {
        Map<Row, Double> weights = new HashMap<>(2 * (constraints.count - constraints.permanent));
        List<Row> last = new ArrayList<>();
        for (int k = constraints.permanent; k < constraints.count; k++) {
            weights.put(constraints.rows[k], constraints.weights[k]);
            if (constraints.slots[k] >= 0 && !outdated.contains(constraints.rows[k])) {
                last.add(constraints.rows[k]);
            }
        }
        constraints.dropTemporary();
        Arrays.fill(constraints.slots, -1);
        int slot = 0;
        for (int k = start.permanent.nextSetBit(0); k >= 0; k = start.permanent.nextSetBit(k + 1)) {
            basis[slot++] = k;
        }
        for (Row row : start.rows) {
            basis[slot++] = constraints.add(row, Objects.requireNonNullElse(weights.remove(row), 1.0));
        }
        last.stream().filter(weights::containsKey).forEach(row -> constraints.add(row, 1));
        for (slot = 0; slot < size; slot++) {
            constraints.slots[basis[slot]] = slot;
        }
        Arrays.fill(sides, (byte) 0);
        System.arraycopy(perturbed, 0, cost, 0, size);
        refresh();
    }

    /** Narrows a variable's bounds. */
    public void narrow(int variable, double lower, double upper) {
        constraints.restrict(variable, lower, upper);
        int slot = constraints.slots[variable];
        double change = slot < 0 ? 0 : side(slot) - constraints.values[variable];
        if (change != 0) {
            objective += multipliers[slot] * change;
            direction.add(slot, change);
            factors.solveTransposed(direction);
            constraints.move(direction);
        }
    }

    private double side(int slot) {
        return sides[slot] > 0 ? constraints.lower[basis[slot]] : constraints.upper[basis[slot]];
    }

    /** Factors the basis anew, and works out the multipliers and the point. */
    private void refresh() {
        while (!factors.factor(basisMatrix())) {

            int[] dependent = factors.dependentColumns();
            int[] variables = factors.uncoveredRows();
            Arrays.stream(dependent).forEach(slot -> constraints.slots[basis[slot]] = -1);
            for (int k = 0; k < dependent.length; k++) {
                basis[dependent[k]] = variables[k];
                constraints.slots[variables[k]] = dependent[k];
            }
        }
        for (int variable = 0; variable < size; variable++) {
            direction.add(variable, cost[variable]);
        }
        factors.solve(direction);
        objective = constant;
        for (int slot = 0; slot < size; slot++) {
            multipliers[slot] = direction.take(slot);
            chooseSide(slot);
            objective += multipliers[slot] * side(slot);
            direction.add(slot, side(slot));
        }
        factors.solveTransposed(direction);
        for (int variable = 0; variable < size; variable++) {
            constraints.values[variable] = direction.take(variable);
        }
        constraints.evaluate();
    }

    /** By slot: the multipliers that the basis has at other costs. */
    double[] multipliersAt(double[] costs) {
        IntStream.range(0, size).forEach(variable -> direction.add(variable, costs[variable]));
        factors.solve(direction);
        return IntStream.range(0, size).mapToDouble(direction::take).toArray();
    }

    private SparseRows basisMatrix() {
        matrix.keep(0);
        for (int k : basis) {
            Row row = constraints.rows[k];
            for (int entry = 0; entry < row.variables.length; entry++) {
                matrix.add(row.variables[entry], row.coefficients[entry]);
            }
            matrix.close();
        }
        return matrix;
    }

    /** Takes the side that a multiplier's sign asks for. If that side is infinite, a small multiplier is shifted into the costs. */
    private void chooseSide(int slot) {
        if (sides[slot] == 0 || sides[slot] * multipliers[slot] < -Tuning.DUAL_TOLERANCE) {
            sides[slot] = (byte) (multipliers[slot] >= 0 ? 1 : -1);
        }
        if (Double.isInfinite(side(slot)) && Math.abs(multipliers[slot]) > Tuning.MAX_COST_SHIFT) {
            constraints.closeOpenSide(basis[slot]);
        }
        if (Double.isInfinite(side(slot))
                || (Math.abs(side(slot)) >= Constraints.FAR && Math.abs(multipliers[slot]) <= Tuning.MAX_COST_SHIFT)) {
            sides[slot] = (byte) -sides[slot];
            shiftAway(slot);
        }
    }

    private void shiftAway(int slot) {
        constraints.rows[basis[slot]].addTo(cost, -multipliers[slot]);
        multipliers[slot] = 0;
    }

    /** Pivots until the point keeps every constraint, the objective reaches a cutoff, or the pivots are used up. */
    public Status solve(double cutoff, long maxPivots) {
        for (long end = pivots + maxPivots; objective < cutoff; ) {
            if (marked ? factors.full() : factors.worn()) {
                if (marked) {
                    return Status.STOPPED;
                }
                refresh();
            }
            violated = constraints.mostViolated();
            if (violated < 0) {
                return Status.OPTIMAL;
            }
            if (pivots >= end) {
                return Status.STOPPED;
            }
            if (!expressViolated()) {
                continue;
            }
            int sign = constraints.values[violated] < constraints.lower[violated] ? 1 : -1;
            int slot = leaving(sign);
            pivots++;
            if (slot >= 0 && postponed(slot)) {
                continue;
            }
            if (slot < 0 && (marked || factors.updates() == 0)) {
                return Status.INFEASIBLE;
            }
            if (slot < 0 || !pivot(slot, sign)) {
                if (marked) {
                    return Status.STOPPED;
                }
                refresh();
            }
        }
        return Status.CUT_OFF;
    }

    /**
     * Writes the violated constraint in terms of the basis. False if its exact steepest-edge weight is far above the estimate that chose
     * it.
     */
    private boolean expressViolated() {
        Row row = constraints.rows[violated];
        entering.clear();
        entering.add(1, row.variables, row.coefficients, 0, row.variables.length);
        factors.solve(entering);
        double weight = violated < size ? Tuning.MIN_BOUND_WEIGHT : 1;
        touchedCount = entering.list(touched);
        for (int k = 0; k < touchedCount; k++) {
            int slot = touched[k];
            weight += holdsRow(slot) * entering.values[slot] * entering.values[slot];
        }
        boolean poor = weight > 4 * constraints.weights[violated];
        constraints.weights[violated] = weight;
        return !poor;
    }

    /** 1 for a row and 0 for a bound, by the sign bit: a conditional jump here would often be mispredicted. */
    private int holdsRow(int slot) {
        return (size - 1 - basis[slot]) >>> 31;
    }

    private int leaving(int sign) {
        ratioTest.clear();
        for (int k = 0; k < touchedCount; k++) {
            int slot = touched[k];
            double rate = sign * sides[slot] * entering.values[slot];
            if (rate > 0) {
                double width = constraints.upper[basis[slot]] - constraints.lower[basis[slot]];
                if (width > 0) {
                    ratioTest.offer(slot, rate, sides[slot] * multipliers[slot], width);
                }
            }
        }
        return ratioTest.choose(Math.abs(target(sign) - constraints.values[violated]));
    }

    /** A tiny pivot spoils the basis, so a few other violated constraints are tried first. */
    private boolean postponed(int slot) {
        double pivot = entering.values[slot];
        boolean tiny =
                pivot * pivot < Tuning.SMALL_PIVOT * Tuning.SMALL_PIVOT * Math.max(1, constraints.weights[violated]);
        postponements = tiny && postponements < Tuning.MAX_POSTPONEMENTS ? postponements + 1 : 0;
        constraints.weights[violated] *= postponements > 0 ? 1e4 : 1;
        return postponements > 0;
    }

    private double target(int sign) {
        return sign > 0 ? constraints.lower[violated] : constraints.upper[violated];
    }

    /** Puts the violated constraint in a slot. False, with nothing changed, if the factors have grown too inexact. */
    private boolean pivot(int slot, int sign) {
        double pivot = entering.values[slot];
        factors.inverseRow(slot, direction);
        if (factors.updates() > 0
                && Math.abs(constraints.rows[violated].valueAt(direction.values) - pivot)
                        > Tuning.PIVOT_MISMATCH * Math.abs(pivot)) {
            direction.clear();
            return false;
        }
        flipPassed();
        if (sides[slot] * multipliers[slot] < 0) {
            objective -= multipliers[slot] * side(slot);
            shiftAway(slot);
        }
        double step = multipliers[slot] / pivot;
        for (int k = 0; k < touchedCount; k++) {
            int other = touched[k];
            multipliers[other] -= step * entering.values[other];
            if (basis[other] >= size) {
                overlap.add(other, entering.values[other]);
            }
        }
        factors.solveTransposed(overlap);
        double distance = target(sign) - constraints.values[violated];
        double weight = constraints.weights[violated];
        objective += step * distance;
        constraints.slots[violated] = slot;
        constraints.move(direction, distance / pivot, pivot, weight, overlap.values);
        overlap.clear();
        int left = basis[slot];
        constraints.slots[left] = -1;
        constraints.set(left, side(slot) + distance / pivot);
        constraints.weights[left] = Math.max(Tuning.MIN_BOUND_WEIGHT, weight / (pivot * pivot));
        constraints.set(violated, target(sign));
        basis[slot] = violated;
        multipliers[slot] = step;
        sides[slot] = (byte) sign;
        factors.replace(slot, pivot);
        return true;
    }

    private void flipPassed() {
        for (int k = 0; k < ratioTest.passed(); k++) {
            int slot = ratioTest.passed(k);
            double before = side(slot);
            sides[slot] = (byte) -sides[slot];
            overlap.add(slot, side(slot) - before);
            objective += multipliers[slot] * (side(slot) - before);
        }
        if (ratioTest.passed() > 0) {
            factors.solveTransposed(overlap);
            constraints.move(overlap);
        }
    }

    /** Remembers the state, so that a few pivots can be tried and taken back until {@link #forget}. */
    public void mark() {
        if (factors.updates() > 20) {
            refresh();
        }
        marked = true;
        mark.count = constraints.count;
        mark.values = Arrays.copyOf(constraints.values, mark.count);
        mark.weights = Arrays.copyOf(constraints.weights, mark.count);
        mark.slots = Arrays.copyOf(constraints.slots, mark.count);
        System.arraycopy(basis, 0, mark.basisThen, 0, size);
        System.arraycopy(multipliers, 0, mark.multipliersThen, 0, size);
        System.arraycopy(cost, 0, mark.costThen, 0, size);
        System.arraycopy(sides, 0, mark.sidesThen, 0, size);
        mark.updates = factors.updates();
        mark.objectiveThen = objective;
    }

    /** Goes back to the mark, but keeps the rows that were added. The caller puts back the bounds. */
    public void back() {
        System.arraycopy(mark.values, 0, constraints.values, 0, mark.count);
        System.arraycopy(mark.weights, 0, constraints.weights, 0, mark.count);
        System.arraycopy(mark.slots, 0, constraints.slots, 0, mark.count);
        System.arraycopy(mark.basisThen, 0, basis, 0, size);
        System.arraycopy(mark.multipliersThen, 0, multipliers, 0, size);
        System.arraycopy(mark.costThen, 0, cost, 0, size);
        System.arraycopy(mark.sidesThen, 0, sides, 0, size);
        IntStream.range(mark.count, constraints.count).forEach(constraints::place);
        factors.keepUpdates(mark.updates);
        objective = mark.objectiveThen;
    }

    public void forget() {
        marked = false;
        constraints.suspectAll();
    }
}
