package org.gridplan.planning.control;

import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.search.ScenarioColumn;
import org.gridplan.contracts.search.WorstCase;

/** The journal of a run within a roadmap, whose own figures would mean nothing to those who follow the roadmap. */
public class QuietJournal implements Journal {
    @Override
    public void bounds(Bounds bounds) {}

    @Override
    public void column(ScenarioColumn column) {}

    @Override
    public void worstCase(WorstCase distribution) {}

    @Override
    public void checkpoint(Checkpoint checkpoint) {}
}
