package org.gridplan.master.messaging;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.events.ModelMissing;
import org.gridplan.contracts.protocol.events.StudyRefused;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.Follower;
import org.gridplan.messaging.Position;
import org.gridplan.messaging.Received;
import org.gridplan.messaging.Threads;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Matches the workers' answers to this master's open requests. An answer that matches none is a duplicate, or late, or
 * another master's, and is passed over unread.
 */
final class Requests {
    private static final Logger LOG = Logger.getLogger(Requests.class);

    private final EventLog events;
    private final MasterSettings settings;
    private final RoundTrips trips;
    private final Map<String, Open<?>> open = new ConcurrentHashMap<>();
    private final Follower answers;

    /** Runs what callers chain to their answers, which may well be another request that waits for Kafka. */
    private final Executor replies = Executors.newCachedThreadPool(Threads.daemons("gridplan-master-replies"));

    private static final class Open<A extends WorkEvent> {
        private final WorkEvent inFull;
        private final Class<A> answerType;
        private final CompletableFuture<A> answer = new CompletableFuture<>();
        private final CompletableFuture<@Nullable Position> firstSent = new CompletableFuture<>();
        private final long askedNanos = System.nanoTime();
        private int resends;

        Open(WorkEvent inFull, Class<A> answerType) {
            this.inFull = inFull;
            this.answerType = answerType;
        }

        EventType type() {
            return Event.typeOf(inFull.getClass());
        }

        Duration age() {
            return Duration.ofNanos(System.nanoTime() - askedNanos);
        }
    }

    Requests(EventLog events, MasterSettings settings, RoundTrips trips) {
        this.events = events;
        this.settings = settings;
        this.trips = trips;
        answers = events.followFromNow("gridplan-master-answers", Topic.ANSWERS, this::receive);
    }

    /**
     * Sends a request. Cancelling the future gives it up.
     *
     * @param inFull the same request with all that a worker could lack, which is what is sent any later time
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Both only keep the books.
    <A extends WorkEvent> CompletableFuture<A> ask(WorkEvent request, WorkEvent inFull, Class<A> answerType) {
        answers.replayed().join();
        Open<A> asked = new Open<>(inFull, answerType);
        open.put(request.key(), asked);
        trips.opened();
        asked.answer.whenComplete((answer, failure) -> {
            open.remove(request.key());
            trips.closed();
        });
        events.publish(request).whenComplete((position, failure) -> asked.firstSent.complete(position));
        return asked.answer;
    }

    /** Whether all the workers are in this process. */
    boolean answeredHere() {
        return events.soleProcess();
    }

    /**
     * Asks again for what is overdue. Kafka hands a dead worker's requests to another by itself, so this is for records
     * that were lost.
     */
    void chase() {
        for (Open<?> asked : open.values()) {
            if (asked.age().compareTo(settings.answerTimeout()) > 0) {
                asked.answer.completeExceptionally(new IllegalStateException("no worker answered on "
                        + asked.type().topic().topicName() + " in "
                        + settings.answerTimeout().toSeconds() + " s"));
            } else if (asked.age().toMillis() > settings.resendAfter().toMillis() * Math.pow(2, asked.resends)) {
                asked.resends++;
                trips.resent();
                LOG.infof(
                        "No answer to %s after %d s. Asking again.",
                        asked.inFull.key(), asked.age().toSeconds());
                resend(asked);
            }
        }
    }

    private void receive(Received received) {
        Open<?> asked = open.get(received.key());
        if (asked == null) {
            return;
        }
        if (received.is(ModelMissing.class)) {
            resend(asked);
        } else if (received.is(StudyRefused.class)) {
            BadStudyException refusal =
                    new BadStudyException(received.as(StudyRefused.class).reason());
            replies.execute(() -> asked.answer.completeExceptionally(refusal));
        } else {
            settle(asked, received);
        }
    }

    private <A extends WorkEvent> void settle(Open<A> asked, Received received) {
        A answer = received.as(asked.answerType);
        open.remove(received.key());
        trips.answered(asked.type().name(), asked.age(), received.workTime());
        replies.execute(() -> asked.answer.complete(answer));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A sending that fails is made good by the next.
    private void resend(Open<?> asked) {
        asked.firstSent.thenComposeAsync(
                position ->
                        position == null ? events.publish(asked.inFull) : events.publishAgain(asked.inFull, position),
                replies);
    }
}
