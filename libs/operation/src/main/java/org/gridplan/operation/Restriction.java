package org.gridplan.operation;

import java.util.BitSet;

/**
 * What {@link Recovery} changes in a period's program, to lead it to a dispatch that passes the AC power flow.
 *
 * @param weight the penalty, per unit of impedance, on each line's ℓ − (2aP + 2bQ − (a² + b²)v)
 * @param pPerV the a of each node's line: P/v at the point of linearisation, as {@code qPerV} is its b
 * @param barred the controls that are held at 0
 */
record Restriction(double weight, double[] pPerV, double[] qPerV, BitSet barred) {
    static final Restriction NONE = barring(new BitSet());

    static Restriction barring(BitSet controls) {
        return new Restriction(0, new double[0], new double[0], controls);
    }
}
