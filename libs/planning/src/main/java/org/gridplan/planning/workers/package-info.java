/** The other services as the search sees them, and the client that deals subproblems out to them. */
@NullMarked
package org.gridplan.planning.workers;

import org.jspecify.annotations.NullMarked;
