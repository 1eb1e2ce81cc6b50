/**
 * The Benders subproblems: the second-order cone relaxation of a plan's operation, its cuts, and the AC power flow that checks it. Start at
 * {@link org.gridplan.operation.HorizonSolver}. Powers are in per unit and prices per kWh, so a cost here is that of an hour in thousands.
 */
@NullMarked
package org.gridplan.operation;

import org.jspecify.annotations.NullMarked;
