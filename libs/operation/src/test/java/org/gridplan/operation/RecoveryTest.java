package org.gridplan.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.DispatchRequest;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Studies;
import org.junit.jupiter.api.Test;

/** The two ways in which an inexact relaxation invents losses, on a single line whose true dispatch has a closed form. */
class RecoveryTest {
    private static final double KW_TOLERANCE = 0.05;

    private static Dispatch.Operation withThreeUnits(Study study) {
        double[] ample = {1e5};
        double[] exportKw = {study.substations().get(0).exportKw()};
        Sizing sizing = new Sizing(ample, ample, exportKw, new double[0], new double[] {3}, new double[2]);
        List<Period> fullWind = List.of(new Period(0, 1, Map.of(Profiles.WIND, 1.0)));
        return Operated.of(study)
                .subproblems()
                .dispatch(new DispatchRequest(new int[] {0}, new int[] {0}, sizing, fullWind, true, false, false))
                .periods()
                .get(0);
    }

    @Test
    void curtailmentDearerThanLossesIsCurtailedAllTheSame() {
        // With no export, wind can only meet the load of 1,800 kW; nothing flows, so there are no true losses.
        Study study = Studies.twoBuses(1800, Studies.line("line", Line.Status.FIXED, 1, 0.2, null), 0, 0.2, 3);

        Dispatch.Operation operation = withThreeUnits(study);

        assertThat(operation.curtailedKw()).isCloseTo(1200, within(KW_TOLERANCE));
        assertThat(operation.lossKw()).isCloseTo(0, within(KW_TOLERANCE));
    }

    @Test
    void surplusWindAtTheVoltageCeilingIsCurtailedToIt() {
        // A false current through a large reactance would pull the voltage down almost for free. In truth the load
        // bus at V = 1.02 sends p where V⁴ − (2rp + 1)V² + (r² + x²)p² = 0.
        double r = 0.02;
        double x = 0.08;
        double v = 1.02 * 1.02;
        double z = r * r + x * x;
        double exportKw = 1000 * (r * v - Math.sqrt(r * r * v * v - z * (v * v - v))) / z;
        Study study =
                Studies.twoBuses(200, Studies.line("line", Line.Status.FIXED, 100 * r, 100 * x, null), 5000, 0, 3);

        Dispatch.Operation operation = withThreeUnits(study);

        assertThat(operation.curtailedKw()).isCloseTo(3000 - 200 - exportKw, within(KW_TOLERANCE));
        assertThat(operation.lossKw()).isCloseTo(r * exportKw * exportKw / v / 1000, within(KW_TOLERANCE));
    }
}
