/** A study's grid, numbered and in per unit: its corridors, resources and radial topologies. */
@NullMarked
package org.gridplan.grid.network;

import org.jspecify.annotations.NullMarked;
