package org.gridplan.charging;

/** The M/M/s queue. Its offered load is arrivals times the mean service time, and so the mean of busy servers. */
final class Erlang {
    private static final double NEGLIGIBLE = 1e-18;
    private static final double NO_WAIT = 1e290;

    private Erlang() {}

    /** The mean wait before service, in service times [6-9]; infinite where arrivals outrun the servers. */
    static double meanWait(int servers, double load) {
        if (load <= 0) {
            return 0;
        }
        if (load >= servers) {
            return Double.POSITIVE_INFINITY;
        }
        // The reciprocal of Erlang's loss formula is 1 + s/a + s(s-1)/a² + ..., which needs no power or factorial.
        double reciprocal = 1;
        double term = 1;
        for (int left = servers; left > 0 && term > NEGLIGIBLE * reciprocal; left--) {
            term *= left / load;
            reciprocal += term;
            if (reciprocal > NO_WAIT) {
                return 0;
            }
        }
        double idle = servers - load;
        double chanceOfWaiting = servers / (reciprocal * idle + load);
        return chanceOfWaiting / idle;
    }
}
