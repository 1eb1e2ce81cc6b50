package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.TrialPlan;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.RandomStudies;
import org.gridplan.operation.Subproblems;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.PlanRun;
import org.gridplan.solver.conic.CbfRecorder;
import org.gridplan.solver.conic.ConicSolver;
import org.gridplan.solver.conic.ConicSolvers;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The subproblems of real searches, written as CBF and solved again by CVXOPT. */
class IndependentSolverTest {
    private static final Path ROOT = Path.of(System.getProperty("gridplan.root"));
    private static final Path PYTHON = Path.of("/usr/bin/python3");
    private static final int NO_CVXOPT = 77;

    @TempDir
    Path folder;

    @Test
    void cvxoptFindsTheSameOptimaForSinglePeriods() throws IOException, InterruptedException {
        for (int seed = 0; seed < 3; seed++) {
            record(RandomStudies.of(seed, UncertaintySettings.Method.STOCHASTIC), 4);
        }
        assertAgreement(30);
    }

    @Test
    void andForWholeDaysWithStorageAndChargingThatWaits() throws IOException, InterruptedException {
        record(
                StudyReader.read(
                                ROOT.resolve("examples/village"),
                                List.of("uncertainty.method=deterministic", "uncertainty.serve_every_day=false"))
                        .study(),
                3);
        assertAgreement(3);
    }

    /** Searches until so many trial plans have been written. */
    private void record(Study study, int trials) {
        ConicSolver recorder = new CbfRecorder(ConicSolvers.named("open"), folder);
        StopSignal stop = new StopSignal();
        AtomicInteger left = new AtomicInteger(trials);
        DirectWorkers workers = new DirectWorkers() {
            @Override
            public CompletableFuture<Cuts> cut(OperatingModel model, TrialPlan trial) {
                if (left.getAndDecrement() > 0) {
                    return CompletableFuture.completedFuture(new Subproblems(model, recorder).cut(trial));
                }
                stop.raise(StopSignal.Reason.CANCEL);
                return super.cut(model, trial);
            }
        };
        new PlanRun(workers, new Diary(), stop).run(study, null, null);
    }

    private void assertAgreement(int files) throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(PYTHON), "Skipped: there is no " + PYTHON + " to run CVXOPT.");
        Process check = new ProcessBuilder(
                        PYTHON.toString(),
                        ROOT.resolve("benchmarks/cbf_check.py").toString(),
                        folder.toString(),
                        Integer.toString(files))
                .redirectErrorStream(true)
                .start();
        String said = new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assumeTrue(check.waitFor() != NO_CVXOPT, "Skipped: python3-cvxopt is not installed.");
        System.out.print(said);
        assertThat(check.exitValue()).as(said).isZero();
        assertThat(said).contains("agree as optimal");
    }
}
