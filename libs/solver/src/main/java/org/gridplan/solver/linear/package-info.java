/** Linear and integer programs, and their solution by SCIP. */
@NullMarked
package org.gridplan.solver.linear;

import org.jspecify.annotations.NullMarked;
