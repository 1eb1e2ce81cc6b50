package org.gridplan.messaging;

import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.subscription.Cancellable;
import io.smallrye.reactive.messaging.ClientCustomizer;
import io.smallrye.reactive.messaging.PublisherDecorator;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.gridplan.contracts.events.Topic;

/** Hooks into the Kafka connector: gives its clients gridplan's defaults, and each incoming channel an {@link IncomingChannel}. */
@Singleton
@Default
@Identifier("gridplan")
final class ConnectorHooks
        implements ClientCustomizer<Map<String, Object>>, PublisherDecorator, KafkaConsumerRebalanceListener {
    private final EventLog events;
    private final KafkaClientService clients;
    private final Map<String, IncomingChannel> byChannel = new ConcurrentHashMap<>();
    private final Map<Topic, IncomingChannel> byTopic = new ConcurrentHashMap<>();
    private final Cancellable measuring;

    ConnectorHooks(EventLog events, KafkaClientService clients) {
        this.events = events;
        this.clients = clients;
        measuring = Multi.createFrom()
                .ticks()
                .startingAfter(Duration.ofSeconds(1))
                .every(Duration.ofSeconds(1))
                .onOverflow()
                .drop()
                .onItem()
                .transformToIterable(tick -> byTopic.values())
                .call(incomingChannel -> incomingChannel.measure().onFailure().recoverWithNull())
                .subscribe()
                .with(measured -> {});
    }

    void stop(@Observes ShutdownEvent event) {
        measuring.cancel();
    }

    /** Applies gridplan's defaults: below {@code mp.messaging.*} and {@code kafka.*}, and above the connector's own. */
    @Override
    public Map<String, Object> customize(String channel, Config configured, Map<String, Object> client) {
        KafkaSettings settings = events.context().settings();
        Map<String, Object> defaults;
        if (client.containsKey(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG)) {
            Topic topic = Topic.named(configured.getValue("topic", String.class));
            String group = configured.getValue(ConsumerConfig.GROUP_ID_CONFIG, String.class);
            byChannel.put(channel, byTopic.computeIfAbsent(topic, first -> open(channel, group, configured)));
            defaults = settings.forMember(group);
        } else {
            defaults = settings.forChannelProducer();
        }
        defaults.remove(ConsumerConfig.CLIENT_ID_CONFIG);
        defaults.forEach((name, value) -> {
            if (configured.getOptionalValue(name, String.class).isEmpty()) {
                client.put(name, value.toString());
            }
        });
        return KafkaSettings.withoutForbidden(client);
    }

    @Override
    public Multi<? extends Message<?>> decorate(
            Multi<? extends Message<?>> records, List<String> channels, boolean fromConnector) {
        IncomingChannel incomingChannel = fromConnector ? byChannel.get(channels.get(0)) : null;
        return incomingChannel == null ? records : incomingChannel.events(records);
    }

    /** After the other decorators, so that the connector's metrics count records. */
    @Override
    public int getPriority() {
        return Integer.MAX_VALUE;
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        KafkaConsumer<?, ?> wrapper = byChannel.keySet().stream()
                .flatMap(channel -> clients.getConsumers(channel).stream())
                .filter(candidate -> candidate.unwrap() == consumer)
                .findFirst()
                .orElseThrow();
        incomingChannel(consumer.subscription().iterator().next()).assigned(wrapper, partitions);
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        partitions.stream()
                .findFirst()
                .ifPresent(any -> incomingChannel(any.topic()).revoked(consumer, partitions));
    }

    private IncomingChannel incomingChannel(String topic) {
        return Objects.requireNonNull(byTopic.get(Topic.named(topic)));
    }

    private IncomingChannel open(String channel, String group, Config configured) {
        IncomingChannel.Mode mode = IncomingChannel.Mode.SHARED;
        if (configured.getOptionalValue("assign-seek", String.class).isPresent()) {
            mode = IncomingChannel.Mode.ASSIGNED;
        } else if (configured.getValue("commit-strategy", String.class).equals("ignore")) {
            mode = IncomingChannel.Mode.REPLAYED;
        }
        // A group for one process has a new name at each start, which would make a poor label.
        IncomingChannel incomingChannel = new IncomingChannel(
                events.context(), mode == IncomingChannel.Mode.REPLAYED ? "gridplan-" + channel : group, mode);
        events.watch(incomingChannel.health());
        return incomingChannel;
    }
}
