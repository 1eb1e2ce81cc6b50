package org.gridplan.messaging;

import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jspecify.annotations.Nullable;

/**
 * One partition of an incoming channel, while this process holds it. It makes one message of an event's parts, which
 * are then acknowledged or refused together, so that no offset is committed in the middle of an open event.
 */
final class ChannelPartition implements PartitionLease {
    /** What a partition was like when it was taken over. A position below 0 is not known. */
    record Takeover(long position, long end, String metadata) {
        static final Takeover NONE = new Takeover(-1, 0, "");
    }

    private record Part(Message<?> message, ConsumerRecord<String, byte[]> record) {
        @SuppressWarnings("unchecked") // As the channels' deserializers are set.
        static Part of(Message<?> message) {
            IncomingKafkaRecordMetadata<String, byte[]> metadata =
                    message.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow();
            return new Part(message, metadata.getRecord());
        }

        Map<String, String> headers() {
            return EventHeaders.read(record.headers());
        }
    }

    private final DeadLetters deadLetters;
    private final long endAtTakeover;
    private final @Nullable Supplier<CompletableFuture<Void>> committer;
    private final PartJoiner joiner = new PartJoiner();
    private final List<Part> unjoined = new ArrayList<>();
    private final NavigableSet<Long> open = new TreeSet<>();
    private long next;
    private long unread;
    private volatile String metadata;
    private volatile boolean released;

    /** @param committer commits this partition's {@link #offset}; null where the channel commits nothing */
    ChannelPartition(
            DeadLetters deadLetters, Takeover takeover, @Nullable Supplier<CompletableFuture<Void>> committer) {
        this.deadLetters = deadLetters;
        this.committer = committer;
        next = takeover.position();
        endAtTakeover = takeover.end();
        metadata = takeover.metadata();
    }

    static int partitionOf(Message<?> record) {
        return Part.of(record).record().partition();
    }

    /** The event that this record completes, if any. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a stray part.
    synchronized Optional<Message<Received>> accept(Message<?> message) {
        Part last = Part.of(message);
        open.add(last.record().offset());
        next = last.record().offset() + 1;
        Received event = joiner.accept(last.record());
        List<Part> parts = new ArrayList<>();
        String partsId = event == null ? null : event.headers().get(EventHeaders.PARTS_ID);
        if (partsId != null) {
            unjoined.stream()
                    .filter(part -> partsId.equals(part.headers().get(EventHeaders.PARTS_ID)))
                    .forEach(parts::add);
            unjoined.removeAll(parts);
        }
        (event == null ? unjoined : parts).add(last);
        while (!unjoined.isEmpty() && unjoined.get(0).record().offset() < joiner.oldestOffset()) {
            acknowledge(List.of(unjoined.remove(0)));
        }
        return Optional.ofNullable(event)
                .map(whole -> Message.of(
                        whole,
                        message.getMetadata().with(this),
                        () -> acknowledge(parts),
                        reason -> refuse(whole, parts, Threads.reason(reason))));
    }

    /** The offset at which the next owner would have to begin, with its metadata; empty while that is not known. */
    synchronized Optional<OffsetAndMetadata> offset() {
        return next < 0 ? Optional.empty() : Optional.of(new OffsetAndMetadata(oldestNeeded(), metadata));
    }

    /** Whether all that the partition held when it was taken over has been handled. */
    synchronized boolean caughtUp() {
        return oldestNeeded() >= endAtTakeover;
    }

    /** Notes how far the consumer has read, and how far that is from the partition's end. */
    synchronized void consumerAt(long position, long behind) {
        unread = behind + (next < 0 ? 0 : Math.max(0, position - next));
    }

    /** Records that are unread, or read and not yet acknowledged. */
    synchronized long lag() {
        return unread + open.size();
    }

    /** Gives the partition up, and returns whether committed metadata must be cleared. */
    boolean release() {
        released = true;
        boolean hadMetadata = committer != null && !metadata.isEmpty();
        metadata = "";
        return hadMetadata;
    }

    @Override
    public boolean held() {
        return !released;
    }

    @Override
    public boolean inBacklog(long offset) {
        return committer != null && offset < endAtTakeover;
    }

    @Override
    public String metadata() {
        return metadata;
    }

    @Override
    public CompletableFuture<Void> commitMetadata(String text) {
        metadata = text;
        return committer == null || released ? CompletableFuture.completedFuture(null) : committer.get();
    }

    private long oldestNeeded() {
        return open.isEmpty() ? Math.max(0, next) : open.first();
    }

    private synchronized void close(List<Part> parts) {
        parts.forEach(part -> open.remove(part.record().offset()));
    }

    private CompletableFuture<Void> acknowledge(List<Part> parts) {
        close(parts);
        return CompletableFuture.allOf(parts.stream()
                .map(part -> part.message().ack().toCompletableFuture())
                .toArray(CompletableFuture<?>[]::new));
    }

    private CompletableFuture<Void> refuse(Received event, List<Part> parts, String reason) {
        // The failure strategy copies a record as it is. No value would delete the letter, and a full one would not
        // fit.
        boolean copiable = parts.stream()
                .map(part -> part.record().value())
                .allMatch(value -> value != null && value.length <= EventHeaders.PART_BYTES);
        if (!copiable) {
            return deadLetters.send(event, reason).thenCompose(letter -> acknowledge(parts));
        }
        return deadLetters.send(event, reason, letter -> {
            CompletableFuture<Void> sent = CompletableFuture.completedFuture(null);
            for (Part part : parts) {
                sent = sent.thenCompose(earlier -> nack(part, letter));
            }
            return sent.thenRun(() -> close(parts));
        });
    }

    /** Tells the failure strategy the letter's key, and the headers that the record does not have already. */
    private static CompletableFuture<Void> nack(Part part, Publisher.Outgoing letter) {
        Map<String, String> own = part.headers();
        Headers added = new RecordHeaders();
        letter.headers().forEach((name, text) -> {
            if (!text.equals(own.get(name))) {
                added.add(name, text.getBytes(StandardCharsets.UTF_8));
            }
        });
        String partsId = own.get(EventHeaders.PARTS_ID);
        String key = partsId == null
                ? letter.key()
                : EventHeaders.partKey(
                        letter.key(), partsId, (int) EventHeaders.number(own, EventHeaders.PART, 0), (int)
                                EventHeaders.number(own, EventHeaders.PARTS, 1));
        OutgoingKafkaRecordMetadata<String> address = OutgoingKafkaRecordMetadata.<String>builder()
                .withKey(key)
                .withHeaders(added)
                .build();
        return part.message()
                .nack(
                        new IllegalStateException(
                                Objects.requireNonNull(letter.headers().get(EventHeaders.REASON))),
                        part.message().getMetadata().with(address))
                .toCompletableFuture();
    }
}
