/** The commands that need no broker: importing a case, and the power flow, headroom and outages of a grid. */
@NullMarked
package org.gridplan.cli.grid;

import org.jspecify.annotations.NullMarked;
