package org.gridplan.planning.control;

import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.search.ScenarioColumn;
import org.gridplan.contracts.search.WorstCase;

/** Where a run tells of its progress. Calls may come from several threads and should return quickly. */
public interface Journal {
    void bounds(Bounds bounds);

    void column(ScenarioColumn column);

    void worstCase(WorstCase distribution);

    void checkpoint(Checkpoint checkpoint);
}
