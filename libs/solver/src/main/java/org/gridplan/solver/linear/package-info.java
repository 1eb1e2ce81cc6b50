/** Linear programs, solved by a dual simplex method of our own, and mixed-integer ones, solved by OR-Tools' SCIP. */
@NullMarked
package org.gridplan.solver.linear;

import org.jspecify.annotations.NullMarked;
