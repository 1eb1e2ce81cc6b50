package org.gridplan.broker;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import kafka.server.KafkaConfig;

/** The settings of a one-node cluster on loopback. Record sizes stay at Kafka's defaults. */
final class BrokerSettings {
    static final int NODE_ID = 1;
    static final String CLIENTS = "PLAINTEXT";
    static final String CONTROLLER = "CONTROLLER";

    private BrokerSettings() {}

    static KafkaConfig of(Path folder, String clientAddress, String controllerAddress, boolean lasting) {
        Map<String, String> settings = new HashMap<>();
        settings.put("node.id", Integer.toString(NODE_ID));
        settings.put("process.roles", "broker,controller");
        settings.put("listeners", CLIENTS + "://" + clientAddress + "," + CONTROLLER + "://" + controllerAddress);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("controller.quorum.voters", NODE_ID + "@" + controllerAddress);
        settings.put("log.dirs", folder.toString());
        settings.put("auto.create.topics.enable", "false");
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("group.coordinator.append.linger.ms", "0");
        settings.put("group.coordinator.threads", "1");
        settings.put("metric.reporters", "");
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "2");
        settings.put("background.threads", "2");
        settings.put("socket.send.buffer.bytes", "-1");
        settings.put("socket.receive.buffer.bytes", "-1");
        settings.put("log.cleaner.dedupe.buffer.size", "2097152");
        settings.put("log.index.size.max.bytes", "262144");
        settings.put("broker.heartbeat.interval.ms", "500");
        if (lasting) {
            // After a crash, the broker cannot register until its old session has expired.
            settings.put("broker.session.timeout.ms", "4000");
            // There is no replica, so only the disk outlasts a loss of power.
            settings.put("log.flush.interval.ms", "1000");
            settings.put("log.flush.scheduler.interval.ms", "1000");
            // The housekeeper says when to compact, by closing a segment, and what it drops should leave the disk.
            settings.put("log.cleaner.min.cleanable.ratio", "0");
            settings.put("log.cleaner.backoff.ms", "5000");
            settings.put("log.segment.delete.delay.ms", "2000");
        } else {
            settings.put("broker.session.timeout.ms", "600000");
            // No heartbeat records from the controller: each would be synced to disk.
            settings.put("metadata.max.idle.interval.ms", "0");
            // Its metrics would register thousands of JMX beans, which nothing reads.
            settings.put("metrics.jmx.exclude", ".*");
        }
        return new KafkaConfig(settings, false);
    }
}
