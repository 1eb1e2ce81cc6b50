package org.gridplan.solver.conic;

import static org.assertj.core.api.Assertions.assertThat;

import org.gridplan.solver.conic.ConicSolution.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The names are those of the enumerations in MOSEK's Fusion manual. */
class FusionOutcomeTest {
    @ParameterizedTest
    @CsvSource({
        "PrimalAndDualFeasible, Optimal, Optimal, OPTIMAL, true",
        "PrimalAndDualFeasible, Feasible, Feasible, INACCURATE, true",
        "PrimalFeasible, Feasible, Unknown, INACCURATE, true",
        "DualFeasible, Unknown, Feasible, INACCURATE, true",
        "Unknown, Unknown, Unknown, INACCURATE, true",
        "PrimalInfeasible, Undefined, Certificate, INFEASIBLE, false",
        "PrimalAndDualInfeasible, Certificate, Certificate, INFEASIBLE, false",
        "DualInfeasible, Certificate, Undefined, UNBOUNDED, false",
        "IllPosed, IllposedCert, Undefined, UNDECIDED, false",
        "IllPosed, Unknown, Unknown, UNDECIDED, false",
        "Unknown, IllposedCert, Unknown, UNDECIDED, false",
        "Unknown, Unknown, IllposedCert, UNDECIDED, false",
        "Unknown, Unknown, Certificate, UNDECIDED, false",
        "Unknown, Undefined, Undefined, UNDECIDED, false",
        "PrimalInfeasibleOrUnbounded, Unknown, Unknown, UNDECIDED, false",
        "OfALaterRelease, Optimal, Optimal, UNDECIDED, false"
    })
    void aCertificateIsNeverAPoint(String problem, String primal, String dual, Status status, boolean point) {
        FusionOutcome outcome = new FusionOutcome(problem, primal, dual);

        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.hasPoint()).isEqualTo(point);
    }
}
