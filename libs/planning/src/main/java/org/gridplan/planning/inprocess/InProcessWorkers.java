package org.gridplan.planning.inprocess;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.gridplan.charging.ChargingSizer;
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
import org.gridplan.grid.outages.ExactIndices;
import org.gridplan.grid.surrogate.SurrogateTrainer;
import org.gridplan.operation.Subproblems;
import org.gridplan.planning.workers.Workers;
import org.gridplan.roads.assignment.TrafficAssignment;
import org.gridplan.solver.conic.ConicSolver;
import org.gridplan.solver.conic.ConicSolvers;

/** The services' mathematics called directly, with no broker. */
public class InProcessWorkers implements Workers {
    private static final ConicSolver CONIC = ConicSolvers.named("open");

    private final Map<String, Subproblems> models = new ConcurrentHashMap<>();
    private final Executor executor;

    public InProcessWorkers(Executor executor) {
        this.executor = executor;
    }

    private <T> CompletableFuture<T> answer(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, executor);
    }

    private Subproblems subproblems(OperatingModel model) {
        return models.computeIfAbsent(model.id(), id -> new Subproblems(model, CONIC));
    }

    @Override
    public CompletableFuture<LinkFlows> assignTraffic(Roads roads) {
        return answer(() -> TrafficAssignment.solve(roads));
    }

    @Override
    public CompletableFuture<ChargingDemand> sizeCharging(ChargingRequest request) {
        return answer(() -> ChargingSizer.size(request));
    }

    @Override
    public CompletableFuture<StationQueues> assessStations(StationsRequest request) {
        return answer(() -> ChargingSizer.assess(request));
    }

    @Override
    public CompletableFuture<Surrogate> trainSurrogate(SurrogateRequest request) {
        return answer(() -> SurrogateTrainer.train(request));
    }

    @Override
    public CompletableFuture<ReliabilityIndices> assessReliability(ReliabilityRequest request) {
        return answer(() -> ExactIndices.of(request));
    }

    @Override
    public CompletableFuture<Cuts> cut(OperatingModel model, TrialPlan trial) {
        return answer(() -> subproblems(model).cut(trial));
    }

    @Override
    public CompletableFuture<Dispatch> dispatch(OperatingModel model, DispatchRequest request) {
        return answer(() -> subproblems(model).dispatch(request));
    }

    @Override
    public List<String> reusedStages() {
        return List.of();
    }
}
