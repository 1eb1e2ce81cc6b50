package org.gridplan.planning.workers;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.gridplan.contracts.plan.StationQueues;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.DispatchRequest;
import org.gridplan.contracts.protocol.LinkFlows;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.ReliabilityIndices;
import org.gridplan.contracts.protocol.ReliabilityRequest;
import org.gridplan.contracts.protocol.StationsRequest;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.contracts.protocol.SurrogateRequest;
import org.gridplan.contracts.protocol.TrialPlan;
import org.gridplan.contracts.study.Roads;

/**
 * The other services, as one run sees them. Calls return at once and many may be open together. A future fails with
 * a {@link org.gridplan.contracts.BadStudyException} where the study is at fault. A run that is stopped may abandon
 * its futures.
 */
public interface Workers {
    CompletableFuture<LinkFlows> assignTraffic(Roads roads);

    CompletableFuture<ChargingDemand> sizeCharging(ChargingRequest request);

    CompletableFuture<StationQueues> assessStations(StationsRequest request);

    CompletableFuture<Surrogate> trainSurrogate(SurrogateRequest request);

    CompletableFuture<ReliabilityIndices> assessReliability(ReliabilityRequest request);

    CompletableFuture<Cuts> cut(OperatingModel model, TrialPlan trial);

    CompletableFuture<Dispatch> dispatch(OperatingModel model, DispatchRequest request);

    /** The most subproblems that can be worked on at once, where that is known. It decides only how a round is dealt out. */
    default int capacity() {
        return Integer.MAX_VALUE;
    }

    /** The stages (traffic, charging, surrogate) that this run was given from an earlier run with the same inputs. */
    List<String> reusedStages();
}
