/**
 * Outages as the masters count them. {@link OutageTotals} has the sizing master's rows, on one layout's {@link Zones}.
 * {@link ExactEns} has the topology master's, on the {@link Sections} that all layouts share.
 */
@NullMarked
package org.gridplan.planning.outages;

import org.jspecify.annotations.NullMarked;
