package org.gridplan.solver.simplex;

import java.util.Arrays;

/** A sparse vector that grows and shrinks, in no order. */
final class Entries {
    int[] places = new int[4];
    double[] values = new double[4];
    int size;

    static Entries[] many(int count) {
        Entries[] all = new Entries[count];
        Arrays.setAll(all, k -> new Entries());
        return all;
    }

    void add(int place, double value) {
        if (size == places.length) {
            places = Arrays.copyOf(places, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        places[size] = place;
        values[size++] = value;
    }

    /** The index of a place that it has. */
    int find(int place) {
        int k = 0;
        while (places[k] != place) {
            k++;
        }
        return k;
    }

    /** Takes out a place that it has, and returns its value. */
    double remove(int place) {
        int k = find(place);
        double value = values[k];
        places[k] = places[--size];
        values[k] = values[size];
        return value;
    }
}
