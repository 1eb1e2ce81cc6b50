package org.gridplan.cli.console;

import org.gridplan.contracts.plan.PlanStatus;

/** What the command's exit status means. */
public final class ExitStatus {
    public static final int OK = 0;
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int INFEASIBLE = 3;

    private ExitStatus() {}

    /** Of a search that ended: only a sound plan is a success. */
    public static int of(PlanStatus status, boolean sound) {
        return status == PlanStatus.INFEASIBLE ? INFEASIBLE : sound ? OK : FAILED;
    }
}
