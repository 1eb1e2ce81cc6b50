package org.gridplan.messaging;

import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A Kafka consumer on a thread of its own, which outlasts any outage of Kafka. */
public abstract sealed class Reader implements AutoCloseable permits Follower, GroupReader {
    private static final Logger LOG = Logger.getLogger(Reader.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(15);

    final KafkaContext context;
    private final String name;
    private final Map<String, Object> consumerSettings;
    private final Thread thread;
    private final Map<TopicPartition, PartJoiner> assemblers = new HashMap<>();
    private final AtomicLong lag = new AtomicLong();
    private volatile @Nullable KafkaConsumer<String, byte[]> openConsumer;
    private volatile boolean closing;

    Reader(KafkaContext context, String name, Map<String, Object> consumerSettings) {
        this.context = context;
        this.name = name;
        this.consumerSettings = consumerSettings;
        thread = Threads.daemon(name + "-reader", this::run);
        context.meters().gauge("gridplan.consumer.lag", Tags.of("consumer", name), lag);
    }

    /** Assigns or subscribes. */
    abstract void begin(KafkaConsumer<String, byte[]> consumer);

    abstract void handle(Received received);

    /** Called before each poll, when all that was read has been handled. */
    abstract void beforePoll(KafkaConsumer<String, byte[]> consumer);

    abstract boolean ready();

    final String name() {
        return name;
    }

    /** False only if the thread has died, however long a handler takes. */
    final boolean alive() {
        return closing || thread.isAlive();
    }

    final void start() {
        thread.start();
    }

    /** Cuts the current poll short. */
    final void wake() {
        KafkaConsumer<String, byte[]> consumer = openConsumer;
        if (consumer != null) {
            consumer.wakeup();
        }
    }

    /** Repeats a consumer call for as long as a wake-up interrupts it. */
    static <T> T retryOnWakeup(Supplier<T> call) {
        while (true) {
            try {
                return call.get();
            } catch (WakeupException e) {
                LOG.trace("Woken outside a poll");
            }
        }
    }

    final PartJoiner joiner(TopicPartition partition) {
        return assemblers.computeIfAbsent(partition, p -> new PartJoiner());
    }

    final void dropParts(TopicPartition partition) {
        assemblers.remove(partition);
    }

    final void beginClosing() {
        closing = true;
        wake();
    }

    @Override
    public final void close() {
        beginClosing();
        try {
            if (openConsumer != null && Thread.currentThread() != thread) {
                thread.join(CLOSE_WAIT.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        KafkaConsumer<String, byte[]> consumer = null;
        boolean begun = false;
        while (!closing) {
            try {
                if (consumer == null) {
                    consumer = new KafkaConsumer<>(
                            consumerSettings, new StringDeserializer(), new ByteArrayDeserializer());
                }
                if (!begun) {
                    context.cluster().prepared().join();
                    openConsumer = consumer;
                    begin(consumer);
                    begun = true;
                }
                beforePoll(consumer);
                poll(consumer);
            } catch (WakeupException e) {
                LOG.trace("Woken");
            } catch (KafkaException | CompletionException | CancellationException e) {
                if (!closing) {
                    LOG.warnf("%s cannot read (%s). Trying again.", name, Threads.reason(e));
                    Threads.pause(Duration.ofSeconds(1));
                }
            }
        }
        if (consumer != null) {
            try {
                consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
            } catch (KafkaException e) {
                LOG.debug("The consumer did not close cleanly", e);
            }
        }
    }

    private void poll(KafkaConsumer<String, byte[]> consumer) {
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        for (TopicPartition partition : records.partitions()) {
            PartJoiner joiner = joiner(partition);
            for (ConsumerRecord<String, byte[]> record : records.records(partition)) {
                Received received = joiner.accept(record);
                if (received != null) {
                    handle(received);
                }
            }
        }
        if (!context.settings().soleProcess()) {
            long unread = 0;
            for (TopicPartition partition : consumer.assignment()) {
                unread += consumer.currentLag(partition).orElse(0);
            }
            lag.set(unread);
        }
    }
}
