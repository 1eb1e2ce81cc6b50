package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Studies;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.PlanRun;
import org.junit.jupiter.api.Test;

/** A ring with more conductors on offer than the topology master takes, against each of its layouts sized by itself. */
class LargeCatalogueTest {
    private static final int LINES = 11;
    private static final int TYPES = 400;

    @Test
    void thePlanIsTheBestAndItsBoundIsClose() {
        Study ring = ring(line -> line == 0 ? "open" : "switchable");
        assertThat(DirectWorkers.problem(ring).routes().fitTopologyMaster()).isFalse();
        double min = IntStream.range(0, LINES)
                .mapToObj(
                        open -> plan(ring(line -> line == open ? "" : "fixed")).totalCost())
                .filter(Objects::nonNull)
                .min(Double::compare)
                .orElseThrow();

        PlanResult result = plan(ring);
        assertThat(result.totalCost()).isCloseTo(min, withinPercentage(0.02));
        assertThat(result.lowerBound()).isBetween(0.97 * min, min);
        assertThat(result.status()).isEqualTo(PlanStatus.FEASIBLE);
        assertThat(result.acCheck().minVoltagePu()).isLessThan(0.971);
        assertThat(plan(StudyFiles.with(ring, "solver.gap=0.03")).status()).isEqualTo(PlanStatus.OPTIMAL);
    }

    private static PlanResult plan(Study study) {
        return new PlanRun(new DirectWorkers(), new Diary(), new StopSignal()).run(study, null, null);
    }

    /** Takes each line's status, or none to leave it out. Energy is free, so the total is all that a plan can change. */
    private static Study ring(IntFunction<String> status) {
        Study pattern = Studies.merged(
                Studies.twoBuses(0, Studies.line("line", Line.Status.FIXED, 0.5, 0.3, 200.0), 0, 0, 0),
                "{'economics': {'energy_per_kwh': 0}, 'grid': {'min_pu': 0.97}, 'reliability': {'method': 'exact', 'cost_per_kwh': 2}}");
        Random random = new Random(3);
        return Studies.edited(pattern, tree -> {
            ObjectNode bus = (ObjectNode) ((ArrayNode) tree.get("buses")).remove(1);
            ObjectNode line = (ObjectNode) ((ArrayNode) tree.get("lines")).remove(0);
            line.put("cost", 0)
                    .put("failures_per_year", 0.04)
                    .putArray("upgrades")
                    .add("any");
            tree.putArray("wind_sites");
            for (int k = 0; k < LINES; k++) {
                if (k > 0) {
                    tree.withArray("buses")
                            .add(bus.deepCopy().put("bus", name(k)).put("p_kw", random.nextDouble(300, 900)));
                }
                if (!status.apply(k).isEmpty()) {
                    tree.withArray("lines")
                            .add(line.deepCopy()
                                    .put("line", "l" + k)
                                    .put("from", name(k))
                                    .put("to", name(k + 1))
                                    .put("status", status.apply(k)));
                }
            }
            ArrayNode types = tree.putArray("line_types");
            for (int k = 0; k < TYPES; k++) {
                double squareMm = 50 + k;
                types.addPOJO(new LineType(
                        "t" + k,
                        30 / squareMm,
                        0.12,
                        150.0 + k,
                        1e5 + 300 * squareMm,
                        random.nextDouble(0.01, 0.02),
                        0,
                        null));
            }
        });
    }

    private static String name(int bus) {
        return bus % LINES == 0 ? "source" : "b" + bus;
    }
}
