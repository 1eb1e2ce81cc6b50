package org.gridplan.solver.tree;

/** The constants of branch and cut. Effort counts matrix entries handled, of which a core does some hundred million a second. */
final class Tuning {
    // Sharing out the work

    /** Fixed, and not the number of cores, so that every machine searches the same tree. */
    static final int LANES = 4;

    /** A lane is dealt more nodes than a turn takes, so that it does not run dry. */
    static final int NODES_DEALT = 24;

    /** A turn is long enough for about this many nodes a lane, so that the lanes end at nearly the same time. */
    static final int NODES_PER_TURN = 10;

    /** A shorter turn would be spent on waiting for the other lanes. */
    static final long MIN_TURN_EFFORT = 4_000_000;

    /** A longer one would keep the caller from the bound and the solutions for seconds. */
    static final long MAX_TURN_EFFORT = 400_000_000;

    /** Once the open nodes times the variables pass this, which is some 300 MB, new nodes get no basis of their own. */
    static final long MAX_STORED = 100_000_000;

    // Diving

    /** A small tree ends before a dive would pay. */
    static final int NODES_BEFORE_A_DIVE = 60;

    /** Dives find solutions but do not raise the bound, so they get one node in this many. */
    static final int NODES_PER_DIVED_NODE = 8;

    // Branching

    /** A value this close to an integer is one. It is well above the simplex method's tolerance. */
    static final double INTEGRALITY_TOLERANCE = 1e-5;

    /** Strong branching needs only a ranking, so a probe takes one pivot for this many variables, within the next two limits. */
    static final int VARIABLES_PER_PROBE_PIVOT = 20;

    static final int MIN_PROBE_PIVOTS = 60;
    static final int MAX_PROBE_PIVOTS = 200;

    /** At one node. The candidates are ranked, so later ones seldom win. */
    static final int MAX_PROBES = 30;

    /** For the same reason, the choice ends once this many candidates in a row have been no better. */
    static final int LOOKAHEAD = 6;

    /** A pseudo-cost is a gain over a distance, and a shorter distance than this would magnify rounding. */
    static final double MIN_DISTANCE = 0.02;

    /** Another tree's pseudo-costs count as at most this many observations, so that this tree's own soon prevail. */
    static final int INHERITED_OBSERVATIONS = 3;

    // Cutting

    /** The cones' violations may cost this share of the gap to the cutoff, since the tree must branch anyway. */
    static final double CONE_SHARE_OF_GAP = 0.12;

    /** With no cutoff yet, the gap is taken to be this share of the objective. */
    static final double ASSUMED_GAP = 0.01;

    /** Against tailing off: separation goes on only while it raises the objective by this share of what the cones may cost. */
    static final double MIN_SEPARATION_GAIN = 0.3;

    /** Rounds of tangents in one solve. The bound is valid after any number. */
    static final int MAX_TANGENT_ROUNDS = 200;

    /** A flatter tangent is taken as flat, since its square would be a coefficient below the simplex method's tolerance. */
    static final double MIN_TANGENT_SLOPE = 1e-4;

    /** A lazy row is added only if it is violated by more than this, so that rounding adds none. */
    static final double LAZY_TOLERANCE = 1e-5;

    // Staying responsive

    /** The deadline is checked this often. */
    static final int PIVOTS_BETWEEN_CHECKS = 200;

    /** A longer solve is suspended, so that the caller hears of the bound that it has reached. */
    static final long MAX_SOLVE_EFFORT = 200_000_000;

    private Tuning() {}
}
