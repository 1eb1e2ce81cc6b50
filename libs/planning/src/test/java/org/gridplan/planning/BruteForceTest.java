package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.RandomStudies;
import org.gridplan.fixtures.Studies;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.PlanRun;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The search against enumeration. Pass -Dgrids=N for more grids than the build's. */
class BruteForceTest {
    private static final int GRIDS = Integer.getInteger("grids", 12);
    private static final double COST_TOLERANCE = 5e-6;

    /** A kind of limit, and how to draw it just inside what a study's best plan asks of it. */
    private enum Squeeze {
        VOLTAGE((tree, best) ->
                ((ObjectNode) tree.get("grid")).put("min_pu", best.acCheck().minVoltagePu() + 3e-4)),
        CURRENT((tree, best) -> best.details().lines().stream()
                .max(Comparator.comparingDouble(PlanDetails.LineState::maxCurrentA))
                .ifPresent(busiest ->
                        row(tree, "lines", "line", busiest.line()).put("max_a", 0.98 * busiest.maxCurrentA()))),
        SUBSTATION((tree, best) -> {
            PlanDetails.SubstationState first = best.details().substations().get(0);
            ObjectNode existing = row(tree, "substations", "bus", first.bus());
            existing.put(
                    "capacity_kw",
                    Math.max(1, existing.get("capacity_kw").asDouble() - (first.capacityKw() - 0.98 * first.peakKw())));
        });

        @SuppressWarnings("ImmutableEnumChecker")
        private final BiConsumer<ObjectNode, PlanResult> edit;

        Squeeze(BiConsumer<ObjectNode, PlanResult> edit) {
            this.edit = edit;
        }

        private static ObjectNode row(ObjectNode tree, String table, String column, String id) {
            return (ObjectNode) tree.get(table)
                    .valueStream()
                    .filter(row -> row.get(column).asText().equals(id))
                    .findFirst()
                    .orElseThrow();
        }
    }

    @ParameterizedTest
    @EnumSource(UncertaintySettings.Method.class)
    void theSearchFindsWhatEnumerationFindsWhereverALimitBinds(UncertaintySettings.Method method) {
        Set<Squeeze> costly = new HashSet<>();
        Set<PlanStatus> statuses = new HashSet<>();
        for (int grid = 0; grid < GRIDS || (grid < 5 * GRIDS && costly.size() < Squeeze.values().length); grid++) {
            int seed = 1000 * method.name().length() + grid;
            Study study = RandomStudies.of(seed, method);
            PlanResult best = check(study, "seed " + seed);
            statuses.add(best.status());
            Squeeze squeeze = Squeeze.values()[grid % Squeeze.values().length];
            if (best.totalCost() != null) {
                PlanResult squeezed = check(
                        Studies.edited(study, tree -> squeeze.edit.accept(tree, best)),
                        "seed " + seed + " with less " + squeeze);
                statuses.add(squeezed.status());
                if (squeezed.totalCost() != null
                        && squeezed.totalCost() > best.totalCost() * (1 + 2 * COST_TOLERANCE)) {
                    costly.add(squeeze);
                }
            }
        }
        assertThat(statuses).contains(PlanStatus.OPTIMAL, PlanStatus.INFEASIBLE);
        assertThat(costly).as("the limits that raised an optimum").containsExactlyInAnyOrder(Squeeze.values());
    }

    static PlanResult check(Study given, String name) {
        // Scenarios that the method leaves out would still count in the verdict.
        Study study = given.uncertainty().method().weighsDays()
                ? given
                : Studies.edited(given, tree -> tree.putArray("scenarios"));
        List<BruteForce.Entry> plans = new BruteForce(
                        DirectWorkers.problem(study).withHardDays(study.servesEveryDay() ? study.history() : List.of()))
                .feasiblePlans();

        Diary diary = new Diary();
        PlanResult result = new PlanRun(new DirectWorkers(), diary, new StopSignal()).run(study, null, null);
        if (plans.isEmpty()) {
            assertThat(result.status()).as(name).isEqualTo(PlanStatus.INFEASIBLE);
            assertThat(result.infeasibility()).as(name).isNotEmpty();
            return result;
        }
        double min = plans.stream().mapToDouble(BruteForce.Entry::cost).min().orElseThrow();
        assertThat(result.totalCost())
                .as(name)
                .isNotNull()
                .isGreaterThanOrEqualTo(min - COST_TOLERANCE * Math.abs(min));
        assertThat(result.lowerBound()).as(name).isLessThanOrEqualTo(min + 1e-7 * Math.abs(min));
        assertThat(result.convergence()).as(name).allMatch(bounds -> bounds.lowerBound() <= min + 1e-7 * Math.abs(min));
        // A checkpoint has the bound as the masters gave it, not cut back to the plan's cost.
        assertThat(diary.checkpoints).as(name).allMatch(saved -> saved.lowerBound() <= min + 1e-7 * Math.abs(min));
        assertThat(result.acCheck().passed()).as(name).isTrue();
        if (result.status() == PlanStatus.OPTIMAL || plans.stream().noneMatch(BruteForce.Entry::inexact)) {
            assertThat(result.status()).as(name + " with gap " + result.gap()).isEqualTo(PlanStatus.OPTIMAL);
            assertThat(result.totalCost()).as(name).isCloseTo(min, withinPercentage(100 * COST_TOLERANCE));
        }
        return result;
    }
}
