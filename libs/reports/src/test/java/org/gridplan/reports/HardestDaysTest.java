package org.gridplan.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.gridplan.reports.plan.PlanPage;
import org.junit.jupiter.api.Test;

/** Which days of a history the report lists, and in which order. */
class HardestDaysTest {
    private static List<String> listed(Consumer<ArrayNode> days) {
        String page = PlanPage.html(
                Ring.study(),
                Ring.result(result ->
                        days.accept(result.withObjectProperty("history").putArray("days"))));
        int table = page.indexOf("The hardest days");
        return Pattern.compile("2025-\\d\\d-\\d\\d")
                .matcher(page.substring(table, page.indexOf("</table>", table)))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static void add(ArrayNode days, String day, boolean served, double loading, double kw, double kwh) {
        days.addObject()
                .put("day", day)
                .put("served", served)
                .put("max_line_loading", loading)
                .put("peak_demand_kw", kw)
                .put("unserved_charging_kwh", kwh);
    }

    @Test
    void unservedLoadComesFirstAndThenDemandWhateverTheRoundingSays() {
        assertThat(listed(days -> {
                    add(days, "2025-07-01", true, 1.0000004, 900, 9e-5);
                    add(days, "2025-01-01", true, 0.9999999, 2000, 1e-5);
                    add(days, "2025-01-02", true, 1, 1500, 40);
                    add(days, "2025-01-03", false, 0.8, 1000, 0);
                }))
                .containsExactly("2025-01-03", "2025-01-02", "2025-01-01");
    }
}
