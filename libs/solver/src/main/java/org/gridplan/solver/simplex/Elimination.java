package org.gridplan.solver.simplex;

import java.util.Arrays;
import org.gridplan.solver.sparse.SparseRows;

/**
 * Sparse Gaussian elimination. Column and row singletons go first, which are most of a network's matrix. The rest, the nucleus, is pivoted
 * by Markowitz's rule: the least (entries in the row − 1)(entries in the column − 1), among entries that pass a threshold.
 */
final class Elimination {

    /** By step. The factors' entries are named by step too: L by column, and U by row without its diagonal. */
    final SparseRows lower = new SparseRows();

    final SparseRows upper = new SparseRows();
    final double[] pivots;
    final int[] rowAt;
    final int[] columnAt;
    /** The step of each row and column; -1 for those that a singular matrix leaves over. */
    final int[] stepOfRow;

    final int[] stepOfColumn;

    private final int size;
    private final SparseRows byRow = new SparseRows();
    private final int[] rowCounts;
    private final int[] columnCounts;
    private final int[] stack;
    /** The nucleus. Only the columns have values. */
    private final Entries[] columns;

    private final Entries[] rows;
    private final Buckets columnBuckets;
    private final Buckets rowBuckets;
    private final int[] indexInColumn;
    private int steps;

    /** Columns or rows by their number of entries, in linked lists. */
    private static final class Buckets {
        final int[] first;
        final int[] next;
        private final int[] previous;

        Buckets(int size) {
            first = new int[size + 1];
            next = new int[size];
            previous = new int[size];
        }

        void add(int item, int count) {
            next[item] = first[count];
            previous[item] = ~count;
            if (first[count] >= 0) {
                previous[first[count]] = item;
            }
            first[count] = item;
        }

        void remove(int item) {
            if (previous[item] < 0) {
                first[~previous[item]] = next[item];
            } else {
                next[previous[item]] = next[item];
            }
            if (next[item] >= 0) {
                previous[next[item]] = previous[item];
            }
        }
    }

    Elimination(int size) {
        this.size = size;
        pivots = new double[size];
        rowAt = new int[size];
        columnAt = new int[size];
        stepOfRow = new int[size];
        stepOfColumn = new int[size];
        rowCounts = new int[size];
        columnCounts = new int[size];
        stack = new int[size];
        columns = Entries.many(size);
        rows = Entries.many(size);
        columnBuckets = new Buckets(size);
        rowBuckets = new Buckets(size);
        indexInColumn = new int[size];
    }

    /** Factors a matrix that is given by column. False if it is singular. */
    boolean run(SparseRows byColumn) {
        byRow.transpose(byColumn, size);
        lower.keep(0);
        upper.keep(0);
        steps = 0;
        Arrays.fill(stepOfRow, -1);
        Arrays.fill(stepOfColumn, -1);
        takeColumnSingletons(byColumn);
        takeRowSingletons(byColumn);
        gatherNucleus(byColumn);
        while (steps < size) {
            if (!takeSparsest()) {
                return false;
            }
        }
        for (int k = 0; k < lower.size; k++) {
            lower.places[k] = stepOfRow[lower.places[k]];
        }
        for (int k = 0; k < upper.size; k++) {
            upper.places[k] = stepOfColumn[upper.places[k]];
        }
        return true;
    }

    private void step(int row, int column, double pivot) {
        pivots[steps] = pivot;
        rowAt[steps] = row;
        columnAt[steps] = column;
        stepOfRow[row] = steps;
        stepOfColumn[column] = steps++;
    }

    private void takeColumnSingletons(SparseRows byColumn) {
        int waiting = 0;
        for (int column = 0; column < size; column++) {
            columnCounts[column] = byColumn.starts[column + 1] - byColumn.starts[column];
            if (columnCounts[column] == 1) {
                stack[waiting++] = column;
            }
        }
        for (int done = 0; done < waiting; done++) {
            int column = stack[done];
            int entry = onlyEntry(byColumn, column, stepOfRow);
            if (entry >= 0) {
                int row = byColumn.places[entry];
                step(row, column, byColumn.values[entry]);
                for (int k = byRow.starts[row]; k < byRow.starts[row + 1]; k++) {
                    int other = byRow.places[k];
                    if (other != column) {
                        upper.add(other, byRow.values[k]);
                        if (--columnCounts[other] == 1) {
                            stack[waiting++] = other;
                        }
                    }
                }
                lower.close();
                upper.close();
            }
        }
    }

    private void takeRowSingletons(SparseRows byColumn) {
        int waiting = 0;
        for (int row = 0; row < size; row++) {
            rowCounts[row] = byRow.starts[row + 1] - byRow.starts[row];
            if (rowCounts[row] == 1 && stepOfRow[row] < 0) {
                stack[waiting++] = row;
            }
        }
        for (int done = 0; done < waiting; done++) {
            int row = stack[done];
            int entry = onlyEntry(byRow, row, stepOfColumn);
            if (entry >= 0) {
                int column = byRow.places[entry];
                step(row, column, byRow.values[entry]);
                for (int k = byColumn.starts[column]; k < byColumn.starts[column + 1]; k++) {
                    int other = byColumn.places[k];
                    if (stepOfRow[other] < 0) {
                        lower.add(other, byColumn.values[k] / byRow.values[entry]);
                        if (--rowCounts[other] == 1) {
                            stack[waiting++] = other;
                        }
                    }
                }
                lower.close();
                upper.close();
            }
        }
    }

    /** The entry of a vector that no step has taken, if it can be a pivot, or -1. */
    private static int onlyEntry(SparseRows matrix, int vector, int[] stepOf) {
        for (int k = matrix.starts[vector]; k < matrix.starts[vector + 1]; k++) {
            if (stepOf[matrix.places[k]] < 0 && Math.abs(matrix.values[k]) > Tuning.SINGULAR_PIVOT) {
                return k;
            }
        }
        return -1;
    }

    private void gatherNucleus(SparseRows byColumn) {
        Arrays.fill(columnBuckets.first, -1);
        Arrays.fill(rowBuckets.first, -1);
        for (int row = 0; row < size; row++) {
            if (stepOfRow[row] < 0) {
                rows[row].size = 0;
            }
        }
        for (int column = 0; column < size; column++) {
            if (stepOfColumn[column] < 0) {
                Entries entries = columns[column];
                entries.size = 0;
                for (int k = byColumn.starts[column]; k < byColumn.starts[column + 1]; k++) {
                    int row = byColumn.places[k];
                    if (stepOfRow[row] < 0) {
                        entries.add(row, byColumn.values[k]);
                        rows[row].add(column, 0);
                    }
                }
                columnBuckets.add(column, entries.size);
            }
        }
        for (int row = 0; row < size; row++) {
            if (stepOfRow[row] < 0) {
                rowBuckets.add(row, rows[row].size);
            }
        }
    }

    /** Pivots where least can fill in, among the entries of a few short columns and rows that are large enough. */
    private boolean takeSparsest() {
        long min = Long.MAX_VALUE;
        int bestRow = -1;
        int bestColumn = -1;
        int seen = 0;
        for (int count = 1; count <= size - steps && !enough(seen, min, count); count++) {
            for (int column = columnBuckets.first[count];
                    column >= 0 && !enough(seen, min, count);
                    column = columnBuckets.next[column], seen++) {
                Entries entries = columns[column];
                double needed = needed(entries);
                for (int k = 0; k < count; k++) {
                    long fill = (count - 1L) * (rows[entries.places[k]].size - 1);
                    if (fill < min && Math.abs(entries.values[k]) >= needed) {
                        min = fill;
                        bestRow = entries.places[k];
                        bestColumn = column;
                    }
                }
            }
            for (int row = rowBuckets.first[count];
                    row >= 0 && !enough(seen, min, count);
                    row = rowBuckets.next[row], seen++) {
                for (int k = 0; k < count; k++) {
                    Entries entries = columns[rows[row].places[k]];
                    long fill = (count - 1L) * (entries.size - 1);
                    if (fill < min && Math.abs(entries.values[entries.find(row)]) >= needed(entries)) {
                        min = fill;
                        bestRow = row;
                        bestColumn = rows[row].places[k];
                    }
                }
            }
        }
        if (bestRow >= 0) {
            eliminate(bestRow, bestColumn);
        }
        return bestRow >= 0;
    }

    private static boolean enough(int seen, long minFill, int count) {
        return minFill <= (count - 1L) * (count - 1)
                || (seen >= Tuning.MARKOWITZ_CANDIDATES && minFill < Long.MAX_VALUE);
    }

    private static double needed(Entries column) {
        double largest = 0;
        for (int k = 0; k < column.size; k++) {
            double size = Math.abs(column.values[k]);
            largest = size > largest ? size : largest;
        }
        return Math.max(Tuning.SINGULAR_PIVOT, Tuning.MARKOWITZ_THRESHOLD * largest);
    }

    private void eliminate(int row, int column) {
        Entries below = columns[column];
        double pivot = below.remove(row);
        rows[row].remove(column);
        columnBuckets.remove(column);
        rowBuckets.remove(row);
        step(row, column, pivot);
        for (int k = 0; k < below.size; k++) {
            below.values[k] /= pivot;
            lower.add(below.places[k], below.values[k]);
            rows[below.places[k]].remove(column);
            rowBuckets.remove(below.places[k]);
        }
        for (int j = 0; j < rows[row].size; j++) {
            int other = rows[row].places[j];
            double factor = columns[other].remove(row);
            upper.add(other, factor);
            subtract(factor, below, other);
            columnBuckets.remove(other);
            columnBuckets.add(other, columns[other].size);
        }
        for (int k = 0; k < below.size; k++) {
            rowBuckets.add(below.places[k], rows[below.places[k]].size);
        }
        lower.close();
        upper.close();
    }

    private void subtract(double factor, Entries multipliers, int column) {
        Entries entries = columns[column];
        int before = entries.size;
        for (int k = 0; k < before; k++) {
            indexInColumn[entries.places[k]] = k;
        }
        for (int k = 0; k < multipliers.size; k++) {
            int row = multipliers.places[k];
            int index = indexInColumn[row];
            if (index < before && entries.places[index] == row) {
                entries.values[index] -= factor * multipliers.values[k];
            } else {
                entries.add(row, -factor * multipliers.values[k]);
                rows[row].add(column, 0);
            }
        }
    }
}
