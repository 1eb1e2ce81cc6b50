package org.gridplan.grid.outages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.protocol.ReliabilityIndices;
import org.gridplan.contracts.protocol.ReliabilityRequest;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.fixtures.Rows;
import org.gridplan.grid.surrogate.RandomGrid;
import org.junit.jupiter.api.Test;

class ExactIndicesTest {
    private static final double[] SHARES = {0.3, 0.7};

    @Test
    void equalsASimulationOfEveryFault() {
        for (int seed = 0; seed < 200; seed++) {
            RandomGrid grid = RandomGrid.of(seed, 5 + seed % 30, 3);
            int buses = grid.parents().length;
            double[] hours = new double[buses];
            double ensKwh = 0;
            double customerHours = 0;
            double customersCut = 0;
            for (int fault = RandomGrid.SUBSTATIONS; fault < buses; fault++) {
                for (int bus = RandomGrid.SUBSTATIONS; bus < buses; bus++) {
                    double faults = lineInto(grid, fault).failuresPerYear();
                    double wait = waitHours(grid, fault, bus);
                    double customers = grid.study().buses().get(bus).customers();
                    hours[bus] += faults * wait;
                    ensKwh += faults * wait * grid.meanKw(bus, SHARES);
                    customerHours += faults * wait * customers;
                    customersCut += wait > 0 ? faults * customers : 0;
                }
            }
            double customers =
                    grid.study().buses().stream().mapToDouble(Bus::customers).sum();

            ReliabilityIndices indices = ExactIndices.of(
                    new ReliabilityRequest(grid.study(), grid.demand(), grid.plan(), SHARES, List.of()));

            assertThat(indices.outageHours()).containsExactly(hours, within(1e-10));
            assertThat(indices.ensKwh()).isCloseTo(ensKwh, withinPercentage(1e-10));
            assertThat(indices.aensKwh()).isCloseTo(ensKwh / customers, withinPercentage(1e-10));
            assertThat(indices.saidiHours()).isCloseTo(customerHours / customers, withinPercentage(1e-10));
            assertThat(indices.saifi()).isCloseTo(customersCut / customers, withinPercentage(1e-10));
        }
    }

    /** The breaker trips, the nearest switch above the fault opens, and the breaker closes again. */
    private static double waitHours(RandomGrid grid, int fault, int bus) {
        List<Integer> aboveFault = wayUp(grid, fault);
        int breaker = aboveFault.get(aboveFault.size() - 1);
        int opened = aboveFault.stream()
                .filter(line -> lineInto(grid, line).hasSwitch())
                .findFirst()
                .orElse(breaker);
        List<Integer> supply = wayUp(grid, bus);
        if (supply.contains(opened)) {
            return RandomGrid.REPAIR_HOURS;
        }
        return supply.contains(breaker) ? RandomGrid.SWITCHING_HOURS : 0;
    }

    private static List<Integer> wayUp(RandomGrid grid, int bus) {
        return Stream.iterate(bus, next -> next >= RandomGrid.SUBSTATIONS, next -> grid.parents()[next])
                .toList();
    }

    private static Line lineInto(RandomGrid grid, int bus) {
        return grid.study().lines().get(bus - RandomGrid.SUBSTATIONS);
    }

    @Test
    void refusesAPlanThatLeavesABusUnfed() {
        RandomGrid grid = RandomGrid.of(1, 6, 0);
        Plan dark = Rows.plan(List.of(), Map.of(), Map.of(), Map.of(), Map.of());

        assertThatThrownBy(() ->
                        ExactIndices.of(new ReliabilityRequest(grid.study(), grid.demand(), dark, SHARES, List.of())))
                .isInstanceOf(BadStudyException.class)
                .hasMessageContaining("not fed");
    }
}
