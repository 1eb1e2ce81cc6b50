package org.gridplan.planning.benders;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Bounds on some variables, which mark out a node of a search tree or a trust region. Immutable. */
final class Ranges {
    static final Ranges NONE = new Ranges(Map.of());

    private record Range(double lower, double upper) {}

    private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final Map<Integer, Range> ranges;

    private Ranges(Map<Integer, Range> ranges) {
        this.ranges = ranges;
    }

    Set<Integer> variables() {
        return ranges.keySet();
    }

    double lower(int variable) {
        return ranges.getOrDefault(variable, ANY).lower();
    }

    double upper(int variable) {
        return ranges.getOrDefault(variable, ANY).upper();
    }

    /** These ranges with one variable held at a value. */
    Ranges at(int variable, double value) {
        return and(variable, value, value);
    }

    /** These ranges with some variables held at the whole numbers nearest to a solution. */
    Ranges holding(int[] held, double[] values) {
        Ranges narrowed = this;
        for (int variable : held) {
            narrowed = narrowed.at(variable, Math.rint(values[variable]));
        }
        return narrowed;
    }

    /** These ranges with some variables held at values, whatever their ranges were. */
    Ranges at(Map<Integer, Integer> values) {
        Map<Integer, Range> next = new TreeMap<>(ranges);
        values.forEach((variable, value) -> next.put(variable, new Range(value, value)));
        return new Ranges(next);
    }

    /** These ranges with one variable's narrowed. */
    Ranges and(int variable, double lower, double upper) {
        Map<Integer, Range> next = new TreeMap<>(ranges);
        next.put(variable, new Range(Math.max(lower, lower(variable)), Math.min(upper, upper(variable))));
        return new Ranges(next);
    }
}
