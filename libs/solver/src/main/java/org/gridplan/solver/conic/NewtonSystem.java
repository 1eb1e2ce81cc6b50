package org.gridplan.solver.conic;

import java.util.Arrays;
import org.gridplan.solver.sparse.SparseRows;

/** Solves [0, Aᵀ, Gᵀ; A, 0, 0; G, 0, −W²]·(x, y, z) = r, the KKT system of a step, by eliminating z and factoring what remains. */
final class NewtonSystem {
    /** On the diagonal. It makes the matrix quasi-definite, so that any order of pivots works. */
    private static final double REGULARISATION = 1e-9;

    /** Iterative refinement removes the error of that, and gains little after a few rounds. */
    private static final int MAX_REFINEMENTS = 4;

    /** A point of the system's three spaces. */
    record Vector(double[] x, double[] y, double[] z) {
        Vector(StandardForm form) {
            this(new double[form.c.length], new double[form.b.length], new double[form.h.length]);
        }
    }

    /** Visits one product in GᵀW⁻²G: two entries of G, their rows, and the cone of those rows or -1 for a ray. */
    private interface Product {
        void visit(int cone, int firstRow, int firstEntry, int secondRow, int secondEntry);
    }

    private final StandardForm form;
    private final ConeScaling scaling;
    private final SparseLdl factors;
    private final double[] constantPart;
    /** Four numbers for each product: its cone, its two rows and its slot. */
    private final int[] products;

    private final double[] coefficients;
    private final Vector error;
    private int productCount;

    NewtonSystem(StandardForm form, ConeScaling scaling) {
        this.form = form;
        this.scaling = scaling;
        error = new Vector(form);
        int n = form.c.length;
        factors = new SparseLdl(pattern(), n);
        constantPart = new double[factors.values().length];
        for (int k = 0; k < n + form.b.length; k++) {
            constantPart[factors.slot(k, k)] = k < n ? REGULARISATION : -REGULARISATION;
        }
        for (int row = 0; row < form.b.length; row++) {
            for (int entry = form.a.starts[row]; entry < form.a.starts[row + 1]; entry++) {
                constantPart[factors.slot(n + row, form.a.places[entry])] += form.a.values[entry];
            }
        }
        products = new int[4 * productCount];
        coefficients = new double[productCount];
        productCount = 0;
        forEachProduct((cone, firstRow, first, secondRow, second) -> {
            int at = 4 * productCount;
            products[at] = cone;
            products[at + 1] = firstRow;
            products[at + 2] = secondRow;
            products[at + 3] = factors.slot(form.g.places[first], form.g.places[second]);
            coefficients[productCount++] = form.g.values[first] * form.g.values[second];
        });
    }

    private void forEachProduct(Product product) {
        SparseRows g = form.g;
        for (int ray = 0; ray < form.coneStarts[0]; ray++) {
            product.visit(-1, ray, g.starts[ray], ray, g.starts[ray]);
        }
        for (int cone = 0; cone + 1 < form.coneStarts.length; cone++) {
            for (int i = form.coneStarts[cone]; i < form.coneStarts[cone + 1]; i++) {
                for (int j = form.coneStarts[cone]; j < form.coneStarts[cone + 1]; j++) {
                    for (int first = g.starts[i]; first < g.starts[i + 1]; first++) {
                        for (int second = g.starts[j]; second < g.starts[j + 1]; second++) {
                            if (g.places[first] <= g.places[second]) {
                                product.visit(cone, i, first, j, second);
                            }
                        }
                    }
                }
            }
        }
    }

    private int[][] pattern() {
        int n = form.c.length;
        int[][] neighbours = new int[n + form.b.length][0];
        for (int row = 0; row < form.b.length; row++) {
            for (int entry = form.a.starts[row]; entry < form.a.starts[row + 1]; entry++) {
                join(neighbours, n + row, form.a.places[entry]);
            }
        }
        forEachProduct((cone, firstRow, first, secondRow, second) -> {
            productCount++;
            join(neighbours, form.g.places[first], form.g.places[second]);
        });
        return neighbours;
    }

    private static void join(int[][] neighbours, int first, int second) {
        if (first != second && Arrays.binarySearch(neighbours[first], second) < 0) {
            neighbours[first] = with(neighbours[first], second);
            neighbours[second] = with(neighbours[second], first);
        }
    }

    private static int[] with(int[] sorted, int member) {
        int[] grown = Arrays.copyOf(sorted, sorted.length + 1);
        int at = sorted.length;
        for (; at > 0 && grown[at - 1] > member; at--) {
            grown[at] = grown[at - 1];
        }
        grown[at] = member;
        return grown;
    }

    /** Factors the system for the current scaling. */
    void factor() {
        double[] values = factors.values();
        System.arraycopy(constantPart, 0, values, 0, values.length);
        for (int k = 0; k < coefficients.length; k++) {
            int cone = products[4 * k];
            int row = products[4 * k + 1];
            values[products[4 * k + 3]] += coefficients[k]
                    * (cone < 0 ? scaling.inverseSquare(row) : scaling.inverseSquare(cone, row, products[4 * k + 2]));
        }
        factors.factor();
    }

    /** Solves for a right-hand side, refining away the regularisation and the rounding down to a wanted residual. */
    void solve(Vector side, Vector out, double wanted) {
        // Start from x = y = 0, where the third block of equations gives z; each step below keeps that block true.
        Arrays.fill(out.x, 0);
        Arrays.fill(out.y, 0);
        scaling.unscale(side.z, out.z);
        scaling.unscale(out.z, out.z);
        for (int i = 0; i < out.z.length; i++) {
            out.z[i] = -out.z[i];
        }
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step <= MAX_REFINEMENTS; step++) {
            System.arraycopy(side.x, 0, error.x, 0, error.x.length);
            form.a.addTransposeTimes(-1, out.y, error.x);
            form.g.addTransposeTimes(-1, out.z, error.x);
            form.a.times(out.x, error.y);
            for (int i = 0; i < error.y.length; i++) {
                error.y[i] = side.y[i] - error.y[i];
            }
            double residual = Math.max(Vectors.largest(error.x), Vectors.largest(error.y));
            if ((step > 0 && residual < wanted) || (step > 1 && residual > previous / 4)) {
                return;
            }
            previous = residual;
            factors.solve(error.x, error.y);
            form.g.times(error.x, error.z);
            scaling.unscale(error.z, error.z);
            scaling.unscale(error.z, error.z);
            Vectors.add(1, error.x, out.x);
            Vectors.add(1, error.y, out.y);
            Vectors.add(1, error.z, out.z);
        }
    }
}
