package org.gridplan.solver.tree;

import java.util.List;
import java.util.Set;
import org.gridplan.solver.linear.Deadline;
import org.gridplan.solver.linear.Model;
import org.gridplan.solver.linear.Row;
import org.gridplan.solver.simplex.Certificate;
import org.gridplan.solver.simplex.Constraints;
import org.gridplan.solver.simplex.DualSimplex;

/** A node's linear relaxation, solved by cutting planes: lazy rows, the cones' tangents and the separators' cuts are added where violated. */
final class Relaxation {

    final DualSimplex simplex;
    private final Model model;
    private final List<Cone> cones;
    private final List<Separator> separators;
    private final List<Row> added;
    private final double within;
    private final double[] violations;
    private long effort;

    /**
     * Starts from nothing.
     *
     * @param added further lazy rows; the list may grow between solves
     * @param within the cost by which a bound may fall short of the relaxation's
     */
    Relaxation(MixedIntegerProgram program, List<Row> added, double within) {
        model = program.model();
        cones = program.cones();
        separators = program.separators();
        this.added = added;
        this.within = within;
        simplex = new DualSimplex(model, within / 4);
        violations = new double[cones.size()];
    }

    /** The point, followed by the rows' values. The array is shared. */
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
        for (int variable : model.integers()) {
            simplex.constraints.restrict(variable, model.lower()[variable], model.upper()[variable]);
        }
        for (Node.BoundChange limit = node.limits(); limit != null; limit = limit.earlier()) {
            int variable = limit.variable();
            double lower = Math.max(lower(variable), limit.lower());
            double upper = Math.min(upper(variable), limit.upper());
            simplex.constraints.restrict(variable, lower, upper);
        }
        simplex.load(node.basis(), Set.of());
    }

    /**
     * Solves, and ends early once the objective reaches a cutoff. A long solve is suspended, so that its bound can be reported.
     *
     * @param closely whether to follow the cones as closely as an integer solution needs
     */
    DualSimplex.Status solve(double cutoff, boolean closely, Deadline deadline) {
        long start = effort();
        double separatedAt = Double.NEGATIVE_INFINITY;
        for (int round = 0; effort() - start < Tuning.MAX_SOLVE_EFFORT && !deadline.mustStop(); ) {
            DualSimplex.Status status = simplex.solve(cutoff, Tuning.PIVOTS_BETWEEN_CHECKS);
            if (status == DualSimplex.Status.OPTIMAL) {
                dropIdleRows();
                double allowed = closely ? within / 2 : allowed(cutoff);
                boolean more =
                        (round++ < Tuning.MAX_TANGENT_ROUNDS && addTangents(allowed)) || addViolated(model.lazy());
                if (!more && simplex.objective() > separatedAt + allowed * Tuning.MIN_SEPARATION_GAIN) {
                    separatedAt = simplex.objective();
                    more = separate();
                }
                if (!more && !addViolated(added)) {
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
                Tuning.CONE_SHARE_OF_GAP
                        * (Double.isFinite(cutoff)
                                ? cutoff - simplex.objective()
                                : Tuning.ASSUMED_GAP * Math.abs(simplex.objective())));
    }

    private boolean separate() {
        return addViolated(separators.stream()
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
                && (addTangents(allowed(cutoff)) || addViolated(model.lazy()))) {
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

    /** Several times what a solve from nothing needs. Beyond that it is cycling. */
    long maxPivots() {
        return 10_000 + 30L * model.size();
    }

    Certificate certificate() {
        effort += 6L * model.size();
        return Certificate.of(model, simplex);
    }

    private boolean addViolated(List<Row> rows) {
        int before = simplex.constraints.count;
        for (Row row : rows) {
            effort += 2 + row.variables.length;
            if (row.violation(values()) > Tuning.LAZY_TOLERANCE) {
                simplex.constraints.add(row, 1);
            }
        }
        return simplex.constraints.count > before;
    }

    /** Adds tangents to the most violated cones, unless all violations together are worth less than a cost. */
    private boolean addTangents(double allowed) {
        double total = 0;
        int lacking = 0;
        for (int k = 0; k < violations.length; k++) {
            double violation = cones.get(k).violation(values());
            violations[k] = violation > 100 * Constraints.TOLERANCE
                    ? violation * cones.get(k).price()
                    : 0;
            total += violations[k];
            lacking += violations[k] > 0 ? 1 : 0;
        }
        effort += 12L * violations.length;
        int before = simplex.constraints.count;
        for (int k = 0; k < violations.length && total > allowed; k++) {
            if (violations[k] > Math.max(allowed, total / 4) / lacking) {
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
        if (simplex.constraints.count - simplex.constraints.permanent
                > 100 + 6 * cones.size() + model.lazy().size() + added.size()) {
            simplex.load(simplex.basis(), Set.of());
        }
    }
}
