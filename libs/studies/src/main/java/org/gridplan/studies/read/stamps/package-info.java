/** When each row of a time series is: its columns of time, its zone, and whether it starts or ends its period. */
@NullMarked
package org.gridplan.studies.read.stamps;

import org.jspecify.annotations.NullMarked;
