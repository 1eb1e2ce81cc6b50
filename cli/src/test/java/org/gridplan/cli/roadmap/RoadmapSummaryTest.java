package org.gridplan.cli.roadmap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoadmapSummaryTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
        optimal,    9,    true,  0, 0
        cancelled,  9,    true,  0, 0
        optimal,    9,    false, 0, 1
        optimal,    9,    true,  1, 1
        time-limit, null, true,  0, 1
        infeasible, null, true,  0, 3
        """)
    void theExitStatusIsZeroOnlyForARoadmapWhoseStagesAreAllSound(
            String status, String presentValue, boolean lastPasses, int unservedDays, int expected) throws IOException {
        RoadmapResult result = Json.mapper()
                .readValue("""
        {"status": "%s", "present_value": %s,
         "stages": [{"plan": {"ac_check": {"passed": true}}}, {"plan": {"ac_check": {"passed": %s}, "history": {"unserved_days": %d}}}]}
        """.formatted(status, presentValue, lastPasses, unservedDays), RoadmapResult.class);

        assertThat(new RoadmapSummary(new RoadmapRequest(List.of(), 0), result).exitStatus())
                .isEqualTo(expected);
    }
}
