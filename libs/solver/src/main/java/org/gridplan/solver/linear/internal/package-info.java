/** Branch and cut on a dual simplex method, for a search that must see and steer its tree. Not for use outside gridplan. */
@NullMarked
package org.gridplan.solver.linear.internal;

import org.jspecify.annotations.NullMarked;
