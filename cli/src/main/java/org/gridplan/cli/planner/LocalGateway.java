package org.gridplan.cli.planner;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.cli.stack.Services;
import org.gridplan.cli.stack.Stack;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.Plans;
import org.gridplan.gateway.Studies;
import org.gridplan.gateway.api.EvaluationOrder;
import org.gridplan.gateway.api.PlanOrder;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.api.RoadmapOrder;
import org.gridplan.gateway.api.RunView;
import org.gridplan.gateway.api.StudyReceipt;
import org.gridplan.messaging.Threads;
import org.jspecify.annotations.Nullable;

/** The gateway of the stack in this JVM. */
final class LocalGateway implements Gateway {
    private static final Duration WATCH = Duration.ofMillis(100);

    private final Stack stack;
    private final Map<String, CompletableFuture<RunView>> ends = new ConcurrentHashMap<>();
    private @Nullable Services ready;

    LocalGateway(Stack stack) {
        this.stack = stack;
    }

    @Override
    public StudyReceipt store(Study study, Studies.Mode mode) {
        return call(plans -> plans.store(study, mode));
    }

    @Override
    public String start(PlanOrder order) {
        return call(plans -> plans.start(order)).id();
    }

    @Override
    public String start(EvaluationOrder order) {
        return call(plans -> plans.evaluate(order)).id();
    }

    @Override
    public String start(RoadmapOrder order) {
        return call(plans -> plans.startRoadmap(order)).id();
    }

    @Override
    public RunView watch(String id) {
        CompletableFuture<RunView> end = ends.computeIfAbsent(id, key -> call(plans -> plans.follow(id, bounds -> {})));
        if (Threads.await(end, WATCH)) {
            ends.remove(id);
            return end.join();
        }
        List<String> dead = services().events().deadReaders();
        if (!dead.isEmpty()) {
            throw CommandFailure.failed(String.join(" and ", dead) + " stopped. GRIDPLAN_DEBUG=1 shows why.");
        }
        return call(plans -> plans.status(id));
    }

    @Override
    public void cancel(String id) {
        call(plans -> plans.cancel(id));
    }

    @Override
    public PlanResult result(String id) {
        return call(plans -> plans.result(id));
    }

    @Override
    public Evaluation evaluation(String id) {
        return call(plans -> plans.evaluation(id));
    }

    @Override
    public RoadmapResult roadmap(String id) {
        return call(plans -> plans.roadmap(id));
    }

    @Override
    public Traffic traffic() {
        MeterRegistry meters = services().meters();
        Collection<Timer> trips = meters.find("gridplan.request").timers();
        FunctionCounter waiting =
                meters.get("gridplan.requests.waiting.seconds").functionCounter();
        return new Traffic(
                trips.stream().mapToLong(Timer::count).sum(),
                seconds(trips),
                seconds(meters.find("gridplan.request.transit").timers()),
                waiting.count());
    }

    @Override
    public void close() {
        stack.close();
    }

    private static double seconds(Collection<Timer> timers) {
        return timers.stream()
                .mapToDouble(timer -> timer.totalTime(TimeUnit.SECONDS))
                .sum();
    }

    private synchronized Services services() {
        if (ready == null) {
            ready = stack.ready(Duration.ofMinutes(5));
        }
        return ready;
    }

    private <T> T call(Function<Plans, T> request) {
        try {
            return request.apply(services().plans());
        } catch (Refusal refusal) {
            throw new CommandFailure(
                    refusal.badInput() ? ExitStatus.BAD_INPUT : ExitStatus.FAILED, refusal.getMessage());
        }
    }
}
