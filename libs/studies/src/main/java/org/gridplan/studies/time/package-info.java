/** Dates, times of day and time zones, as exports write them. */
@NullMarked
package org.gridplan.studies.time;

import org.jspecify.annotations.NullMarked;
