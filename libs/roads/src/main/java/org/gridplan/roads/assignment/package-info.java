/** Static traffic assignment by Dial's Algorithm B: each origin's flows live on an acyclic part of the roads, its bush. */
@NullMarked
package org.gridplan.roads.assignment;

import org.jspecify.annotations.NullMarked;
