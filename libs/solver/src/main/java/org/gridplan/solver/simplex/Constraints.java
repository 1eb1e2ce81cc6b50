package org.gridplan.solver.simplex;

import java.util.Arrays;
import org.gridplan.solver.linear.Model;
import org.gridplan.solver.linear.Row;

/**
 * The constraints that a simplex method sees, with their values at its point and their steepest-edge weights. First come the variables' bounds
 * and the model's rows, which are permanent, and then the temporary rows.
 */
public final class Constraints {
    /** The primal feasibility tolerance. */
    public static final double TOLERANCE = 1e-7;
    /** The artificial bound of a variable that lacks one. No proof rests on it. */
    static final double FAR = 1e7;

    final int variables;
    /** How many are always there. */
    public final int permanent;

    public int count;
    Row[] rows;
    public double[] lower;
    public double[] upper;
    /** The first are the point itself. */
    public double[] values;
    /** The squared length of each one's edge in the dual problem, or a guess. */
    double[] weights;
    /** Each one's place in the basis, or -1. */
    int[] slots;
    /** By variable: the rows that it is in. */
    private final Entries[] columns;

    private final int[] permanentEntries;
    /** Marks at least all that are violated. */
    private SparseVector suspects;

    private SparseVector changes;
    private int[] changed;
    private int nextLook;
    private long effort;

    Constraints(Model model) {
        variables = model.size();
        permanent = variables + model.rows().size();
        int room = 2 * permanent + 16;
        rows = new Row[room];
        lower = new double[room];
        upper = new double[room];
        values = new double[room];
        weights = new double[room];
        slots = new int[room];
        suspects = new SparseVector(room);
        changes = new SparseVector(room);
        changed = new int[room];
        columns = Entries.many(variables);
        double[] one = {1};
        for (; count < variables; count++) {
            rows[count] = new Row(new int[] {count}, one, model.lower()[count], model.upper()[count]);
            restrict(count, model.lower()[count], model.upper()[count]);
            weights[count] = 1;
            slots[count] = -1;
        }
        model.rows().forEach(row -> add(row, 1));
        permanentEntries =
                Arrays.stream(columns).mapToInt(column -> column.size).toArray();
    }

    public void restrict(int variable, double min, double max) {
        lower[variable] = min == Double.NEGATIVE_INFINITY ? Math.min(0, max) - FAR : min;
        upper[variable] = max == Double.POSITIVE_INFINITY ? Math.max(0, min) + FAR : max;
        suspects.add(variable, 0);
    }

    /** Adds a row outside the basis, and returns its number. */
    public int add(Row row, double weight) {
        if (count == rows.length) {
            grow(2 * count);
        }
        rows[count] = row;
        lower[count] = row.lower;
        upper[count] = row.upper;
        weights[count] = weight;
        for (int k = 0; k < row.variables.length; k++) {
            columns[row.variables[k]].add(count, row.coefficients[k]);
        }
        place(count);
        effort += 4L * row.variables.length;
        return count++;
    }

    /** Takes a row's value from the point, as one outside the basis. */
    void place(int row) {
        slots[row] = -1;
        values[row] = rows[row].valueAt(values);
        suspects.add(row, 0);
    }

    /** Gives a row the side that it lacks, as far out as the model's bounds on its variables allow. */
    void closeOpenSide(int k) {
        Row row = rows[k];
        int sign = Double.isInfinite(lower[k]) ? -1 : 1;
        double side = sign;
        for (int entry = 0; entry < row.variables.length; entry++) {
            Row bounds = rows[row.variables[entry]];
            side += row.coefficients[entry] * (sign * row.coefficients[entry] > 0 ? bounds.upper : bounds.lower);
        }
        if (sign > 0) {
            upper[k] = Math.max(side, lower[k] + 1);
        } else {
            lower[k] = Math.min(side, upper[k] - 1);
        }
    }

    private void grow(int room) {
        rows = Arrays.copyOf(rows, room);
        lower = Arrays.copyOf(lower, room);
        upper = Arrays.copyOf(upper, room);
        values = Arrays.copyOf(values, room);
        weights = Arrays.copyOf(weights, room);
        slots = Arrays.copyOf(slots, room);
        changes = new SparseVector(room);
        changed = new int[room];
        suspects = new SparseVector(room);
        suspectAll();
    }

    /** Drops the temporary rows. */
    void dropTemporary() {
        count = permanent;
        suspects.clear();
        for (int variable = 0; variable < variables; variable++) {
            columns[variable].size = permanentEntries[variable];
        }
    }

    /** Works out every row's value from the point. */
    void evaluate() {
        for (int row = variables; row < count; row++) {
            values[row] = rows[row].valueAt(values);
            effort += rows[row].variables.length;
        }
        suspectAll();
    }

    void suspectAll() {
        Arrays.fill(suspects.marks, 0, count >> 6, -1L);
        for (int k = count & ~63; k < count; k++) {
            suspects.add(k, 0);
        }
    }

    /** Steepest-edge pricing: the one with the largest violation² / weight, or -1. Where very many are violated, it prices them in parts. */
    int mostViolated() {
        int first = nextLook;
        int best = mostViolatedFrom(first);
        return best < 0 && first > 0 ? mostViolatedFrom(0) : best;
    }

    private int mostViolatedFrom(int first) {
        int best = -1;
        double max = 0;
        int k = suspects.next(first);
        for (int looks = 0; k >= 0 && (looks < Tuning.MAX_PRICED || best < 0); k = suspects.next(k + 1)) {
            double value = values[k];
            double violation = value < lower[k] ? lower[k] - value : value - upper[k];
            if (violation <= TOLERANCE || slots[k] >= 0) {
                suspects.take(k);
            } else {
                looks++;
                if (violation * violation > max * weights[k]) {
                    max = violation * violation / weights[k];
                    best = k;
                }
            }
            effort += 2;
        }
        nextLook = Math.max(0, k);
        return best;
    }

    /** Moves the point along a direction, which is used up. */
    void move(SparseVector direction) {
        for (int next = 0, end = spread(direction); next < end; next++) {
            shift(changed[next], changes.take(changed[next]));
        }
    }

    /**
     * Moves the point by a multiple of the direction of a pivot, and updates the weights by Forrest and Goldfarb's rule.
     *
     * @param pivot how fast the entering constraint changes along it, and {@code weight} that one's weight
     * @param overlap whose product with a row is that of its edge with the entering one's
     */
    void move(SparseVector direction, double length, double pivot, double weight, double[] overlap) {
        for (int next = 0, end = spread(direction); next < end; next++) {
            int k = changed[next];
            double change = changes.take(k);
            if (slots[k] < 0 && Math.abs(change) > 1e-12) {
                shift(k, length * change);
                double ratio = change / pivot;
                double updated = weights[k]
                        + ratio * (ratio * weight - 2 * (k < variables ? overlap[k] : rows[k].valueAt(overlap)));
                double min = k < variables ? Tuning.MIN_BOUND_WEIGHT : 1;
                weights[k] = updated > min ? updated : min;
                effort += 8;
            }
        }
    }

    private void shift(int k, double amount) {
        double value = values[k] += amount;
        if (value < lower[k] - TOLERANCE || value > upper[k] + TOLERANCE) {
            suspects.marks[k >> 6] |= 1L << k;
        }
    }

    void set(int k, double value) {
        shift(k, value - values[k]);
        values[k] = value;
    }

    /** Works out the changes along a direction, lists them, and returns their number. */
    private int spread(SparseVector direction) {
        for (int next = 0, end = direction.list(changed); next < end; next++) {
            int variable = changed[next];
            double amount = direction.take(variable);
            Entries column = columns[variable];
            changes.add(variable, amount);
            changes.add(amount, column.places, column.values, 0, column.size);
            effort += column.size;
        }
        return changes.list(changed);
    }

    long effort() {
        return effort;
    }
}
