package org.gridplan.messaging;

import io.micrometer.core.instrument.Gauge;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** One incoming channel: turns its records into events, and follows which partitions its group gives it. */
final class IncomingChannel {
    private static final Logger LOG = Logger.getLogger(IncomingChannel.class);
    private static final Duration KAFKA_WAIT = Duration.ofSeconds(3);

    /** How a channel gets its partitions. */
    enum Mode {
        /** It shares them with a group, whose offsets it commits. */
        SHARED,
        /** It has a group to itself and commits nothing, so it reads the whole topic at each start. */
        REPLAYED,
        /** It is told its partitions, and joins no group. */
        ASSIGNED
    }

    private final KafkaContext context;
    private final String name;
    private final Mode mode;
    private final Map<Integer, ChannelPartition> states = new ConcurrentHashMap<>();
    private final Set<KafkaConsumer<?, ?>> consumers = ConcurrentHashMap.newKeySet();
    private volatile boolean stopped;

    IncomingChannel(KafkaContext context, String name, Mode mode) {
        this.context = context;
        this.name = name;
        this.mode = mode;
        Gauge.builder("gridplan.consumer.lag", this::lag).tag("consumer", name).register(context.meters());
    }

    ReaderHealth health() {
        return new ReaderHealth(name, this::ready, () -> !stopped);
    }

    /** Nothing is asked of the connector until the topics exist, so a service may start before Kafka does. */
    Multi<Message<Received>> events(Multi<? extends Message<?>> records) {
        return Uni.createFrom()
                .completionStage(context.cluster()::prepared)
                .onFailure()
                .recoverWithUni(Uni.createFrom().nothing())
                .onItem()
                .<Message<?>>transformToMulti(prepared -> records)
                .map(record -> states.computeIfAbsent(
                                ChannelPartition.partitionOf(record),
                                partition -> new ChannelPartition(
                                        context.deadLetters(), ChannelPartition.Takeover.NONE, null))
                        .accept(record))
                .filter(Optional::isPresent)
                .map(Optional::orElseThrow)
                .onTermination()
                .invoke(() -> stopped = true);
    }

    /** Called on the consumer's thread at the end of every rebalance, with the partitions that are new. */
    void assigned(KafkaConsumer<?, ?> consumer, Collection<TopicPartition> fresh) {
        Map<TopicPartition, ChannelPartition.Takeover> takeovers = takeovers(consumer.unwrap(), Set.copyOf(fresh));
        for (TopicPartition partition : fresh) {
            ChannelPartition state = new ChannelPartition(
                    context.deadLetters(),
                    takeovers.getOrDefault(partition, ChannelPartition.Takeover.NONE),
                    mode == Mode.SHARED ? () -> commit(consumer) : null);
            Optional.ofNullable(states.put(partition.partition(), state)).ifPresent(ChannelPartition::release);
        }
        consumers.add(consumer);
        if (!fresh.isEmpty()) {
            LOG.infof("%s takes up %s", name, fresh);
        }
        if (mode == Mode.SHARED) {
            // The commit strategy does not retry a commit that the rebalance failed, so finished work would count as
            // lag.
            consumer.unwrap().commitAsync(offsets(consumer.unwrap()), (offsets, failure) -> {});
        }
    }

    /** Called on the consumer's thread. A clean handover is no crash, so the count of attempts is cleared. */
    void revoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> cleared = new HashMap<>();
        for (TopicPartition partition : partitions) {
            ChannelPartition state = states.remove(partition.partition());
            if (state != null && state.release()) {
                state.offset().ifPresent(offset -> cleared.put(partition, offset));
            }
        }
        commitNow(consumer, cleared);
    }

    /** Brings the lag up to date. */
    Uni<Void> measure() {
        return Multi.createFrom()
                .iterable(consumers)
                .call(consumer -> consumer.runOnPollingThread(this::measureOn))
                .onItem()
                .ignoreAsUni();
    }

    private void measureOn(Consumer<?, ?> consumer) {
        for (TopicPartition partition : consumer.assignment()) {
            ChannelPartition state = states.get(partition.partition());
            if (state != null) {
                consumer.currentLag(partition).ifPresent(lag -> state.consumerAt(consumer.position(partition), lag));
            }
        }
    }

    private long lag() {
        return states.values().stream().mapToLong(ChannelPartition::lag).sum();
    }

    private boolean ready() {
        return switch (mode) {
            case SHARED -> !consumers.isEmpty();
            case REPLAYED -> !consumers.isEmpty() && states.values().stream().allMatch(ChannelPartition::caughtUp);
            case ASSIGNED -> true;
        };
    }

    /** Where Kafka does not say, the partitions are taken to have had nothing waiting. */
    private Map<TopicPartition, ChannelPartition.Takeover> takeovers(
            Consumer<?, ?> consumer, Set<TopicPartition> partitions) {
        Map<TopicPartition, ChannelPartition.Takeover> found = new HashMap<>();
        CompletableFuture<Map<TopicPartition, Long>> ends = context.cluster().endOffsets(partitions);
        if (partitions.isEmpty() || !Threads.await(ends, KAFKA_WAIT)) {
            return found;
        }
        try {
            Map<TopicPartition, OffsetAndMetadata> committed =
                    mode == Mode.SHARED ? consumer.committed(partitions, KAFKA_WAIT) : Map.of();
            ends.join().forEach((partition, end) -> {
                OffsetAndMetadata last = committed.get(partition);
                long position = mode == Mode.SHARED ? -1 : consumer.position(partition, KAFKA_WAIT);
                found.put(partition, new ChannelPartition.Takeover(position, end, last == null ? "" : last.metadata()));
            });
        } catch (KafkaException e) {
            LOG.debug("The offsets of new partitions are not known", e);
        }
        return found;
    }

    private Map<TopicPartition, OffsetAndMetadata> offsets(Consumer<?, ?> consumer) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (TopicPartition partition : consumer.assignment()) {
            Optional.ofNullable(states.get(partition.partition()))
                    .flatMap(ChannelPartition::offset)
                    .ifPresent(offset -> offsets.put(partition, offset));
        }
        return offsets;
    }

    private CompletableFuture<Void> commit(KafkaConsumer<?, ?> consumer) {
        return consumer.runOnPollingThread(polling -> {
                    commitNow(polling, offsets(polling));
                })
                .subscribeAsCompletionStage();
    }

    private static void commitNow(Consumer<?, ?> consumer, Map<TopicPartition, OffsetAndMetadata> offsets) {
        try {
            if (!offsets.isEmpty()) {
                Reader.retryOnWakeup(() -> {
                    consumer.commitSync(offsets, KAFKA_WAIT);
                    return offsets;
                });
            }
        } catch (KafkaException e) {
            LOG.debug("An offset's metadata was not committed", e);
        }
    }
}
