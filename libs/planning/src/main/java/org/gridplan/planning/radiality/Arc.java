package org.gridplan.planning.radiality;

import java.util.BitSet;
import org.gridplan.planning.model.Route;

/**
 * A route used in one direction, from the parent bus to the child.
 *
 * @param always whether it is the only way to feed its child, which must be fed
 * @param may the buses that can lie below it, its child among them
 * @param must the buses that lie below it whenever it is closed
 */
public record Arc(int index, Route route, int from, int to, boolean always, BitSet may, BitSet must) {}
