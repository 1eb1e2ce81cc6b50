package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.TrialPlan;
import org.gridplan.contracts.search.ScenarioColumn;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.PlanRun;
import org.junit.jupiter.api.Test;

/** Work that the search must spare itself, counted and not timed. */
class EconomyTest {

    @Test
    void theBestPlanIsNotOperatedAgainWhenItsLayoutIsSized() {
        List<String> wholePlans = new CopyOnWriteArrayList<>();
        DirectWorkers workers = new DirectWorkers() {
            @Override
            public CompletableFuture<Cuts> cut(OperatingModel model, TrialPlan trial) {
                if (trial.exact()) {
                    wholePlans.add(Json.fingerprint(trial));
                }
                return super.cut(model, trial);
            }
        };

        PlanResult result = new PlanRun(workers, new Diary(), new StopSignal())
                .run(StudyFiles.town54("uncertainty.method=deterministic"), null, null);

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(wholePlans).hasSizeGreaterThan(2).containsOnlyOnce(wholePlans.get(0));
    }

    /** With ties, most of the undercount is what they and their outages cost, which no number of blocks shows. */
    @Test
    void manyRivalsDoNotMakeTheFirstMasterFinerThanThreeBlocks() {
        StopSignal signal = new StopSignal();
        List<ScenarioColumn> columns = new CopyOnWriteArrayList<>();
        Diary untilTheFirstMaster = new Diary() {
            @Override
            public void column(ScenarioColumn column) {
                columns.add(column);
                signal.raise(StopSignal.Reason.CANCEL);
            }
        };

        new PlanRun(new DirectWorkers(), untilTheFirstMaster, signal)
                .run(StudyFiles.shared("open54", "reliability.restoration=ties"), null, null);

        assertThat(columns).hasSize(3);
    }
}
