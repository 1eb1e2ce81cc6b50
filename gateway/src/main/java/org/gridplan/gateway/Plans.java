package org.gridplan.gateway;

import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.catalog.StoredVersion;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.api.EvaluationOrder;
import org.gridplan.gateway.api.Page;
import org.gridplan.gateway.api.PlanChanges;
import org.gridplan.gateway.api.PlanOrder;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.api.RoadmapOrder;
import org.gridplan.gateway.api.RunView;
import org.gridplan.gateway.api.StudyReceipt;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.CatalogStamps;
import org.gridplan.gateway.catalog.Dispatcher;
import org.gridplan.gateway.catalog.Run;
import org.gridplan.gateway.catalog.RunIndex;
import org.gridplan.gateway.catalog.Store;
import org.gridplan.messaging.Progress;
import org.gridplan.studies.StageStudies;
import org.gridplan.studies.read.FileSettings;
import org.gridplan.studies.read.LoadedStudy;
import org.jspecify.annotations.Nullable;

/**
 * Starts plans, evaluations and roadmaps, follows them and gives their results. The REST API and the command line both go
 * through it. It is thread-safe; calls block while the broker is asked, and throw a {@link Refusal} for what cannot be
 * done.
 */
@Singleton
public final class Plans {
    private final Store store;
    private final Catalog catalog;
    private final RunIndex runs;
    private final Studies studies;
    private final Dispatcher dispatcher;
    private final Admission admission;
    private final Object accepting = new Object();

    public Plans(Store store, Catalog catalog, Studies studies, Dispatcher dispatcher, Admission admission) {
        this.store = store;
        this.catalog = catalog;
        this.runs = catalog.runs();
        this.studies = studies;
        this.dispatcher = dispatcher;
        this.admission = admission;
    }

    /** Stores a study that the caller has checked, under an id made from its name. No limit on size applies. */
    public StudyReceipt store(Study study, Studies.Mode mode) {
        return studies.store(
                null, new LoadedStudy(study, List.of(), FileSettings.UNSTATED), mode, Caller.PROGRAM, false);
    }

    /** Accepts a plan. From here on it is not lost. */
    public RunView start(PlanOrder order) {
        return start(order, null);
    }

    /** Accepts a plan, or gives the one that was accepted under the same idempotency key. */
    public RunView start(PlanOrder order, @Nullable String idempotencyKey) {
        return start(order, idempotencyKey, Caller.PROGRAM);
    }

    /** The same for a caller. */
    public RunView start(PlanOrder order, @Nullable String idempotencyKey, Caller caller) {
        return accept(AcceptedRun.Kind.PLAN, order, null, idempotencyKey, caller);
    }

    /** Accepts an evaluation. From here on it is not lost. */
    public RunView evaluate(EvaluationOrder order) {
        return evaluate(order, null);
    }

    /** Accepts an evaluation, or gives the one that was accepted under the same idempotency key. */
    public RunView evaluate(EvaluationOrder order, @Nullable String idempotencyKey) {
        return evaluate(order, idempotencyKey, Caller.PROGRAM);
    }

    /** The same for a caller. */
    public RunView evaluate(EvaluationOrder order, @Nullable String idempotencyKey, Caller caller) {
        return accept(
                AcceptedRun.Kind.EVALUATION,
                new PlanOrder(order.study(), order.version(), order.overrides(), null, order.draft()),
                order.request(),
                idempotencyKey,
                caller);
    }

    /** Accepts a roadmap. From here on it is not lost. No limit on size applies, and stages with errors fail the run. */
    public RunView startRoadmap(RoadmapOrder order) {
        return startRoadmap(order, null, Caller.PROGRAM);
    }

    /** Accepts a roadmap for a caller, or gives the one that was accepted under the same idempotency key. */
    public RunView startRoadmap(RoadmapOrder order, @Nullable String idempotencyKey, Caller caller) {
        return accept(
                AcceptedRun.Kind.ROADMAP,
                new PlanOrder(order.study(), order.version(), order.overrides(), null, order.draft()),
                null,
                idempotencyKey,
                caller);
    }

    private RunView accept(
            AcceptedRun.Kind kind,
            PlanOrder order,
            @Nullable EvaluationRequest evaluation,
            @Nullable String idempotencyKey,
            Caller caller) {
        caller.checkStudy(order.study());
        String id = CatalogStamps.planId(idempotencyKey);
        String request = Json.fingerprint(Arrays.asList(order, evaluation));
        store.catchUp();
        if (catalog.references().isDeletedRun(id)) {
            throw new Refusal(
                    Refusal.Reason.KEY_REUSED,
                    "This key started plan " + id + ", which has been deleted. Use a new key.");
        }
        if (runs.find(id).isEmpty()) {
            admission.checkQueue(runs.unfinished());
            StoredVersion version = studies.find(order.study(), order.version());
            Study study = admission.content(order, () -> store.study(version.content()), caller);
            boolean draft = order.draft() != null;
            if (kind == AcceptedRun.Kind.ROADMAP && !caller.equals(Caller.PROGRAM)) {
                admission.checkStages(study);
            }
            AcceptedRun run = new AcceptedRun(
                    id,
                    kind,
                    version.study(),
                    version.version(),
                    order.overrides(),
                    CatalogStamps.now(),
                    request,
                    order.overrides().isEmpty() && !draft
                            ? version.content()
                            : store.putStudy(Json.fingerprint(study), study),
                    null,
                    null,
                    caller.name(),
                    study.currency(),
                    draft);
            CatalogEntry.RunAccepted entry = new CatalogEntry.RunAccepted(run, order.start(), evaluation);
            if (enter(entry)) {
                dispatcher.dispatch(entry, () -> study);
            }
        }
        Run accepted = find(id);
        if (accepted.accepted().kind() != kind || !accepted.accepted().request().equals(request)) {
            throw new Refusal(
                    Refusal.Reason.KEY_REUSED,
                    "This key started plan " + id + " from a different request. Use a new key.");
        }
        return accepted.view();
    }

    /** Whether the catalog log took this entry, and not a rival's with the same idempotency key. */
    private boolean enter(CatalogEntry.RunAccepted entry) {
        synchronized (accepting) {
            if (runs.find(entry.planId()).isPresent()) {
                return false;
            }
            admission.checkQueue(runs.unfinished());
            store.append(
                    entry.run().kind() == AcceptedRun.Kind.ROADMAP
                            ? new CatalogEntry.RoadmapAccepted(entry.run())
                            : entry);
        }
        if (catalog.studies().isDeleted(entry.run().study(), entry.run().version())) {
            throw new Refusal(
                    Refusal.Reason.NOT_FOUND, "The study '" + entry.run().study() + "' has just been deleted.");
        }
        return find(entry.planId()).accepted().equals(entry.run());
    }

    /** Where a run stands, with what changed if it is a forecast's plan and has finished. */
    public RunView status(String id) {
        Run run = find(id);
        Place result = run.result();
        String previous = run.accepted().previousPlan();
        Place before =
                previous == null ? null : runs.find(previous).map(Run::result).orElse(null);
        if (result == null || before == null) {
            return run.view();
        }
        return run.view().with(PlanChanges.between(store.result(before), store.result(result), () -> study(id)));
    }

    /** Runs, newest first, of one study or in one state where these are given. */
    public Page<RunView> list(@Nullable String study, RunView.@Nullable State state, int page, int size) {
        return list(
                run -> (study == null || study.equals(run.accepted().study()))
                        && (state == null || state == run.state()),
                page,
                size);
    }

    /** The same for those that pass a test. */
    public Page<RunView> list(Predicate<Run> wanted, int page, int size) {
        store.catchUp();
        return Page.of(runs.select(wanted), page, size, Run::view);
    }

    /**
     * Gives a listener the bounds so far and then each new one. The listener must return quickly and must not call
     * this class.
     *
     * @return completes when the run has finished or failed; cancelling it stops the listener, not the run
     */
    public CompletableFuture<RunView> follow(String id, Consumer<Bounds> progress) {
        Run run = find(id);
        Place result = run.result();
        if (result != null) {
            List<Bounds> convergence = switch (run.accepted().kind()) {
                case PLAN -> store.result(result).convergence();
                case ROADMAP -> store.roadmap(result).convergence();
                case EVALUATION -> List.of();
            };
            Progress.steady(convergence).forEach(progress);
        }
        return runs.follow(id, progress);
    }

    /** Asks a run to stop. A plan or a roadmap then finishes with its best so far, and an evaluation fails. */
    public RunView cancel(String id) {
        Run run = find(id);
        if (!run.state().ended()) {
            store.cancel(id);
        }
        return run.view();
    }

    /** A finished plan's result, with the overrides that the catalog log has for it. */
    public PlanResult result(String id) {
        return store.result(resultOf(id, AcceptedRun.Kind.PLAN))
                .madeWith(find(id).accepted().overrides());
    }

    /** A finished evaluation's result. */
    public Evaluation evaluation(String id) {
        return store.evaluation(resultOf(id, AcceptedRun.Kind.EVALUATION));
    }

    /** A finished roadmap's result. */
    public RoadmapResult roadmap(String id) {
        List<String> overrides = find(id).accepted().overrides();
        RoadmapResult result = store.roadmap(resultOf(id, AcceptedRun.Kind.ROADMAP));
        if (overrides.isEmpty()) {
            return result;
        }
        Study study = study(id);
        return result.madeWith(overrides, year -> StageStudies.overridesIn(year, study, overrides));
    }

    public AcceptedRun.Kind kind(String id) {
        return find(id).accepted().kind();
    }

    /** The id of a run's study. */
    public String studyId(String id) {
        return find(id).accepted().study();
    }

    /** The study that a run was given, with its overrides applied. */
    public Study study(String id) {
        return store.study(find(id).accepted().content());
    }

    /** That study as it stands in each stage, which is what a roadmap answers. */
    public RoadmapRequest stages(String id) {
        return RoadmapRequest.of(StageStudies.of(study(id)));
    }

    private Place resultOf(String id, AcceptedRun.Kind kind) {
        if (kind(id) != kind) {
            throw new Refusal(Refusal.Reason.NOT_FOUND, id + " is " + named(kind(id)) + ", not " + named(kind) + ".");
        }
        if (runs.isOpen(id)) {
            store.catchUp();
        }
        Run run = find(id);
        Place result = run.result();
        if (result == null) {
            RunView.Failure failure = run.view().failure();
            String why = failure == null
                    ? "has not finished. Follow its events, or ask again."
                    : "failed: " + failure.message();
            throw new Refusal(Refusal.Reason.NO_RESULT, "Plan " + id + " " + why);
        }
        return result;
    }

    private static String named(AcceptedRun.Kind kind) {
        return switch (kind) {
            case PLAN -> "a plan";
            case EVALUATION -> "an evaluation";
            case ROADMAP -> "a roadmap";
        };
    }

    /**
     * A known run is given from memory, so its status can be read while the broker is away. That waits for the first
     * replay, in which a finished run would seem queued again.
     */
    private Run find(String id) {
        store.awaitReplay();
        if (runs.find(id).isEmpty()) {
            store.catchUp();
        }
        return runs.find(id).orElseThrow(() -> catalog.missingRun(id));
    }
}
