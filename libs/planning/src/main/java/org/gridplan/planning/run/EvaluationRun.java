package org.gridplan.planning.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.control.Stopped;
import org.gridplan.planning.edge.Plans;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.scenarios.DaySampler;
import org.gridplan.planning.scenarios.ScenarioSet;
import org.gridplan.planning.workers.SubproblemClient;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/** Runs a given plan over many days. */
public final class EvaluationRun {
    private static final double PERCENTILE = 0.95;

    private final Workers workers;
    private final Journal journal;
    private final StopSignal signal;

    public EvaluationRun(Workers workers, Journal journal, StopSignal signal) {
        this.workers = workers;
        this.journal = journal;
        this.signal = signal;
    }

    /**
     * Evaluates a plan, blocking until it is done.
     *
     * @return null if the run was stopped
     * @throws BadStudyException if the plan does not fit the study
     */
    public @Nullable Evaluation run(Study study, EvaluationRequest request) {
        Clock clock = new Clock(signal, null, 0);
        try {
            ScenarioSet days = ScenarioSet.fixed(days(study, request));
            ChargingDemand demand =
                    Preparation.of(study, workers, journal, clock).demand();
            Problem problem = new Problem(study, demand, days, null);
            Design design = Plans.design(problem, request.plan());
            Preparation.announce(Bounds.Stage.EVALUATION, journal, clock);
            List<PlanResult.Cause> atLimits = request.source() == EvaluationRequest.Source.HISTORY
                    ? onLimitDays(problem, design, clock)
                    : List.of();
            // Only ties make outages depend on the periods.
            OutageRun outages = study.reliability().usesTies()
                    ? OutageRun.ofPlan(study, demand, request.plan(), workers, clock)
                    : OutageRun.of(problem, design, workers, clock);
            return summary(request, Assessment.on(problem, design, outages, workers, clock, false), atLimits);
        } catch (Stopped e) {
            return null;
        }
    }

    /** Where the plan falls short in the readings that a history's days do not hold. They have no cost. */
    private List<PlanResult.Cause> onLimitDays(Problem history, Design design, Clock clock) {
        List<Day> days =
                history.study().limitDays().stream().map(LimitDay::values).toList();
        if (days.isEmpty()) {
            return List.of();
        }
        Problem problem = history.on(days);
        return Causes.of(new SubproblemClient(problem, workers, clock).firmOnly(design), problem, Causes.DAY);
    }

    private static List<Scenario> days(Study study, EvaluationRequest request) {
        if (request.source() == EvaluationRequest.Source.SCENARIOS) {
            return ScenarioSet.of(study).scenarios();
        }
        boolean sampled = request.source() == EvaluationRequest.Source.SAMPLED;
        List<Day> days =
                sampled ? DaySampler.freshDays(study, Math.max(0, request.days()), request.seed()) : study.history();
        if (days.isEmpty()) {
            throw new BadStudyException(
                    sampled
                            ? "There are no days to evaluate on. Ask for at least one."
                            : "The study has no history to evaluate on. Add a history table, or use sampled days.");
        }
        return days.stream().map(day -> day.weighted(1.0 / days.size())).toList();
    }

    private static Evaluation summary(
            EvaluationRequest request, Assessment assessment, List<PlanResult.Cause> atLimits) {
        Problem problem = assessment.problem;
        Study study = problem.study();
        Costs costs = assessment.costs();
        List<Evaluation.DayOutcome> days = IntStream.range(
                        0, problem.scenarios().scenarios().size())
                .mapToObj(day -> outcome(assessment, day, costs))
                .toList();
        List<Evaluation.DayOutcome> ranked = days.stream()
                .sorted(Comparator.comparingDouble(Evaluation.DayOutcome::cost))
                .toList();
        int rank = 0;
        for (double below = ranked.get(0).probability();
                below < PERCENTILE - 1e-9 && rank + 1 < ranked.size();
                below += ranked.get(rank).probability()) {
            rank++;
        }
        double shortHours = days.stream()
                .mapToDouble(Evaluation.DayOutcome::firmShortfallHours)
                .sum();
        List<String> notes = new ArrayList<>(study.notes());
        if (!assessment.design.allowed(problem)) {
            notes.add(
                    "The study would not allow this plan: its lines, stations, chargers, units, piles or devices differ from what the study's rules permit. It was run as given.");
        }
        if (request.source() == EvaluationRequest.Source.SCENARIOS) {
            double worst = costs.total()
                    - costs.operating()
                    + problem.expectedCost(
                            ScenarioSet.of(study).worstCase(assessment.hourlyCosts), assessment.hourlyCosts);
            notes.add(String.format(
                    Locale.ROOT,
                    "The mean is at the scenarios' nominal probabilities. Under the study's own uncertainty method, as in a plan's total cost, it is %,.0f.",
                    worst));
        }
        Double maxSaidi = study.reliability().maxSaidiHours();
        if (maxSaidi != null && assessment.indices.saidiHours() > maxSaidi + 1e-6) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The plan's SAIDI of %.4g h is above the study's limit of %.4g h.",
                    assessment.indices.saidiHours(),
                    maxSaidi));
        }
        if (!atLimits.isEmpty()) {
            notes.add(
                    "The plan falls short on the history's limit days: readings that are shorter than the periods, or days with gaps. They count in no cost and in no hours.");
        }
        if (shortHours > 0) {
            notes.add(
                    "Hours in which firm load cannot be served are costed as if it were, beyond the limits, with no slow charging in the area at fault.");
        }
        return new Evaluation(
                Evaluation.FORMAT,
                study.name(),
                study.currency(),
                request.source(),
                request.seed(),
                costs.total(),
                ranked.get(rank).cost(),
                ranked.get(ranked.size() - 1).cost(),
                costs,
                assessment.energy(),
                assessment.reliability(),
                shortHours,
                assessment.yearly(EvaluationRun::fallsShort),
                Stream.concat(
                                Causes.of(
                                        assessment.operations,
                                        problem,
                                        request.source() == EvaluationRequest.Source.SCENARIOS
                                                ? "scenario"
                                                : Causes.DAY)
                                        .stream(),
                                atLimits.stream())
                        .toList(),
                days,
                notes);
    }

    private static double fallsShort(Dispatch.Operation operation) {
        return operation.violations().isEmpty() ? 0 : 1;
    }

    private static Evaluation.DayOutcome outcome(Assessment assessment, int day, Costs costs) {
        Scenario scenario = assessment.problem.scenarios().scenarios().get(day);
        return new Evaluation.DayOutcome(
                scenario.id(),
                scenario.probability(),
                assessment.costOfYearLike(day, costs),
                assessment.daily(day, Dispatch.Operation::curtailedKw),
                assessment.daily(day, Dispatch.Operation::unservedChargingKw),
                assessment.daily(day, EvaluationRun::fallsShort));
    }
}
