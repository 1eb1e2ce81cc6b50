package org.gridplan.messaging;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.gridplan.contracts.events.Topic;

/** Reads every partition of some topics, in no group, and hands each event to one handler on one thread. */
public final class Follower extends Reader {
    private final Set<Topic> topics;
    private final boolean replay;
    private final Consumer<Received> handler;
    private final CompletableFuture<Void> replayed = new CompletableFuture<>();
    private final Map<TopicPartition, Long> handledUpTo = new ConcurrentHashMap<>();
    private final Queue<Goal> goals = new ConcurrentLinkedQueue<>();

    private record Goal(Map<TopicPartition, Long> ends, CompletableFuture<Void> reached) {}

    Follower(KafkaContext context, String name, Set<Topic> topics, boolean replay, Consumer<Received> handler) {
        super(context, name, context.settings().forReader(name));
        this.topics = Set.copyOf(topics);
        this.replay = replay;
        this.handler = handler;
    }

    /** Completes once all that the topics held at the start has been handled, or passed over. It never fails. */
    public CompletableFuture<Void> replayed() {
        return replayed.copy();
    }

    /**
     * Completes once all that the topics hold now has been handled. It fails where Kafka does not answer, but waits
     * for as long as Kafka has never answered.
     */
    public CompletableFuture<Void> catchUp() {
        Cluster cluster = context.cluster();
        return cluster.prepared()
                .thenCompose(prepared -> cluster.endOffsets(cluster.partitions(topics)))
                .thenCompose(ends -> expect(new Goal(ends, new CompletableFuture<>())));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Callers wait for it through replayed().
    void begin(KafkaConsumer<String, byte[]> consumer) {
        List<TopicPartition> partitions = context.cluster().partitions(topics);
        Map<TopicPartition, Long> ends = context.settings().soleProcess()
                ? Map.of()
                : context.cluster().endOffsets(partitions).join();
        consumer.assign(partitions);
        // An offset that has been deleted since is reset to the earliest that is left.
        partitions.forEach(partition -> consumer.seek(partition, replay ? 0 : ends.getOrDefault(partition, 0L)));
        expect(new Goal(ends, replayed));
    }

    @Override
    void handle(Received received) {
        context.deadLetters().guard(received, handler);
    }

    @Override
    void beforePoll(KafkaConsumer<String, byte[]> consumer) {
        consumer.assignment().forEach(partition -> handledUpTo.put(partition, consumer.position(partition)));
        settleGoals();
    }

    @Override
    boolean ready() {
        return replayed.isDone();
    }

    private CompletableFuture<Void> expect(Goal goal) {
        goals.add(goal);
        settleGoals();
        return goal.reached();
    }

    private void settleGoals() {
        for (Goal goal : List.copyOf(goals)) {
            if (goal.ends().entrySet().stream()
                    .allMatch(end -> handledUpTo.getOrDefault(end.getKey(), 0L) >= end.getValue())) {
                goals.remove(goal);
                goal.reached().complete(null);
            }
        }
    }
}
