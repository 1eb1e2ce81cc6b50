/** A bound on what lines cost, lose and interrupt, whose work grows only in step with the conductors on offer. */
@NullMarked
package org.gridplan.master.internal.districts;

import org.jspecify.annotations.NullMarked;
