package org.gridplan.planning.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.Rows;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.simplex.LpSolver;
import org.junit.jupiter.api.Test;

class ScenarioSetTest {
    private static Study study(UncertaintySettings.Method method, int samples, List<Day> history) {
        double[] half = new double[24];
        Arrays.fill(half, 0.5);
        UncertaintySettings settings =
                Rows.uncertaintySettings(method, samples, 4, 0.2, 0.1, 0.8, 7, 365, 0.99, 0.99, 0.2);
        return Rows.study(
                1,
                "days",
                "EUR",
                null,
                null,
                null,
                null,
                null,
                null,
                settings,
                null,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Rows.profiles(half, half, half, Map.of()),
                List.of(),
                List.of(),
                history);
    }

    @Test
    void sampledDaysHaveTheDeviationAndCorrelationAskedFor() {
        List<Day> days = DaySampler.planningDays(study(UncertaintySettings.Method.DRO, 20_000, List.of()));

        assertThat(days.stream().mapToDouble(day -> day.wind()[9]).average().orElseThrow())
                .isCloseTo(0.5, within(0.003));
        assertThat(days.stream()
                        .mapToDouble(day -> Math.pow(day.wind()[9] / 0.5 - 1, 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.04, within(0.002));
        assertThat(days.stream()
                        .mapToDouble(day -> (day.charging()[9] - 1) * (day.charging()[10] - 1))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.8 * 0.01, within(0.0005));
    }

    @Test
    void freshDaysAreNotThePlanningDaysEvenWithTheSameSeed() {
        Study study = study(UncertaintySettings.Method.DRO, 5, List.of());

        assertThat(DaySampler.freshDays(study, 5, 7).get(0).wind())
                .isNotEqualTo(DaySampler.planningDays(study).get(0).wind());
    }

    @Test
    void clusteringKeepsTheMeanDayAndTheRadiiFollowTheObservations() {
        Study study = study(UncertaintySettings.Method.DRO, 2000, List.of());

        ScenarioSet set = ScenarioSet.of(study);

        assertThat(set.scenarios()).hasSize(4);
        assertThat(set.scenarios().stream()
                        .mapToDouble(scenario -> scenario.probability() * scenario.wind()[3])
                        .sum())
                .isCloseTo(
                        DaySampler.planningDays(study).stream()
                                .mapToDouble(day -> day.wind()[3])
                                .average()
                                .orElseThrow(),
                        within(1e-12));
        assertThat(set.totalRadius()).isCloseTo(0.036628, within(1e-6));
        assertThat(set.singleRadius()).isCloseTo(0.009157, within(1e-6));
    }

    @Test
    void aHistoryWithFewerKindsOfDayThanScenariosGivesThoseKinds() {
        double[] calm = new double[24];
        double[] ones = new double[24];
        Arrays.fill(ones, 1);
        List<Day> history = List.of(
                Rows.day("1", calm, ones),
                Rows.day("2", ones, ones),
                Rows.day("3", calm, ones),
                Rows.day("4", calm, ones));

        assertThat(ScenarioSet.of(study(UncertaintySettings.Method.STOCHASTIC, 10, history))
                        .scenarios())
                .extracting(Scenario::probability)
                .containsExactly(0.75, 0.25);
    }

    @Test
    void theWorstCaseIsTheOptimumOfItsLinearProgram() {
        Random random = new Random(5);
        for (int trial = 0; trial < 200; trial++) {
            double[] weights = random.doubles(1 + random.nextInt(8)).toArray();
            double total = Arrays.stream(weights).sum();
            List<Scenario> scenarios = Arrays.stream(weights)
                    .mapToObj(weight -> Rows.scenario("", weight / total, new double[1], new double[1]))
                    .toList();
            ScenarioSet set =
                    new ScenarioSet(scenarios, random.nextDouble(1.5), random.nextDouble(0.5), false, List.of());
            double[] costs = random.doubles(weights.length, -1, 5).toArray();

            double[] worst = set.worstCase(costs).probabilities();

            assertThat(Arrays.stream(worst).sum()).isCloseTo(1, within(1e-12));
            assertThat(IntStream.range(0, costs.length)
                            .mapToDouble(s -> worst[s] * costs[s])
                            .sum())
                    .isCloseTo(highestExpectation(set, costs), within(1e-8));
        }
    }

    private static double highestExpectation(ScenarioSet set, double[] costs) {
        LinearProgram program = new LinearProgram();
        Sum moved = Sum.constant(-set.totalRadius());
        Sum net = new Sum();
        for (int s = 0; s < costs.length; s++) {
            double nominal = set.scenarios().get(s).probability();
            int up = program.variable(0, set.singleRadius());
            int down = program.variable(0, Math.min(nominal, set.singleRadius()));
            moved.add(1, up).add(1, down);
            net.add(1, up).add(-1, down);
            program.cost().plus(-costs[s] * nominal).add(-costs[s], up).add(costs[s], down);
        }
        program.atMostZero(moved);
        program.zero(net);
        return -new LpSolver(program).solve().bound();
    }
}
