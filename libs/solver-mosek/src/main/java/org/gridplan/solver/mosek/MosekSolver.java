package org.gridplan.solver.mosek;

import com.mosek.mosek.fusion.AccSolutionStatus;
import com.mosek.mosek.fusion.Constraint;
import com.mosek.mosek.fusion.Domain;
import com.mosek.mosek.fusion.Expr;
import com.mosek.mosek.fusion.Expression;
import com.mosek.mosek.fusion.Matrix;
import com.mosek.mosek.fusion.Model;
import com.mosek.mosek.fusion.ObjectiveSense;
import com.mosek.mosek.fusion.OptimizeError;
import com.mosek.mosek.fusion.SolutionError;
import com.mosek.mosek.fusion.Variable;
import java.util.ArrayList;
import java.util.List;
import org.gridplan.solver.conic.AffineForm;
import org.gridplan.solver.conic.ConicProgram;
import org.gridplan.solver.conic.ConicSolution;
import org.gridplan.solver.conic.ConicSolver;
import org.gridplan.solver.conic.FusionOutcome;

/**
 * Hands an {@link AffineForm} to MOSEK Fusion, whose cones and duals are those of that form. Each solve has a model of
 * its own, so threads share nothing.
 */
public final class MosekSolver implements ConicSolver {
    @Override
    public String name() {
        return "mosek";
    }

    @Override
    public ConicSolution solve(ConicProgram program) {
        AffineForm form = new AffineForm(program);
        double[] costs = form.costs();
        try (Model model = new Model("subproblem")) {
            // The worker already solves one program on each of its threads.
            model.setSolverParam("numThreads", 1);
            Variable x = model.variable("x", costs.length, Domain.unbounded());
            List<Constraint> constraints = new ArrayList<>();
            for (AffineForm.Block block : form.blocks()) {
                constraints.add(constrain(model, x, costs.length, block));
            }
            model.objective(ObjectiveSense.Minimize, Expr.dot(costs, x));
            model.solve();

            // After a stall the status is unknown, and Fusion gives out the last point only when told to.
            model.acceptedSolutionStatus(AccSolutionStatus.Anything);
            FusionOutcome outcome = new FusionOutcome(
                    model.getProblemStatus().name(),
                    model.getPrimalSolutionStatus().name(),
                    model.getDualSolutionStatus().name());
            if (!outcome.hasPoint()) {
                return form.withoutSolution(outcome.status());
            }
            return form.solution(
                    outcome.status(),
                    x.level(),
                    program.rows().isEmpty()
                            ? new double[0]
                            : constraints.get(0).dual());
        } catch (OptimizeError e) {
            throw new IllegalStateException(
                    "MOSEK could not run: " + e + ". It needs a licence, in ~/mosek/mosek.lic or named by"
                            + " MOSEKLM_LICENSE_FILE.",
                    e);
        } catch (SolutionError e) {
            throw new IllegalStateException("MOSEK gave no solution: " + e, e);
        }
    }

    private static Constraint constrain(Model model, Variable x, int variables, AffineForm.Block block) {
        Matrix a = Matrix.sparse(block.sides().length, variables, block.rows(), block.columns(), block.values());
        Expression rows = Expr.sub(Expr.mul(a, x), block.sides());
        return switch (block.domain()) {
            case ZERO -> model.constraint(rows, Domain.equalsTo(0.0));
            case NONNEGATIVE -> model.constraint(rows, Domain.greaterThan(0.0));
            // Each row of a matrix is one cone.
            case ROTATED_CONE ->
                model.constraint(Expr.reshape(rows, block.cones(), block.size()), Domain.inRotatedQCone());
        };
    }
}
