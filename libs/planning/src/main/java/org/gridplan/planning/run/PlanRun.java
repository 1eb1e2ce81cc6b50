package org.gridplan.planning.run;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.contracts.protocol.SurrogateRequest;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.planning.benders.LeastShortfall;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.control.Stopped;
import org.gridplan.planning.control.Undecided;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.scenarios.ScenarioSet;
import org.gridplan.planning.search.SearchState;
import org.gridplan.planning.workers.SubproblemClient;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/** One study's run, from traffic to the checked result. */
public final class PlanRun {
    private final Workers workers;
    private final Journal journal;
    private final StopSignal signal;

    public PlanRun(Workers workers, Journal journal, StopSignal signal) {
        this.workers = workers;
        this.journal = journal;
        this.signal = signal;
    }

    /**
     * Plans a study, blocking until it is done. Cancelled or out of time, it returns the best plan so far, checked.
     *
     * @param start a plan to begin from, such as that of the study's last version; passed over if it does not fit
     * @param stored what an earlier run of this very study had found out
     * @return null only if the run was suspended, in which case it has written a checkpoint of any progress
     * @throws IllegalStateException if a bound is found to be false, or the search ends with neither a plan nor a proof
     */
    public @Nullable PlanResult run(Study study, @Nullable Plan start, @Nullable Checkpoint stored) {
        Checkpoint resume = stored == null ? null : StoredCheckpoints.upgraded(stored, study);
        Clock clock =
                new Clock(signal, study.solver().timeLimitSeconds(), resume == null ? 0 : resume.elapsedSeconds());
        Results results = new Results(study, workers, clock);
        Plan resumed = resume == null ? null : resume.best();
        // A resumed run has a plan to hand over however soon it is told to stop.
        clock.holdOn(resumed != null);
        try {
            Preparation preparation =
                    clock.time(Clock.Task.PREPARATION, () -> Preparation.of(study, workers, journal, clock));
            Problem problem = clock.time(Clock.Task.PREPARATION, () -> problem(study, preparation.demand(), clock));
            HardDayRounds rounds = new HardDayRounds(problem, workers, journal, clock, resume);
            boolean ended = rounds.run(resumed != null ? resumed : start);
            clock.holdOn(true);
            Design best = rounds.chosen();
            if (best == null) {
                return ended
                        ? infeasible(rounds, results, clock)
                        : results.withoutPlan(stoppedStatus(clock), rounds.state(), List.of(), rounds.problem(), null);
            }
            rounds.state().enter(Bounds.Stage.AC_CHECK);
            Assessment assessment = Assessment.planned(rounds.problem(), best, workers, clock);
            HeadroomRun rooms = new HeadroomRun(rounds.problem(), best, workers, clock);
            boolean withRooms = rooms.isWanted(ended);
            History history =
                    ended && !study.history().isEmpty() ? new History(assessment, workers, clock, withRooms) : null;
            Headroom headroom = withRooms
                    ? rooms.headroom(assessment.operations, history == null ? List.of() : history.operations())
                    : null;
            return results.withPlan(
                    ended ? PlanStatus.FEASIBLE : stoppedStatus(clock),
                    assessment,
                    rounds.check(assessment),
                    Details.of(assessment, preparation.linkFlows(), headroom, workers, clock),
                    history == null ? null : history.run(),
                    rounds.state());
        } catch (Stopped e) {
            return clock.suspended() ? null : results.beforeSearch(stoppedStatus(clock), resume);
        }
    }

    private PlanResult infeasible(HardDayRounds rounds, Results results, Clock clock) {
        Problem problem = rounds.problem();
        SearchState state = rounds.state();
        state.enter(Bounds.Stage.DIAGNOSIS);
        if (problem.stations().listed().isEmpty()) {
            return results.withoutPlan(
                    PlanStatus.INFEASIBLE,
                    state,
                    List.of(new PlanResult.Cause(
                            "No station scheme has the stations and chargers that the decisions force, and none of those that they forbid. Force or forbid fewer, or allow more stations or a smaller spacing.",
                            null,
                            null,
                            null)),
                    problem,
                    null);
        }
        Optional<LeastSaidi.Found> saidi = LeastSaidi.of(problem, workers, clock);
        List<PlanResult.Cause> causes = saidi.map(
                        found -> List.of(found.cause(problem.maxSaidi().orElseThrow())))
                .orElseGet(() ->
                        diagnose(problem, new SubproblemClient(problem, workers, clock), rounds.nearest(), clock));
        if (!state.provenInfeasible()) {
            throw undecided(state, causes);
        }
        return results.withoutPlan(
                PlanStatus.INFEASIBLE,
                state,
                causes,
                problem,
                saidi.map(LeastSaidi.Found::hours).orElse(null));
    }

    private static IllegalStateException undecided(SearchState state, List<PlanResult.Cause> causes) {
        return new Undecided("No plan was found, but it is not proven that there is none."
                + (state.relaxationFeasible()
                        ? " Some keep the limits in the conic relaxation by inventing losses, and none of those tried passes the AC power flow."
                        : "")
                + causes.stream()
                        .filter(cause -> cause.limit() != null)
                        .findFirst()
                        .map(cause -> " " + cause.message())
                        .orElse("")
                + " Offer more candidates, or widen the limit that stands in the way.");
    }

    private static PlanStatus stoppedStatus(Clock clock) {
        return clock.cancelled() ? PlanStatus.CANCELLED : PlanStatus.TIME_LIMIT;
    }

    private Problem problem(Study study, ChargingDemand demand, Clock clock) {
        CompletableFuture<Surrogate> surrogate = study.reliability().method() == ReliabilitySettings.Method.SURROGATE
                ? workers.trainSurrogate(new SurrogateRequest(study.gridOnMeanDay(), demand))
                : null;
        Preparation.announce(Bounds.Stage.SCENARIOS, journal, clock);
        ScenarioSet scenarios = ScenarioSet.of(study);
        if (surrogate != null) {
            Preparation.announce(Bounds.Stage.SURROGATE, journal, clock);
        }
        return new Problem(study, demand, scenarios, surrogate == null ? null : clock.await(surrogate));
    }

    /** The limits that are still broken when the most promising topology is built out as far as it helps. */
    private static List<PlanResult.Cause> diagnose(
            Problem problem, SubproblemClient client, @Nullable Design nearest, Clock clock) {
        if (nearest == null) {
            return List.of(new PlanResult.Cause(
                    "No choice of lines feeds every bus from one substation without a loop. Check for fixed lines that close a loop or join two substations, and for lines and options that the decisions forbid.",
                    null,
                    null,
                    null));
        }
        List<PlanResult.Cause> causes = Causes.of(
                client.dispatch(LeastShortfall.on(problem, client, clock, nearest), false), problem, "scenario");
        return causes.isEmpty()
                ? List.of(new PlanResult.Cause(
                        "No station scheme can be combined with substations that feed every bus. Check the station sites that stand at new substations.",
                        null,
                        null,
                        null))
                : causes;
    }
}
