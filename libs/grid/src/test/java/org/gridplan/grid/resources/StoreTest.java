package org.gridplan.grid.resources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.ChargingSettings;
import org.junit.jupiter.api.Test;

/** The greedy schedule of waiting cars is feasible and the prices give a bound, so where the two meet both are the best. */
class StoreTest {

    @Test
    void theBestPricesProveTheGreedyScheduleOfWaitingCars() {
        Random random = new Random(8);
        Control serve = new Control(0, 0, Control.Role.SERVE, -1, 0, 1, Series.ONE, 0, 1, -1);
        for (int draw = 0; draw < 300; draw++) {
            int periods = 2 + random.nextInt(10);
            double[] demand =
                    random.doubles(periods, -3, 10).map(kw -> Math.max(0, kw)).toArray();
            DeferrableCharging cars = DeferrableCharging.of(
                    new ChargingSettings(
                            0, 0, 0, 0, 0, 1, 1, 1, 1, 0, 1, 0, random.nextDouble(), random.nextDouble(periods)),
                    1,
                    demand);
            double power = random.nextDouble(12);
            double[] costs = random.doubles(periods, -1, 0.2).toArray();
            Store store = new Store(
                    List.of(serve),
                    new double[][] {
                        DoubleStream.generate(() -> power).limit(periods).toArray()
                    },
                    demand,
                    cars.room());

            double[] prices = store.prices(new double[][] {costs});

            double bound = IntStream.range(0, periods)
                    .mapToDouble(
                            period -> store.rest(prices, period) + power * Math.min(0, costs[period] + prices[period]))
                    .sum();
            assertThat(-cars.earnings(Arrays.stream(costs).map(cost -> -cost).toArray(), power))
                    .as("draw " + draw)
                    .isCloseTo(bound, within(1e-6));
        }
    }
}
