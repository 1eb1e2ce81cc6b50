/** A dual simplex method that takes rows and changes of bounds between solves. */
@NullMarked
package org.gridplan.solver.simplex;

import org.jspecify.annotations.NullMarked;
