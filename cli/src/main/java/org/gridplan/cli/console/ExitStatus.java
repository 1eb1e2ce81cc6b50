package org.gridplan.cli.console;

/** What the command's exit status means. */
public final class ExitStatus {
    public static final int OK = 0;
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int INFEASIBLE = 3;

    private ExitStatus() {}
}
