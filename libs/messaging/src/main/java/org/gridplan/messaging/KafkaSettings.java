package org.gridplan.messaging;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.GroupProtocol;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * How a process reaches Kafka.
 *
 * @param client Kafka's own client properties: the servers, SASL, TLS, and any default to be overridden
 * @param soleProcess whether this process is the only client that a new broker will ever have. It then takes every
 *     partition without joining a group, and makes one partition a topic.
 * @param instanceId a name that this process keeps across restarts, so that it gets its partitions back at once
 * @param replicas of each topic that this process creates; null leaves it to the cluster
 */
public record KafkaSettings(
        Map<String, Object> client,
        boolean soleProcess,
        @Nullable String instanceId,
        @Nullable Short replicas) {
    private static final Logger LOG = Logger.getLogger(KafkaSettings.class);

    /** What the broker decides under {@code group.protocol=consumer}. A client that sets any of them cannot be made. */
    private static final List<String> CLASSIC_ONLY = List.of(
            ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
            ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
            ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG);

    public KafkaSettings {
        if (replicas != null && replicas < 1) {
            throw new IllegalArgumentException("gridplan.kafka.replicas must be at least 1, not " + replicas + ".");
        }
    }

    public static KafkaSettings of(String bootstrapServers) {
        return new KafkaSettings(
                Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers), false, null, null);
    }

    Map<String, Object> forAdmin() {
        return merged("admin", Map.of("request.timeout.ms", 15_000, "default.api.timeout.ms", 15_000));
    }

    Map<String, Object> forProducer() {
        return merged(
                "producer",
                soleProcess
                        ? Map.of("linger.ms", 0, "acks", "1", "enable.idempotence", false)
                        : Map.of("linger.ms", 0, "acks", "all"));
    }

    /** Nothing sends a channel's record again once its producer has given up, so its delivery timeout is longer than any outage. */
    Map<String, Object> forChannelProducer() {
        Map<String, Object> settings = forProducer();
        settings.putIfAbsent(
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Duration.ofDays(1).toMillis());
        return settings;
    }

    Map<String, Object> forReader(String name) {
        Map<String, Object> settings = merged(
                name,
                Map.of(
                        "auto.offset.reset",
                        "earliest",
                        "allow.auto.create.topics",
                        false,
                        "fetch.max.bytes",
                        8 << 20,
                        "default.api.timeout.ms",
                        15_000,
                        "session.timeout.ms",
                        10_000,
                        "heartbeat.interval.ms",
                        1000));
        settings.putIfAbsent(ConsumerConfig.CHECK_CRCS_CONFIG, !soleProcess);
        if (soleProcess) {
            // Nothing else needs the connection that a fetch waits on, so idle readers can stay silent.
            settings.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20_000);
        }
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        return withoutForbidden(settings);
    }

    Map<String, Object> forMember(String group) {
        Map<String, Object> settings = forReader(group);
        if (!soleProcess) {
            settings.put(ConsumerConfig.GROUP_ID_CONFIG, group);
            settings.putIfAbsent(
                    ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, CooperativeStickyAssignor.class.getName());
            if (instanceId != null) {
                settings.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, instanceId);
            }
        }
        return withoutForbidden(settings);
    }

    /** Takes out of a consumer's settings what its group protocol forbids. */
    static Map<String, Object> withoutForbidden(Map<String, Object> consumer) {
        if (brokerLed(consumer)) {
            CLASSIC_ONLY.forEach(consumer::remove);
        }
        return consumer;
    }

    void warnOfIdleSettings() {
        CLASSIC_ONLY.stream()
                .filter(name -> brokerLed(client) && client.containsKey(name))
                .forEach(name -> LOG.warnf(
                        "kafka.%s is passed over: with kafka.group.protocol=consumer the broker decides it.", name));
    }

    private static boolean brokerLed(Map<String, Object> settings) {
        Object protocol = settings.getOrDefault(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "");
        return GroupProtocol.CONSUMER
                .name()
                .equalsIgnoreCase(protocol.toString().strip());
    }

    private Map<String, Object> merged(String role, Map<String, Object> defaults) {
        Map<String, Object> settings = new HashMap<>(defaults);
        settings.put("metric.reporters", "");
        settings.put("enable.metrics.push", false);
        settings.put("send.buffer.bytes", -1);
        settings.put("receive.buffer.bytes", -1);
        settings.put("retry.backoff.ms", soleProcess ? 20 : 100);
        settings.put("reconnect.backoff.max.ms", 1000);
        settings.putAll(client);
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        settings.put("client.id", role.startsWith("gridplan") ? role : "gridplan-" + role);
        return settings;
    }
}
