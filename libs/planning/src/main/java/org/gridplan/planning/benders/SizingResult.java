package org.gridplan.planning.benders;

import java.util.List;
import org.gridplan.grid.network.Topology;

/**
 * What sizing a layout has shown.
 *
 * @param topology the layout
 * @param bound no plan on it costs less, whatever its conductors; infinite where none is feasible
 * @param settled false if a quick sizing ran out of nodes first
 * @param relaxedCost the least cost found in the conic relaxation; infinite where nothing was found
 * @param hardPeriod the period that the starting build fell furthest short in, or -1 if it served them all
 * @param cuts those newly made
 * @param scarcePeriods those in which a substation's limit has a price with the starting build
 */
public record SizingResult(
        Topology topology,
        double bound,
        boolean settled,
        double relaxedCost,
        int hardPeriod,
        CutPool cuts,
        List<Integer> scarcePeriods) {}
