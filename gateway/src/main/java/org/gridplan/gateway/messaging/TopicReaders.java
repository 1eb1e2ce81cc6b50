package org.gridplan.gateway.messaging;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.events.BoundsMoved;
import org.gridplan.contracts.events.EvaluationCompleted;
import org.gridplan.contracts.events.EvaluationRequested;
import org.gridplan.contracts.events.PlanActivity;
import org.gridplan.contracts.events.PlanCompleted;
import org.gridplan.contracts.events.PlanFailed;
import org.gridplan.contracts.events.PlanRequested;
import org.gridplan.contracts.events.RoadmapCompleted;
import org.gridplan.contracts.events.RoadmapRequested;
import org.gridplan.contracts.events.Topic;
import org.gridplan.gateway.api.RunView;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.RunIndex;
import org.gridplan.gateway.catalog.RunOutcome;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.Follower;
import org.gridplan.messaging.Received;
import org.gridplan.messaging.Threads;

/** Feeds the catalog from its log, and from the runs' own events. */
final class TopicReaders {
    /** More than the clocks of two machines differ by. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(10);

    private final Catalog catalog;
    private final Follower catalogLog;
    private final Follower runs;
    private final CompletableFuture<Void> replayed;
    private volatile Instant catalogReadAt = Instant.EPOCH;

    TopicReaders(EventLog log, Catalog catalog, boolean progressOnChannel, boolean listening) {
        this.catalog = catalog;
        catalogLog = log.follow("gateway-catalog", Set.of(Topic.CATALOG), received -> enter(catalog, received));
        Set<Topic> topics = progressOnChannel ? Set.of(Topic.PLANS) : Set.of(Topic.PLANS, Topic.PROGRESS);
        runs = log.follow("gateway-plans", topics, this::observe);
        CompletableFuture<Void> progress =
                progressOnChannel && listening ? replayProgress(log) : CompletableFuture.completedFuture(null);
        replayed = CompletableFuture.allOf(catalogLog.replayed(), runs.replayed(), progress);
    }

    /** A channel cannot say when it has caught up, and until then a restarted gateway would serve earlier bounds. */
    private CompletableFuture<Void> replayProgress(EventLog log) {
        Follower once = log.follow("gateway-progress-replay", Set.of(Topic.PROGRESS), this::observe);
        return once.replayed().thenRun(once::close);
    }

    /** Completes once all that the topics held at the start has been read. */
    CompletableFuture<Void> replayed() {
        return replayed;
    }

    CompletableFuture<Void> catchUp() {
        return CompletableFuture.allOf(catalogLog.catchUp(), runs.catchUp());
    }

    CompletableFuture<Void> catchUpWithCatalog() {
        return catalogLog.catchUp();
    }

    /** An entry of a kind that this release does not know is passed over. */
    private static void enter(Catalog catalog, Received received) {
        for (Class<?> kind : CatalogEntry.class.getPermittedSubclasses()) {
            Class<? extends CatalogEntry> entry = kind.asSubclass(CatalogEntry.class);
            if (received.is(entry)) {
                catalog.apply(received.as(entry));
            }
        }
    }

    void observe(Received received) {
        String id = received.planId();
        if (id == null || !(isOpen(id, received.timestamp()) || received.is(BoundsMoved.class))) {
            return;
        }
        RunIndex index = catalog.runs();
        Instant at = received.timestamp();
        if (received.is(BoundsMoved.class)) {
            index.progress(id, received.as(BoundsMoved.class).bounds());
        } else if (received.is(PlanRequested.class)
                || received.is(EvaluationRequested.class)
                || received.is(RoadmapRequested.class)) {
            index.dispatched(id);
        } else if (received.is(PlanActivity.class)) {
            index.activity(id, received.as(PlanActivity.class).running());
        } else if (received.is(PlanCompleted.class)) {
            index.end(
                    id,
                    RunOutcome.of(
                            at,
                            place(received),
                            received.as(PlanCompleted.class).result()));
        } else if (received.is(EvaluationCompleted.class)) {
            index.end(
                    id,
                    RunOutcome.of(
                            at,
                            place(received),
                            received.as(EvaluationCompleted.class).evaluation()));
        } else if (received.is(RoadmapCompleted.class)) {
            index.end(
                    id,
                    RunOutcome.of(
                            at,
                            place(received),
                            received.as(RoadmapCompleted.class).result()));
        } else if (received.is(PlanFailed.class)) {
            PlanFailed failed = received.as(PlanFailed.class);
            index.end(
                    id,
                    RunOutcome.of(
                            at, new RunView.Failure(failed.reason(), failed.kind() == PlanFailed.Kind.BAD_STUDY)));
        }
    }

    /**
     * A run is in the catalog log before it has any event, but the catalog log's reader may be behind. An event of a run that is
     * still unknown once it has caught up is of one that is too old to be kept, or that no gateway started.
     */
    private boolean isOpen(String id, Instant written) {
        while (catalog.runs().find(id).isEmpty() && written.plus(CLOCK_SKEW).isAfter(catalogReadAt)) {
            Instant asked = Instant.now();
            if (catalogLog.catchUp().handle((done, failure) -> failure == null).join()) {
                catalogReadAt = asked;
                break;
            }
            Threads.pause(Duration.ofSeconds(1));
        }
        return catalog.runs().isOpen(id);
    }

    private static Place place(Received received) {
        return new Place(
                received.key(),
                received.position().partition(),
                received.position().offset());
    }
}
