package org.gridplan.planning.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.study.Day;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Journal;
import org.gridplan.planning.control.Stopped;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.search.Search;
import org.gridplan.planning.search.SearchState;
import org.gridplan.planning.workers.SubproblemClient;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Constraint generation over days. Each round searches, checks the plan on all of the study's further days, and adds
 * the worst that it cannot serve as hard days, which have limits but no cost. It ends when the plan serves every day.
 */
final class HardDayRounds {

    private final Workers workers;
    private final Journal journal;
    private final Clock clock;
    private final Optional<FurtherDays> further;
    private Problem problem;
    private SearchState state;
    private @Nullable Design nearest;

    /** The cheapest plan that has been seen to serve every day. */
    private @Nullable Incumbent bestVerified;

    HardDayRounds(Problem problem, Workers workers, Journal journal, Clock clock, @Nullable Checkpoint resume) {
        this.workers = workers;
        this.journal = journal;
        this.clock = clock;
        Map<String, Day> days = problem.study().furtherDays().stream()
                .collect(Collectors.toMap(Day::day, day -> day, (first, second) -> first));
        this.problem = resume == null || resume.hardDays().isEmpty()
                ? problem
                : problem.withHardDays(resume.hardDays().stream().map(days::get).toList());
        state = new SearchState(this.problem, journal, clock, resume);
        further = FurtherDays.of(problem, workers, clock);
    }

    /** The problem with the hard days so far. */
    Problem problem() {
        return problem;
    }

    SearchState state() {
        return state;
    }

    /** The design that seemed closest to feasible, for saying why there is no plan. */
    @Nullable
    Design nearest() {
        return nearest;
    }

    /** Whether the search ran to its end. */
    boolean run(@Nullable Plan start) {
        try {
            Design from = start == null ? null : StartingPoint.of(problem, start);
            while (!problem.stations().listed().isEmpty()) {
                Search search =
                        new Search(problem, new SubproblemClient(problem, workers, clock), journal, clock, state);
                // Days that halted the search count even if a later plan serves them, since its proof was left out.
                List<Day> failed = new ArrayList<>();
                search.run(from, problem.study().servesEveryDay() ? plan -> !failed.addAll(newHardDays(plan)) : null);
                nearest = search.nearest();
                Incumbent incumbent = state.incumbent();
                if (incumbent == null || !addHardDays(failed.isEmpty() ? newHardDays(incumbent) : failed)) {
                    break;
                }
                from = Objects.requireNonNullElse(bestVerified, incumbent).design();
            }
            return true;
        } catch (Stopped e) {
            if (clock.suspended()) {
                throw e;
            }
            return false;
        } finally {
            state.checkpoint();
        }
    }

    private List<Day> newHardDays(Incumbent plan) {
        List<Day> days = further.filter(all -> problem.study().servesEveryDay())
                .map(all -> all.unserved(plan.design(), problem.scenarios().hardDayIds()))
                .orElse(List.of());
        if (days.isEmpty() && (bestVerified == null || plan.cost() <= bestVerified.cost())) {
            bestVerified = plan;
            state.confirm(plan.cost());
        }
        return days;
    }

    private boolean addHardDays(List<Day> days) {
        if (!days.isEmpty()) {
            problem = problem.withHardDays(days);
            state = state.carriedTo(problem);
            // Its transfers have not been checked on the new days.
            bestVerified = problem.study().reliability().usesTies() ? null : bestVerified;
        }
        return !days.isEmpty();
    }

    /**
     * The plan to report, once the clock is held: the best that serves every day. A run that was stopped before it had one reports its
     * best with the days that it fails as hard days, so that the AC check says so.
     */
    @Nullable
    Design chosen() {
        Incumbent incumbent = state.incumbent();
        List<Day> failed = incumbent == null ? List.of() : newHardDays(incumbent);
        if (bestVerified != null) {
            return bestVerified.design();
        }
        addHardDays(failed);
        return incumbent == null ? null : incumbent.design();
    }

    /** The AC check of an assessed plan, on every day that the study gives. */
    PlanResult.AcCheck check(Assessment plan) {
        return further.map(days -> days.extend(
                        plan.acCheck(),
                        plan.design,
                        problem.scenarios().hardDays().size()))
                .orElse(plan.acCheck());
    }
}
