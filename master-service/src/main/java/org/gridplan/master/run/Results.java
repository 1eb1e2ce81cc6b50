package org.gridplan.master.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.HistoryRun;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.Network;
import org.gridplan.master.control.Clock;
import org.gridplan.master.model.OperatingCost;
import org.gridplan.master.model.Problem;
import org.gridplan.master.port.Workers;
import org.gridplan.master.scenario.ScenarioSet;
import org.gridplan.master.search.Ledger;
import org.jspecify.annotations.Nullable;

/** Writes up how a run ended. */
final class Results {
    private final Study study;
    private final Workers workers;
    private final Clock clock;

    Results(Study study, Workers workers, Clock clock) {
        this.study = study;
        this.workers = workers;
        this.clock = clock;
    }

    /** A result with a plan. It is optimal if the gap is proven, and otherwise has the status given. */
    PlanResult withPlan(
            PlanStatus unproven,
            Assessment assessment,
            PlanResult.AcCheck onEveryDay,
            PlanDetails details,
            @Nullable HistoryRun history,
            Ledger ledger) {
        Problem problem = assessment.problem;
        Costs costs = assessment.costs();

        Double lower = problem.surrogate() == null && Double.isFinite(ledger.lowerBound())
                ? problem.boundCheck().below(costs.total(), ledger.lowerBound(), "the search")
                : null;
        Double gap = lower == null ? null : Ledger.gap(lower, costs.total());
        PlanStatus status =
                gap != null && gap <= ledger.wantedGap() && assessment.acCheck().passed()
                        ? PlanStatus.OPTIMAL
                        : unproven;
        Plan plan = assessment.design.plan(problem.network());
        Network network = problem.network();
        List<String> built = new ArrayList<>();
        Map<String, String> replaced = new LinkedHashMap<>();
        for (int line : IntStream.concat(
                        Arrays.stream(assessment.design.topology().closedLines()),
                        assessment.design.protection(network).openLines().stream()
                                .mapToInt(open -> open))
                .sorted()
                .toArray()) {
            if (network.line(line).status() == Line.Status.CANDIDATE) {
                built.add(network.line(line).line());
                int old = network.corridors().replacedBy(line);
                if (old >= 0) {
                    replaced.put(network.line(old).line(), network.line(line).line());
                }
            }
        }
        return new PlanResult(
                PlanResult.FORMAT,
                study.name(),
                study.currency(),
                status,
                costs.total(),
                lower,
                gap,
                costs,
                assessment.energy(),
                plan.closedLines(),
                built,
                plan.substations(),
                plan.stations(),
                plan.windUnits(),
                plan.piles(),
                assessment.reliability(),
                scenarios(assessment),
                onEveryDay,
                details,
                ledger.convergence(),
                List.of(),
                new Notes(study).withPlan(assessment, status, onEveryDay, details, history, ledger.slackMattered()),
                clock.timing(workers.reusedStages()),
                replaced,
                plan.generators(),
                plan.storage(),
                plan.devices(),
                problem.scenarios().hardDayIds(),
                history,
                null,
                new OperatingCost(problem, assessment.worstCase).ofFirmLoad(),
                List.of());
    }

    private static List<PlanResult.WeightedScenario> scenarios(Assessment assessment) {
        ScenarioSet set = assessment.problem.scenarios();
        double[] worst = assessment.worstCase.probabilities();
        return IntStream.range(0, set.scenarios().size())
                .mapToObj(s -> {
                    Scenario scenario = set.scenarios().get(s);
                    double probability = set.hourly()
                            ? Arrays.stream(worst, s * set.hours(), (s + 1) * set.hours())
                                    .average()
                                    .orElseThrow()
                            : worst[s * set.hours()];
                    return new PlanResult.WeightedScenario(
                            scenario.id(),
                            scenario.probability(),
                            probability,
                            scenario.wind(),
                            scenario.charging(),
                            scenario.series());
                })
                .toList();
    }

    PlanResult withoutPlan(
            PlanStatus status,
            Ledger ledger,
            List<PlanResult.Cause> causes,
            Problem problem,
            @Nullable Double leastSaidi) {
        return withoutPlan(
                status,
                ledger.lowerBound(),
                ledger.convergence(),
                causes,
                problem.scenarios().hardDayIds(),
                leastSaidi);
    }

    /** A run that was stopped before its search began keeps what it had found out before it was resumed. */
    PlanResult beforeSearch(PlanStatus status, @Nullable Checkpoint earlier) {
        Double bound = earlier == null ? null : earlier.lowerBound();
        return withoutPlan(
                status,
                Objects.requireNonNullElse(bound, Double.NEGATIVE_INFINITY),
                earlier == null ? List.of() : earlier.convergence(),
                List.of(),
                earlier == null ? List.of() : earlier.hardDays(),
                null);
    }

    private PlanResult withoutPlan(
            PlanStatus status,
            double lowerBound,
            List<Bounds> convergence,
            List<PlanResult.Cause> causes,
            List<String> hardDays,
            @Nullable Double leastSaidi) {
        boolean bounded =
                Double.isFinite(lowerBound) && study.reliability().method() != ReliabilitySettings.Method.SURROGATE;
        String note = leastSaidi != null
                ? "Plans that serve the firm load exist, but none meets the limit on SAIDI."
                : status == PlanStatus.INFEASIBLE
                        ? "No plan serves the firm load within the limits. The causes are those of the most promising topology, built out as far as that helps."
                        : "The run was stopped before it had found a plan.";
        return new PlanResult(
                PlanResult.FORMAT,
                study.name(),
                study.currency(),
                status,
                null,
                bounded ? lowerBound : null,
                null,
                null,
                null,
                List.of(),
                List.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                null,
                List.of(),
                null,
                null,
                convergence,
                causes,
                new Notes(study).withoutPlan(note),
                clock.timing(workers.reusedStages()),
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                hardDays,
                null,
                leastSaidi,
                null,
                List.of());
    }
}
