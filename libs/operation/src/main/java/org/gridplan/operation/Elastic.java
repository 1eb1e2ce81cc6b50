package org.gridplan.operation;

/**
 * The penalties of an elastic program, whose equations have a slack variable of either sign. An infinite penalty means no slack.
 *
 * @param power on the slack of each node's active and reactive balance
 * @param voltage on that of each line's voltage drop
 */
record Elastic(double power, double voltage) {
    static final Elastic NONE = ofPower(Double.POSITIVE_INFINITY);

    static Elastic ofPower(double penalty) {
        return new Elastic(penalty, Double.POSITIVE_INFINITY);
    }
}
