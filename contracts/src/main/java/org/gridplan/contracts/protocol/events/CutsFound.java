package org.gridplan.contracts.protocol.events;

import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.Cuts;

/**
 * Answers {@link TrialProposed}.
 *
 * @param packed the cuts, bit for bit, as {@link PackedCuts} lays them out
 */
@EventType(name = "cuts-found", topic = Topic.ANSWERS, version = 2)
public record CutsFound(String planId, String requestId, String packed) implements WorkEvent {
    public Cuts unpacked() {
        return PackedCuts.unpack(packed);
    }
}
