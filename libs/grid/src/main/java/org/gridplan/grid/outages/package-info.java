/** Faults, the switching that restores supply after them, and the indices that follow. */
@NullMarked
package org.gridplan.grid.outages;

import org.jspecify.annotations.NullMarked;
