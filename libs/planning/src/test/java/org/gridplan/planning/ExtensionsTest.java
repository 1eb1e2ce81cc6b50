package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.Extensions;
import org.gridplan.fixtures.Studies;
import org.junit.jupiter.api.Test;

/** The search against enumeration, with series, resources, devices, ties and decisions. Pass -Dgrids=N for more grids. */
class ExtensionsTest {

    private static final int FIRST = Integer.getInteger("first", 0);

    @Test
    void theSearchFindsWhatEnumerationFindsWithPricesGeneratorsAndStores() {
        List<UncertaintySettings.Method> methods = List.of(UncertaintySettings.Method.values());
        List<PlanResult> results = IntStream.range(FIRST, FIRST + Integer.getInteger("grids", 12))
                .mapToObj(seed -> BruteForceTest.check(
                        Extensions.withResources(
                                seed,
                                seed % 3 == 2
                                        ? UncertaintySettings.Method.DETERMINISTIC
                                        : methods.get(seed % methods.size())),
                        "seed " + seed))
                .toList();
        assertThat(results)
                .anyMatch(result -> !result.generators().isEmpty())
                .anyMatch(result -> !result.storage().isEmpty());
    }

    @Test
    void aPlanWithAFewHardDaysIsTheBestOfThoseThatServeEveryDay() {
        List<PlanResult> results = IntStream.range(FIRST, FIRST + Integer.getInteger("grids", 8))
                .mapToObj(seed -> BruteForceTest.check(Extensions.withHistory(seed), "seed " + seed))
                .filter(result -> result.totalCost() != null)
                .toList();
        assertThat(results)
                .allMatch(result -> result.history().unservedDays() == 0)
                .anyMatch(result -> !result.hardDays().isEmpty());
    }

    @Test
    void theSearchFindsWhatEnumerationFindsWhereTopologyTiesAndDevicesAreFree() {
        assertThat(withAndWithoutALimitOnSaidi(20, Extensions::withDevices))
                .anyMatch(result -> !result.devices().isEmpty())
                .anyMatch(result -> !result.closedLines().containsAll(result.builtLines()))
                .anyMatch(result -> result.leastSaidiHours() != null);
    }

    @Test
    void theSearchFindsWhatEnumerationFindsWhereTiesCannotCarryEveryIsland() {
        List<OutageReport> reports = withAndWithoutALimitOnSaidi(12, Extensions::withWeakTies).stream()
                .filter(result -> result.details() != null)
                .map(result -> result.details().outages())
                .toList();

        assertThat(reports)
                .filteredOn(report -> !report.overloads().isEmpty())
                .hasSizeGreaterThan(3)
                .anyMatch(report -> report.faults().stream()
                        .flatMap(fault -> fault.steps().stream())
                        .anyMatch(step -> !step.transfers().isEmpty()));
    }

    private static List<PlanResult> withAndWithoutALimitOnSaidi(int grids, LongFunction<Study> ofSeed) {
        List<PlanResult> results = new ArrayList<>();
        for (int seed = FIRST; seed < FIRST + Integer.getInteger("grids", grids); seed++) {
            Study study = ofSeed.apply(seed);
            PlanResult free = BruteForceTest.check(study, "seed " + seed);
            results.add(free);
            if (free.reliability() != null && free.reliability().saidiHours() > 0) {
                double limit = 0.97 * free.reliability().saidiHours();
                PlanResult limited = BruteForceTest.check(
                        Studies.merged(study, "{'reliability': {'max_saidi_hours': " + limit + "}}"),
                        "seed " + seed + " with less SAIDI");
                results.add(limited);
                if (limited.reliability() == null) {
                    assertThat(limited.leastSaidiHours())
                            .as("seed " + seed)
                            .isCloseTo(
                                    new BruteForce(DirectWorkers.problem(study))
                                            .feasiblePlans().stream()
                                                    .mapToDouble(BruteForce.Entry::saidi)
                                                    .min()
                                                    .orElseThrow(),
                                    withinPercentage(0.1));
                }
            }
        }
        return results;
    }
}
