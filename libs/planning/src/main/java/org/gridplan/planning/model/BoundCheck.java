package org.gridplan.planning.model;

import java.util.Locale;
import org.gridplan.contracts.study.Economics;
import org.gridplan.grid.network.Network;

/** Checks lower bounds against the costs of feasible plans, so that a false bound ends the run and never passes for a proof. */
public final class BoundCheck {

    public static final String SIZING_MASTER = "the sizing master";

    /** The share of a cost that the solvers' rounding and the AC check's tolerances can explain. */
    private static final double ROUNDING = 1e-5;

    /** Costs can cancel, so rounding is measured against at least this share of what the load's energy is worth. */
    private static final double MIN_SIZE = 0.01;

    private final double minSize;

    /** Takes the most that a kWh is worth. */
    BoundCheck(Network network, double perKwh) {
        Economics prices = network.study().economics();
        double peakKw =
                network.buses().stream().mapToDouble(bus -> Math.abs(bus.pKw())).sum();
        minSize = 1 + MIN_SIZE * peakKw * 24 * prices.daysPerYear() * perKwh;
    }

    /**
     * The bound, or the cost if only rounding has put the bound above it.
     *
     * @param source of the bound, for the message
     * @throws IllegalStateException if the bound is false
     */
    public double below(double cost, double bound, String source) {
        if (bound > cost + ROUNDING * Math.max(Math.abs(cost), minSize)) {
            throw new IllegalStateException(String.format(
                    Locale.ROOT,
                    "The proof failed its own check: a feasible plan costs %,.2f, but %s gives it a lower bound of %,.2f. That bound is false, so no result is reported. This is a fault in gridplan: please report it with the study.",
                    cost,
                    source,
                    bound));
        }
        return Math.min(bound, cost);
    }
}
