/** From time series to a study's profiles, scenarios, history and limit days, with gaps filled and clock changes settled. */
@NullMarked
package org.gridplan.studies.read.days;

import org.jspecify.annotations.NullMarked;
