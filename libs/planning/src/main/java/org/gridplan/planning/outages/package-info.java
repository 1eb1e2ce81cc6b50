/** Outages as the masters count them: exactly on one layout's zones, and as a bound on the sections of all layouts. */
@NullMarked
package org.gridplan.planning.outages;

import org.jspecify.annotations.NullMarked;
