/** The linear regression of energy not supplied on a plan's decisions, trained on sampled radial plans. */
@NullMarked
package org.gridplan.grid.surrogate;

import org.jspecify.annotations.NullMarked;
