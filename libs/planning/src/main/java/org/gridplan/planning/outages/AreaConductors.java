package org.gridplan.planning.outages;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.planning.model.Choice;
import org.gridplan.solver.linear.Sum;
import org.jspecify.annotations.Nullable;

/**
 * An area of a layout with the conductors among which it is sized.
 *
 * @param offers by node
 * @param choices by node; null where the route has only its lead
 */
public record AreaConductors(Area area, IntFunction<List<BranchOption>> offers, IntFunction<@Nullable Choice> choices) {
    /** Each option on offer for the branch that feeds a node, with its variable. */
    List<TransferRows.Option> options(int node) {
        Choice choice = choices.apply(node);
        List<BranchOption> offer = offers.apply(node);
        return IntStream.range(0, offer.size())
                .mapToObj(
                        k -> new TransferRows.Option(offer.get(k), choice == null ? Sum.constant(1) : choice.taken(k)))
                .toList();
    }
}
