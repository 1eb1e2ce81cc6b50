package org.gridplan.solver.simplex;

/** The simplex method's constants. Rows are scaled to a largest coefficient of 1, so absolute tolerances suit them all. */
final class Tuning {
    // Tolerances. The primal one is Constraints.TOLERANCE.

    /** A multiplier may have the wrong sign by this much, which is the room that Harris's ratio test works in. */
    static final double DUAL_TOLERANCE = 1e-7;

    /** What a solve leaves below this is rounding, and is dropped to keep vectors sparse. */
    static final double DROP_TOLERANCE = 1e-13;

    /** The pivot is found both by row and by column. If the two differ by this share, the factors are renewed. */
    static final double PIVOT_MISMATCH = 1e-6;

    /** The ratio test takes a smaller entry for rounding. */
    static final double MIN_PIVOT = 1e-8;

    /** A smaller pivot, relative to its edge, spoils the basis, so other violated constraints are tried first. */
    static final double SMALL_PIVOT = 1e-5;

    /** After so many in a row it is taken all the same, or the method could not end. */
    static final int MAX_POSTPONEMENTS = 8;

    /** A multiplier of the wrong sign up to this is removed by shifting the costs, which needs no pivot. */
    static final double MAX_COST_SHIFT = 1e-5;

    /** An incremental program's costs are perturbed by this for each variable, which breaks ties within the dual tolerance. */
    static final double PERTURBATION_PER_VARIABLE = 1e-7;

    // Pricing

    /** A large program starts with most of its rows violated, and to price them all would take longer than the pivot. */
    static final int MAX_PRICED = 2000;

    /** A floor on the steepest-edge weight of a variable's bound, whose true weight can be 0. */
    static final double MIN_BOUND_WEIGHT = 1e-4;

    // LuFactors

    /** A pivot of the elimination must be this share of its column's largest entry: the usual trade of stability for sparsity. */
    static final double MARKOWITZ_THRESHOLD = 0.1;

    /** The search for a pivot ends after so many short rows and columns, since longer ones seldom fill in less. */
    static final int MARKOWITZ_CANDIDATES = 3;

    /** With no larger pivot left, the basis is singular. */
    static final double SINGULAR_PIVOT = 1e-10;

    /** There is room for so many updates, or for one in so many columns, since a large matrix takes longer to factor anew. */
    static final int MIN_UPDATES = 250;

    static final int COLUMNS_PER_UPDATE = 50;

    /** A solve that has visited a step for every so many entries of the factors is not hypersparse, and sweeps the rest. */
    static final int ENTRIES_PER_VISIT = 200;

    /** In the count of effort, a sweep handles so many entries in the time that a visit takes for one. */
    static final int SWEEP_SPEED = 4;

    // Row generation and sifting

    /** A row with more entries is dense. Such rows are mostly cuts that say nearly the same. */
    static final int DENSE = 500;

    /** So only this many of them, the most violated, are added in a round. */
    static final int DENSE_PER_ROUND = 8;

    /** A variable that has stayed at one bound for so many solves is likely to stay there. */
    static final int SOLVES_BEFORE_REST = 6;

    /** Fewer are not worth writing the rows anew. */
    static final int MIN_TO_REST = 200;

    /** A resting variable that could save less than this is only charged to the bound, and not woken. */
    static final double WORTH_WAKING = 1e-7;

    /** The deadline is checked this often. */
    static final int PIVOTS_BETWEEN_CHECKS = 200;

    private Tuning() {}
}
