package org.gridplan.master.messaging;

import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.gridplan.contracts.Json;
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
import org.gridplan.contracts.protocol.events.ChargingRequested;
import org.gridplan.contracts.protocol.events.ChargingSized;
import org.gridplan.contracts.protocol.events.CutsFound;
import org.gridplan.contracts.protocol.events.DispatchFound;
import org.gridplan.contracts.protocol.events.DispatchRequested;
import org.gridplan.contracts.protocol.events.QueuesAssessed;
import org.gridplan.contracts.protocol.events.QueuesRequested;
import org.gridplan.contracts.protocol.events.ReliabilityAssessed;
import org.gridplan.contracts.protocol.events.ReliabilityRequested;
import org.gridplan.contracts.protocol.events.SurrogateRequested;
import org.gridplan.contracts.protocol.events.SurrogateTrained;
import org.gridplan.contracts.protocol.events.TrafficAssigned;
import org.gridplan.contracts.protocol.events.TrafficRequested;
import org.gridplan.contracts.protocol.events.TrialProposed;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.gridplan.contracts.study.Roads;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/** The workers as one turn of a run sees them. Closing it gives up the requests that are still open. */
final class KafkaWorkers implements Workers, AutoCloseable {
    private final String planId;
    private final Requests requests;
    private final StageCache stages;
    private final Context trace = Context.current();
    private final String turn = UUID.randomUUID().toString().substring(0, 8);
    private final AtomicLong count = new AtomicLong();
    private final Set<String> modelsSent = ConcurrentHashMap.newKeySet();
    private final List<String> reused = new CopyOnWriteArrayList<>();
    private final Map<String, CompletableFuture<?>> open = new ConcurrentHashMap<>();

    KafkaWorkers(String planId, Requests requests, StageCache stages) {
        this.planId = planId;
        this.requests = requests;
        this.stages = stages;
    }

    @Override
    public CompletableFuture<LinkFlows> assignTraffic(Roads roads) {
        return stage(
                "traffic",
                roads,
                LinkFlows.class,
                () -> ask(new TrafficRequested(planId, nextId(), roads), TrafficAssigned.class)
                        .thenApply(TrafficAssigned::flows));
    }

    @Override
    public CompletableFuture<ChargingDemand> sizeCharging(ChargingRequest request) {
        return stage(
                "charging",
                request,
                ChargingDemand.class,
                () -> ask(new ChargingRequested(planId, nextId(), request), ChargingSized.class)
                        .thenApply(ChargingSized::demand));
    }

    @Override
    public CompletableFuture<Surrogate> trainSurrogate(SurrogateRequest request) {
        return stage(
                "surrogate",
                request,
                Surrogate.class,
                () -> ask(new SurrogateRequested(planId, nextId(), request), SurrogateTrained.class)
                        .thenApply(SurrogateTrained::surrogate));
    }

    @Override
    public CompletableFuture<StationQueues> assessStations(StationsRequest request) {
        return ask(new QueuesRequested(planId, nextId(), request), QueuesAssessed.class)
                .thenApply(QueuesAssessed::queues);
    }

    @Override
    public CompletableFuture<ReliabilityIndices> assessReliability(ReliabilityRequest request) {
        return ask(new ReliabilityRequested(planId, nextId(), request), ReliabilityAssessed.class)
                .thenApply(ReliabilityAssessed::indices);
    }

    @Override
    public CompletableFuture<Cuts> cut(OperatingModel model, TrialPlan trial) {
        String id = nextId();
        return ask(
                        new TrialProposed(planId, id, model.id(), ifNew(model), trial),
                        new TrialProposed(planId, id, model.id(), model, trial),
                        CutsFound.class)
                .thenApply(CutsFound::unpacked);
    }

    @Override
    public CompletableFuture<Dispatch> dispatch(OperatingModel model, DispatchRequest request) {
        String id = nextId();
        return ask(
                        new DispatchRequested(planId, id, model.id(), ifNew(model), request),
                        new DispatchRequested(planId, id, model.id(), model, request),
                        DispatchFound.class)
                .thenApply(DispatchFound::dispatch);
    }

    @Override
    public int capacity() {
        return requests.answeredHere() ? Runtime.getRuntime().availableProcessors() : Workers.super.capacity();
    }

    @Override
    public List<String> reusedStages() {
        return reused.stream().distinct().toList();
    }

    @Override
    public void close() {
        open.values().forEach(request -> request.cancel(false));
    }

    private String nextId() {
        return turn + "-" + count.incrementAndGet();
    }

    /** A model goes with a turn's first request only. A worker that lacks it says so, and is sent the request in full. */
    private @Nullable OperatingModel ifNew(OperatingModel model) {
        return modelsSent.add(model.id()) ? model : null;
    }

    private <A extends WorkEvent> CompletableFuture<A> ask(WorkEvent request, Class<A> answerType) {
        return ask(request, request, answerType);
    }

    private <A extends WorkEvent> CompletableFuture<A> ask(WorkEvent request, WorkEvent inFull, Class<A> answerType) {
        // The run may call from threads of its own, which know nothing of its trace.
        try (Scope ignored = trace.makeCurrent()) {
            CompletableFuture<A> answer = requests.ask(request, inFull, answerType);
            open.put(request.requestId(), answer);
            return answer.whenComplete((found, failure) -> open.remove(request.requestId()));
        }
    }

    /** The cached answer to the same input, or else a new one. */
    private <T> CompletableFuture<T> stage(
            String name, Object input, Class<T> type, Supplier<CompletableFuture<T>> asking) {
        String key = name + "/" + Json.fingerprint(input);
        T earlier = stages.find(key, type);
        if (earlier != null) {
            reused.add(name);
            return CompletableFuture.completedFuture(earlier);
        }
        return asking.get().thenApply(answer -> {
            stages.keep(key, answer);
            return answer;
        });
    }
}
