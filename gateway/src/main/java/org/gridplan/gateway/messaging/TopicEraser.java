package org.gridplan.gateway.messaging;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.events.PlanFailed;
import org.gridplan.contracts.events.Topic;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.RecordReferences;
import org.gridplan.gateway.catalog.Store;
import org.gridplan.messaging.EventLog;
import org.jspecify.annotations.Nullable;

/**
 * Brings the topics into line with the catalog log's deletions. It goes by what the topics hold and remembers nothing, so any
 * gateway may run it, at any time, and one that dies halfway leaves the work to the next.
 */
@Singleton
public final class TopicEraser {
    private final RawTopics topics;
    private final EventLog log;
    private final Store store;
    private final RecordReferences references;

    /** What the topic holds of one study's content, of which there may be several copies, each in parts. */
    private static final class Copies {
        private final Set<RawTopics.Spot> spots = new LinkedHashSet<>();
        private final Set<String> erased = new HashSet<>();

        /** The parts id of the copy that compaction will keep; empty for one in a single record, and null for none. */
        private @Nullable String last;

        void note(ConsumerRecord<String, byte[]> record) {
            String[] key = record.key().split("#", -1);
            if (record.value() != null) {
                spots.add(new RawTopics.Spot(record.partition(), record.key()));
            }
            if (key.length == 1) {
                last = record.value() == null
                        ? null
                        : Objects.toString(RawTopics.header(record, "gridplan-parts-id"), "");
            } else if (record.value() == null) {
                erased.add(key[1]);
            }
        }

        boolean willLast() {
            return last != null && !erased.contains(last);
        }
    }

    public TopicEraser(RawTopics topics, EventLog log, Store store, Catalog catalog) {
        this.topics = topics;
        this.log = log;
        this.store = store;
        this.references = catalog.references();
    }

    /**
     * Writes a tombstone for all that is deleted and still there. Doing so again matters: Kafka compacts only closed
     * segments, and closes one only when it is written to.
     *
     * @return whether anything deleted was still there
     */
    public boolean erase() {
        boolean content = eraseContent();
        return eraseRuns() || content;
    }

    /** Leaves each run one small end, without which a master or an older gateway could take it for unfinished. */
    private boolean eraseRuns() {
        Map<String, PlanFailed> ends = new HashMap<>();
        Set<RawTopics.Spot> spots = new LinkedHashSet<>();
        topics.scan(Topic.PLANS, record -> {
            String id = record.key().split("/", 2)[0];
            PlanFailed end = new PlanFailed(id, PlanFailed.Kind.CANCELLED, "This run has been deleted.");
            if (record.value() != null
                    && references.isDeletedRun(id)
                    && !record.key().equals(end.key())) {
                ends.put(id, end);
                spots.add(new RawTopics.Spot(record.partition(), record.key()));
            }
        });
        ends.values().stream().map(log::publish).toList().forEach(CompletableFuture::join);
        topics.delete(Topic.PLANS, spots);
        return !spots.isEmpty();
    }

    /** Content that is uploaded again while it is being erased may get a tombstone, and is then written once more. */
    private boolean eraseContent() {
        Map<String, Copies> found = new HashMap<>();
        topics.scan(Topic.STUDIES, record -> {
            String fingerprint = RawTopics.eventKey(record.key());
            if (references.wasReleased(fingerprint)) {
                found.computeIfAbsent(fingerprint, key -> new Copies()).note(record);
            }
        });
        store.catchUp();
        List<RawTopics.Spot> spots = new ArrayList<>();
        found.forEach((fingerprint, copies) -> {
            Place held = references.placeOf(fingerprint);
            if (held == null) {
                spots.addAll(copies.spots);
            } else if (!copies.willLast()) {
                store.putStudy(fingerprint, store.study(held));
            }
        });
        topics.delete(Topic.STUDIES, spots);
        return !spots.isEmpty();
    }
}
