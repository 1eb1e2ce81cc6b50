package org.gridplan.broker;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import kafka.server.BrokerServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.storage.internals.log.LogSegment;
import org.apache.kafka.storage.internals.log.LogStartOffsetIncrementReason;
import org.apache.kafka.storage.internals.log.UnifiedLog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Keeps a lasting broker's folder small. The topics' own settings suit a cluster, and would let gigabytes of finished
 * work lie here. This changes none of them, so it holds for a folder of any age.
 */
final class Housekeeper implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Housekeeper.class);
    private static final Duration EVERY = Duration.ofSeconds(3);

    /** What is kept of a scratch topic, which is one that limits its own size. */
    private static final long SCRATCH_BYTES = 8L << 20;

    /** How long a record is kept for readers outside any group, whose offsets are not known. */
    private static final Duration GRACE = Duration.ofSeconds(15);

    /** Compaction rewrites a whole partition, so a larger one waits a second longer for each megabyte. */
    private static final Duration COMPACT_AFTER = Duration.ofMinutes(5);

    private final BrokerServer broker;
    private final String address;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "broker-housekeeper");
        thread.setDaemon(true);
        return thread;
    });

    /** A closed segment, which ends before the offset {@code end}. */
    private record Segment(UnifiedLog log, long end, long bytes, long writtenMillis) {}

    @SuppressWarnings("FutureReturnValueIgnored") // Tidying throws nothing and ends with the executor.
    Housekeeper(BrokerServer broker, String address) {
        this.broker = broker;
        this.address = address;
        timer.scheduleWithFixedDelay(
                () -> tidy(Instant.now()), EVERY.toMillis(), EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }

    synchronized void tidy(Instant now) {
        try {
            Map<String, List<UnifiedLog>> scratch = new HashMap<>();
            for (UnifiedLog log :
                    CollectionConverters.asJavaCollection(broker.logManager().allLogs())) {
                if (log.config().compact) {
                    closeForCompaction(log, now);
                } else if (log.config().retentionSize > 0) {
                    scratch.computeIfAbsent(log.topicPartition().topic(), topic -> new ArrayList<>())
                            .add(log);
                }
            }
            scratch.values().removeIf(logs -> bytes(logs) <= SCRATCH_BYTES);
            if (!scratch.isEmpty()) {
                Map<TopicPartition, Long> committed = committed();
                for (List<UnifiedLog> logs : scratch.values()) {
                    trim(logs, committed, now);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | ExecutionException | RuntimeException e) {
            LOG.warn("The broker's folder could not be tidied: {}", e.toString());
        }
    }

    /** Kafka compacts only closed segments, and of itself closes none that is idle. */
    private static void closeForCompaction(UnifiedLog log, Instant now) throws IOException {
        LogSegment active = log.activeSegment();
        Instant begunBefore = now.minus(COMPACT_AFTER).minusSeconds(log.size() >> 20);
        if (active.size() > 0 && active.getFirstBatchTimestamp() < begunBefore.toEpochMilli()) {
            log.roll();
        }
    }

    /** Drops one topic's oldest segments until it fits, but none that a reader may still need. */
    private static void trim(List<UnifiedLog> logs, Map<TopicPartition, Long> committed, Instant now)
            throws IOException {
        List<Segment> closed = new ArrayList<>();
        for (UnifiedLog log : logs) {
            if (log.activeSegment().size() > 0) {
                log.roll();
            }
            List<LogSegment> segments = log.logSegments();
            for (int i = 0; i + 1 < segments.size(); i++) {
                LogSegment segment = segments.get(i);
                closed.add(new Segment(log, segments.get(i + 1).baseOffset(), segment.size(), segment.lastModified()));
            }
        }
        closed.sort(Comparator.comparingLong(Segment::writtenMillis));
        boolean grouped = logs.stream().map(UnifiedLog::topicPartition).anyMatch(committed::containsKey);
        long excess = bytes(logs) - SCRATCH_BYTES;
        for (Segment segment : closed) {
            UnifiedLog log = segment.log();
            long read = grouped ? committed.getOrDefault(log.topicPartition(), 0L) : log.highWatermark();
            if (excess > 0
                    && segment.end() <= read
                    && segment.writtenMillis() < now.minus(GRACE).toEpochMilli()) {
                log.maybeIncrementLogStartOffset(segment.end(), LogStartOffsetIncrementReason.ClientRecordDeletion);
                log.deleteOldSegments();
                excess -= segment.bytes();
            }
        }
    }

    private static long bytes(List<UnifiedLog> logs) {
        return logs.stream().mapToLong(UnifiedLog::size).sum();
    }

    /** The least offset that any group has committed on each partition. */
    private Map<TopicPartition, Long> committed() throws InterruptedException, ExecutionException {
        Map<TopicPartition, Long> min = new HashMap<>();
        try (Admin admin = Admin.create(Map.of(
                "bootstrap.servers",
                address,
                "metric.reporters",
                "",
                "request.timeout.ms",
                5000,
                "default.api.timeout.ms",
                5000))) {
            for (GroupListing group : admin.listGroups().all().get()) {
                admin.listConsumerGroupOffsets(group.groupId())
                        .partitionsToOffsetAndMetadata()
                        .get()
                        .forEach((partition, at) -> min.merge(partition, at.offset(), Math::min));
            }
        }
        return min;
    }

    /** Waits for a round that has begun, since an interrupt would close the files that it is using. */
    @Override
    public synchronized void close() {
        timer.shutdown();
    }
}
