/** A study's grid, numbered and in per unit: its corridors, their branch options, and the radial topologies that they allow. */
@NullMarked
package org.gridplan.grid.network;

import org.jspecify.annotations.NullMarked;
