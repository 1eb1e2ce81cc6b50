/** How a plan is operated in one period: the conic branch-flow program, its cuts, and the AC power flow that checks it. Powers are in per unit and prices per kWh, so a cost here is that of an hour in thousands. */
@NullMarked
package org.gridplan.operation;

import org.jspecify.annotations.NullMarked;
