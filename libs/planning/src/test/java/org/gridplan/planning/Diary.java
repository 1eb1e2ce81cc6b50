package org.gridplan.planning;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.search.ScenarioColumn;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.planning.control.Journal;

/** A journal that keeps the bounds and checkpoints for a test to look at. */
public class Diary implements Journal {
    final List<Bounds> bounds = new CopyOnWriteArrayList<>();
    final List<Checkpoint> checkpoints = new CopyOnWriteArrayList<>();

    @Override
    public void bounds(Bounds latest) {
        bounds.add(latest);
    }

    @Override
    public void column(ScenarioColumn column) {}

    @Override
    public void worstCase(WorstCase distribution) {}

    @Override
    public void checkpoint(Checkpoint checkpoint) {
        checkpoints.add(checkpoint);
    }
}
