package org.gridplan.planning;

import org.gridplan.charging.ChargingSizer;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.study.Study;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.inprocess.InProcessWorkers;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.run.PlanRun;
import org.gridplan.planning.scenarios.ScenarioSet;
import org.gridplan.roads.assignment.TrafficAssignment;

/** The services' mathematics called directly, so that the search can be tested without a broker. */
public class DirectWorkers extends InProcessWorkers {

    /** Answers each request on the thread that asks. */
    public DirectWorkers() {
        this(Runnable::run);
    }

    public DirectWorkers(java.util.concurrent.Executor executor) {
        super(executor);
    }

    /** Plans a study to its end. */
    public static PlanResult plan(Study study) {
        return new PlanRun(new DirectWorkers(), new Diary(), new StopSignal()).run(study, null, null);
    }

    /** A study as the search sees it. */
    public static Problem problem(Study study) {
        double[] flows = study.roads() == null
                ? new double[0]
                : TrafficAssignment.solve(study.roads()).flows();
        ChargingDemand demand = study.charging() == null
                ? ChargingDemand.none(study.profiles().periods(), study.buses().size())
                : ChargingSizer.size(new ChargingRequest(
                        study.charging(),
                        study.buses(),
                        study.stationSites(),
                        study.schemes(),
                        study.profiles(),
                        study.roads(),
                        flows));
        return new Problem(study, demand, ScenarioSet.of(study), null);
    }
}
