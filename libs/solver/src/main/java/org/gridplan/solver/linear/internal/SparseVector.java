package org.gridplan.solver.linear.internal;

import org.gridplan.solver.internal.SparseRows;

/** A vector that knows where it may be nonzero, and gives those places in order. */
final class SparseVector {
    final double[] values;
    final long[] marks;

    SparseVector(int size) {
        values = new double[size];
        marks = new long[(size >> 6) + 1];
    }

    void add(int place, double amount) {
        values[place] += amount;
        marks[place >> 6] |= 1L << place;
    }

    /** Adds a multiple of some entries. */
    void add(double factor, int[] places, double[] amounts, int from, int to) {
        for (int k = from; k < to; k++) {
            int place = places[k];
            values[place] += factor * amounts[k];
            marks[place >> 6] |= 1L << place;
        }
    }

    /** Adds a multiple of a matrix's row, and returns the entries that this took. */
    int add(double factor, SparseRows matrix, int row) {
        add(factor, matrix.places, matrix.values, matrix.starts[row], matrix.starts[row + 1]);
        return matrix.starts[row + 1] - matrix.starts[row];
    }

    /** The first marked place from a given one on, or -1. */
    int next(int from) {
        int word = from >> 6;
        long bits = marks[word] & (-1L << from);
        while (bits == 0) {
            if (++word == marks.length) {
                return -1;
            }
            bits = marks[word];
        }
        return (word << 6) + Long.numberOfTrailingZeros(bits);
    }

    /** The last marked place up to a given one, or -1. */
    int previous(int from) {
        if (from < 0) {
            return -1;
        }
        int word = from >> 6;
        long bits = marks[word] & (-1L >>> ~from);
        while (bits == 0) {
            if (--word < 0) {
                return -1;
            }
            bits = marks[word];
        }
        return (word << 6) + 63 - Long.numberOfLeadingZeros(bits);
    }

    /** Returns an entry and clears it. */
    double take(int place) {
        double value = values[place];
        values[place] = 0;
        marks[place >> 6] &= ~(1L << place);
        return value;
    }

    void clear() {
        for (int word = 0; word < marks.length; word++) {
            for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                values[(word << 6) + Long.numberOfTrailingZeros(bits)] = 0;
            }
            marks[word] = 0;
        }
    }
}
