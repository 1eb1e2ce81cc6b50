/** Directed graphs and their dominators. */
@NullMarked
package org.gridplan.planning.graph;

import org.jspecify.annotations.NullMarked;
