package org.gridplan.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.jboss.logging.Logger;

/**
 * A process's Kafka client. Events of any size can be sent, and each is delivered at least once. The topics are made
 * where they are missing, and nothing here waits for Kafka in order to start.
 *
 * <p>Futures complete on Kafka's own threads, so what is chained to them must not block.
 */
public final class EventLog implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(EventLog.class);

    private final KafkaContext context;
    private final Publisher publisher;
    private final List<Reader> readers = new CopyOnWriteArrayList<>();
    private final EventFetcher fetcher;
    private final List<ReaderHealth> watched = new CopyOnWriteArrayList<>();

    @SuppressWarnings("FutureReturnValueIgnored") // Publishing works whether or not the warm-up succeeds.
    public EventLog(KafkaSettings settings, MeterRegistry meters, OpenTelemetry telemetry) {
        settings.warnOfIdleSettings();
        Cluster cluster = new Cluster(settings);
        Tracing tracing = new Tracing(telemetry);
        publisher = new Publisher(settings, cluster, tracing);
        context = new KafkaContext(settings, cluster, publisher, tracing, new DeadLetters(publisher, meters), meters);
        fetcher = new EventFetcher(settings);
        cluster.prepared()
                .thenRunAsync(
                        publisher::warmUp,
                        work -> Threads.daemon("gridplan-warm-up", work).start());
    }

    /** Sends an event. The future fails if Kafka has not taken it after some minutes of trying. */
    public CompletableFuture<Position> publish(Event event) {
        return publisher.send(publisher.encode(event));
    }

    /** Sends a request again, to the partition and so to the worker that had it before. */
    public CompletableFuture<Position> publishAgain(WorkEvent request, Position earlier) {
        return publisher.send(publisher.encode(request), OptionalInt.of(earlier.partition()));
    }

    /** Sends an event that must not be lost: it is tried until Kafka has it. */
    public CompletableFuture<Position> publishUntilKept(Event event) {
        return publisher.sendUntilKept(publisher.encode(event));
    }

    /** Sends an event that a later one supersedes, so a failure is only logged. */
    public void announce(Event event) {
        logFailure(event.key(), publish(event));
    }

    /** Deletes an event from a compacted topic, in all its parts. */
    public void delete(Received received, String partitionKey) {
        deleteParts(received, partitionKey);
        deleteKey(received.position().topic(), partitionKey, received.key());
    }

    /** Deletes what compaction would leave of an event that a later one of the same key has replaced. */
    public void deleteParts(Received received, String partitionKey) {
        String partsId = received.headers().get(EventHeaders.PARTS_ID);
        int parts = (int) EventHeaders.number(received.headers(), EventHeaders.PARTS, 1);
        for (int part = 0; partsId != null && part < parts - 1; part++) {
            deleteKey(
                    received.position().topic(),
                    partitionKey,
                    EventHeaders.partKey(received.key(), partsId, part, parts));
        }
    }

    /** Replays some topics from their beginning and then follows them. A record that the handler throws on is dead-lettered. */
    public Follower follow(String name, Set<Topic> topics, Consumer<Received> handler) {
        return started(new Follower(context, name, topics, true, handler));
    }

    /** Follows a topic from where it ends, which is settled once {@link Follower#replayed} completes. */
    public Follower followFromNow(String name, Topic topic, Consumer<Received> handler) {
        return started(new Follower(context, name, Set.of(topic), false, handler));
    }

    /** Shares a topic's partitions, with the state that they stand for, among the members of a group. */
    public Reader own(Topic topic, String group, PartitionOwner owner) {
        return started(new GroupReader(context, topic, group, owner));
    }

    /** Does work that an event set off, within that event's trace and with its plan's id in the log. */
    public <T> T handling(Received received, Supplier<T> work) {
        return context.tracing().handling(received, work);
    }

    /** Sets a record aside with the reason, and fails its plan if it has one. */
    public void deadLetter(Received received, String reason) {
        logFailure(received.key(), context.deadLetters().send(received, reason));
    }

    /**
     * Reads an event again, and waits for it: the first with this key at or after the position, since compaction may
     * have left only a later copy.
     *
     * @throws NoSuchElementException if it has been deleted
     * @throws KafkaException if Kafka does not answer
     */
    public Received read(Position position, String key) {
        return fetcher.read(position, key);
    }

    /** Whether Kafka has the topics, and answers. */
    public boolean connected() {
        return context.cluster().answering();
    }

    /** Whether every service that uses the broker is in this process. */
    public boolean soleProcess() {
        return context.settings().soleProcess();
    }

    /** Why this process is not ready; empty once it is. */
    public Optional<String> unready() {
        if (!connected()) {
            return Optional.of(context.cluster().failureReason());
        }
        return watched.stream()
                .filter(reader -> !reader.ready().getAsBoolean())
                .findFirst()
                .map(reader -> reader.name() + " is still joining or replaying");
    }

    /** The readers and channels that have stopped for good, which only a restart mends. */
    public List<String> deadReaders() {
        return watched.stream()
                .filter(reader -> !reader.alive().getAsBoolean())
                .map(ReaderHealth::name)
                .toList();
    }

    /** Stops the readers first, since an owner publishes its last state as it lets go of its partitions. */
    @Override
    public void close() {
        readers.forEach(Reader::beginClosing);
        readers.forEach(Reader::close);
        publisher.close();
        context.cluster().close();
        fetcher.close();
    }

    KafkaContext context() {
        return context;
    }

    /** Adds a reader to the health checks. */
    void watch(ReaderHealth reader) {
        watched.add(reader);
    }

    private <R extends Reader> R started(R reader) {
        watch(new ReaderHealth(reader.name(), reader::ready, reader::alive));
        readers.add(reader);
        reader.start();
        return reader;
    }

    private void deleteKey(Topic topic, String partitionKey, String key) {
        logFailure(key, publisher.send(new Publisher.Outgoing(topic, partitionKey, key, Map.of(), null)));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failure is only logged.
    private static void logFailure(String key, CompletableFuture<Position> sending) {
        sending.whenComplete((position, failure) -> {
            if (failure != null) {
                LOG.warnf("%s was not published: %s", key, Threads.reason(failure));
            }
        });
    }
}
