package org.gridplan.planning.roadmap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.Undecided;
import org.jspecify.annotations.Nullable;

/** Assembles the {@link RoadmapResult} for each way in which a run can end. */
final class RoadmapResults {
    private final RoadmapRequest request;
    private final Payments payments;
    private final StageSolutions solutions;
    private final RoadmapBounds progress;
    private final StageRunCache cache;
    private final Clock clock;
    private final PlanStatus unproven;

    /** Takes the status of a roadmap whose gap is not proven. */
    RoadmapResults(
            RoadmapRequest request,
            Payments payments,
            StageSolutions solutions,
            RoadmapBounds progress,
            StageRunCache cache,
            Clock clock,
            PlanStatus unproven) {
        this.request = request;
        this.payments = payments;
        this.solutions = solutions;
        this.progress = progress;
        this.cache = cache;
        this.clock = clock;
        this.unproven = unproven;
    }

    RoadmapResult with(
            PlanPool.Chain roadmap,
            List<RoadmapResult.Item> items,
            List<RoadmapResult.Spending> spending,
            RoadmapResult.@Nullable AllAtOnce allAtOnce,
            List<String> otherNotes) {
        List<RoadmapResult.StagePlan> stages = IntStream.range(
                        0, roadmap.plans().size())
                .mapToObj(stage -> stagePlan(roadmap, stage))
                .toList();
        double value = roadmap.presentValue();
        Double bound = Double.isFinite(progress.lower()) ? Math.min(progress.lower(), value) : null;
        Double gap = bound == null ? null : RoadmapBounds.gap(bound, value);
        boolean sound = stages.stream().allMatch(RoadmapResult.StagePlan::sound);
        PlanStatus status = status(gap, sound);
        List<String> notes = new ArrayList<>();
        if (status == PlanStatus.FEASIBLE && sound) {
            notes.add(
                    gap == null
                            ? "Not every stage has a bound, so nothing is proven about how far this roadmap is from the best."
                            : "The search ended without proving the gap asked for, since the stages' own runs prove less. The present value is a real one and the gap shown holds.");
        }
        notes.addAll(merged(stage -> stages.get(stage).notes()));
        notes.addAll(otherNotes);
        return result(status, value, bound, gap, stages, items, spending, allAtOnce, null, notes);
    }

    private PlanStatus status(@Nullable Double gap, boolean sound) {
        return gap != null && gap <= RoadmapSearch.wantedGap(request) && sound ? PlanStatus.OPTIMAL : unproven;
    }

    /**
     * A stage's bound, gap and status say how its plan compares with the best for that stage alone. There is no such bound
     * where the stage was planned, or pays, at other prices than its own.
     */
    private RoadmapResult.StagePlan stagePlan(PlanPool.Chain roadmap, int stage) {
        Candidate plan = roadmap.plans().get(stage);
        PaidPlan paid = new PaidPlan(payments, roadmap, stage);
        double own = solutions.on(stage, Restrictions.NONE).bound();
        Double bound = Double.isFinite(own) && paid.atOwnPrices() ? Math.min(own, plan.cost()) : null;
        Double gap = bound == null ? null : RoadmapBounds.gap(bound, plan.cost());
        return new RoadmapResult.StagePlan(
                request.stages().get(stage).year(),
                request.endOf(stage),
                request.weight(stage) * paid.totalCost(),
                paid.result()
                        .withStatus(status(gap, plan.result().sound()))
                        .withBound(bound, gap)
                        .withConvergence(List.of()));
    }

    /** The stages' notes, each once, and with its years unless it is true of all. */
    private List<String> merged(IntFunction<List<String>> notesOfStage) {
        Map<String, Set<String>> years = new LinkedHashMap<>();
        for (int stage = 0; stage < request.stages().size(); stage++) {
            String year = Integer.toString(request.stages().get(stage).year());
            notesOfStage
                    .apply(stage)
                    .forEach(note -> years.computeIfAbsent(note, unused -> new LinkedHashSet<>())
                            .add(year));
        }
        return years.entrySet().stream()
                .map(note -> note.getValue().size() == request.stages().size()
                        ? note.getKey()
                        : String.join(", ", note.getValue()) + ": " + note.getKey())
                .toList();
    }

    private List<String> withInputNotes(String why) {
        return Stream.concat(
                        Stream.of(why),
                        merged(stage -> request.stages().get(stage).study().notes()).stream())
                .toList();
    }

    /** A result with no roadmap: either it is proven that there is none, or the run was stopped first. */
    RoadmapResult withoutRoadmap(boolean proven) {
        if (proven) {
            RoadmapResult.Blocked blocked = blocked();
            return result(
                    PlanStatus.INFEASIBLE,
                    null,
                    null,
                    null,
                    List.of(),
                    List.of(),
                    List.of(),
                    null,
                    blocked,
                    withInputNotes("There is no roadmap, because the stage of " + blocked.year() + " has no plan."));
        }
        if (unproven == PlanStatus.FEASIBLE) {
            throw new Undecided("No roadmap was found, but it is not proven that there is none. "
                    + blocked().causes().get(0).message());
        }
        Double bound = Double.isFinite(progress.lower()) ? progress.lower() : null;
        return result(
                unproven,
                null,
                bound,
                null,
                List.of(),
                List.of(),
                List.of(),
                null,
                null,
                withInputNotes("The run was stopped before it had found a roadmap."));
    }

    /** The first stage with no plan of its own; failing that, the first that cannot follow those before it. */
    private RoadmapResult.Blocked blocked() {
        for (int stage = 0; stage < request.stages().size(); stage++) {
            if (solutions.on(stage, Restrictions.NONE).bound() == Double.POSITIVE_INFINITY) {
                return new RoadmapResult.Blocked(
                        request.stages().get(stage).year(), solutions.causes(stage, Restrictions::isEmpty));
            }
        }
        int stage = solutions.firstUnreached();
        int year = request.stages().get(stage).year();
        PlanResult.Cause conflict = new PlanResult.Cause(
                "The stage of " + year
                        + " has plans of its own, but none that keeps what the stages before it must build. What is built stays,"
                        + " so check for a number of stations or a limit that falls, and for a line or substation that would have to be renewed twice.",
                null,
                null,
                null);
        return new RoadmapResult.Blocked(
                year,
                Stream.concat(Stream.of(conflict), solutions.causes(stage, Restrictions::force).stream())
                        .toList());
    }

    private RoadmapResult result(
            PlanStatus status,
            @Nullable Double presentValue,
            @Nullable Double bound,
            @Nullable Double gap,
            List<RoadmapResult.StagePlan> stages,
            List<RoadmapResult.Item> items,
            List<RoadmapResult.Spending> spending,
            RoadmapResult.@Nullable AllAtOnce allAtOnce,
            RoadmapResult.@Nullable Blocked blocked,
            List<String> notes) {
        Study study = request.first();
        return new RoadmapResult(
                RoadmapResult.FORMAT,
                study.name(),
                study.currency(),
                status,
                presentValue,
                bound,
                gap,
                request.stages().get(0).year(),
                request.lastYear(),
                study.economics().discountRate(),
                stages,
                items,
                spending,
                allAtOnce,
                blocked,
                progress.convergence(),
                notes,
                cache.runs(),
                clock.seconds());
    }
}
