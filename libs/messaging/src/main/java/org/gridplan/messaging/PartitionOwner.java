package org.gridplan.messaging;

import java.util.OptionalLong;
import java.util.Set;

/**
 * Holds state for the partitions of a topic that its group has given to this process. Whoever takes over a partition
 * rebuilds that state by reading from the oldest record that is still needed. Every call is on one thread.
 */
public interface PartitionOwner {
    /** A record for which this throws is dead-lettered. */
    void accept(Received received);

    /** All that the partition held when it was taken over has now been accepted. */
    void caughtUp(int partition);

    /** These partitions go to another process. This may wait a few seconds to put their state in order. */
    void release(Set<Integer> partitions);

    /** The offset of the oldest record that a successor would need, if there is one. */
    OptionalLong oldestNeeded(int partition);
}
