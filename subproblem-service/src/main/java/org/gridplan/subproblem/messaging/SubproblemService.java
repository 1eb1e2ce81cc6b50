package org.gridplan.subproblem.messaging;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.smallrye.mutiny.Multi;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.events.DispatchFound;
import org.gridplan.contracts.protocol.events.DispatchRequested;
import org.gridplan.contracts.protocol.events.ModelMissing;
import org.gridplan.contracts.protocol.events.TrialProposed;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.gridplan.messaging.Channels;
import org.gridplan.messaging.Received;
import org.gridplan.operation.Subproblems;
import org.gridplan.solver.conic.CbfRecorder;
import org.gridplan.solver.conic.ConicSolver;
import org.gridplan.solver.conic.ConicSolvers;
import org.jspecify.annotations.Nullable;

/** Answers the masters' requests on {@link Topic#SUBPROBLEM_REQUESTS}. */
@Singleton
final class SubproblemService {
    private static final int MODELS_KEPT = 16;

    private final Channels channels;
    private final ConicSolver solver;
    private final int threads;
    private final Cache<String, Subproblems> models = Caffeine.newBuilder()
            .maximumSize(MODELS_KEPT)
            .executor(Runnable::run)
            .build();

    /** A back end that is named and absent stops the application here, before it takes any work. */
    SubproblemService(Channels channels, SubproblemSettings settings) {
        this.channels = channels;
        ConicSolver named = ConicSolvers.named(settings.solver());
        solver = settings.cbfFolder()
                .<ConicSolver>map(folder -> new CbfRecorder(named, folder))
                .orElse(named);
        threads = settings.threads().orElse(Runtime.getRuntime().availableProcessors());
    }

    @Incoming("subproblem")
    @Outgoing("cuts")
    Multi<Message<ProducerRecord<String, byte[]>>> serve(Multi<Message<Received>> requests) {
        return channels.serve(requests, "gridplan-subproblem", threads, this::answer);
    }

    WorkEvent answer(Received received) {
        if (received.is(DispatchRequested.class)) {
            DispatchRequested asked = received.as(DispatchRequested.class);
            Subproblems model = find(asked.modelId(), asked.model());
            return model == null
                    ? new ModelMissing(asked.planId(), asked.requestId())
                    : new DispatchFound(asked.planId(), asked.requestId(), model.dispatch(asked.request()));
        }
        TrialProposed asked = received.as(TrialProposed.class);
        Subproblems model = find(asked.modelId(), asked.model());
        return model == null
                ? new ModelMissing(asked.planId(), asked.requestId())
                : asked.answer(model.cut(asked.trial()));
    }

    private @Nullable Subproblems find(String modelId, @Nullable OperatingModel sent) {
        return sent == null ? models.getIfPresent(modelId) : models.get(modelId, id -> new Subproblems(sent, solver));
    }
}
