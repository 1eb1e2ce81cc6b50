package org.gridplan.grid.surrogate;

import java.util.Arrays;
import java.util.List;

/**
 * Ridge regression on sparse rows: conjugate gradients on (XᵀX + penalty · I)β = Xᵀy, for the centred X and y. A plan's decisions are
 * collinear (shares sum to 1, and a tree's lines to a constant), so a slight penalty picks the smallest coefficients among those that fit.
 */
final class Ridge {
    /** Small enough not to bias the fit. */
    private static final double PENALTY_PER_ROW = 1e-5;

    /** On the residual, as a share of the first. It is far below the error of a linear model. */
    private static final double TOLERANCE = 1e-7;

    /** It bounds the time on a large grid, and stopping early only regularises further. */
    private static final int MAX_STEPS = 500;

    /** The features that are not 0, with their values, and what is to be predicted. */
    record Row(int[] features, double[] values, double target) {
        double dot(double[] coefficients) {
            double sum = 0;
            for (int entry = 0; entry < features.length; entry++) {
                sum += values[entry] * coefficients[features[entry]];
            }
            return sum;
        }

        void addTo(double[] sums, double times) {
            for (int entry = 0; entry < features.length; entry++) {
                sums[features[entry]] += times * values[entry];
            }
        }
    }

    /** A linear model. */
    record Fit(double intercept, double[] coefficients) {
        double error(Row row) {
            return intercept + row.dot(coefficients) - row.target();
        }
    }

    private Ridge() {}

    /** Fits at least one row. The intercept is not penalised. */
    static Fit fit(List<Row> rows, int featureCount) {
        double meanTarget = rows.stream().mapToDouble(Row::target).average().orElseThrow();
        double[] means = new double[featureCount];
        double[] residual = new double[featureCount];
        for (Row row : rows) {
            row.addTo(means, 1.0 / rows.size());
            row.addTo(residual, row.target() - meanTarget);
        }
        double[] coefficients = new double[featureCount];
        double[] direction = residual.clone();
        double squared = dot(residual, residual);
        double enough = TOLERANCE * TOLERANCE * squared;
        for (int step = 0; step < MAX_STEPS && squared > enough; step++) {
            double[] image = normalProduct(rows, means, direction);
            double length = squared / dot(direction, image);
            for (int feature = 0; feature < featureCount; feature++) {
                coefficients[feature] += length * direction[feature];
                residual[feature] -= length * image[feature];
            }
            double before = squared;
            squared = dot(residual, residual);
            for (int feature = 0; feature < featureCount; feature++) {
                direction[feature] = residual[feature] + squared / before * direction[feature];
            }
        }
        return new Fit(meanTarget - dot(means, coefficients), coefficients);
    }

    /** (XᵀX + penalty) v for the centred rows X, which are never formed since they would be dense. */
    private static double[] normalProduct(List<Row> rows, double[] means, double[] vector) {
        double[] product = new double[vector.length];
        Arrays.setAll(product, feature -> PENALTY_PER_ROW * rows.size() * vector[feature]);
        double mean = dot(means, vector);
        for (Row row : rows) {
            row.addTo(product, row.dot(vector) - mean);
        }
        return product;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int place = 0; place < one.length; place++) {
            sum += one[place] * other[place];
        }
        return sum;
    }
}
