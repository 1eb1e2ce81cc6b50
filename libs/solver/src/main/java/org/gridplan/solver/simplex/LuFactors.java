package org.gridplan.solver.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gridplan.solver.sparse.SparseRows;

/**
 * The sparse LU factors B = LU of the basis, with Forrest-Tomlin updates. {@link #solve} is FTRAN, and {@link #solveTransposed} is BTRAN.
 *
 * <p>A step is one pivot of the {@link Elimination}. An update marks the replaced column's step as dead, and appends the spike L⁻¹a as a new
 * last step of U, with a row eta that keeps U triangular. Nothing that is stored changes, so updates can be undone.
 *
 * <p>Solves are hypersparse: they visit only the steps at which the vector is not zero. If those turn out to be many, the rest is swept as a
 * {@link TriangularFactor}.
 */
final class LuFactors {

    private final int size;
    private final Elimination initial;
    private final SparseRows lowerRows = new SparseRows();
    /** By step, the added ones too. */
    private final SparseRows upperColumns = new SparseRows();
    /** By step; 0 at a dead one. */
    private final double[] inverses;

    private final int[] columnAt;
    /** By update: its row eta, the step that died, and that step's inverse pivot. */
    private final SparseRows rowEtas = new SparseRows();

    private final int[] died;
    private final double[] deadInverses;
    private final TriangularFactor lowerByRow = new TriangularFactor(lowerRows);
    private final TriangularFactor upperByColumn = new TriangularFactor(upperColumns);
    private final TriangularFactor upperByRow;
    private final double[] ones;
    private int maxVisits;

    private final SparseVector work;
    private final Entries spike = new Entries();
    private final Entries rowEta = new Entries();
    private long effort;

    LuFactors(int size) {
        this.size = size;
        initial = new Elimination(size);
        upperByRow = new TriangularFactor(initial.upper);
        ones = new double[size];
        Arrays.fill(ones, 1);
        died = new int[Math.max(Tuning.MIN_UPDATES, size / Tuning.COLUMNS_PER_UPDATE)];
        deadInverses = new double[died.length];
        inverses = new double[size + died.length];
        columnAt = new int[inverses.length];
        work = new SparseVector(inverses.length);
    }

    /** Factors a matrix that is given by column. False if it is singular. */
    boolean factor(SparseRows columns) {
        rowEtas.keep(0);
        if (!initial.run(columns)) {
            return false;
        }
        lowerRows.transpose(initial.lower, size);
        upperColumns.transpose(initial.upper, size);
        lowerByRow.index();
        upperByColumn.index();
        upperByRow.index();
        maxVisits = (initial.lower.size + initial.upper.size + size) / Tuning.ENTRIES_PER_VISIT;
        for (int step = 0; step < size; step++) {
            inverses[step] = 1 / initial.pivots[step];
        }
        System.arraycopy(initial.columnAt, 0, columnAt, 0, size);
        effort += 12L * (initial.lower.size + initial.upper.size + size);
        return true;
    }

    /** After a singular matrix: the columns that depend on the others. */
    int[] dependentColumns() {
        return IntStream.range(0, size)
                .filter(column -> initial.stepOfColumn[column] < 0)
                .toArray();
    }

    /** And as many rows, whose unit vectors would mend it. */
    int[] uncoveredRows() {
        return IntStream.range(0, size)
                .filter(row -> initial.stepOfRow[row] < 0)
                .toArray();
    }

    int updates() {
        return rowEtas.count;
    }

    /** Whether there is no room for another replacement. */
    boolean full() {
        return updates() == died.length;
    }

    /** Whether the updates have come to cost more in each solve than factoring anew would. */
    boolean worn() {
        long added = (long) rowEtas.size + upperColumns.size - initial.upper.size;
        return updates() > died.length / 2
                || updates() * added > 8L * (initial.lower.size + initial.upper.size + size) + 2000;
    }

    /** The entries handled so far, which is a measure of time that every machine agrees on. */
    long effort() {
        return effort;
    }

    /** Replaces b by the x with Bx = b. It keeps the spike of b, for {@link #replace}. */
    void solve(SparseVector vector) {
        vector.moveTo(work, initial.stepOfRow);
        for (int step = work.next(0); step >= 0; step = work.next(step + 1)) {
            double value = work.values[step];
            if (Math.abs(value) > Tuning.DROP_TOLERANCE) {
                effort += 2 + work.add(-value, initial.lower, step);
            }
        }
        for (int update = 0; update < updates(); update++) {
            double value = rowEtas.dot(update, work.values);
            work.take(died[update]);
            if (value != 0) {
                work.add(size + update, value);
            }
        }
        effort += rowEtas.size / 2;
        spike.size = 0;
        for (int step = work.next(0); step >= 0; step = work.next(step + 1)) {
            if (Math.abs(work.values[step]) > Tuning.DROP_TOLERANCE) {
                spike.add(step, work.values[step]);
            }
        }
        int step = work.previous(size + updates() - 1);
        for (int visits = 0; step >= size || (step >= 0 && visits++ < maxVisits); step = work.previous(step)) {
            double value = work.take(step) * inverses[step];
            if (Math.abs(value) > Tuning.DROP_TOLERANCE) {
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
        effort += (entries + size) / Tuning.SWEEP_SPEED;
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
        rowEta.size = 0;
        double pivot = 1 / inverses[initial.stepOfColumn[column]];
        for (int step = work.next(0); step >= 0; step = work.next(step + 1)) {
            rowEta.add(step, work.values[step] * pivot);
        }
        finishTransposed(vector, maxVisits);
    }

    /** False if it took more than some visits, after which the marks of {@link #work} say nothing. */
    private boolean solveUpperTransposed(SparseVector vector, int visits) {
        vector.moveTo(work, initial.stepOfColumn);
        int step = work.next(0);
        for (int left = visits; step >= 0 && step < size && left-- > 0; step = work.next(step + 1)) {
            double value = work.values[step] * inverses[step];
            if (Math.abs(value) > Tuning.DROP_TOLERANCE) {
                work.values[step] = value;
                effort += 4 + work.add(-value, initial.upper, step);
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
            if (Math.abs(value) > Tuning.DROP_TOLERANCE) {
                work.add(added, value);
            }
        }
        effort += (upperColumns.size - initial.upper.size) / 2;
        return sparse;
    }

    private void finishTransposed(SparseVector vector, int visits) {
        for (int update = updates() - 1; update >= 0; update--) {
            double value = work.take(size + update);
            if (value != 0) {
                effort += work.add(value, rowEtas, update);
            }
        }
        int step = visits == 0 ? size - 1 : work.previous(size - 1);
        for (int left = visits; step >= 0 && left-- > 0; step = work.previous(step)) {
            double value = work.take(step);
            if (Math.abs(value) > Tuning.DROP_TOLERANCE) {
                vector.add(initial.rowAt[step], value);
                effort += 2 + work.add(-value, lowerRows, step);
            }
        }
        if (step >= 0) {
            swept(lowerByRow.sweepDown(step, work.values, ones));
            work.moveAllTo(vector, initial.rowAt, ones, step);
        }
    }

    /**
     * Replaces the column of the last {@link #inverseRow} by the vector of the last {@link #solve}.
     *
     * @param pivot that solve's entry for this column
     */
    void replace(int column, double pivot) {
        int old = initial.stepOfColumn[column];
        int update = updates();
        died[update] = old;
        deadInverses[update] = inverses[old];
        inverses[size + update] = inverses[old] / pivot;
        inverses[old] = 0;
        columnAt[size + update] = column;
        initial.stepOfColumn[column] = size + update;
        for (int k = 0; k < spike.size; k++) {
            if (spike.places[k] != old) {
                upperColumns.add(spike.places[k], spike.values[k]);
            }
        }
        upperColumns.close();
        for (int k = 0; k < rowEta.size; k++) {
            rowEtas.add(rowEta.places[k], rowEta.values[k]);
        }
        rowEtas.close();
    }

    /** Takes back all but the first updates. */
    void keepUpdates(int count) {
        for (int update = updates() - 1; update >= count; update--) {
            inverses[died[update]] = deadInverses[update];
            initial.stepOfColumn[columnAt[died[update]]] = died[update];
        }
        rowEtas.keep(count);
        upperColumns.keep(size + count);
    }
}
