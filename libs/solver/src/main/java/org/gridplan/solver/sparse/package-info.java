/** Sparse storage, and the names of a program's rows and variables. */
@NullMarked
package org.gridplan.solver.sparse;

import org.jspecify.annotations.NullMarked;
