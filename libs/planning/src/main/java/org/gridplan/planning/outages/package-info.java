/** Outages as the integer programs count them. */
@NullMarked
package org.gridplan.planning.outages;

import org.jspecify.annotations.NullMarked;
