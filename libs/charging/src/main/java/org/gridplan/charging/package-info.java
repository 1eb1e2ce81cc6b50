/** Station schemes, their chargers by M/M/s queues, and the loads of fast and slow charging. */
@NullMarked
package org.gridplan.charging;

import org.jspecify.annotations.NullMarked;
