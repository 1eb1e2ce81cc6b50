package org.gridplan.gateway.messaging;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.events.CancelRequested;
import org.gridplan.contracts.events.EvaluationCompleted;
import org.gridplan.contracts.events.EvaluationRequested;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.PlanCompleted;
import org.gridplan.contracts.events.PlanFailed;
import org.gridplan.contracts.events.PlanRequested;
import org.gridplan.contracts.events.RoadmapCompleted;
import org.gridplan.contracts.events.RoadmapRequested;
import org.gridplan.contracts.events.StudyStored;
import org.gridplan.contracts.forecast.ForecastAnswered;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.Store;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.Position;
import org.gridplan.messaging.Received;
import org.gridplan.studies.StageStudies;
import org.gridplan.studies.StudyChecks;
import org.gridplan.studies.problems.StudyException;

/** The store, on Kafka. It starts to read the topics when it is made. */
@Singleton
public final class KafkaStore implements Store {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** The studies and results last used. They are held softly, since one study can be large. */
    private static final int MAX_CACHED = 8;

    private final EventLog log;
    private final TopicReaders readers;
    private final Cache<Place, Event> cache = Caffeine.newBuilder()
            .maximumSize(MAX_CACHED)
            .softValues()
            .executor(Runnable::run)
            .build();

    public KafkaStore(EventLog log, Catalog catalog) {
        this(log, catalog, false, true);
    }

    /** @param progressOnChannel whether the runs' progress is brought to {@link #observe}, and so need not be read */
    @Inject
    KafkaStore(
            EventLog log,
            Catalog catalog,
            @ConfigProperty(name = "mp.messaging.incoming.progress.enabled", defaultValue = "true")
                    boolean progressOnChannel,
            @ConfigProperty(name = "quarkus.http.host-enabled", defaultValue = "true") boolean listening) {
        this.log = log;
        this.readers = new TopicReaders(log, catalog, progressOnChannel, listening);
    }

    void observe(Received progress) {
        readers.observe(progress);
    }

    @Override
    public void catchUp() {
        awaitReplay();
        await(readers.catchUp());
    }

    @Override
    public void awaitReplay() {
        await(readers.replayed());
    }

    @Override
    public void append(CatalogEntry entry) {
        await(log.publish(entry));
        await(readers.catchUpWithCatalog());
    }

    @Override
    public Place putStudy(String fingerprint, Study study) {
        StudyStored stored = new StudyStored(fingerprint, study);
        Position position = await(log.publish(stored));
        Place place = new Place(stored.key(), position.partition(), position.offset());
        cache.put(place, stored);
        return place;
    }

    @Override
    public Study study(Place place) {
        return read(place, StudyStored.class).study();
    }

    @Override
    public PlanResult result(Place place) {
        return read(place, PlanCompleted.class).result();
    }

    @Override
    public Evaluation evaluation(Place place) {
        return read(place, EvaluationCompleted.class).evaluation();
    }

    @Override
    public RoadmapResult roadmap(Place place) {
        return read(place, RoadmapCompleted.class).result();
    }

    @Override
    public void request(CatalogEntry.RunAccepted accepted, Study study) {
        await(log.publish(requestOf(accepted, study)));
    }

    /**
     * The master gets the study with all its warnings as notes, whichever way it came. Another release may have stored a study that
     * this one refuses. The run then fails, and holds up no other.
     */
    private static Event requestOf(CatalogEntry.RunAccepted accepted, Study stored) {
        String id = accepted.planId();
        try {
            Study study = StudyChecks.check(stored).noted();
            return switch (accepted.run().kind()) {
                case PLAN -> new PlanRequested(id, study, accepted.start());
                case EVALUATION -> new EvaluationRequested(id, study, Objects.requireNonNull(accepted.evaluation()));
                case ROADMAP -> new RoadmapRequested(id, RoadmapRequest.of(StageStudies.of(study)));
            };
        } catch (StudyException e) {
            return new PlanFailed(id, PlanFailed.Kind.BAD_STUDY, Refusal.of(e).getMessage());
        }
    }

    @Override
    public void cancel(String planId) {
        await(log.publish(new CancelRequested(planId)));
    }

    @Override
    public void answer(ForecastAnswered receipt) {
        await(log.publish(receipt));
    }

    private <E extends Event> E read(Place place, Class<E> type) {
        Event cached = cache.getIfPresent(place);
        if (cached != null) {
            return type.cast(cached);
        }
        Position position = new Position(Event.typeOf(type).topic(), place.partition(), place.offset());
        try {
            E event = log.read(position, place.key()).as(type);
            cache.put(place, event);
            return event;
        } catch (NoSuchElementException e) {
            throw new Refusal(
                    Refusal.Reason.NOT_FOUND,
                    "Its record has been deleted from " + position.topic().topicName() + ".",
                    e);
        } catch (KafkaException e) {
            throw unavailable(e);
        }
    }

    private static <T> T await(CompletableFuture<T> answer) {
        try {
            return answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable(e);
        } catch (ExecutionException | TimeoutException e) {
            throw unavailable(e);
        }
    }

    private static Refusal unavailable(Exception cause) {
        return new Refusal(
                Refusal.Reason.UNAVAILABLE, "Kafka does not answer. Try again, with the same idempotency key.", cause);
    }
}
