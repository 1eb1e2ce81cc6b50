package org.gridplan.solver.tree;

import java.util.List;
import java.util.Map;
import org.gridplan.solver.linear.Model;

/** All that a tree solves: a linear model, cones, and rows that are found as they are needed. */
public record MixedIntegerProgram(Model model, List<Cone> cones, List<Separator> separators) {
    MixedIntegerProgram prepared() {
        return new MixedIntegerProgram(model.prepared(), cones, separators);
    }

    /** The same with some variables held at values. */
    public MixedIntegerProgram holding(Map<Integer, Integer> values) {
        return new MixedIntegerProgram(model.holding(values), cones, separators);
    }
}
