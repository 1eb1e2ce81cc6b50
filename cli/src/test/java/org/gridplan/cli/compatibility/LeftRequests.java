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
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.gridplan.cli.Launcher;
import org.gridplan.contracts.events.Topic;
import org.gridplan.messaging.EventLog;
import org.gridplan.messaging.KafkaSettings;

/**
 * The requests to workers that lie in a frozen server's topics. Any may be unanswered when a release is stopped, and
 * one that today's workers could not answer would be set aside, which fails its plan.
 */
final class LeftRequests {
    private LeftRequests() {}

    /** Sends them all again, byte for byte, and returns the types of their answers. None may be set aside. */
    static List<String> repeat(Frozen release, String kafka) throws IOException {
        Map<Boolean, List<ProducerRecord<String, String>>> byModel = read(release).stream()
                .collect(Collectors.partitioningBy(request -> request.value().contains("\"model\":{")));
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
            log.follow("letters", Set.of(Topic.DEAD_LETTERS), letter -> letters.add(letter.type()));
            // Those that carry a model go first, so that the others are solved too.
            for (List<ProducerRecord<String, String>> requests : List.of(byModel.get(true), byModel.get(false))) {
                assertThat(requests.stream().map(producer::send).toList())
                        .allSatisfy(sent -> assertThat(sent).succeedsWithin(Launcher.PATIENCE));
                await().atMost(Launcher.PATIENCE)
                        .until(() -> !letters.isEmpty()
                                || requests.stream().map(ProducerRecord::key).allMatch(answers::containsKey));
                assertThat(letters).as("requests that were set aside").isEmpty();
            }
        }
        return byModel.values().stream()
                .flatMap(List::stream)
                .map(request -> answers.get(request.key()))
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
