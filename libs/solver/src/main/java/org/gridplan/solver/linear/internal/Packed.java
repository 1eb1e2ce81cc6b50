package org.gridplan.solver.linear.internal;

import java.util.Arrays;

/** Sparse vectors, stored one after the other. Entries go to the last, which is open until it is closed. */
final class Packed {
    int[] starts = new int[16];
    int[] places = new int[16];
    double[] values = new double[16];
    int count;
    int size;

    void add(int place, double value) {
        if (size == places.length) {
            places = Arrays.copyOf(places, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        places[size] = place;
        values[size++] = value;
    }

    void close() {
        if (++count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
        }
        starts[count] = size;
    }

    /** Drops all but the first vectors. */
    void keep(int first) {
        count = first;
        size = starts[first];
    }

    double dot(int vector, double[] dense) {
        double sum = 0;
        for (int k = starts[vector], end = starts[vector + 1]; k < end; k++) {
            sum += values[k] * dense[places[k]];
        }
        return sum;
    }

    /** Adds a multiple of one vector to another, and returns the entries that this took. */
    int addTo(SparseVector sum, int vector, double factor) {
        sum.add(factor, places, values, starts[vector], starts[vector + 1]);
        return starts[vector + 1] - starts[vector];
    }

    /** Becomes the transpose of a matrix whose vectors have a length. */
    void transpose(Packed other, int length) {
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
