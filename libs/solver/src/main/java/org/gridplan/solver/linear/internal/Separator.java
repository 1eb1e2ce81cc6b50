package org.gridplan.solver.linear.internal;

import java.util.List;

/** A family of rows too large to list, which every solution keeps. It is asked from several threads at once. */
public interface Separator {
    /** Some of those that a point breaks. */
    List<Row> brokenAt(double[] values);
}
