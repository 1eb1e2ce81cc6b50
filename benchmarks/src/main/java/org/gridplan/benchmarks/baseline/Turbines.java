package org.gridplan.benchmarks.baseline;

import java.util.List;
import org.gridplan.contracts.study.WindSettings;
import org.gridplan.grid.resources.Resource;
import org.gridplan.grid.resources.Resources;
import org.gridplan.planning.model.Problem;

/** A study's wind turbines, which are the only generators of the paper's model. */
record Turbines(List<Resource> sites, int maxInAll, double unitKw, double kvarPerKw) {
    static Turbines of(Problem problem) {
        Resources resources = problem.resources();
        WindSettings wind = problem.study().wind();
        return new Turbines(
                resources.in(Resource.Table.WIND).mapToObj(resources.all()::get).toList(),
                resources.maxInAll(Resource.Table.WIND),
                wind == null ? 0 : wind.unitKw(),
                wind == null ? 0 : wind.kvarPerKw());
    }
}
