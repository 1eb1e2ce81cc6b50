/**
 * Radiality constraints for an integer program: the arcs that can carry supply, the spanning arborescence over them,
 * and flows and bounds on what lies below each arc. "Below" means downstream, away from the substation.
 */
@NullMarked
package org.gridplan.planning.radiality;

import org.jspecify.annotations.NullMarked;
