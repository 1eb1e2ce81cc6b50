/** A run from study to result, in plain Java. The other services and the event log are reached through two interfaces. */
@NullMarked
package org.gridplan.planning.run;

import org.jspecify.annotations.NullMarked;
