/** Lower bounds on every plan that need no integer program. */
@NullMarked
package org.gridplan.planning.bounds;

import org.jspecify.annotations.NullMarked;
