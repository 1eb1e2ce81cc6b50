/** Primal heuristics: branch exchange over layouts, and first guesses of conductors and builds. They prove nothing. */
@NullMarked
package org.gridplan.planning.heuristics;

import org.jspecify.annotations.NullMarked;
