package org.gridplan.solver.tree;

import java.util.List;
import org.gridplan.solver.linear.Row;

/** A family of rows too large to list, which every solution keeps. It is asked from several threads at once. */
public interface Separator {
    /** Some of those that a point breaks. */
    List<Row> brokenAt(double[] values);
}
