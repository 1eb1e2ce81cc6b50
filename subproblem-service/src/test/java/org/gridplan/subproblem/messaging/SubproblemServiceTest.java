package org.gridplan.subproblem.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.DispatchRequest;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.protocol.TrialPlan;
import org.gridplan.contracts.protocol.events.CutsFound;
import org.gridplan.contracts.protocol.events.DispatchFound;
import org.gridplan.contracts.protocol.events.DispatchRequested;
import org.gridplan.contracts.protocol.events.ModelMissing;
import org.gridplan.contracts.protocol.events.TrialProposed;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.fixtures.Studies;
import org.gridplan.messaging.Received;
import org.junit.jupiter.api.Test;

class SubproblemServiceTest {
    /** 500 kW at 0.1 a kWh, through a line without losses. */
    private static final OperatingModel MODEL = OperatingModel.of(
            Studies.twoBuses(500, Studies.line("line", Line.Status.FIXED, 0, 0, null), 0, 0, 0),
            ChargingDemand.none(1, 2));

    private static final int[] FIRST = {0};
    private static final double[] AMPLE = {1e4};
    private static final Sizing SIZING = new Sizing(AMPLE, AMPLE, AMPLE, new double[0], new double[1], new double[2]);
    private static final List<Period> PERIODS = List.of(new Period(0, 1, Map.of(Profiles.WIND, 0.0)));
    private static final TrialPlan TRIAL = new TrialPlan(FIRST, FIRST, SIZING, PERIODS, true, false, false);
    private static final DispatchRequest DISPATCH =
            new DispatchRequest(FIRST, FIRST, SIZING, PERIODS, false, false, false);

    private record Settings(OptionalInt threads, String solver, Optional<Path> cbfFolder)
            implements SubproblemSettings {}

    private final SubproblemService service =
            new SubproblemService(null, new Settings(OptionalInt.empty(), "open", Optional.empty()));

    private <A extends WorkEvent> A ask(WorkEvent request, Class<A> type) {
        A answer = Received.of(service.answer(Received.of(request))).as(type);
        assertThat(answer.key()).isEqualTo(request.key());
        return answer;
    }

    @Test
    void aTrialPlanIsAnsweredOnceItsMissingModelIsSentAndThenWithoutIt() {
        ask(new TrialProposed("plan", "1", MODEL.id(), null, TRIAL), ModelMissing.class);

        CutsFound sent = ask(new TrialProposed("plan", "1", MODEL.id(), MODEL, TRIAL), CutsFound.class);
        CutsFound named = ask(new TrialProposed("plan", "2", MODEL.id(), null, TRIAL), CutsFound.class);

        assertThat(sent.unpacked().areas().get(0).get(0).acCost()).isCloseTo(50, within(1e-6));
        assertThat(named.packed()).isEqualTo(sent.packed());
        ask(new TrialProposed("plan", "3", "another model", null, TRIAL), ModelMissing.class);
    }

    @Test
    void aDispatchIsAnsweredOnceItsMissingModelIsSent() {
        ask(new DispatchRequested("plan", "1", MODEL.id(), null, DISPATCH), ModelMissing.class);

        DispatchFound found = ask(new DispatchRequested("plan", "1", MODEL.id(), MODEL, DISPATCH), DispatchFound.class);

        assertThat(found.dispatch().periods().get(0).purchasedKw()).isCloseTo(500, within(1e-6));
    }
}
