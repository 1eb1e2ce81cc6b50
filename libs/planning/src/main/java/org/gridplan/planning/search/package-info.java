/**
 * The top level of the search. Branch exchange proposes layouts, the sizing master settles them one by one, and the topology
 * master bounds all the rest. Start at {@link Search}; docs/search.md explains the method.
 */
@NullMarked
package org.gridplan.planning.search;

import org.jspecify.annotations.NullMarked;
