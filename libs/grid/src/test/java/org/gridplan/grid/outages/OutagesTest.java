package org.gridplan.grid.outages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.ProtectedGrid;
import org.junit.jupiter.api.Test;

class OutagesTest {
    @Test
    void equalsASimulationOfEveryFault() {
        for (int seed = 0; seed < 150; seed++) {
            ProtectedGrid grid = ProtectedGrid.of(seed, 4 + seed % 17);
            FaultSimulation simulation = new FaultSimulation(grid);
            double[] hours = new double[grid.parents().length];
            double[] interruptions = new double[hours.length];
            for (FaultSimulation.Fault fault : simulation.faults()) {
                for (int bus = 0; bus < hours.length && fault.perYear() > 0; bus++) {
                    hours[bus] += fault.perYear() * simulation.waits(fault, bus);
                    interruptions[bus] += simulation.interrupts(fault, bus) ? fault.perYear() : 0;
                }
            }

            Outages outages = Outages.ifTiesCarryAll(grid.forest(), grid.protection());

            assertThat(outages.hours()).as("seed %d", seed).containsExactly(hours, within(1e-10));
            assertThat(outages.interruptions()).containsExactly(interruptions, within(1e-10));
        }
    }

    @Test
    void anAreaAloneHasTheHoursOfAGridWithoutTies() {
        for (int seed = 0; seed < 100; seed += 5) {
            Forest forest = ProtectedGrid.of(seed, 20).forest();
            double[] hours = Outages.ifTiesCarryAll(forest).hours();

            for (Area area : forest.areas()) {
                assertThat(Outages.hoursByNode(area))
                        .containsExactly(
                                IntStream.range(0, area.size())
                                        .mapToDouble(node -> hours[area.bus(node)])
                                        .toArray(),
                                within(1e-12));
            }
        }
    }
}
