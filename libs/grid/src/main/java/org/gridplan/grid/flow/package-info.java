/** The exact AC power flow of a radial area, and the limits that it is held against. */
@NullMarked
package org.gridplan.grid.flow;

import org.jspecify.annotations.NullMarked;
