package org.gridplan.cli.planner;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.api.EvaluationOrder;
import org.gridplan.gateway.api.PlanOrder;
import org.gridplan.gateway.api.RoadmapOrder;
import org.gridplan.gateway.api.RunView;
import org.gridplan.reports.map.GeoJson;
import org.jspecify.annotations.Nullable;

/**
 * Runs plans, evaluations and roadmaps for a command, and shows their progress. Calls block, and several threads may make them.
 * A run that fails throws a {@link CommandFailure} and leaves this usable. Ctrl-C cancels whatever runs.
 */
public final class Planner implements AutoCloseable {
    /** How long a search with no time limit runs before the user is told how to end it. */
    static final Duration LONG_SEARCH = Duration.ofSeconds(15);

    private final Gateway gateway;
    private final StoredStudy storedStudy;
    private final ProgressDisplay display;
    private final CompletableFuture<Void> interrupt;
    private final Duration longSearch;
    private final AtomicBoolean saidNoLimit = new AtomicBoolean();
    private final AtomicBoolean saidStopping = new AtomicBoolean();
    private final AtomicLong firstAcceptedMillis = new AtomicLong();

    Planner(
            Gateway gateway,
            StoredStudy storedStudy,
            ProgressDisplay display,
            CompletableFuture<Void> interrupt,
            Duration longSearch) {
        this.gateway = gateway;
        this.storedStudy = storedStudy;
        this.display = display;
        this.interrupt = interrupt;
        this.longSearch = longSearch;
    }

    /** Refuses a {@code grid.epsg} that cannot place the buses, so that no search ends without its GeoJSON. */
    public static void checkCoordinates(Study study) {
        String obstacle = study.grid().epsg() == null ? "" : GeoJson.whyNone(study);
        if (!obstacle.isEmpty()) {
            throw CommandFailure.badInput(obstacle);
        }
    }

    /**
     * Plans a study. After Ctrl-C it returns the best plan so far.
     *
     * @param label names the run in the progress lines; may be empty
     */
    public PlanResult plan(WhatIf whatIf, @Nullable Plan start, String label) {
        return gateway.result(run(
                whatIf,
                label,
                whatIf.study().solver().timeLimitSeconds() == null,
                stored -> gateway.start(
                        new PlanOrder(stored.study(), stored.version(), whatIf.overrides(), start, stored.draft()))));
    }

    /** Finds a study's roadmap. After Ctrl-C it returns the best so far. */
    public RoadmapResult roadmap(WhatIf whatIf) {
        return gateway.roadmap(run(
                whatIf,
                "",
                whatIf.study().solver().timeLimitSeconds() == null,
                stored -> gateway.start(
                        new RoadmapOrder(stored.study(), stored.version(), whatIf.overrides(), stored.draft()))));
    }

    /** Evaluates a plan. After Ctrl-C it throws. */
    public Evaluation evaluate(WhatIf whatIf, EvaluationRequest request, String label) {
        return gateway.evaluation(run(
                whatIf,
                label,
                false,
                stored -> gateway.start(new EvaluationOrder(
                        stored.study(),
                        stored.version(),
                        whatIf.overrides(),
                        request.plan(),
                        request.source(),
                        request.days(),
                        request.seed(),
                        stored.draft()))));
    }

    /** Whether the user has asked to stop, so that no more runs should begin. */
    public boolean interrupted() {
        return interrupt.isDone();
    }

    /** From the start of the JVM until the first run was accepted. */
    public double startUpSeconds() {
        return (firstAcceptedMillis.get() - ManagementFactory.getRuntimeMXBean().getStartTime()) / 1e3;
    }

    /** What the runs so far have spent on requests to workers; null where they ran on a server. */
    public @Nullable Traffic traffic() {
        return gateway.traffic();
    }

    @Override
    public void close() {
        gateway.close();
    }

    private String run(
            WhatIf whatIf, String label, boolean unlimited, Function<StoredStudy.Reference, String> starting) {
        StoredStudy.Reference stored = storedStudy.reference(whatIf);
        try (ProgressDisplay.Line line = display.open(label)) {
            String id = starting.apply(stored);
            firstAcceptedMillis.compareAndSet(0, System.currentTimeMillis());
            long startNanos = System.nanoTime();
            boolean cancelled = false;
            RunView run;
            do {
                if (interrupted() && !cancelled) {
                    if (!saidStopping.getAndSet(true)) {
                        display.say("Stopping, and keeping the best so far. Ctrl-C again gives that up.");
                    }
                    gateway.cancel(id);
                    cancelled = true;
                }
                run = gateway.watch(id);
                if (unlimited
                        && run.state() == RunView.State.RUNNING
                        && !interrupted()
                        && System.nanoTime() - startNanos >= longSearch.toNanos()
                        && !saidNoLimit.getAndSet(true)) {
                    display.say(
                            "This search has no time limit (solver.time_limit_seconds). Ctrl-C stops it and keeps the best plan so far.");
                }
                line.show(run);
            } while (!run.state().ended());
            RunView.Failure failure = run.failure();
            if (failure != null) {
                throw new CommandFailure(
                        failure.badInput() ? ExitStatus.BAD_INPUT : ExitStatus.FAILED, failure.message());
            }
            return id;
        }
    }
}
