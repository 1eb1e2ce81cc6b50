package org.gridplan.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.reports.analysis.Analysis;
import org.gridplan.reports.analysis.Outcome;
import org.gridplan.reports.analysis.Variant;
import org.gridplan.reports.analysis.VariantRow;
import org.junit.jupiter.api.Test;

class AnalysisTest {
    private final Comb comb = new Comb(12);

    private Outcome.Searched point(String label, boolean passed) {
        ObjectNode json = Json.mapper().valueToTree(comb.result(PlanStatus.OPTIMAL));
        json.withObject("/ac_check").put("passed", passed);
        json.putArray("notes").add("A guess.");
        return Outcome.Searched.of(
                new Variant(label, label, Map.of("a.b", label)),
                comb.study(),
                Json.mapper().convertValue(json, PlanResult.class));
    }

    @Test
    void eachPointHasItsOwnVerdictAndAnUnsoundOneIsNamedFirst() {
        Outcome.Searched low = point("low", true);
        Outcome.Searched high = point("high", false);
        Analysis sweep = new Analysis(Analysis.Kind.SWEEP, comb.study(), List.of(low, high));

        assertThat(sweep.rows()).map(VariantRow::sound).containsExactly(true, false);
        assertThat(sweep.unsound()).containsExactly(high);
        assertThat(sweep.finding()).startsWith("NOT SOUND, so no basis for a comparison: high.");
        assertThat(sweep.remarks())
                .containsExactly(
                        "low: " + low.result().verdict(),
                        "high: " + high.result().verdict(),
                        "All: A guess.");
    }
}
