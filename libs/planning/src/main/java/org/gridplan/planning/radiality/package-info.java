/** The radial topology in an integer program: the arcs that can carry supply, and sums over what lies below each. */
@NullMarked
package org.gridplan.planning.radiality;

import org.jspecify.annotations.NullMarked;
