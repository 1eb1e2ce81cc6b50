package org.gridplan.solver.conic;

import java.util.Arrays;
import java.util.List;
import org.gridplan.solver.sparse.SparseRows;

/**
 * A program as: minimise cᵀx with Ax = b and h − Gx in a product of rays and second-order cones. Fixed variables
 * are substituted, and the equations and the cost are scaled to a largest coefficient of 1.
 */
final class StandardForm {
    final SparseRows a = new SparseRows();
    final SparseRows g = new SparseRows();
    final double[] c;
    final double[] b;
    final double[] h;
    /** Where each second-order cone starts among the rows of G, and where the last ends. The rays come before. */
    final int[] coneStarts;

    private final ConicProgram program;
    private final int[] columns;
    private final double[] rowScales;
    private final double costScale;

    StandardForm(ConicProgram program) {
        this.program = program;
        List<ConicProgram.Variable> variables = program.variables();
        columns = new int[variables.size()];
        int free = 0;
        int rays = 0;
        double largestCost = 0;
        for (int k = 0; k < columns.length; k++) {
            ConicProgram.Variable variable = variables.get(k);
            columns[k] = variable.lower() == variable.upper() ? -1 : free++;
            if (columns[k] >= 0) {
                rays += (Double.isFinite(variable.lower()) ? 1 : 0) + (Double.isFinite(variable.upper()) ? 1 : 0);
                largestCost = Math.max(largestCost, Math.abs(variable.cost()));
            }
        }
        costScale = largestCost > 0 ? largestCost : 1;
        c = new double[free];
        b = new double[program.rows().size()];
        rowScales = new double[b.length];
        coneStarts = new int[program.cones().size() + 1];
        coneStarts[0] = rays;
        for (int k = 0; k < program.cones().size(); k++) {
            coneStarts[k + 1] = coneStarts[k] + 2 + program.cones().get(k).squares().length;
        }
        h = new double[coneStarts[coneStarts.length - 1]];
        addBounds();
        addEquations();
        program.cones().forEach(this::addCone);
    }

    private void addBounds() {
        for (int k = 0; k < columns.length; k++) {
            if (columns[k] < 0) {
                continue;
            }
            ConicProgram.Variable variable = program.variables().get(k);
            c[columns[k]] = variable.cost() / costScale;
            addRay(k, 1, variable.lower());
            addRay(k, -1, variable.upper());
        }
    }

    private void addRay(int variable, int side, double bound) {
        if (Double.isFinite(bound)) {
            double scale = side / Math.max(1, Math.abs(bound));
            h[g.count] = -scale * bound;
            addToSlack(variable, scale);
            g.close();
        }
    }

    private void addEquations() {
        for (int r = 0; r < b.length; r++) {
            ConicProgram.Row row = program.rows().get(r);
            double largest = 0;
            double side = row.rightHandSide();
            for (int k = 0; k < row.variables().length; k++) {
                if (columns[row.variables()[k]] >= 0) {
                    largest = Math.max(largest, Math.abs(row.coefficients()[k]));
                } else {
                    side -= row.coefficients()[k]
                            * program.variables().get(row.variables()[k]).lower();
                }
            }
            rowScales[r] = largest > 0 ? largest : 1;
            b[r] = side / rowScales[r];
            for (int k = 0; k < row.variables().length; k++) {
                if (columns[row.variables()[k]] >= 0 && row.coefficients()[k] != 0) {
                    a.add(columns[row.variables()[k]], row.coefficients()[k] / rowScales[r]);
                }
            }
            a.close();
        }
    }

    /** u·v ≥ Σx² is ((u + v)/2)² ≥ ((u − v)/2)² + Σx². */
    private void addCone(ConicProgram.Cone cone) {
        for (int sign = 1; sign >= -1; sign -= 2) {
            addToSlack(cone.first(), 0.5);
            addToSlack(cone.second(), 0.5 * sign);
            g.close();
        }
        for (int square : cone.squares()) {
            addToSlack(square, 1);
            g.close();
        }
    }

    private void addToSlack(int variable, double coefficient) {
        if (columns[variable] >= 0) {
            g.add(columns[variable], -coefficient);
        } else {
            h[g.count] += coefficient * program.variables().get(variable).lower();
        }
    }

    /** Turns the point (x, y)/τ of this form into a solution of the program. */
    ConicSolution restore(ConicSolution.Status status, double[] x, double[] y, double tau) {
        double[] values = new double[columns.length];
        double objective = 0;
        for (int k = 0; k < values.length; k++) {
            ConicProgram.Variable variable = program.variables().get(k);
            values[k] = columns[k] < 0
                    ? variable.lower()
                    : Math.max(variable.lower(), Math.min(variable.upper(), x[columns[k]] / tau));
            objective += variable.cost() * values[k];
        }
        double[] duals = new double[y.length];
        Arrays.setAll(duals, row -> -y[row] / tau * costScale / rowScales[row]);
        return new ConicSolution(status, objective, values, duals);
    }
}
