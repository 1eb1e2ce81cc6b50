package org.gridplan.solver.linear;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A program's copy in SCIP, through OR-Tools. */
final class ScipModel implements AutoCloseable {
    private static final long POLL_MILLIS = 50;
    /** SCIP does not look up in the middle of an LP. After this long it is left to end that by itself. */
    private static final int POLLS_OF_GRACE = 20;

    static {
        NativeSolvers.load();
    }

    final MPSolver solver;
    final MPSolverParameters parameters;
    final List<MPVariable> variables = new ArrayList<>();

    private CompletableFuture<MPSolver.ResultStatus> running =
            CompletableFuture.completedFuture(MPSolver.ResultStatus.NOT_SOLVED);

    ScipModel(LinearProgram program) {

        solver = Objects.requireNonNull(MPSolver.createSolver("SCIP"), "This build of OR-Tools has no SCIP");
        parameters = new MPSolverParameters();

        // Branching priorities can be given only through the model's protocol buffer.
        String error = solver.loadModelFromProto(proto(program));
        if (!error.isEmpty()) {
            close();
            throw new IllegalStateException("The solver refused the program: " + error);
        }
        variables.addAll(List.of(solver.variables()));
    }

    private static MPModelProto proto(LinearProgram program) {
        Model plain = program.model();
        MPModelProto.Builder model = MPModelProto.newBuilder().setObjectiveOffset(plain.constant());
        for (int k = 0; k < plain.cost().length; k++) {
            model.addVariable(MPVariableProto.newBuilder()
                    .setLowerBound(plain.lower()[k])
                    .setUpperBound(plain.upper()[k])
                    .setObjectiveCoefficient(plain.cost()[k])
                    .setIsInteger(program.variableAt(k).integer())
                    .setBranchingPriority(plain.priority().get(k) ? 1 : 0));
        }
        plain.rows().forEach(row -> model.addConstraint(proto(row)));
        plain.lazy().forEach(row -> model.addConstraint(proto(row).setIsLazy(true)));
        return model.build();
    }

    private static MPConstraintProto.Builder proto(Row row) {
        MPConstraintProto.Builder copy =
                MPConstraintProto.newBuilder().setLowerBound(row.lower).setUpperBound(row.upper);
        for (int k = 0; k < row.variables.length; k++) {
            copy.addVarIndex(row.variables[k]).addCoefficient(row.coefficients[k]);
        }
        return copy;
    }

    /** Solves on another thread, and returns within about a second of the deadline whatever the solver is doing. */
    MPSolver.ResultStatus solve(Deadline deadline) {
        if (Double.isFinite(deadline.secondsLeft())) {
            solver.setTimeLimit((long) Math.max(1, 1000 * deadline.secondsLeft() + POLL_MILLIS));
        }
        running = CompletableFuture.supplyAsync(() -> solver.solve(parameters), task -> {
            Thread thread = new Thread(task, "native-solver");
            thread.setDaemon(true);
            thread.start();
        });
        for (int grace = POLLS_OF_GRACE; grace > 0; ) {
            try {
                return running.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                if (deadline.mustStop()) {
                    solver.interruptSolve();
                    grace--;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                solver.interruptSolve();
                break;
            } catch (ExecutionException e) {
                throw new IllegalStateException("The solver failed", e.getCause());
            }
        }
        return MPSolver.ResultStatus.NOT_SOLVED;
    }

    double[] values() {
        return variables.stream().mapToDouble(MPVariable::solutionValue).toArray();
    }

    @Override
    public void close() {
        CompletableFuture<?> unused = running.whenComplete((status, failure) -> {
            solver.delete();
            parameters.delete();
        });
    }
}
