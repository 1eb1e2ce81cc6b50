package org.gridplan.messaging;

import io.micrometer.core.instrument.MeterRegistry;

/** What every reader and channel in a process shares. */
record KafkaContext(
        KafkaSettings settings,
        Cluster cluster,
        Publisher publisher,
        Tracing tracing,
        DeadLetters deadLetters,
        MeterRegistry meters) {}
