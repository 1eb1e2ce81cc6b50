package org.gridplan.planning.heuristics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.model.Routes;

/** Remembers areas' estimates, and counts the work done so that a search can be limited without a clock. */
final class EstimateCache {
    /** Bounds the memory: the cache is emptied once its areas hold this many buses. */
    private static final long MAX_REMEMBERED_NODES = 2_000_000;

    /** Looking up an area of this many buses counts as much work as estimating one bus. */
    private static final int LOOKUPS_PER_WORK = 4;

    private final Estimator estimator;
    private final Map<Area, Estimator.Estimate> known = new HashMap<>();
    private final Junctions junctions;

    /** What estimating a bus costs, by the conductors that are weighed for it. */
    private final long workPerBus;

    private long remembered;
    private long work;

    EstimateCache(Estimator estimator) {
        this.estimator = estimator;
        junctions = new Junctions(routes(), estimator.reference());
        workPerBus = !routes().offerChoices()
                ? 1
                : 2 + routes().furtherBranchOptions() / (2L * routes().all().size());
    }

    Routes routes() {
        return estimator.routes();
    }

    Junctions junctions() {
        return junctions;
    }

    Network network() {
        return estimator.network();
    }

    Estimator.Estimate of(Area area) {
        Estimator.Estimate estimate = known.get(area);
        work += area.size() / LOOKUPS_PER_WORK + 1;
        if (estimate == null) {
            if (remembered > MAX_REMEMBERED_NODES) {
                known.clear();
                remembered = 0;
            }
            estimate = estimator.of(area);
            known.put(area, estimate);
            remembered += area.size();
            work += workPerBus * area.size();
        }
        return estimate;
    }

    /** What a layout costs beyond its areas' own estimates. */
    double beyondAreas(Topology layout, Supplier<List<Area>> areas) {
        if (!estimator.layoutOutages().matter()) {
            return 0;
        }
        work += network().busCount();
        return estimator.layoutOutages().cost(new Forest(network(), layout, areas.get()));
    }

    /** The work so far, roughly in buses estimated. */
    long work() {
        return work;
    }
}
