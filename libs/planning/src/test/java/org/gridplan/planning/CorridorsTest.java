package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.RandomStudies;
import org.gridplan.fixtures.Rows;
import org.gridplan.fixtures.Studies;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.EvaluationRun;
import org.gridplan.planning.run.PlanRun;
import org.junit.jupiter.api.Test;

/** Reinforcement of a single corridor, where each figure has a closed form. */
class CorridorsTest {
    private static final double AMPERES_PER_MVA = 1000 / (Math.sqrt(3) * 10);

    /** A load behind one fixed resistance of 1 ohm, rated for 1.5 MVA. */
    private static Study oneLine(double loadKw, BiConsumer<ObjectNode, ObjectNode> editStudyAndLine) {
        return Studies.edited(
                Studies.twoBuses(loadKw, Studies.line("old", Line.Status.FIXED, 1, 0, 1.5 * AMPERES_PER_MVA), 0, 0, 0),
                tree -> editStudyAndLine.accept(tree, (ObjectNode) tree.at("/lines/0")));
    }

    private static ObjectNode addLike(ObjectNode study, ObjectNode line, String id) {
        ObjectNode copy = line.deepCopy().put("line", id).put("status", "candidate");
        ((ArrayNode) study.get("lines")).add(copy);
        return copy;
    }

    private static void offer(ObjectNode study, ObjectNode line, LineType... types) {
        Stream.of(types).forEach(study.putArray("line_types")::addPOJO);
        line.putArray("upgrades").add("any");
    }

    /** The root of V(V₀ − V)/r = P, in per unit. */
    private static double voltageBehind(double source, double r, double p) {
        return (source + Math.sqrt(source * source - 4 * r * p)) / 2;
    }

    @Test
    void anOverloadedLineIsReplacedAndTodaysGridShowsWhy() {
        PlanResult result = DirectWorkers.plan(oneLine(
                2000,
                (study, line) -> offer(
                        study,
                        line,
                        new LineType("weak", 0.9, 0, 100.0, 1.0, 0, 0, null),
                        new LineType("right", 0.5, 0, 200.0, 1e5, 0, 0, null),
                        new LineType("dear", 0.4, 0, 400.0, 1e6, 0, 0, null))));

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.replacedLines()).containsExactly(entry("old", "old/right"));
        assertThat(result.closedLines()).containsExactly("old/right");
        assertThat(result.acCheck().minVoltagePu()).isCloseTo(voltageBehind(1, 0.005, 2), within(1e-9));
        double current = 2 / voltageBehind(1, 0.01, 2);
        assertThat(result.details().today().violations()).singleElement().satisfies(limit -> {
            assertThat(limit.element()).isEqualTo("old");
            assertThat(limit.value()).isCloseTo(current * AMPERES_PER_MVA, within(1e-6));
        });
        assertThat(result.details().today().lossesKwh()).isCloseTo(8760 * 10 * current * current, within(1e-3));
    }

    @Test
    void aSecondTransformerIsAskedForAndThenSharesTheLoadAndAddsItsFaults() {
        BiConsumer<ObjectNode, ObjectNode> transformer = (study, line) -> {
            ((ObjectNode) study.at("/buses/1")).put("base_kv", 0.4);
            line.put("failures_per_year", 0.1);
        };
        assertThat(DirectWorkers.plan(oneLine(2000, transformer))
                        .infeasibility()
                        .get(0)
                        .message())
                .contains("transformer 'old'", "parallel");

        PlanResult result = DirectWorkers.plan(oneLine(
                2000,
                transformer.andThen((study, line) ->
                        addLike(study, line, "second").put("parallel", true).put("r_ohm", 2))));

        assertThat(result.builtLines()).containsExactly("second");
        assertThat(result.replacedLines()).isEmpty();
        double amperes = 2 / voltageBehind(1, 0.02 / 3, 2) * AMPERES_PER_MVA;
        assertThat(result.details().lines().stream()
                        .mapToDouble(PlanDetails.LineState::maxCurrentA)
                        .toArray())
                .containsExactly(new double[] {amperes * 2 / 3, amperes / 3}, within(1e-6));
        assertThat(result.reliability().saidiHours()).isCloseTo(0.2 * 4 / 2, within(1e-12));
    }

    @Test
    void twoFixedRowsRunTogetherAndBothCount() {
        PlanResult result = DirectWorkers.plan(oneLine(2000, (study, line) -> {
            ((ObjectNode) study.get("economics")).put("line_upkeep_per_km_year", 5000);
            addLike(study, line, "twin").put("status", "fixed");
        }));

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.closedLines()).containsExactly("old", "twin");
        assertThat(result.costs().lineUpkeep()).isEqualTo(10_000);
        assertThat(result.acCheck().minVoltagePu()).isCloseTo(voltageBehind(1, 0.005, 2), within(1e-9));
    }

    @Test
    void aParallelCircuitIsNoHelpIfItWouldPassItsOwnRating() {
        PlanResult result = DirectWorkers.plan(oneLine(
                2000,
                (study, line) ->
                        addLike(study, line, "second").put("parallel", true).put("r_ohm", 0.2)));

        assertThat(result.status()).isEqualTo(PlanStatus.INFEASIBLE);
    }

    @Test
    void aRegulatorRaisesTheLoadsVoltageToItsCeiling() {
        PlanResult result = DirectWorkers.plan(oneLine(
                1200,
                (study, line) -> line.put("r_ohm", 6).put("min_ratio", 0.9).put("max_ratio", 1.1)));

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.acCheck().maxVoltagePu()).isCloseTo(1.02, within(1e-9));
        assertThat(result.details().lines().get(0).minRatio()).isCloseTo(1 / (1.02 + 0.06 * 1.2 / 1.02), within(1e-9));
    }

    @Test
    void conductorsThatOnlyInventedLossesKeepUnderTheCeilingAreRuledOut() {
        // 1,400 kW flow back, and lift the voltage to 1.0203 pu. A false current through the reactance would hide that.
        BiConsumer<ObjectNode, ObjectNode> exporting = (study, line) -> {
            ((ObjectNode) study.at("/substations/0")).put("export_kw", 5000);
            line.put("r_ohm", 1.8).put("x_ohm", 6.5).putNull("max_a");
        };
        assertThat(DirectWorkers.plan(oneLine(-1400, exporting)).status()).isEqualTo(PlanStatus.INFEASIBLE);

        PlanResult result = DirectWorkers.plan(oneLine(
                -1400,
                exporting.andThen((study, line) -> offer(
                        study,
                        line,
                        new LineType("alike", 1.8, 6.5, null, 1e4, 0, 0, null),
                        new LineType("thick", 1, 6, null, 1e7, 0, 0, null)))));

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.builtLines()).containsExactly("old/thick");
    }

    private static Study withJunction() {
        return oneLine(1000, (study, line) -> {
            ((ArrayNode) study.get("buses"))
                    .addPOJO(Rows.bus("junction", 0, 0, "", 0, null, null, null, null, null, null, 0, 0));
            addLike(study, line, "there").put("to", "junction").put("cost", 3e5);
            addLike(study, line, "back").put("from", "junction").put("cost", 3e5);
        });
    }

    @Test
    void anEmptyBusIsLeftUnfedEvenAfterACheckpointOfAReleaseThatFedIt() {
        PlanResult result = DirectWorkers.plan(withJunction());
        Checkpoint older = new Checkpoint(
                Rows.plan(List.of("old", "there"), Map.of(), Map.of(), Map.of(), Map.of()),
                result.totalCost() + 1e4,
                List.of(),
                new int[0],
                List.of(),
                0,
                null,
                false,
                List.of());

        PlanResult resumed =
                new PlanRun(new DirectWorkers(), new Diary(), new StopSignal()).run(withJunction(), null, older);

        assertThat(List.of(result, resumed)).allSatisfy(each -> {
            assertThat(each.status()).isEqualTo(PlanStatus.OPTIMAL);
            assertThat(each.closedLines()).containsExactly("old");
        });
    }

    @Test
    void furtherLoadsAndTheScaleMeanWhatTheSameLoadAtTheBusMeans() {
        Study split = oneLine(400, (study, line) -> {
            study.putArray("loads").addPOJO(Rows.load("depot", "load", 200, 0, 2040));
            ((ObjectNode) study.get("grid")).put("load_scale", 2);
        });

        assertThat(DirectWorkers.plan(split).totalCost())
                .isEqualTo(
                        DirectWorkers.plan(oneLine(1200, (study, line) -> {})).totalCost());
    }

    @Test
    void evaluateCostsAReplacementAsThePlanDoesAndRefusesItBesideTheOldLine() {
        Study study =
                oneLine(2000, (tree, line) -> offer(tree, line, new LineType("new", 0.5, 0, 200.0, 1e5, 0, 0, null)));
        PlanResult result = DirectWorkers.plan(study);
        Function<Plan, Evaluation> evaluate =
                plan -> new EvaluationRun(new DirectWorkers(), new Diary(), new StopSignal())
                        .run(study, new EvaluationRequest(plan, EvaluationRequest.Source.SCENARIOS, 0, 0));

        assertThat(evaluate.apply(result.plan()).meanCost()).isCloseTo(result.totalCost(), within(1e-6));
        assertThatThrownBy(() ->
                        evaluate.apply(Rows.plan(List.of("old", "old/new"), Map.of(), Map.of(), Map.of(), Map.of())))
                .hasMessageContainingAll("'old'", "'old/new'", "alternatives");
    }

    @Test
    void theSurrogateLearnsWhichConductorFailsLess() {
        Study study = oneLine(1000, (tree, line) -> {
            ((ObjectNode) tree.get("reliability")).put("method", "surrogate").put("cost_per_kwh", 10);
            offer(tree, line.put("failures_per_year", 1), new LineType("cable", 1, 0, null, 1e5, 0.1, 0, null));
        });

        PlanResult result = DirectWorkers.plan(study);

        assertThat(result.builtLines()).containsExactly("old/cable");
        assertThat(result.reliability().surrogate().predictedEnsKwh()).isCloseTo(0.1 * 4 * 1000, within(1.0));
    }

    @Test
    void aQueueWithoutEndIsNoted() {
        Study study = Studies.edited(
                RandomStudies.of(1, UncertaintySettings.Method.DETERMINISTIC),
                tree -> tree.putArray("schemes").addPOJO(new Scheme("one", List.of(new Scheme.Member("b1", 1)))));

        assertThat(DirectWorkers.plan(study).notes())
                .anyMatch(note -> note.contains("bus 'b1'") && note.contains("without end"));
    }
}
