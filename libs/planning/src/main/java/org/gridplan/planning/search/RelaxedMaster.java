package org.gridplan.planning.search;

import java.util.List;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.model.Scale;
import org.gridplan.planning.radiality.ArcGraph;
import org.gridplan.planning.topology.Fidelity;
import org.gridplan.planning.topology.TopologyMaster;
import org.jspecify.annotations.Nullable;

/** The linear relaxation of a simplified topology master: a close bound long before the full master's tree gives any. */
final class RelaxedMaster implements LowerBound {
    private static final String SOURCE = "the relaxed topology master";

    private final Problem problem;
    private final Clock clock;
    private final SearchState state;
    private final LinearisationPoint point;
    private final Scale scale;
    private @Nullable ArcGraph graph;

    RelaxedMaster(Problem problem, Clock clock, SearchState state, LinearisationPoint point, Scale scale) {
        this.problem = problem;
        this.clock = clock;
        this.state = state;
        this.point = point;
        this.scale = scale;
    }

    /** It takes long on a large grid, so it is made by whichever thread needs it first. */
    synchronized ArcGraph graph() {
        if (graph == null) {
            graph = clock.time(Clock.Task.TOPOLOGY_MASTER, () -> new ArcGraph(problem.routes(), clock::check));
        }
        return graph;
    }

    @Override
    public void besideFirstPlan() {
        TopologyMaster master =
                point.master(graph(), scale, Fidelity.SKETCH, point.columns(Resolution.COARSE, List.of(), List.of()));
        double bound = clock.time(
                Clock.Task.TOPOLOGY_MASTER,
                () -> master.relaxedBound(rising -> state.boundRising(rising, SOURCE), clock));
        state.boundRest(bound, SOURCE);
    }
}
