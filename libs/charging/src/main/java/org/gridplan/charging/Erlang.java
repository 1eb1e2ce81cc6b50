package org.gridplan.charging;

/**
 * The M/M/s queue, by the Erlang C formula. With s servers and the offered load a, which is arrivals times the mean service time:
 *
 * <pre>
 * Erlang B   1/B = 1 + s/a + s(s − 1)/a² + … + s!/aˢ
 * Erlang C   C = s / ((s − a)/B + a)      the chance of having to wait
 * mean wait  C / (s − a)                  in service times
 * </pre>
 */
final class Erlang {
    /** A term below this share of the sum cannot change a double. */
    private static final double NEGLIGIBLE = 1e-18;

    /** Beyond this 1/B would soon overflow, and the wait is 0 for all purposes. */
    private static final double NO_WAIT = 1e290;

    private Erlang() {}

    /** The mean wait before service, in service times; infinite where arrivals outrun the servers. */
    static double meanWait(int servers, double load) {
        if (load <= 0) {
            return 0;
        }
        if (load >= servers) {
            return Double.POSITIVE_INFINITY;
        }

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
