package org.gridplan.gateway.catalog;

import java.util.List;
import java.util.Optional;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.gateway.api.RunView;
import org.gridplan.messaging.Progress;
import org.jspecify.annotations.Nullable;

/** A run at one moment. {@code progress} is the best of the bounds that it has reported. */
public record Run(
        AcceptedRun accepted,
        boolean running,
        @Nullable Bounds progress,
        @Nullable RunOutcome ending,
        @Nullable String supersededBy) {

    public RunView.State state() {
        if (ending != null) {
            return ending.failure() == null ? RunView.State.FINISHED : RunView.State.FAILED;
        }
        return running ? RunView.State.RUNNING : RunView.State.QUEUED;
    }

    /** Where its result is, once it has one. */
    public @Nullable Place result() {
        return ending == null ? null : ending.result();
    }

    public RunView view() {
        Optional<RunOutcome> end = Optional.ofNullable(ending);
        return new RunView(
                accepted.planId(),
                accepted.kind(),
                accepted.study(),
                accepted.version(),
                accepted.overrides(),
                accepted.draft(),
                state(),
                end.map(RunOutcome::sound).orElse(null),
                end.map(RunOutcome::verdict).orElse(null),
                end.map(RunOutcome::notes).orElse(List.of()),
                accepted.acceptedAt(),
                end.map(known -> known.at().toString()).orElse(null),
                end.map(RunOutcome::status).orElse(null),
                end.map(RunOutcome::totalCost).orElse(null),
                end.map(RunOutcome::gap).orElse(null),
                end.map(RunOutcome::currency).orElse(accepted.currency()),
                bounds(),
                end.map(RunOutcome::failure).orElse(null),
                accepted.previousPlan(),
                supersededBy,
                null,
                accepted.madeBy());
    }

    /** A result has the last word on the bounds, but may count less work than was reported before a restart. */
    private @Nullable Bounds bounds() {
        Bounds last = ending == null ? null : ending.bounds();
        if (last == null || progress == null) {
            return last == null ? progress : last;
        }
        return Progress.counted(last, progress);
    }
}
