package org.gridplan.planning.inprocess;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Study;
import org.gridplan.planning.run.HeadroomRun;
import org.gridplan.planning.run.OutageRun;
import org.gridplan.planning.workers.Workers;

/** Answers questions about today's grid or a plan, on this machine's processors. */
public final class GivenGrid {
    private final Workers workers = new InProcessWorkers(new ForkJoinPool());
    private final Function<Workers, OutageRun> inspection;
    private final Function<Workers, Headroom> headroom;

    private GivenGrid(Function<Workers, OutageRun> inspection, Function<Workers, Headroom> headroom) {
        this.inspection = inspection;
        this.headroom = headroom;
    }

    /** The grid as it stands, under its base load. */
    public static GivenGrid today(Study study) {
        return new GivenGrid(
                workers -> OutageRun.ofToday(study, workers), workers -> HeadroomRun.ofToday(study, workers));
    }

    /** A plan of a study. */
    public static GivenGrid planned(Study study, Plan plan) {
        return new GivenGrid(
                workers -> OutageRun.ofPlan(study, plan, workers), workers -> HeadroomRun.ofPlan(study, plan, workers));
    }

    public OutageReport outages() {
        return inspection.apply(workers).outages();
    }

    public Headroom headroom() {
        return headroom.apply(workers);
    }

    /** The buses with load or customers that no substation reaches. */
    public List<String> unfedBuses() {
        return inspection.apply(workers).unfedBuses();
    }
}
