package org.gridplan.solver.conic;

import java.util.Arrays;

/**
 * One interior-point solve of a {@link StandardForm}, by Mehrotra's predictor-corrector method with Nesterov-Todd scaling on the homogeneous
 * self-dual embedding:
 *
 * <pre>
 * Aᵀy + Gᵀz + cτ = 0
 * Ax − bτ = 0
 * Gx + s − hτ = 0
 * cᵀx + bᵀy + hᵀz + κ = 0,   with s and z in the cones, and τ, κ ≥ 0
 * </pre>
 *
 * <p>Its limit is either an optimum x/τ, where τ > 0, or a certificate of infeasibility or unboundedness, where κ > 0.
 */
final class SelfDualEmbedding {
    /** On the relative residuals and gap: about as far as double precision lets the method go. */
    private static final double TOLERANCE = 2e-9;
    /** What still counts as optimal when rounding stops the method short of {@link #TOLERANCE}. */
    private static final double LOOSE_TOLERANCE = 5e-7;

    /** A ray is a certificate once its residual is this share of its objective. */
    private static final double CERTIFICATE_TOLERANCE = 1e-8;
    /** A Newton step need only be exact to this share of the error that it is to remove. */
    private static final double STEP_ACCURACY = 1e-3;

    /** Of the way to the cones' boundary, so that the next point is interior. */
    private static final double STEP_SHARE = 0.99;

    /** A solve that has not converged by then has stalled. */
    private static final int MAX_STEPS = 80;

    private final StandardForm form;
    private final ConeScaling scaling;
    private final NewtonSystem system;
    private final NewtonSystem.Vector point;
    private final NewtonSystem.Vector residual;
    private final NewtonSystem.Vector data;
    private final NewtonSystem.Vector perTau;
    private final NewtonSystem.Vector side;
    private final NewtonSystem.Vector step;
    private final double[] s;
    private final double[] stepS;
    private final double[] scaledS;
    private final double[] scaledZ;
    private final double[] target;
    private double tau = 1;
    private double kappa = 1;
    private double stepTau;
    private double stepKappa;
    private double accuracy;

    SelfDualEmbedding(StandardForm form) {
        this.form = form;
        scaling = new ConeScaling(form.coneStarts);
        system = new NewtonSystem(form, scaling);
        point = new NewtonSystem.Vector(form);
        residual = new NewtonSystem.Vector(form);
        perTau = new NewtonSystem.Vector(form);
        side = new NewtonSystem.Vector(form);
        step = new NewtonSystem.Vector(form);
        data = new NewtonSystem.Vector(new double[form.c.length], form.b, form.h);
        Vectors.set(-1, form.c, data.x());
        s = new double[form.h.length];
        stepS = new double[s.length];
        scaledS = new double[s.length];
        scaledZ = new double[s.length];
        target = new double[s.length];
        scaling.addIdentity(1, s);
        scaling.addIdentity(1, point.z());
    }

    ConicSolution solve() {
        double dataSize = Math.max(1, Math.max(Vectors.largest(form.b), Vectors.largest(form.h)));
        double minError = Double.POSITIVE_INFINITY;
        double[] bestX = point.x().clone();
        double[] bestY = point.y().clone();
        for (int count = 0; count < MAX_STEPS && minError > TOLERANCE; count++) {
            double primalCost = Vectors.dot(form.c, point.x());
            double dualCost = -Vectors.dot(form.b, point.y()) - Vectors.dot(form.h, point.z());
            findResiduals();
            if (dualCost > 0 && Vectors.largest(residual.x()) < CERTIFICATE_TOLERANCE * dualCost) {
                return form.restore(ConicSolution.Status.INFEASIBLE, bestX, bestY, 1);
            }
            if (primalCost < 0 && primalResidual() < -CERTIFICATE_TOLERANCE * primalCost) {
                return form.restore(ConicSolution.Status.UNBOUNDED, bestX, bestY, 1);
            }
            Vectors.add(tau, form.c, residual.x());
            Vectors.add(-tau, form.b, residual.y());
            Vectors.add(-tau, form.h, residual.z());
            double error = Math.max(
                    Math.max(primalResidual() / dataSize, Vectors.largest(residual.x())) / tau,
                    Vectors.dot(s, point.z()) / tau / Math.max(tau, Math.abs(primalCost)));
            if (error < minError) {
                minError = error;
                Vectors.set(1 / tau, point.x(), bestX);
                Vectors.set(1 / tau, point.y(), bestY);
            } else if (minError < LOOSE_TOLERANCE || Double.isNaN(error)) {
                break;
            }
            accuracy = STEP_ACCURACY * Math.min(1, error) * Math.min(1, tau);
            if (minError > TOLERANCE && !advance()) {
                break;
            }
        }
        return form.restore(
                minError < LOOSE_TOLERANCE ? ConicSolution.Status.OPTIMAL : ConicSolution.Status.INACCURATE,
                bestX,
                bestY,
                1);
    }

    /** Aᵀy + Gᵀz, Ax and Gx + s: the residuals before the terms in τ, which is what a certificate must make zero. */
    private void findResiduals() {
        Arrays.fill(residual.x(), 0);
        form.a.addTransposeTimes(1, point.y(), residual.x());
        form.g.addTransposeTimes(1, point.z(), residual.x());
        form.a.times(point.x(), residual.y());
        form.g.times(point.x(), residual.z());
        Vectors.add(1, s, residual.z());
    }

    private double primalResidual() {
        return Math.max(Vectors.largest(residual.y()), Vectors.largest(residual.z()));
    }

    private double dualityGap(NewtonSystem.Vector at) {
        return Vectors.dot(form.c, at.x()) + Vectors.dot(form.b, at.y()) + Vectors.dot(form.h, at.z());
    }

    private boolean advance() {
        if (!scaling.update(s, point.z())) {
            return false;
        }
        system.factor();
        system.solve(data, perTau, accuracy);
        double mu = (Vectors.dot(s, point.z()) + tau * kappa) / (scaling.degree() + 1);

        Arrays.fill(target, 0);
        scaling.addProduct(scaling.lambda, scaling.lambda, target);
        double left = 1 - Math.min(1, findStep(1, tau * kappa));
        double centring = left * left * left;

        Arrays.fill(target, 0);
        scaling.addProduct(scaling.lambda, scaling.lambda, target);
        scaling.addProduct(scaledS, scaledZ, target);
        scaling.addIdentity(-centring * mu, target);
        double length =
                Math.min(1, STEP_SHARE * findStep(1 - centring, tau * kappa + stepTau * stepKappa - centring * mu));
        if (!(length > 1e-8)) {
            return false;
        }
        Vectors.add(length, step.x(), point.x());
        Vectors.add(length, step.y(), point.y());
        Vectors.add(length, step.z(), point.z());
        Vectors.add(length, stepS, s);
        tau += length * stepTau;
        kappa += length * stepKappa;
        return true;
    }

    /**
     * Finds the Newton step that removes a share of the residuals and the complementarity in {@link #target}.
     *
     * @return how far it can go before it leaves the cones
     */
    private double findStep(double share, double tauKappaTarget) {
        scaling.divideByLambda(target);
        scaling.scale(target, side.z());
        Vectors.add(-share, residual.z(), side.z());
        Vectors.set(-share, residual.x(), side.x());
        Vectors.set(-share, residual.y(), side.y());
        system.solve(side, step, accuracy);
        stepTau = (tauKappaTarget / tau - share * (kappa + dualityGap(point)) - dualityGap(step))
                / (dualityGap(perTau) - kappa / tau);
        stepKappa = -(tauKappaTarget + kappa * stepTau) / tau;
        Vectors.add(stepTau, perTau.x(), step.x());
        Vectors.add(stepTau, perTau.y(), step.y());
        Vectors.add(stepTau, perTau.z(), step.z());
        form.g.times(step.x(), stepS);
        for (int i = 0; i < s.length; i++) {
            stepS[i] = stepTau * form.h[i] - share * residual.z()[i] - stepS[i];
        }
        scaling.unscale(stepS, scaledS);
        scaling.scale(step.z(), scaledZ);
        double inverse = Math.max(scaling.inverseStep(scaledS), scaling.inverseStep(scaledZ));
        return 1 / Math.max(inverse, Math.max(-stepTau / tau, -stepKappa / kappa));
    }
}
