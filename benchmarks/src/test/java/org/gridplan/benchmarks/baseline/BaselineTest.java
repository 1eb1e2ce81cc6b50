package org.gridplan.benchmarks.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.gridplan.benchmarks.generate.City;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.search.ScenarioColumn;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.RandomStudies;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.inprocess.InProcessWorkers;
import org.gridplan.planning.run.PlanRun;
import org.gridplan.studies.Overrides;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The benchmarks' baseline has a formulation of its own, so it and the search check each other. */
class BaselineTest {
    private static final double GAP = 1e-4;
    private static final double SOLVER_TOLERANCE = 1e-6;

    private static final class Unheard implements Journal {
        @Override
        public void bounds(Bounds bounds) {}

        @Override
        public void column(ScenarioColumn column) {}

        @Override
        public void worstCase(WorstCase distribution) {}

        @Override
        public void checkpoint(Checkpoint checkpoint) {}
    }

    @ParameterizedTest
    @CsvSource({"1, DRO", "2, ROBUST", "3, STOCHASTIC"})
    void thePapersMethodProvesTheSameOptimum(long seed, UncertaintySettings.Method method) {
        List<String> settings = List.of("solver.gap=" + GAP, "reliability.switching_hours=1");
        Study pattern =
                Overrides.apply(RandomStudies.of(seed, method), settings).study();
        Study study = City.generate("tiny", pattern, new City.Size(9, 4, 1.2, 250), seed);
        PlanResult search = new PlanRun(new InProcessWorkers(Runnable::run), new Unheard(), new StopSignal())
                .run(study, null, null);

        BaselineResult baseline = new ColumnAndConstraint(study, ScipSettings.LIGHT, 300).run(progress -> {});

        assertThat(search.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(baseline.status()).isEqualTo("optimal");
        assertThat(baseline.totalCost()).isCloseTo(search.totalCost(), withinPercentage(100 * GAP));
        assertThat(baseline.lowerBound()).isLessThanOrEqualTo(search.totalCost() * (1 + SOLVER_TOLERANCE));
        assertThat(search.lowerBound()).isLessThanOrEqualTo(baseline.totalCost() * (1 + SOLVER_TOLERANCE));
    }
}
