package org.gridplan.planning.run;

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
import org.gridplan.grid.network.Network;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.edge.Plans;
import org.gridplan.planning.model.OperatingCost;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.scenarios.ScenarioSet;
import org.gridplan.planning.search.SearchState;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/** Assembles the {@link PlanResult} for each way in which a run can end. */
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
            SearchState state) {
        Problem problem = assessment.problem;
        Costs costs = assessment.costs();

        Double lower = problem.surrogate() == null && Double.isFinite(state.lowerBound())
                ? problem.boundCheck().below(costs.total(), state.lowerBound(), "the search")
                : null;
        Double gap = lower == null ? null : SearchState.gap(lower, costs.total());
        PlanStatus status =
                gap != null && gap <= state.wantedGap() && assessment.acCheck().passed()
                        ? PlanStatus.OPTIMAL
                        : unproven;
        Plan plan = Plans.plan(problem.network(), assessment.design);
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
                state.convergence(),
                List.of(),
                new Notes(study).withPlan(assessment, status, onEveryDay, details, history, state.relaxationInexact()),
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
            SearchState state,
            List<PlanResult.Cause> causes,
            Problem problem,
            @Nullable Double minSaidi) {
        return withoutPlan(
                status,
                state.lowerBound(),
                state.convergence(),
                causes,
                problem.scenarios().hardDayIds(),
                minSaidi);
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
            @Nullable Double minSaidi) {
        boolean bounded =
                Double.isFinite(lowerBound) && study.reliability().method() != ReliabilitySettings.Method.SURROGATE;
        String note = minSaidi != null
                ? "Plans that serve the firm load exist, but none meets the limit on SAIDI."
                : status == PlanStatus.INFEASIBLE
                        ? "No plan serves the firm load within the limits. The causes are those of the most promising topology, built out as far as that helps."
                        : "The run was stopped before it had found a plan.";
        return PlanResult.withoutPlan(study, status, causes, clock.timing(workers.reusedStages()))
                .withBound(bounded ? lowerBound : null, null)
                .withConvergence(convergence)
                .withNotes(new Notes(study).withoutPlan(note))
                .withHardDays(hardDays)
                .withLeastSaidiHours(minSaidi);
    }
}
