package org.gridplan.master.port;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.gridplan.contracts.search.Cuts;
import org.gridplan.contracts.search.Dispatch;
import org.gridplan.contracts.search.DispatchRequest;
import org.gridplan.contracts.search.OperatingModel;
import org.gridplan.contracts.search.TrialPlan;
import org.gridplan.contracts.stage.ChargingDemand;
import org.gridplan.contracts.stage.ChargingRequest;
import org.gridplan.contracts.stage.LinkFlows;
import org.gridplan.contracts.stage.ReliabilityIndices;
import org.gridplan.contracts.stage.ReliabilityRequest;
import org.gridplan.contracts.stage.StationQueues;
import org.gridplan.contracts.stage.StationsRequest;
import org.gridplan.contracts.stage.Surrogate;
import org.gridplan.contracts.stage.SurrogateRequest;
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
