package org.gridplan.contracts.protocol;

/**
 * A part of the grid that a tie has been shown to carry. Both parts are named by their topmost elements in the plan's tree of buses and lines.
 *
 * @param step which of the switching times it is back by, from 0
 * @param isolated the part that a fault has cut off
 */
public record RestoredIsland(int step, int isolated, int island) {}
