package org.gridplan.grid.flow;

import org.gridplan.grid.network.BranchOption;

/**
 * The branch-flow (DistFlow) equations of one branch, from bus i to bus j, in per unit:
 *
 * <pre>
 * P' = P − rℓ,  Q' = Q − xℓ                                        losses
 * v_i − v_j = 2(rP + xQ) − (r² + x²)ℓ = 2(rP' + xQ') + (r² + x²)ℓ  voltage drop
 * ℓ = (P² + Q²)/v_i = (P'² + Q'²)/v_j                              current
 * </pre>
 *
 * <p>P and Q flow at the sending end, and P' and Q' at the receiving end. The voltages v and the current ℓ are squared. The second-order
 * cone relaxation has ≥ in the last line, and LinDistFlow has ℓ = 0.
 *
 * <p>The first two lines are linear. The {@code dropPer…} methods are the drop's coefficients, for the rows of a program. The {@code
 * costPer…} methods are the transpose, for its dual: with prices π on active power, ρ on reactive power and μ on the drop, they are the
 * slopes in the flows and in ℓ of
 *
 * <pre>
 * π_i P − π_j P' + ρ_i Q − ρ_j Q' + μ (v_i − v_j)
 * </pre>
 */
public record DistFlow(double r, double x) {
    public static DistFlow of(BranchOption option) {
        return new DistFlow(option.r(), option.x());
    }

    /** The same branch with its flows counted in another unit, given in per unit, and ℓ in that unit's square. */
    public DistFlow inUnitsOf(double unit) {
        return new DistFlow(r * unit, x * unit);
    }

    /** The drop under sending-end flows. It is static for the loops that keep r and x in arrays. */
    public static double drop(double r, double x, double p, double q, double l) {
        return losslessDrop(r, x, p, q) - squaredImpedance(r, x) * l;
    }

    /** The drop of LinDistFlow. For flows that leave out all losses, and r, x ≥ 0, it is a lower bound on the true drop. */
    public static double losslessDrop(double r, double x, double p, double q) {
        return 2 * (r * p + x * q);
    }

    public double losslessDrop(double p, double q) {
        return losslessDrop(r, x, p, q);
    }

    /** The coefficient of P, and of P'. */
    public double dropPerP() {
        return 2 * r;
    }

    public double costPerP(double sendingPrice, double receivingPrice, double dropPrice) {
        return sendingPrice - receivingPrice + dropPerP() * dropPrice;
    }

    /** The coefficient of Q, and of Q'. */
    public double dropPerQ() {
        return 2 * x;
    }

    public double costPerQ(double sendingPrice, double receivingPrice, double dropPrice) {
        return sendingPrice - receivingPrice + dropPerQ() * dropPrice;
    }

    /** The coefficient of ℓ beside the sending-end flows. */
    public double dropPerLGivenSent() {
        return -squaredImpedance(r, x);
    }

    /** With the sending-end flows held, the losses are missed at the receiving end, so it takes that end's prices. */
    public double costPerLGivenSent(double receivingPriceP, double receivingPriceQ, double dropPrice) {
        return r * receivingPriceP + x * receivingPriceQ + dropPerLGivenSent() * dropPrice;
    }

    /** The coefficient of ℓ beside the receiving-end flows. */
    public double dropPerLGivenReceived() {
        return squaredImpedance(r, x);
    }

    /** With the receiving-end flows held, the losses are bought at the sending end, so it takes that end's prices. */
    public double costPerLGivenReceived(double sendingPriceP, double sendingPriceQ, double dropPrice) {
        return r * sendingPriceP + x * sendingPriceQ + dropPerLGivenReceived() * dropPrice;
    }

    private static double squaredImpedance(double r, double x) {
        return r * r + x * x;
    }
}
