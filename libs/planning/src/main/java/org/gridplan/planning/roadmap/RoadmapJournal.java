package org.gridplan.planning.roadmap;

import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.roadmap.RoadmapCheckpoint;

/** Where a roadmap's run tells of its progress. Calls may come from several threads and should return quickly. */
public interface RoadmapJournal {
    /** Takes bounds on the present value. */
    void bounds(Bounds bounds);

    void checkpoint(RoadmapCheckpoint checkpoint);
}
