package org.gridplan.benchmarks.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.gridplan.benchmarks.generate.City;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.planning.DirectWorkers;
import org.gridplan.planning.RandomStudies;
import org.gridplan.studies.Overrides;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The benchmarks' baseline has a formulation of its own, so it and the search check each other. */
class BaselineTest {
    private static final double GAP = 1e-4;
    private static final double SOLVER_TOLERANCE = 1e-6;

    @ParameterizedTest
    @CsvSource({"1, DRO", "2, ROBUST", "3, STOCHASTIC"})
    void thePapersMethodProvesTheSameOptimum(long seed, UncertaintySettings.Method method) {
        List<String> settings = List.of("solver.gap=" + GAP, "reliability.switching_hours=1");
        Study pattern =
                Overrides.apply(RandomStudies.of(seed, method), settings).study();
        Study study = City.generate("tiny", pattern, new City.Size(9, 4, 1.2, 250), seed);
        PlanResult search = DirectWorkers.plan(study);

        BaselineResult baseline = new ColumnAndConstraint(study, ScipSettings.LIGHT, 300).run(progress -> {});

        assertThat(search.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(baseline.status()).isEqualTo("optimal");
        assertThat(baseline.totalCost()).isCloseTo(search.totalCost(), withinPercentage(100 * GAP));
        assertThat(baseline.lowerBound()).isLessThanOrEqualTo(search.totalCost() * (1 + SOLVER_TOLERANCE));
        assertThat(search.lowerBound()).isLessThanOrEqualTo(baseline.totalCost() * (1 + SOLVER_TOLERANCE));
    }
}
