package org.gridplan.solver.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.solver.sparse.SparseRows;
import org.junit.jupiter.api.Test;

/** Solves are multiplied back, from those that visit a few steps to those that sweep them all. */
class LuFactorsTest {
    private static final int SIZE = 1500;
    private static final int[] ENTRIES = {1, 3, 40, SIZE};

    private final Random random = new Random(1);
    private final LuFactors factors = new LuFactors(SIZE);
    private final SparseVector vector = new SparseVector(SIZE);
    private final double[][] columns =
            IntStream.range(0, SIZE).mapToObj(this::column).toArray(double[][]::new);

    /** Its diagonal outweighs the rest. Most entries lie close to that, so that some solves stay sparse. */
    private double[] column(int diagonal) {
        double[] column = new double[SIZE];
        for (int left = random.nextInt(3); left > 0; left--) {
            column[Math.floorMod(diagonal + random.nextInt(-6, 7), SIZE)] = random.nextDouble(-1, 1);
        }
        column[random.nextInt(SIZE)] = random.nextInt(8) == 0 ? random.nextDouble(-1, 1) : 0;
        column[diagonal] = random.nextBoolean() ? 4 : -5;
        return column;
    }

    @Test
    void solvesHoldAsColumnsAreReplacedAndPutBack() {
        SparseRows matrix = new SparseRows();
        for (double[] column : columns) {
            IntStream.range(0, SIZE).filter(row -> column[row] != 0).forEach(row -> matrix.add(row, column[row]));
            matrix.close();
        }
        assertThat(factors.factor(matrix)).isTrue();
        checkSolves();

        IntStream.range(0, 30).forEach(update -> replace(random.nextInt(SIZE)));
        checkSolves();
        double[][] kept = columns.clone();

        IntStream.range(0, 30).forEach(update -> replace(random.nextInt(20)));
        checkSolves();

        factors.keepUpdates(30);
        System.arraycopy(kept, 0, columns, 0, SIZE);
        checkSolves();
    }

    private void replace(int slot) {
        columns[slot] = column(slot);
        factors.solve(load(columns[slot]));
        double pivot = unload()[slot];
        factors.inverseRow(slot, vector);
        vector.clear();
        factors.replace(slot, pivot);
    }

    private void checkSolves() {
        for (int trial = 0; trial < 3 * ENTRIES.length; trial++) {
            double[] side = new double[SIZE];
            random.ints(ENTRIES[trial % ENTRIES.length], 0, SIZE).forEach(row -> side[row] = random.nextDouble(1, 2));
            factors.solve(load(side));
            double[] x = unload();
            factors.solveTransposed(load(side));
            double[] y = unload();
            double[] error = side.clone();
            double[] transposedError = side.clone();
            for (int column = 0; column < SIZE; column++) {
                for (int row = 0; row < SIZE; row++) {
                    error[row] -= columns[column][row] * x[column];
                    transposedError[column] -= columns[column][row] * y[row];
                }
            }
            assertThat(Arrays.stream(error).map(Math::abs).max().orElseThrow()).isLessThan(1e-10);
            assertThat(Arrays.stream(transposedError).map(Math::abs).max().orElseThrow())
                    .isLessThan(1e-10);
        }
    }

    private SparseVector load(double[] values) {
        IntStream.range(0, SIZE).filter(row -> values[row] != 0).forEach(row -> vector.add(row, values[row]));
        return vector;
    }

    /** Only what is marked counts, as it does for the simplex method. */
    private double[] unload() {
        double[] values = new double[SIZE];
        int[] places = new int[SIZE];
        Arrays.stream(places, 0, vector.list(places)).forEach(place -> values[place] = vector.take(place));
        return values;
    }
}
