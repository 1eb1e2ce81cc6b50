package org.gridplan.importers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A power flow by nodal admittances and complex voltages, which shares nothing with the product's. It works in kV, ohms
 * and MVA, so it knows no per unit and no voltage levels. Node 0 is the source.
 */
final class NodalGrid {
    record Complex(double re, double im) {
        static final Complex ZERO = new Complex(0, 0);

        Complex plus(Complex other) {
            return new Complex(re + other.re, im + other.im);
        }

        Complex times(Complex other) {
            return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
        }

        Complex times(double factor) {
            return new Complex(re * factor, im * factor);
        }

        Complex inverse() {
            return conjugate().times(1 / (re * re + im * im));
        }

        Complex conjugate() {
            return new Complex(re, -im);
        }

        double abs() {
            return Math.hypot(re, im);
        }
    }

    /** An admittance across the voltage of one node less that of another, each over its turns. */
    record Link(int from, double fromTurns, int to, double toTurns, Complex admittance) {}

    private final List<Complex> loads = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private Complex[] voltages = new Complex[0];

    int node(double mw, double mvar) {
        loads.add(new Complex(mw, mvar));
        return loads.size() - 1;
    }

    Link link(int from, double fromTurns, int to, double toTurns, Complex ohms) {
        links.add(new Link(from, fromTurns, to, toTurns, ohms.inverse()));
        return links.get(links.size() - 1);
    }

    void shunt(int node, Complex siemens) {
        links.add(new Link(node, 1, node, Double.POSITIVE_INFINITY, siemens));
    }

    void solve(double sourceKv) {
        int size = loads.size();
        voltages = new Complex[size];
        for (int round = 0; round < 60; round++) {
            Complex[][] rows = new Complex[size][size + 1];
            Arrays.stream(rows).forEach(row -> Arrays.fill(row, Complex.ZERO));
            for (Link link : links) {
                int[] ends = {link.from, link.to};
                double[] weights = {1 / link.fromTurns, -1 / link.toTurns};
                for (int k = 0; k < 4; k++) {
                    Complex[] row = rows[ends[k / 2]];
                    row[ends[k % 2]] = row[ends[k % 2]].plus(link.admittance.times(weights[k / 2] * weights[k % 2]));
                }
            }
            for (int node = 1; round > 0 && node < size; node++) {
                rows[node][size] = loads.get(node)
                        .times(voltages[node].inverse())
                        .conjugate()
                        .times(-1);
            }
            Arrays.fill(rows[0], Complex.ZERO);
            rows[0][0] = new Complex(1, 0);
            rows[0][size] = new Complex(sourceKv, 0);
            eliminate(rows);
            Arrays.setAll(voltages, node -> rows[node][size].times(rows[node][node].inverse()));
        }
    }

    private static void eliminate(Complex[][] rows) {
        for (int pivot = 0; pivot < rows.length; pivot++) {
            for (int row = 0; row < rows.length; row++) {
                Complex factor =
                        rows[row][pivot].times(rows[pivot][pivot].inverse()).times(-1);
                for (int column = 0; row != pivot && column <= rows.length; column++) {
                    rows[row][column] = rows[row][column].plus(factor.times(rows[pivot][column]));
                }
            }
        }
    }

    double kv(int node) {
        return voltages[node].abs();
    }

    private Complex across(Link link) {
        return voltages[link.from].times(1 / link.fromTurns).plus(voltages[link.to].times(-1 / link.toTurns));
    }

    /** The current at a link's {@code from} node, times √3. */
    double mvaPerKv(Link link) {
        return across(link).times(link.admittance).abs() / link.fromTurns;
    }

    double lossKw() {
        return links.stream()
                .mapToDouble(link ->
                        1000 * link.admittance.re * Math.pow(across(link).abs(), 2))
                .sum();
    }
}
