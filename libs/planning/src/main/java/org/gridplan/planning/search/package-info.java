/** The search that brings the bounds together: branch exchange proposes topologies, the sizing master settles them, and the topology master bounds the rest. */
@NullMarked
package org.gridplan.planning.search;

import org.jspecify.annotations.NullMarked;
