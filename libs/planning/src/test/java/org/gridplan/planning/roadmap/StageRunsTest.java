package org.gridplan.planning.roadmap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Study;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StageRunsTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
        time-limit, false, true,  false
        cancelled,  false, true,  false
        time-limit, true,  true,  true
        time-limit, false, false, true
        feasible,   false, true,  true
        """)
    void aRunThatWasCutShortBeforeItServedEveryDayGivesNoCandidate(
            String status, boolean passed, boolean serveEveryDay, boolean expected) throws IOException {
        Study study = Json.mapper().readValue("""
        {"uncertainty": {"serve_every_day": %s}, "scenarios": [], "history": [{"day": "cold"}]}
        """.formatted(serveEveryDay), Study.class);
        PlanResult result = Json.mapper().readValue("""
        {"status": "%s", "total_cost": 9, "ac_check": {"passed": %s},
         "built_lines": [], "substations": {}, "stations": {}, "wind_units": {}, "piles": {}}
        """.formatted(status, passed), PlanResult.class);

        Candidate candidate = new StageRuns.Order(0, 2030, study, Restrictions.NONE, 0.01, null).candidate(result);

        assertThat(candidate != null).isEqualTo(expected);
    }
}
