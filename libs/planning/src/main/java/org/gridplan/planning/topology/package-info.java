/** The topology master: an integer program over every radial topology, whose optimum is a lower bound on any plan's cost. */
@NullMarked
package org.gridplan.planning.topology;

import org.jspecify.annotations.NullMarked;
