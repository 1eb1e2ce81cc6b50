package org.gridplan.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.gridplan.cli.Launcher;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.events.DispatchRequested;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.Follower;
import org.gridplan.messaging.KafkaSettings;
import org.gridplan.messaging.Position;

/**
 * The requests to workers that lie in a frozen server's topics. Any may be unanswered when a release is stopped, and
 * one that today's workers could not answer would be set aside, which fails its plan.
 */
final class LeftRequests {
    private LeftRequests() {}

    /** Sends them all again, byte for byte, and returns the types of the answers. None may be set aside, but a subproblem is passed over. */
    static List<String> repeat(Frozen release, String kafka) throws IOException {
        List<ProducerRecord<String, String>> requests = read(release);
        String subproblems = Topic.SUBPROBLEM_REQUESTS.topicName();
        assertThat(requests).anyMatch(request -> request.topic().equals(subproblems));
        Map<String, String> answers = new ConcurrentHashMap<>();
        try (EventLog log = new EventLog(KafkaSettings.of(kafka), new SimpleMeterRegistry(), OpenTelemetry.noop());
                var producer = new KafkaProducer<>(
                        Map.<String, Object>of("bootstrap.servers", kafka),
                        new StringSerializer(),
                        new StringSerializer())) {
            log.followFromNow("answers", Topic.ANSWERS, answer -> answers.put(answer.key(), answer.type()))
                    .replayed()
                    .join();
            List<String> letters = new CopyOnWriteArrayList<>();
            Follower deadLetters =
                    log.follow("letters", Set.of(Topic.DEAD_LETTERS), letter -> letters.add(letter.type()));
            assertThat(requests.stream().map(producer::send).toList())
                    .allSatisfy(sent -> assertThat(sent).succeedsWithin(Launcher.PATIENCE));
            List<String> due = new ArrayList<>();
            requests.stream()
                    .filter(request -> !request.topic().equals(subproblems))
                    .forEach(request -> due.add(request.key()));
            // The answer to a request of today's shows that a worker has come past the old ones on its partition.
            for (PartitionInfo partition : producer.partitionsFor(subproblems)) {
                DispatchRequested last =
                        new DispatchRequested("last", "" + partition.partition(), "unknown", null, null);
                log.publishAgain(last, new Position(Topic.SUBPROBLEM_REQUESTS, partition.partition(), 0))
                        .join();
                due.add(last.key());
            }
            await().atMost(Launcher.PATIENCE)
                    .until(() -> !letters.isEmpty() || answers.keySet().containsAll(due));
            deadLetters.catchUp().join();
            assertThat(letters).as("requests that were set aside").isEmpty();
        }
        return requests.stream()
                .map(request -> answers.get(request.key()))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private static List<ProducerRecord<String, String>> read(Frozen release) throws IOException {
        List<ProducerRecord<String, String>> requests = new ArrayList<>();
        try (FileSystem zip = FileSystems.newFileSystem(release.file("server-data.zip"));
                Stream<Path> files = Files.walk(zip.getPath("/kafka"))) {
            for (Path segment : files.filter(file -> file.toString().matches(".*-requests-\\d+/\\d+\\.log"))
                    .toList()) {
                String topic = segment.getParent().getFileName().toString().replaceFirst("-\\d+$", "");
                MemoryRecords.readableRecords(ByteBuffer.wrap(Files.readAllBytes(segment)))
                        .records()
                        .forEach(record -> requests.add(new ProducerRecord<>(
                                topic,
                                null,
                                Utils.utf8(record.key()),
                                Utils.utf8(record.value()),
                                List.of(record.headers()))));
            }
        }
        return requests;
    }
}
