/** Hosting capacity: the further load and generation that each bus can take. */
@NullMarked
package org.gridplan.grid.headroom;

import org.jspecify.annotations.NullMarked;
