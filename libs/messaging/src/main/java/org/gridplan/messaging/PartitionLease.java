package org.gridplan.messaging;

import java.util.concurrent.CompletableFuture;

/** A partition's assignment to this process. Each message from that partition carries it as metadata. */
interface PartitionLease {
    /** False once the partition has gone to another process, which will read its unacknowledged records again. */
    boolean held();

    /** Whether the record at this offset was already waiting when the partition was taken over. */
    boolean inBacklog(long offset);

    /** The metadata last committed with the partition's offset, here or by the last owner. Empty after a clean handover. */
    String metadata();

    /** Replaces that metadata. The future completes once an attempt to commit it has ended. */
    CompletableFuture<Void> commitMetadata(String metadata);
}
