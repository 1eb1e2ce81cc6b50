package org.gridplan.messaging;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.gridplan.contracts.events.Topic;
import org.jboss.logging.Logger;

/** Reads the partitions that a consumer group gives to this process, and commits what their owner no longer needs. */
final class GroupReader extends Reader {
    private static final Logger LOG = Logger.getLogger(GroupReader.class);
    private static final long COMMIT_EVERY_NANOS = Duration.ofSeconds(1).toNanos();
    private static final Duration COMMIT_WAIT = Duration.ofSeconds(3);

    private final Topic topic;
    private final PartitionOwner owner;
    private final boolean inGroup;
    private final Map<Integer, Cursor> cursors = new ConcurrentHashMap<>();

    private Map<TopicPartition, OffsetAndMetadata> lastCommit = Map.of();
    private long lastCommitNanos = System.nanoTime();
    private volatile boolean joined;

    /** How far an assigned partition has been read.   */
    private static final class Cursor {
        private final long endAtTakeover;
        private long position;
        private boolean caughtUp;

        Cursor(long position, long endAtTakeover) {
            this.position = position;
            this.endAtTakeover = endAtTakeover;
        }
    }

    GroupReader(KafkaContext context, Topic topic, String group, PartitionOwner owner) {
        super(context, group, context.settings().forMember(group));
        this.topic = topic;
        this.owner = owner;
        inGroup = !context.settings().soleProcess();
    }

    @Override
    void begin(KafkaConsumer<String, byte[]> consumer) {
        if (!inGroup) {
            List<TopicPartition> all = context.cluster().partitions(List.of(topic));
            consumer.assign(all);
            for (TopicPartition partition : all) {
                consumer.seek(partition, 0);
                cursors.put(partition.partition(), new Cursor(0, 0));
            }
            joined = true;
            return;
        }
        consumer.subscribe(List.of(topic.topicName()), new ConsumerRebalanceListener() {
            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                // Their offsets are looked up after this poll, where a failure can be retried.
                consumer.pause(partitions);
                joined = true;
                if (!partitions.isEmpty()) {
                    wake();
                }
            }

            @Override
            public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
                commitNow(consumer);
                onPartitionsLost(partitions);
            }

            @Override
            public void onPartitionsLost(Collection<TopicPartition> partitions) {
                Set<Integer> numbers =
                        partitions.stream().map(TopicPartition::partition).collect(Collectors.toSet());
                owner.release(numbers);
                cursors.keySet().removeAll(numbers);
                partitions.forEach(GroupReader.this::dropParts);
            }
        });
    }

    @Override
    void handle(Received received) {
        context.deadLetters().guard(received, owner::accept);
    }

    @Override
    void beforePoll(KafkaConsumer<String, byte[]> consumer) {
        claimNewPartitions(consumer);
        cursors.forEach((partition, cursor) -> {
            cursor.position = consumer.position(new TopicPartition(topic.topicName(), partition));
            if (!cursor.caughtUp && cursor.position >= cursor.endAtTakeover) {
                cursor.caughtUp = true;
                owner.caughtUp(partition);
            }
        });
        consumer.resume(consumer.paused());
        if (inGroup && System.nanoTime() - lastCommitNanos > COMMIT_EVERY_NANOS) {
            commitInPassing(consumer);
        }
    }

    @Override
    boolean ready() {
        return joined;
    }

    private void claimNewPartitions(KafkaConsumer<String, byte[]> consumer) {
        Set<TopicPartition> fresh = consumer.assignment().stream()
                .filter(partition -> !cursors.containsKey(partition.partition()))
                .collect(Collectors.toSet());
        if (fresh.isEmpty()) {
            return;
        }
        Map<TopicPartition, Long> ends = context.cluster().endOffsets(fresh).join();
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(fresh);
        for (TopicPartition partition : fresh) {
            OffsetAndMetadata last = committed.get(partition);
            long start = last == null ? 0 : last.offset();
            consumer.seek(partition, start);
            cursors.put(partition.partition(), new Cursor(start, ends.getOrDefault(partition, 0L)));
        }
        LOG.infof("%s holds partitions %s of %s", name(), new TreeSet<>(cursors.keySet()), topic.topicName());
    }

    private Map<TopicPartition, OffsetAndMetadata> offsets() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        cursors.forEach((number, cursor) -> {
            TopicPartition partition = new TopicPartition(topic.topicName(), number);
            long needed = Math.min(
                    joiner(partition).oldestOffset(), owner.oldestNeeded(number).orElse(Long.MAX_VALUE));
            offsets.put(partition, new OffsetAndMetadata(Math.min(cursor.position, needed)));
        });
        return offsets;
    }

    private void commitInPassing(KafkaConsumer<String, byte[]> consumer) {
        lastCommitNanos = System.nanoTime();
        Map<TopicPartition, OffsetAndMetadata> offsets = offsets();
        if (!offsets.equals(lastCommit)) {
            lastCommit = offsets;
            consumer.commitAsync(offsets, (done, failure) -> {
                if (failure != null) {
                    lastCommit = Map.of();
                }
            });
        }
    }

    private void commitNow(KafkaConsumer<String, byte[]> consumer) {
        try {
            lastCommit = retryOnWakeup(() -> {
                Map<TopicPartition, OffsetAndMetadata> offsets = offsets();
                consumer.commitSync(offsets, COMMIT_WAIT);
                return offsets;
            });
        } catch (KafkaException e) {
            LOG.debug("An offset was not committed, so some records will be read again", e);
        }
    }
}
