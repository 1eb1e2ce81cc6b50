/** The days that a plan must face, and the distributions over them that it is guarded against. */
@NullMarked
package org.gridplan.planning.scenarios;

import org.jspecify.annotations.NullMarked;
