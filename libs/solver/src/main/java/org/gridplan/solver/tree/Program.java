package org.gridplan.solver.tree;

import java.util.List;
import java.util.Map;
import org.gridplan.solver.linear.Model;

/** All that a tree solves: a linear model, cones, and rows that are found as they are needed. */
public record Program(Model model, List<Cone> cones, List<Separator> separators) {
    Program prepared() {
        return new Program(model.prepared(), cones, separators);
    }

    /** The same with some variables held at values. */
    public Program holding(Map<Integer, Integer> values) {
        return new Program(model.holding(values), cones, separators);
    }
}
