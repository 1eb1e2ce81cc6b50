/** Bound tightening: the ranges of loads, flows and voltages that hold in every plan. */
@NullMarked
package org.gridplan.planning.tightening;

import org.jspecify.annotations.NullMarked;
