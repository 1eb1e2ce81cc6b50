package org.gridplan.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErlangTest {
    /** The textbook formula with its powers and factorials, in decimals that do not overflow. */
    static double textbookWait(int servers, double load) {
        if (load >= servers) {
            return Double.POSITIVE_INFINITY;
        }
        MathContext digits = MathContext.DECIMAL128;
        BigDecimal term = BigDecimal.ONE;
        BigDecimal sum = BigDecimal.ZERO;
        for (int busy = 1; busy <= servers; busy++) {
            sum = sum.add(term, digits);
            term = term.multiply(BigDecimal.valueOf(load)).divide(BigDecimal.valueOf(busy), digits);
        }
        BigDecimal waiting = term.multiply(BigDecimal.valueOf(servers / (servers - load)), digits);
        return waiting.divide(sum.add(waiting, digits), digits).doubleValue() / (servers - load);
    }

    @Test
    void meetsKnownWaits() {
        assertThat(Erlang.meanWait(1, 0.75)).isCloseTo(3, within(1e-12));
        assertThat(Erlang.meanWait(200, 190)).isCloseTo(0.0365264, within(1e-7));
        assertThat(Erlang.meanWait(0, 0)).isZero();
        assertThat(Erlang.meanWait(3, 3)).isInfinite();
        assertThat(Erlang.meanWait(Integer.MAX_VALUE, 5)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"2, 0.001", "8, 5.5", "171, 150", "800, 500", "5000, 4950", "20000, 19999.5"})
    void agreesWithTheTextbookFormula(int servers, double load) {
        assertThat(Erlang.meanWait(servers, load)).isCloseTo(textbookWait(servers, load), withinPercentage(1e-9));
    }
}
