package org.gridplan.solver.sparse;

import java.util.Arrays;

/** The rows or the columns of a sparse matrix, one after the other. Entries go to the last, which is open until it is closed. */
public final class SparseRows {
    public int[] starts = new int[16];
    public int[] places = new int[16];
    public double[] values = new double[16];
    public int count;
    public int size;

    public void add(int place, double value) {
        if (size == places.length) {
            places = Arrays.copyOf(places, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        places[size] = place;
        values[size++] = value;
    }

    public void close() {
        if (++count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
        }
        starts[count] = size;
    }

    /** Drops all but the first vectors. */
    public void keep(int first) {
        count = first;
        size = starts[first];
    }

    public double dot(int vector, double[] dense) {
        double sum = 0;
        for (int k = starts[vector], end = starts[vector + 1]; k < end; k++) {
            sum += values[k] * dense[places[k]];
        }
        return sum;
    }

    /** Sets out = M·x. */
    public void times(double[] x, double[] out) {
        for (int row = 0; row < count; row++) {
            out[row] = dot(row, x);
        }
    }

    /** Adds factor·Mᵀ·y to out. */
    public void addTransposeTimes(double factor, double[] y, double[] out) {
        for (int row = 0; row < count; row++) {
            double weight = factor * y[row];
            for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
                out[places[k]] += values[k] * weight;
            }
        }
    }

    /** Becomes the transpose of a matrix whose vectors have a length. */
    public void transpose(SparseRows other, int length) {
        starts = starts.length < length + 2 ? new int[length + 2] : starts;
        if (places.length < other.size) {
            places = new int[other.places.length];
            values = new double[places.length];
        }
        Arrays.fill(starts, 0);
        for (int k = 0; k < other.size; k++) {
            starts[other.places[k] + 2]++;
        }
        for (int place = 2; place < length + 2; place++) {
            starts[place] += starts[place - 1];
        }
        for (int vector = 0; vector < other.count; vector++) {
            for (int k = other.starts[vector]; k < other.starts[vector + 1]; k++) {
                int at = starts[other.places[k] + 1]++;
                places[at] = vector;
                values[at] = other.values[k];
            }
        }
        count = length;
        size = other.size;
    }
}
