package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.RandomStudies;
import org.gridplan.fixtures.Studies;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.edge.Plans;
import org.gridplan.planning.inprocess.GivenGrid;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.workers.SubproblemClient;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * On random studies with a history, a plan that is called sound passes a separate power flow of every period of every day, and still
 * does with any bus's headroom added. {@code -Dsoundness.seeds=N} tries more of them.
 */
class SoundnessTest {
    private static final int SEEDS = Integer.getInteger("soundness.seeds", 8);

    @Test
    void aSoundPlanCarriesEveryReadingOfItsMetersAndEachRoomBesideIt(@TempDir Path folder) throws IOException {
        int sound = 0;
        int hardened = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            MeteredStudy metered = MeteredStudy.of(seed, folder.resolve("study" + seed));
            Study study = metered.study();
            PlanResult result = DirectWorkers.plan(study);
            if (result.sound()) {
                sound++;
                hardened += result.hardDays().isEmpty() ? 0 : 1;
                assertHolds(seed, study, result, metered.readings());
                assertThat(GivenGrid.planned(study, result.plan()).headroom().buses())
                        .usingRecursiveComparison()
                        .comparingOnlyFields("bus", "loadKw", "generationKw")
                        .withEqualsForType((one, other) -> Math.abs(one - other) < 0.05, Double.class)
                        .isEqualTo(result.details().headroom().buses());
            }
        }
        assertThat(sound).isGreaterThan(SEEDS / 2);
        assertThat(hardened).isPositive();
    }

    /** With wind and charging the loads are the product's own dispatch, which may shed no base load and make up no wind. */
    @Test
    void soDoesItsDispatchOfWindAndChargingOnEveryDay() {
        int sound = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Study study = withHistory(seed);
            // A line of no length has no admittance.
            if (study.lines().stream().allMatch(line -> line.rOhm() > 0)) {
                PlanResult result = DirectWorkers.plan(study);
                if (result.sound()) {
                    sound++;
                    assertHolds(seed, study, result, dispatched(study, result));
                }
            }
        }
        assertThat(sound).isGreaterThan(SEEDS / 4);
    }

    private static void assertHolds(int seed, Study study, PlanResult result, List<Map<String, Complex>> periods) {
        NodalCheck check = new NodalCheck(study, result.plan());
        for (Map<String, Complex> period : periods) {
            assertThat(check.broken(period, "", 0)).as("seed %d", seed).isEmpty();
            for (Headroom.Room room : result.details().headroom().buses()) {
                for (double kw : new double[] {room.loadKw(), -room.generationKw()}) {
                    assertThat(check.broken(period, room.bus(), kw))
                            .as("seed %d, %s kW of %s", seed, kw, room)
                            .isEmpty();
                }
            }
        }
    }

    private static Study withHistory(int seed) {
        Random random = new Random(seed);
        UncertaintySettings.Method[] methods = UncertaintySettings.Method.values();
        Study study = RandomStudies.of(seed, methods[seed % methods.length]);
        int hours = study.profiles().periods();
        List<Day> history = IntStream.range(0, 5)
                .mapToObj(day -> new Day(
                        "d" + day,
                        random.doubles(hours, 0, 1).toArray(),
                        random.doubles(hours, 0.5, 1.5).toArray(),
                        Map.of("load", random.doubles(hours, 0.2, 1.1).toArray())))
                .toList();
        return Studies.edited(study, tree -> {
            tree.set("history", Json.mapper().valueToTree(history));
            tree.putArray("scenarios");
            tree.withObjectProperty("solver").put("gap", 0.05).put("headroom", true);
        });
    }

    private static List<Map<String, Complex>> dispatched(Study study, PlanResult result) {
        Problem days = DirectWorkers.problem(study).on(study.history());
        List<Dispatch.Operation> periods = new SubproblemClient(
                        days, new DirectWorkers(), new Clock(new StopSignal(), null, 0))
                .dispatch(Plans.design(days, result.plan()), true);
        int hours = study.profiles().periods();
        return IntStream.range(0, periods.size())
                .mapToObj(period -> {
                    Day day = study.history().get(period / hours);
                    Dispatch.Nodal nodal = periods.get(period).nodal();
                    Map<String, Complex> taken = new HashMap<>();
                    for (int place = 0; place < study.buses().size(); place++) {
                        Bus bus = study.buses().get(place);
                        double windKw = result.plan().windUnits().getOrDefault(bus.bus(), 0)
                                * study.wind().unitKw()
                                * day.wind()[period % hours];
                        assertThat(nodal.loadKw()[place])
                                .isGreaterThan(bus.pKw() * day.series().get("load")[period % hours] - windKw - 0.01);
                        taken.put(bus.bus(), new Complex(nodal.loadKw()[place], nodal.loadKvar()[place]));
                    }
                    return taken;
                })
                .toList();
    }
}
