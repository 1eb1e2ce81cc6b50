/** What each bus asks for in each period, and at which price. */
@NullMarked
package org.gridplan.grid.demand;

import org.jspecify.annotations.NullMarked;
