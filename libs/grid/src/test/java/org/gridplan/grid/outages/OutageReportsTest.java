package org.gridplan.grid.outages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.Bus;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.ProtectedGrid;
import org.gridplan.grid.network.Topology;
import org.junit.jupiter.api.Test;

class OutageReportsTest {
    private static final Sizing SIZING = ProtectedGrid.sizing(1500);

    private static OutageReport report(ProtectedGrid grid, List<Snapshot> periods) {
        double[] meanKw = grid.network().buses().stream().mapToDouble(Bus::pKw).toArray();
        return OutageReports.of(
                new Restoration(
                        grid.forest(),
                        grid.protection(),
                        meanKw,
                        () -> new TransferCheck(grid.forest(), SIZING, periods)),
                meanKw);
    }

    private static boolean below(ProtectedGrid grid, int bus, String top) {
        return bus >= 0 && (top.equals("" + bus) || below(grid, grid.parents()[bus], top));
    }

    /** As the record tells its readers to. */
    private static double waits(ProtectedGrid grid, OutageReport.Fault fault, int bus) {
        return below(grid, bus, fault.interrupted())
                ? fault.steps().stream()
                        .filter(step -> !below(grid, bus, step.isolated())
                                || step.transfers().stream().anyMatch(transfer -> below(grid, bus, transfer.island())))
                        .mapToDouble(OutageReport.Step::hours)
                        .findFirst()
                        .orElse(fault.repairHours())
                : 0;
    }

    @Test
    void underALightLoadEachFaultsStepsAndCostAreThoseOfASimulation() {
        for (int seed = 0; seed < 80; seed++) {
            ProtectedGrid grid = ProtectedGrid.of(seed, 5 + seed % 17);
            FaultSimulation simulation = new FaultSimulation(grid);
            OutageReport report = report(grid, List.of(grid.period(0, 0.1, 0.2, new Random(seed))));
            Map<String, OutageReport.Fault> faults = report.faults().stream()
                    .collect(Collectors.toMap(fault -> Objects.toString(fault.line(), fault.bus()), fault -> fault));

            for (FaultSimulation.Fault simulated : simulation.faults().stream()
                    .filter(fault -> fault.perYear() > 0)
                    .toList()) {
                OutageReport.Fault fault = faults.remove(simulated.name());
                double cost = 0;
                for (int bus = 0; bus < grid.parents().length; bus++) {
                    double hours = simulation.waits(simulated, bus);
                    Bus row = grid.network().bus(bus);
                    cost += simulated.perYear()
                            * hours
                            * row.pKw()
                            * Objects.requireNonNullElse(row.outageCostPerKwh(), 2.0);
                    assertThat(waits(grid, fault, bus))
                            .as("seed %d, bus %d, %s", seed, bus, fault)
                            .isEqualTo(hours);
                }
                assertThat(fault.cost()).isCloseTo(cost, within(1e-8));
            }
            assertThat(faults).isEmpty();
            assertThat(report.faults()).isSortedAccordingTo(Comparator.comparingDouble(fault -> -fault.cost()));
            assertThat(report.faults().stream()
                            .mapToDouble(OutageReport.Fault::ensKwh)
                            .sum())
                    .isCloseTo(report.system().ensKwh(), withinPercentage(1e-8));
        }
    }

    private static Topology restored(ProtectedGrid grid, String isolated, List<OutageReport.Transfer> transfers) {
        Network network = grid.network();
        Set<String> cut = Stream.concat(Stream.of(isolated), transfers.stream().map(OutageReport.Transfer::island))
                .collect(Collectors.toSet());
        return grid.forest()
                .topology()
                .exchange(
                        transfers.stream()
                                .mapToInt(transfer -> network.lineIndex(transfer.tie()))
                                .toArray(),
                        Arrays.stream(grid.forest().topology().closedLines())
                                .filter(line -> cut.contains(""
                                        + Math.max(
                                                network.branch(line).from(),
                                                network.branch(line).to())))
                                .toArray());
    }

    @Test
    void aTransferCountsJustWhereAPowerFlowOfTheWholeRestoredGridPassesInEveryPeriod() {
        int held = 0;
        int refused = 0;
        for (int seed = 0; seed < 3000; seed++) {
            ProtectedGrid grid = ProtectedGrid.of(seed, 6 + seed % 15);
            Random random = new Random(seed);
            List<Snapshot> periods = List.of(grid.period(0, 1.5, 2, random), grid.period(1, 1, 2.5, random));
            Function<Topology, List<Limit>> broken = topology -> periods.stream()
                    .flatMap(period -> grid.broken(topology, SIZING, period, 0, 0).stream())
                    .toList();
            boolean regulated = grid.network().study().lines().stream().anyMatch(line -> line.minRatio() != null);
            if (regulated || !broken.apply(grid.forest().topology()).isEmpty()) {
                continue;
            }
            OutageReport report = report(grid, periods);
            double[] hours = new double[grid.parents().length];
            for (OutageReport.Fault fault : report.faults()) {
                Arrays.setAll(hours, bus -> hours[bus] + fault.failuresPerYear() * waits(grid, fault, bus));
                for (OutageReport.Step step : fault.steps()) {
                    if (!step.transfers().isEmpty()) {
                        held++;
                        assertThat(broken.apply(restored(grid, step.isolated(), step.transfers())))
                                .as("seed %d, %s", seed, fault)
                                .isEmpty();
                    }
                }
                List<OutageReport.Overload> listed = report.overloads().stream()
                        .filter(overload -> Objects.equals(overload.line(), fault.line())
                                && Objects.equals(overload.bus(), fault.bus()))
                        .toList();
                if (fault.steps().size() < 2
                        && fault.steps().stream()
                                .allMatch(step -> step.transfers().isEmpty())) {
                    String isolated = fault.steps().stream()
                            .map(OutageReport.Step::isolated)
                            .findFirst()
                            .orElse(fault.interrupted());
                    for (OutageReport.Overload overload : listed) {
                        refused++;
                        Snapshot worst = periods.get(overload.hour().intValue());
                        List<Limit> then = grid.broken(
                                restored(grid, isolated, List.of(overload.transfer())), SIZING, worst, 0, 0);
                        assertThat(overload.limits())
                                .as("seed %d, %s", seed, overload)
                                .isNotEmpty()
                                .allMatch(limit -> then.stream()
                                        .anyMatch(whole -> whole.kind() == limit.kind()
                                                && whole.element().equals(limit.element())
                                                && Math.abs(whole.value() - limit.value()) < 1e-6));
                    }
                }
            }
            for (int bus = 0; bus < hours.length; bus++) {
                assertThat(report.buses().get(bus).saidiHours())
                        .as("seed %d, bus %d", seed, bus)
                        .isCloseTo(hours[bus], within(1e-9));
            }
            double[] min =
                    Outages.ifTiesCarryAll(grid.forest(), grid.protection()).hours();
            assertThat(Arrays.equals(rounded(min), rounded(hours))
                            || !report.overloads().isEmpty())
                    .as("seed %d: only a refusal adds outages", seed)
                    .isTrue();
        }
        assertThat(List.of(held, refused)).allMatch(count -> count > 10);
    }

    private static long[] rounded(double[] hours) {
        return Arrays.stream(hours).mapToLong(each -> Math.round(each * 1e7)).toArray();
    }
}
