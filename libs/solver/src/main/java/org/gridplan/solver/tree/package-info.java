/** Branch and cut on the dual simplex method, with outer approximation of cones. */
@NullMarked
package org.gridplan.solver.tree;

import org.jspecify.annotations.NullMarked;
