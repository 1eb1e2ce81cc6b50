package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.protocol.TrialPlan;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.fixtures.Studies;
import org.gridplan.operation.Subproblems;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.PlanRun;
import org.gridplan.solver.conic.ConicProgram;
import org.gridplan.solver.conic.ConicSolution;
import org.gridplan.solver.conic.ConicSolver;
import org.junit.jupiter.api.Test;

/** Faults planted in the workers, the solver and the checkpoint must never come out as a proof. */
class SelfCheckTest {
    private static final Study ONE_LINE =
            Studies.twoBuses(1000, Studies.line("line", Line.Status.FIXED, 1, 1, null), 0, 0, 1);

    /** Twenty further buses, each of which could be the way to the load; the last is the longest. */
    private static final Study MANY_WAYS = Studies.edited(ONE_LINE, tree -> {
        ((ObjectNode) tree.at("/buses/1")).put("p_kw", 1800);
        ArrayNode lines = tree.putArray("lines");
        for (int way = 0; way < 20; way++) {
            String bus = "via" + way;
            ((ArrayNode) tree.get("buses"))
                    .addPOJO(Rows.bus(bus, 1, 0, "", 1, null, null, null, null, null, null, 0, 0));
            lines.addPOJO(Rows.line(
                    "to " + bus, "source", bus, Line.Status.FIXED, 1, 0.5, 0.5, null, 0, 0, false, null, null, 0));
            lines.addPOJO(Rows.line(
                    bus, bus, "load", Line.Status.OPEN, 1, 1 + 0.05 * way, 1, null, 0, 0, false, null, null, 0));
        }
    });

    private static PlanResult planWith(Study study, BiFunction<TrialPlan, Cuts.Outcome, Cuts.Outcome> fault) {
        DirectWorkers workers = new DirectWorkers() {
            @Override
            public CompletableFuture<Cuts> cut(OperatingModel model, TrialPlan trial) {
                return super.cut(model, trial)
                        .thenApply(cuts -> new Cuts(cuts.areas().stream()
                                .map(area -> area.stream()
                                        .map(outcome -> fault.apply(trial, outcome))
                                        .toList())
                                .toList()));
            }
        };
        return new PlanRun(workers, new Diary(), new StopSignal()).run(study, null, null);
    }

    private static Cut raised(Cut cut, double by) {
        return new Cut(
                cut.constant() + by,
                cut.perCapacityKw(),
                cut.perCapacityKvar(),
                cut.perExportKw(),
                cut.perShare(),
                cut.perUnit(),
                cut.perPileKw(),
                null);
    }

    @Test
    void cutsThatOverstateTheCostFailTheRun() {
        assertThatThrownBy(() -> planWith(
                        ONE_LINE,
                        (trial, outcome) -> new Cuts.Outcome(raised(outcome.cost(), 0.5), null, outcome.acCost())))
                .hasMessageContainingAll("sizing master", "false");
    }

    @Test
    void aTopologyMasterThatIsAboveTheBestPlanFailsTheRun() {
        Study study = StudyFiles.with(MANY_WAYS, "wind.max_penetration=0");

        assertThatThrownBy(() -> planWith(
                        study,
                        (trial, outcome) -> new Cuts.Outcome(
                                raised(outcome.cost(), -0.1),
                                null,
                                outcome.acCost() == null ? null : outcome.acCost() - 0.1)))
                .hasMessageContainingAll("topology master", "false");
    }

    @Test
    void aBoundFromACheckpointIsHeldAgainstThePlanToo() {
        Study study = StudyFiles.with(ONE_LINE, "wind.max_penetration=0");
        double cost = DirectWorkers.plan(study).totalCost();
        Checkpoint wrong =
                new Checkpoint(null, 1.001 * cost, List.of(), new int[0], List.of(), 0, null, false, List.of());

        assertThatThrownBy(
                        () -> new PlanRun(new DirectWorkers(), new Diary(), new StopSignal()).run(study, null, wrong))
                .hasMessageContaining("false");
    }

    @Test
    void theSearchGoesOnUntilSomePlanPassesTheAcPowerFlow() {
        PlanResult result = planWith(
                MANY_WAYS,
                (trial, outcome) -> trial.closedLines()[20] == 39
                        ? outcome
                        : new Cuts.Outcome(outcome.cost(), outcome.feasibility(), null));

        assertThat(result.status()).isIn(PlanStatus.FEASIBLE, PlanStatus.OPTIMAL);
        assertThat(result.closedLines()).contains("via19");
    }

    @Test
    void withNeitherAPlanNorAProofTheStudyIsNotCalledInfeasible() {
        assertThatThrownBy(() -> planWith(
                        ONE_LINE, (trial, outcome) -> new Cuts.Outcome(outcome.cost(), outcome.feasibility(), null)))
                .hasMessageContaining("not proven");
    }

    @Test
    void aSolversWordAloneBansNoArea() {
        ConicSolver broken = new ConicSolver() {
            @Override
            public String name() {
                return "broken";
            }

            @Override
            public ConicSolution solve(ConicProgram program) {
                return new ConicSolution(ConicSolution.Status.INFEASIBLE, 0, new double[0], new double[0]);
            }
        };
        // The surplus wind must be curtailed, which takes a conic program.
        double[] ample = {1e4};
        TrialPlan trial = new TrialPlan(
                new int[] {0},
                new int[] {0},
                new Sizing(ample, ample, new double[1], new double[0], new double[] {1}, new double[2]),
                List.of(new Period(0, 1, Map.of(Profiles.WIND, 1.0))),
                true,
                false,
                false);
        Study study = Studies.edited(ONE_LINE, tree -> ((ObjectNode) tree.at("/buses/1")).put("p_kw", 500));

        Cuts cuts = new Subproblems(DirectWorkers.problem(study).operatingModel(), broken).cut(trial);

        assertThat(cuts.areas().get(0).get(0).feasibility()).isNull();
    }

    @Test
    void aResumedRunStillKnowsThatAnInexactRelaxationKeepsItsGapOpen() {
        Study study = Studies.twoBuses(1800, Studies.line("line", Line.Status.FIXED, 1, 0.2, null), 0, 0.2, 3);
        Diary diary = new Diary();
        PlanResult whole = new PlanRun(new DirectWorkers(), diary, new StopSignal()).run(study, null, null);

        PlanResult resumed = new PlanRun(new DirectWorkers(), new Diary(), new StopSignal())
                .run(study, null, diary.checkpoints.get(diary.checkpoints.size() - 1));

        assertThat(resumed.notes())
                .isEqualTo(whole.notes())
                .anyMatch(note -> note.contains("losses that do not exist"));
    }
}
