/** Sizes one layout by Benders decomposition: branch and cut on a master, with cuts from the conic subproblems. */
@NullMarked
package org.gridplan.planning.benders;

import org.jspecify.annotations.NullMarked;
