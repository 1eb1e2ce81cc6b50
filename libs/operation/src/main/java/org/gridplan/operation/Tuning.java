package org.gridplan.operation;

/**
 * The subproblems' tolerances and penalties. A cut is a valid bound at any of their values. Costs are compared as shares of {@link
 * PowerFlow#worth}, since the cost itself can be near 0, and penalties are multiples of {@link Horizon#priceScale}.
 */
final class Tuning {
    /** A power flow stands in for the conic solution only if its own prices prove it optimal but for rounding. */
    static final double CERTIFICATE_TOLERANCE = 1e-9;

    /** The relaxation counts as exact within this, which leaves room for the interior-point method's own error. */
    static final double EXACTNESS_TOLERANCE = 1e-5;

    /** An interior-point method stops just short of a bound, so a share this close to 0 or 1 is put on it. */
    static final double SNAP = 1e-7;

    /** For the same reason, a battery charges and discharges at once only if both are above this, in per unit. */
    static final double MIN_BATTERY_POWER = 2e-6;

    /** And a limit is reported as binding when the flow is within this many of its tolerances of it. */
    static final double BINDING = 10;

    /** No line's flows are counted in less than this share of the substation's, so that an idle line still has a unit. */
    static final double MIN_SCALE = 1e-4;

    /** The adjoint sweeps converge as the power flow's do, in a few. Where they have not after so many, flat prices serve. */
    static final int MAX_ADJOINT_SWEEPS = 100;

    /** A share of the prices, well below {@link #CERTIFICATE_TOLERANCE}, which they must be able to meet. */
    static final double ADJOINT_TOLERANCE = 1e-12;

    /** Slack that costs more than any saving, so that all slow charging gives way before firm load does. */
    static final double SHEDDING_PENALTY = 2;

    /** Slack that is used only where the program has no interior without it. */
    static final double LAST_RESORT_PENALTY = 1e3;

    /** A feasibility cut counts a unit of squared voltage as this much power, so that slack on power is used first. */
    static final double VOLTAGE_PENALTY = 100;

    /** The convex-concave procedure's first penalty, which is above what a false loss can earn at the tariff. */
    static final double FIRST_WEIGHT = 2;

    /** A penalty under which the dispatch still fails is multiplied by this. */
    static final double WEIGHT_GROWTH = 4;

    /** Beyond this the penalty drowns the cost in the solver's tolerance, and the procedure gives up. */
    static final double MAX_WEIGHT = 1e6;

    /** Each round is a conic solve. This leaves rounds for descent after the ten that take the penalty to its limit. */
    static final int MAX_ROUNDS = 25;

    /** The procedure stops when a round saves less, which is a tenth of {@link #EXACTNESS_TOLERANCE}. */
    static final double MIN_SAVING = 1e-6;

    /** A slope on piles may be made flatter by this share of itself, so that neighbouring buses repeat one number. */
    static final double FLATTENING = 0.05;

    private Tuning() {}
}
