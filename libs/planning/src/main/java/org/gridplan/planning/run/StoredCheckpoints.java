package org.gridplan.planning.run;

import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.contracts.search.Checkpoint;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.model.Routes;

/** Reads the checkpoints of earlier releases as today's, keeping what still holds. */
final class StoredCheckpoints {
    private StoredCheckpoints() {}

    static Checkpoint upgraded(Checkpoint stored, Study study) {
        // A layout may have been settled on the word of ties that cannot carry their islands.
        boolean keepsLayouts = !study.reliability().usesTies();
        boolean keepsBound = true;
        if (!stored.byCorridor()) {
            // The first release fed every bus, and settled each choice of conductors by itself.
            Network network = new Network(study);
            keepsBound = IntStream.range(0, network.busCount()).noneMatch(network::optional);
            keepsLayouts &= !new Routes(network).offerChoices();
        }
        return new Checkpoint(
                stored.best(),
                keepsBound ? stored.lowerBound() : null,
                keepsLayouts ? stored.settled() : List.of(),
                stored.hardPeriods(),
                stored.convergence(),
                stored.elapsedSeconds(),
                stored.relaxedCost(),
                true,
                stored.hardDays());
    }
}
