package org.gridplan.solver.tree;

import java.util.List;
import java.util.Set;
import org.gridplan.solver.linear.Deadline;
import org.gridplan.solver.linear.Model;
import org.gridplan.solver.linear.Row;
import org.gridplan.solver.simplex.Certificate;
import org.gridplan.solver.simplex.Constraints;
import org.gridplan.solver.simplex.DualSimplex;

/** A model's linear relaxation within some bounds, with its rare rows and its cones' tangents added where they are broken. */
final class Relaxation {
    /** The cones may lack this share of what is left to prove, since the tree must branch anyway. */
    private static final double LOOSENESS = 0.12;
    /** The separators are asked again while their rows raise the objective by this share of what the cones may lack. */
    private static final double WORTH_A_ROUND = 0.3;

    private static final double RARE_TOLERANCE = 1e-5;
    private static final int PIVOTS_BETWEEN_LOOKS = 200;
    private static final long MAX_EFFORT_A_SOLVE = 200_000_000;
    private static final int MAX_ROUNDS = 200;

    final DualSimplex simplex;
    private final Model model;
    private final List<Cone> cones;
    private final List<Separator> separators;
    private final List<Row> added;
    private final double within;
    private final double[] shortfalls;
    private long effort;

    /**
     * Starts from nothing.
     *
     * @param added further rare rows; the list may grow between solves
     * @param within the cost by which a bound may fall short of the relaxation's
     */
    Relaxation(Program program, List<Row> added, double within) {
        model = program.model();
        cones = program.cones();
        separators = program.separators();
        this.added = added;
        this.within = within;
        simplex = new DualSimplex(model, within / 4);
        shortfalls = new double[cones.size()];
    }

    /** The point, followed by other figures. The array is shared. */
    double[] values() {
        return simplex.constraints.values;
    }

    double lower(int variable) {
        return simplex.constraints.lower[variable];
    }

    double upper(int variable) {
        return simplex.constraints.upper[variable];
    }

    long effort() {
        return effort + simplex.effort();
    }

    /** Takes up a node's bounds and basis. */
    void load(Node node) {
        for (int variable : model.whole()) {
            simplex.constraints.restrict(variable, model.lower()[variable], model.upper()[variable]);
        }
        for (Node.Limit limit = node.limits(); limit != null; limit = limit.earlier()) {
            int variable = limit.variable();
            double lower = Math.max(lower(variable), limit.lower());
            double upper = Math.min(upper(variable), limit.upper());
            simplex.constraints.restrict(variable, lower, upper);
        }
        simplex.load(node.basis(), Set.of());
    }

    /**
     * Solves, and ends early once the objective reaches a cutoff. A long solve is stopped, to be taken up again once its bound has been heard of.
     *
     * @param closely whether to follow the cones as closely as a whole solution needs
     *
     */
    DualSimplex.Status solve(double cutoff, boolean closely, Deadline deadline) {
        long start = effort();
        double separatedAt = Double.NEGATIVE_INFINITY;
        for (int round = 0; effort() - start < MAX_EFFORT_A_SOLVE && !deadline.mustStop(); ) {
            DualSimplex.Status status = simplex.solve(cutoff, PIVOTS_BETWEEN_LOOKS);
            if (status == DualSimplex.Status.OPTIMAL) {
                dropIdleRows();
                double allowed = closely ? within / 2 : allowed(cutoff);
                boolean more = (round++ < MAX_ROUNDS && addTangents(allowed)) || addBroken(model.rare());
                if (!more && simplex.objective() > separatedAt + allowed * WORTH_A_ROUND) {
                    separatedAt = simplex.objective();
                    more = separate();
                }
                if (!more && !addBroken(added)) {
                    return status;
                }
            } else if (status != DualSimplex.Status.STOPPED) {
                return status;
            }
        }
        return DualSimplex.Status.STOPPED;
    }

    private double allowed(double cutoff) {
        return Math.max(
                within / 2,
                LOOSENESS
                        * (Double.isFinite(cutoff)
                                ? cutoff - simplex.objective()
                                : 0.01 * Math.abs(simplex.objective())));
    }

    private boolean separate() {
        return addBroken(separators.stream()
                .flatMap(family -> family.brokenAt(values()).stream())
                .map(Row::scaled)
                .toList());
    }

    /** How far a few pivots raise the objective within other bounds on a variable. The simplex must be marked. */
    double probe(int variable, double lower, double upper, double cutoff, int pivots) {
        double before = simplex.objective();
        double lowerBefore = lower(variable);
        double upperBefore = upper(variable);
        long end = simplex.pivots() + pivots;
        simplex.narrow(variable, lower, upper);
        DualSimplex.Status status = simplex.solve(cutoff, pivots);
        while (status == DualSimplex.Status.OPTIMAL
                && simplex.pivots() < end
                && (addTangents(allowed(cutoff)) || addBroken(model.rare()))) {
            status = simplex.solve(cutoff, end - simplex.pivots());
        }
        boolean empty = provesInfeasible(status)
                || (status == DualSimplex.Status.CUT_OFF && certificate().bound >= cutoff - within / 2);
        double gain = empty ? Double.POSITIVE_INFINITY : simplex.objective() - before;
        simplex.constraints.restrict(variable, lowerBefore, upperBefore);
        simplex.back();
        effort += simplex.constraints.count;
        return gain;
    }

    boolean provesInfeasible(DualSimplex.Status status) {
        return status == DualSimplex.Status.INFEASIBLE && Certificate.provesInfeasible(simplex);
    }

    /** Several times what a solve from nothing needs. Beyond that it is going round in circles. */
    long maxPivots() {
        return 10_000 + 30L * model.size();
    }

    Certificate certificate() {
        effort += 6L * model.size();
        return Certificate.of(model, simplex);
    }

    private boolean addBroken(List<Row> rows) {
        int before = simplex.constraints.count;
        for (Row row : rows) {
            effort += 2 + row.variables.length;
            if (row.violation(values()) > RARE_TOLERANCE) {
                simplex.constraints.add(row, 1);
            }
        }
        return simplex.constraints.count > before;
    }

    /** Adds tangents to the cones that lack most, unless all together lack less than a cost. */
    private boolean addTangents(double allowed) {
        double total = 0;
        int lacking = 0;
        for (int k = 0; k < shortfalls.length; k++) {
            double shortfall = cones.get(k).shortfall(values());
            shortfalls[k] = shortfall > 100 * Constraints.TOLERANCE
                    ? shortfall * cones.get(k).price()
                    : 0;
            total += shortfalls[k];
            lacking += shortfalls[k] > 0 ? 1 : 0;
        }
        effort += 12L * shortfalls.length;
        int before = simplex.constraints.count;
        for (int k = 0; k < shortfalls.length && total > allowed; k++) {
            if (shortfalls[k] > Math.max(allowed, total / 4) / lacking) {
                Row tangent = cones.get(k).tangentAt(values());
                if (tangent.violation(values()) > 2 * Constraints.TOLERANCE) {
                    simplex.constraints.add(tangent, 1);
                }
                effort += 100;
            }
        }
        return simplex.constraints.count > before;
    }

    /** Rows that have left the basis slow each pivot, so they go once they are many. */
    private void dropIdleRows() {
        if (simplex.constraints.count - simplex.constraints.lasting
                > 100 + 6 * cones.size() + model.rare().size() + added.size()) {
            simplex.load(simplex.basis(), Set.of());
        }
    }
}
