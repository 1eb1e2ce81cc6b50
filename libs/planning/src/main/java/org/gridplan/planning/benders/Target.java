package org.gridplan.planning.benders;

/** A cost that the search tries to beat, and the relative gap by which it must be beaten to be of interest. */
public record Target(double cost, double gap) {
    /** A relaxation that is inexact by up to this share of the gap still leaves room to prove it. */
    private static final double TOLERABLE_INEXACTNESS = 0.9;

    /** Where an inexact relaxation leaves a gap anyway, it is solved only to this share of that gap. */
    private static final double SHARE_OF_INEXACTNESS = 0.1;

    /**
     * The incumbent's cost. Where the relaxation lies clearly below that, no bound can come near it, and the target is the
     * relaxation's own optimum: the most that can be proven.
     */
    public static Target of(double trueCost, double relaxedCost, double gap) {
        if (!inexact(trueCost, relaxedCost, gap)) {
            return new Target(trueCost, gap);
        }
        double inexactness = Double.isFinite(trueCost)
                ? (trueCost - relaxedCost) / Math.max(Math.abs(trueCost), Math.abs(relaxedCost))
                : 0;
        return new Target(relaxedCost, Math.max(gap, SHARE_OF_INEXACTNESS * inexactness));
    }

    /** Whether the relaxation lies too far below the true cost for a gap to be proven. */
    public static boolean inexact(double trueCost, double relaxedCost, double gap) {
        return trueCost - relaxedCost > TOLERABLE_INEXACTNESS * gap * Math.abs(relaxedCost);
    }

    /** A plan that costs this or more is of no interest. */
    public double cutoff() {
        return Double.isFinite(cost) ? cost - gap * Math.abs(cost) : cost;
    }
}
