package org.gridplan.messaging;

import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.gridplan.contracts.events.Topic;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Finds the topics, making those that are missing, and tells where they end. It keeps trying while Kafka is away. */
final class Cluster implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Cluster.class);
    private static final Duration ASK_EVERY = Duration.ofSeconds(2);
    private static final Duration ANSWER_WAIT = Duration.ofSeconds(8);

    private final KafkaSettings settings;
    private final CompletableFuture<Map<Topic, Integer>> partitionCounts = new CompletableFuture<>();
    private final Thread preparer = Threads.daemon("gridplan-cluster", this::prepareAndWatch);
    private volatile @Nullable Admin admin;
    private volatile boolean silent;
    private volatile boolean closed;
    private volatile String failureReason = "no answer yet";

    Cluster(KafkaSettings settings) {
        this.settings = settings;
        preparer.start();
    }

    /** Completes once every topic exists. */
    CompletableFuture<Void> prepared() {
        return partitionCounts.thenAccept(counts -> {});
    }

    /** Whether the topics are prepared, and Kafka answered when it was last asked. */
    boolean answering() {
        return partitionCounts.isDone() && !silent;
    }

    /** Why Kafka cannot be used, as a sentence. */
    String failureReason() {
        return "Kafka at " + settings.client().get("bootstrap.servers") + " cannot be used: " + failureReason;
    }

    /** Waits until the topics are prepared. */
    int partitionCount(Topic topic) {
        return Objects.requireNonNull(partitionCounts.join().get(topic));
    }

    List<TopicPartition> partitions(Collection<Topic> topics) {
        return topics.stream()
                .flatMap(topic -> IntStream.range(0, partitionCount(topic))
                        .mapToObj(partition -> new TopicPartition(topic.topicName(), partition)))
                .toList();
    }

    /** Asked over a connection of its own, since a consumer's is taken up by its waiting fetch. */
    CompletableFuture<Map<TopicPartition, Long>> endOffsets(Collection<TopicPartition> partitions) {
        return Objects.requireNonNull(admin)
                .listOffsets(partitions.stream().collect(Collectors.toMap(p -> p, p -> OffsetSpec.latest())))
                .all()
                .toCompletionStage()
                .toCompletableFuture()
                .thenApply(ends -> ends.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, end -> end.getValue().offset())));
    }

    @Override
    public void close() {
        closed = true;
        partitionCounts.cancel(false);
        preparer.interrupt();
        Admin open = admin;
        if (open != null) {
            open.close(Duration.ZERO);
        }
    }

    private void prepareAndWatch() {
        prepare();
        while (!closed && !settings.soleProcess()) {
            Threads.pause(ASK_EVERY);
            CompletableFuture<String> answer = Objects.requireNonNull(admin)
                    .describeCluster()
                    .clusterId()
                    .toCompletionStage()
                    .toCompletableFuture();
            silent = !Threads.await(answer, ANSWER_WAIT);
            failureReason = "no answer";
        }
    }

    private void prepare() {
        while (!partitionCounts.isDone()) {
            try {
                Admin client = admin == null ? Admin.create(settings.forAdmin()) : admin;
                admin = client;
                partitionCounts.complete(settings.soleProcess() ? createAll(client) : findOrCreate(client));
            } catch (ExecutionException | KafkaException e) {
                if (closed) {
                    return;
                }
                Throwable cause = e.getCause() == null ? e : e.getCause();
                failureReason = cause instanceof RetriableException ? "no answer" : Threads.reason(cause);
                LOG.warn(failureReason() + ". Trying again.");
                Threads.pause(Duration.ofMillis(settings.soleProcess() ? 50 : 1000));
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    private Map<Topic, Integer> createAll(Admin client) throws InterruptedException, ExecutionException {
        create(client, List.of(Topic.values()));
        return Stream.of(Topic.values()).collect(Collectors.toMap(topic -> topic, topic -> 1));
    }

    /** Topics that an operator has made stay as they are, and then no right to create topics is needed. */
    private Map<Topic, Integer> findOrCreate(Admin client) throws InterruptedException, ExecutionException {
        Set<String> present = client.listTopics().names().get();
        List<Topic> all = List.of(Topic.values());
        create(
                client,
                all.stream()
                        .filter(topic -> !present.contains(topic.topicName()))
                        .toList());
        Map<Topic, TopicDescription> found = new EnumMap<>(Topic.class);
        client.describeTopics(all.stream().map(Topic::topicName).toList())
                .allTopicNames()
                .get()
                .forEach((name, description) -> found.put(Topic.named(name), description));
        warnOfFewReplicas(found);
        return found.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        topic -> topic.getValue().partitions().size()));
    }

    /** Warns of topics with too few replicas. One replica is enough only where the setting asks for it. */
    private void warnOfFewReplicas(Map<Topic, TopicDescription> topics) {
        int wanted = settings.replicas() == null ? 2 : settings.replicas();
        List<String> exposed = topics.entrySet().stream()
                .filter(topic -> "-1".equals(topic.getKey().settings().get(TopicConfig.RETENTION_MS_CONFIG)))
                .map(Map.Entry::getValue)
                .filter(topic -> topic.partitions().stream()
                        .anyMatch(partition -> partition.replicas().size() < wanted))
                .map(TopicDescription::name)
                .toList();
        if (!exposed.isEmpty()) {
            LOG.warnf(
                    "%s have fewer than %d replicas, and hold the only copy of the studies and results. Add replicas"
                            + " with kafka-reassign-partitions. gridplan.kafka.replicas sets them for new topics, and"
                            + " 1 accepts the risk.",
                    String.join(", ", exposed), wanted);
        }
    }

    private void create(Admin client, List<Topic> topics) throws InterruptedException, ExecutionException {
        List<NewTopic> wanted = topics.stream()
                .map(topic -> new NewTopic(
                                topic.topicName(),
                                Optional.of(settings.soleProcess() ? 1 : topic.partitions()),
                                Optional.ofNullable(settings.replicas()))
                        .configs(topic.settings()))
                .toList();
        for (KafkaFuture<Void> created : client.createTopics(wanted).values().values()) {
            try {
                created.get();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
    }
}
