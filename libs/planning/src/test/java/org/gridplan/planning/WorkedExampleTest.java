package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.TrialPlan;
import org.gridplan.contracts.study.Study;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.EvaluationRun;
import org.gridplan.planning.run.PlanRun;
import org.gridplan.planning.workers.Workers;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The study of four buses in docs/search.md gives the figures that the page states. */
class WorkedExampleTest {
    private static String page;
    private static Study study;

    @BeforeAll
    static void writeTheStudyAsThePageDoes(@TempDir Path folder) throws IOException, InterruptedException {
        page = Files.readString(Path.of(System.getProperty("gridplan.root"), "docs/search.md"));
        String script = page.substring(page.indexOf("printf"), page.indexOf("gridplan plan ."));
        assertThat(new ProcessBuilder("sh", "-ec", script)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
        study = StudyReader.read(folder, List.of()).study();
    }

    private static String money(double amount) {
        return String.format(Locale.ROOT, "%,.0f", amount);
    }

    private static String cost(String feeder, String toC, int engines) {
        Plan plan = new Plan(
                List.of(feeder, "AB", toC),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of("engine", engines),
                Map.of(),
                List.of(),
                List.of(),
                List.of());
        Evaluation evaluation = new EvaluationRun(new DirectWorkers(), new Diary(), new StopSignal())
                .run(study, new EvaluationRequest(plan, EvaluationRequest.Source.SCENARIOS, 0, 0));
        return evaluation.firmShortfallHours() > 0 ? "–" : money(evaluation.meanCost());
    }

    @Test
    void theTableHasTheCostOfEveryPlan() {
        for (String toC : List.of("BC", "SC")) {
            for (String feeder : List.of("thin", "thick")) {
                String costs = IntStream.rangeClosed(0, 3)
                        .mapToObj(engines -> cost(feeder, toC, engines))
                        .collect(Collectors.joining(" | "));
                assertThat(page).contains("| `%s`, `%s` | %s |".formatted(feeder, toC, costs));
            }
        }
    }

    @Test
    void theSearchRisesFromTheClosedFormToTheOptimum() {
        PlanResult result = DirectWorkers.plan(study);

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.closedLines()).containsExactlyInAnyOrder("thick", "AB", "BC");
        assertThat(page)
                .contains(
                        "**" + money(result.convergence().get(0).lowerBound()) + "**",
                        "**" + money(result.totalCost()) + "**");
    }

    @Test
    void theCutsAreThoseThatTheSubproblemsGive() {
        Set<String> rows = ConcurrentHashMap.newKeySet();
        Workers recording = new DirectWorkers() {
            @Override
            public CompletableFuture<Cuts> cut(OperatingModel model, TrialPlan trial) {
                CompletableFuture<Cuts> answer = super.cut(model, trial);
                Cut cut = answer.join().areas().get(0).get(0).cost();
                rows.add(String.format(
                        Locale.ROOT,
                        "| %.6f | %.3f − %.3f n |",
                        cut.linePrices().p()[3],
                        cut.constant(),
                        -cut.perUnit()[0]));
                return answer;
            }
        };

        new PlanRun(recording, new Diary(), new StopSignal()).run(study, null, null);

        assertThat(Pattern.compile("\\| 0\\.\\d+ \\| .* n \\|")
                        .matcher(page)
                        .results()
                        .map(MatchResult::group))
                .hasSize(3)
                .isSubsetOf(rows);
    }
}
