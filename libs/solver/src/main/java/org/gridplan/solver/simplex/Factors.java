package org.gridplan.solver.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gridplan.solver.sparse.SparseRows;

/**
 * The LU factors of a sparse matrix whose columns are replaced one at a time, by Forrest and Tomlin's method.
 *
 * <p>A replaced column's step dies, and its successor is added after all others. Nothing that is stored changes, so
 * replacements can be taken back. A solve visits only the steps at which its vector is not zero, until those
 * turn out to be many. It then sweeps the rest of the {@link Triangle}.
 */
final class Factors {
    /** There is room for so many replacements, or for one in so many columns, since a large matrix takes longer to factor anew. */
    private static final int MIN_ROOM = 250;

    private static final int COLUMNS_AN_UPDATE = 50;
    private static final double NOISE = SparseVector.NOISE;

    /** A solve that has visited a step for every so many entries of the factors sweeps the rest. */
    private static final int ENTRIES_A_VISIT = 200;

    /** A sweep handles so many entries in the time that a visit takes for one. */
    private static final int SWEEP_SPEED = 4;

    private final int size;
    private final Elimination first;
    private final SparseRows lowerRows = new SparseRows();
    /** By step, the added ones too. */
    private final SparseRows upperColumns = new SparseRows();
    /** By step; 0 at a dead one. */
    private final double[] inverses;

    private final int[] columnAt;
    /** By update: the combination of rows that becomes the new step's, the step that died, and its inverse pivot. */
    private final SparseRows combinations = new SparseRows();

    private final int[] died;
    private final double[] deadInverses;
    private final Triangle lowerByRow = new Triangle(lowerRows);
    private final Triangle upperByColumn = new Triangle(upperColumns);
    private final Triangle upperByRow;
    private final double[] ones;
    private int maxVisits;

    private final SparseVector work;
    private final Entries spike = new Entries();
    private final Entries combination = new Entries();
    private long effort;

    Factors(int size) {
        this.size = size;
        first = new Elimination(size);
        upperByRow = new Triangle(first.upper);
        ones = new double[size];
        Arrays.fill(ones, 1);
        died = new int[Math.max(MIN_ROOM, size / COLUMNS_AN_UPDATE)];
        deadInverses = new double[died.length];
        inverses = new double[size + died.length];
        columnAt = new int[inverses.length];
        work = new SparseVector(inverses.length);
    }

    /** Factors a matrix that is given by column. False if it is singular. */
    boolean factor(SparseRows columns) {
        combinations.keep(0);
        if (!first.run(columns)) {
            return false;
        }
        lowerRows.transpose(first.lower, size);
        upperColumns.transpose(first.upper, size);
        lowerByRow.index();
        upperByColumn.index();
        upperByRow.index();
        maxVisits = (first.lower.size + first.upper.size + size) / ENTRIES_A_VISIT;
        for (int step = 0; step < size; step++) {
            inverses[step] = 1 / first.pivots[step];
        }
        System.arraycopy(first.columnAt, 0, columnAt, 0, size);
        effort += 12L * (first.lower.size + first.upper.size + size);
        return true;
    }

    /** After a singular matrix: the columns that depend on the others. */
    int[] dependentColumns() {
        return IntStream.range(0, size)
                .filter(column -> first.stepOfColumn[column] < 0)
                .toArray();
    }

    /** And as many rows, whose unit vectors would mend it. */
    int[] uncoveredRows() {
        return IntStream.range(0, size).filter(row -> first.stepOfRow[row] < 0).toArray();
    }

    int updates() {
        return combinations.count;
    }

    /** Whether there is no room for another replacement. */
    boolean full() {
        return updates() == died.length;
    }

    /** Whether the updates have come to cost more in each solve than factoring anew would. */
    boolean worn() {
        long added = (long) combinations.size + upperColumns.size - first.upper.size;
        return updates() > died.length / 2
                || updates() * added > 8L * (first.lower.size + first.upper.size + size) + 2000;
    }

    /** The entries handled so far, which is a measure of time that every machine agrees on. */
    long effort() {
        return effort;
    }

    /** Replaces b by the x with Bx = b. The last b can become a column. */
    void solve(SparseVector vector) {
        vector.moveTo(work, first.stepOfRow);
        for (int step = work.next(0); step >= 0; step = work.next(step + 1)) {
            double value = work.values[step];
            if (Math.abs(value) > NOISE) {
                effort += 2 + work.add(-value, first.lower, step);
            }
        }
        for (int update = 0; update < updates(); update++) {
            double value = combinations.dot(update, work.values);
            work.take(died[update]);
            if (value != 0) {
                work.add(size + update, value);
            }
        }
        effort += combinations.size / 2;
        spike.size = 0;
        for (int step = work.next(0); step >= 0; step = work.next(step + 1)) {
            if (Math.abs(work.values[step]) > NOISE) {
                spike.add(step, work.values[step]);
            }
        }
        int step = work.previous(size + updates() - 1);
        for (int visits = 0; step >= size || (step >= 0 && visits++ < maxVisits); step = work.previous(step)) {
            double value = work.take(step) * inverses[step];
            if (Math.abs(value) > NOISE) {
                vector.add(columnAt[step], value);
                effort += 4 + work.add(-value, upperColumns, step);
            }
        }
        if (step >= 0) {
            swept(upperByColumn.sweepDown(step, work.values, inverses));
            work.moveAllTo(vector, columnAt, inverses, step);
        }
    }

    private void swept(int entries) {
        effort += (entries + size) / SWEEP_SPEED;
    }

    /** Replaces b by the x with Bᵀx = b. */
    void solveTransposed(SparseVector vector) {
        boolean sparse = solveUpperTransposed(vector, maxVisits);
        finishTransposed(vector, sparse ? maxVisits : 0);
    }

    /** Fills an empty vector with the row of the inverse that belongs to a column, which can then be replaced. */
    void inverseRow(int column, SparseVector vector) {
        vector.add(column, 1);
        solveUpperTransposed(vector, size);
        combination.size = 0;
        double pivot = 1 / inverses[first.stepOfColumn[column]];
        for (int step = work.next(0); step >= 0; step = work.next(step + 1)) {
            combination.add(step, work.values[step] * pivot);
        }
        finishTransposed(vector, maxVisits);
    }

    /** False if it took more than some visits, after which the marks of {@link #work} say nothing. */
    private boolean solveUpperTransposed(SparseVector vector, int visits) {
        vector.moveTo(work, first.stepOfColumn);
        int step = work.next(0);
        for (int left = visits; step >= 0 && step < size && left-- > 0; step = work.next(step + 1)) {
            double value = work.values[step] * inverses[step];
            if (Math.abs(value) > NOISE) {
                work.values[step] = value;
                effort += 4 + work.add(-value, first.upper, step);
            } else {
                work.take(step);
            }
        }
        boolean sparse = step < 0 || step >= size;
        if (!sparse) {
            swept(upperByRow.sweepUp(step, work.values, inverses));
            work.scale(inverses, step, size);
        }
        for (int added = size; added < size + updates(); added++) {
            double value = (work.take(added) - upperColumns.dot(added, work.values)) * inverses[added];
            if (Math.abs(value) > NOISE) {
                work.add(added, value);
            }
        }
        effort += (upperColumns.size - first.upper.size) / 2;
        return sparse;
    }

    private void finishTransposed(SparseVector vector, int visits) {
        for (int update = updates() - 1; update >= 0; update--) {
            double value = work.take(size + update);
            if (value != 0) {
                effort += work.add(value, combinations, update);
            }
        }
        int step = visits == 0 ? size - 1 : work.previous(size - 1);
        for (int left = visits; step >= 0 && left-- > 0; step = work.previous(step)) {
            double value = work.take(step);
            if (Math.abs(value) > NOISE) {
                vector.add(first.rowAt[step], value);
                effort += 2 + work.add(-value, lowerRows, step);
            }
        }
        if (step >= 0) {
            swept(lowerByRow.sweepDown(step, work.values, ones));
            work.moveAllTo(vector, first.rowAt, ones, step);
        }
    }

    /**
     * Replaces the column of the last {@link #inverseRow} by the vector of the last {@link #solve}.
     *
     * @param pivot that solve's entry for this column
     */
    void replace(int column, double pivot) {
        int old = first.stepOfColumn[column];
        int update = updates();
        died[update] = old;
        deadInverses[update] = inverses[old];
        inverses[size + update] = inverses[old] / pivot;
        inverses[old] = 0;
        columnAt[size + update] = column;
        first.stepOfColumn[column] = size + update;
        for (int k = 0; k < spike.size; k++) {
            if (spike.places[k] != old) {
                upperColumns.add(spike.places[k], spike.values[k]);
            }
        }
        upperColumns.close();
        for (int k = 0; k < combination.size; k++) {
            combinations.add(combination.places[k], combination.values[k]);
        }
        combinations.close();
    }

    /** Takes back all but the first updates. */
    void keepUpdates(int count) {
        for (int update = updates() - 1; update >= count; update--) {
            inverses[died[update]] = deadInverses[update];
            first.stepOfColumn[columnAt[died[update]]] = died[update];
        }
        combinations.keep(count);
        upperColumns.keep(size + count);
    }
}
