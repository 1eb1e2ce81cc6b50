package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.HistoryRun;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.fixtures.Studies;
import org.junit.jupiter.api.Test;

/** Each resource by itself at the end of one 10 kV line, against a closed form. A day is four periods of 6 hours. */
class ResourcesTest {

    private static final double HOURS = 365 * 6;

    /** What is paid each year of a price, over 10 years at 5%. */
    private static final double RECOVERY = 0.05 / (1 - Math.pow(1.05, -10));

    private static final Line IDEAL = Studies.line("line", Line.Status.FIXED, 0, 0, null);

    private static Study day(Line line, double exportKw, String load, String more) {
        return Studies.merged(
                Studies.merged(
                        Studies.twoBuses(1000, line, exportKw, 0, 0),
                        "{'profiles': {'load': " + load
                                + ", 'wind': [0, 0, 0, 0], 'fast_charging': [0, 0, 0, 0]}, 'solver': {'gap': 1e-6}}"),
                more);
    }

    private static String prices(String spot) {
        return "'economics': {'price_profile': 'spot', 'unserved_charging_per_kwh': 1}, 'profiles': {'series': {'spot': "
                + spot + "}, 'parking': {'': [0, 0, 0, 1]}}";
    }

    private static String battery(double unitCost, double efficiency) {
        return "'storage': [{'storage': 'b', 'bus': 'load', 'unit_kw': 100, 'unit_kwh': 600, 'max_units': 5, 'life_years': 10, 'efficiency': "
                + efficiency + ", 'unit_cost': " + unitCost + "}]";
    }

    private static PlanResult proven(Study study, double cost) {
        PlanResult result = DirectWorkers.plan(study);
        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.totalCost()).isCloseTo(cost, withinPercentage(1e-3));
        return result;
    }

    /** The power that must be sent for 1 pu of load to arrive through a resistance from 1 pu of voltage. */
    private static double sent(double r) {
        return (1 - Math.sqrt(1 - 4 * r)) / (2 * r);
    }

    @Test
    void aBatteryDefersALineUntilItCostsMore() {
        Line thin =
                Rows.line("thin", "source", "load", Line.Status.SWITCHABLE, 1, 0, 0, null, 0, 0, false, 820.0, null, 0);
        Line thick = Rows.line(
                "thick", "source", "load", Line.Status.CANDIDATE, 1, 0, 0, null, 1e6, 0, false, null, null, 0);
        double energy = 0.1 * HOURS * 2500;
        Function<Double, Study> atPrice = price -> Studies.edited(
                day(thin, 0, "[0.5, 0.5, 0.5, 1]", "{" + battery(price, 1) + "}"),
                tree -> tree.set("lines", Json.mapper().valueToTree(List.of(thin, thick))));
        assertThat(proven(atPrice.apply(1e5), energy + 2e5 * RECOVERY).storage())
                .containsExactly(Map.entry("b", 2));
        assertThat(proven(atPrice.apply(3e5), energy + 1e6 * 0.05 / (1 - Math.pow(1.05, -30)))
                        .builtLines())
                .containsExactly("thick");
    }

    @Test
    void aBatteryThatOnlyTradesEarnsTheSpreadLessItsLosses() {
        // It takes 100 kW at 0.1 for 6 hours, and gives back 81 kW at 0.3.
        double earned = HOURS * (81 * 0.3 - 100 * 0.1);
        Study study =
                day(IDEAL, 0, "[1, 1, 1, 1]", "{" + prices("[0, 0.15, 0.15, 0.2]") + ", " + battery(1e5, 0.81) + "}");
        PlanResult result = proven(study, 1000 * HOURS * 0.9 + 5 * (1e5 * RECOVERY - earned));
        assertThat(result.details().dispatch())
                .extracting(row -> Math.round(row.storageKw().get("b")))
                .containsExactly(-500L, 0L, 0L, 405L);
    }

    @Test
    void chargingWaitsForTheNightAsFarAsItMay() {
        // Ten piles are needed, and ask for 100 kW in the last period. 40 kW of it may wait for one period, so six
        // piles serve all.
        Study study = day(
                IDEAL,
                0,
                "[1, 1, 1, 1]",
                "{" + prices("[0.05, 0, 0, 0.2]")
                        + ", 'charging': {'sessions_per_day': 10, 'pile_sessions_per_day': 1, 'pile_kw': 10, 'pile_cost': 100, 'service_minutes': 30, 'charger_efficiency': 1, 'flexible_share': 0.4, 'shift_hours': 6}}");
        PlanResult result = proven(
                study, HOURS * (1000 * 0.65 + 60 * 0.3 + 40 * 0.15) + 6 * 100 * 0.05 / (1 - Math.pow(1.05, -30)));
        assertThat(result.piles()).containsExactly(Map.entry("load", 6));
        assertThat(result.details().dispatch())
                .extracting(row -> Math.round(row.slowChargingKw()))
                .containsExactly(40L, 0L, 0L, 60L);
    }

    @Test
    void aCapacitorHoldsAVoltage() {
        // On a reactance of 0.35 pu, 1 pu of load needs (V² − √(V² − 0.35²)) / 0.35 = 55.4 kvar for V = 0.95.
        Study study = day(
                Studies.line("line", Line.Status.FIXED, 0, 35, null),
                0,
                "[1, 1, 1, 1]",
                "{'generators': [{'generator': 'c', 'bus': 'load', 'kind': 'capacitor', 'power_factor': 1, 'unit_max_kvar': 20, 'max_units': 9, 'unit_cost': 1e4, 'life_years': 10}]}");
        assertThat(proven(study, 4 * HOURS * 100 + 3e4 * RECOVERY).generators()).containsExactly(Map.entry("c", 3));
    }

    @Test
    void solarIsCurtailedAtTheCeiling() {
        // Through 0.02 pu of resistance, 1.02 pu drives a current of 1 pu back to the source, so 1,020 kW can leave the
        // bus.
        Study study = day(
                Studies.line("line", Line.Status.FIXED, 2, 0, null),
                1e4,
                "[1, 1, 1, 1]",
                "{'generators': [{'generator': 'g', 'bus': 'load', 'kind': 'solar', 'unit_kw': 3000, 'power_factor': 1, 'existing_units': 1, 'life_years': 10, 'curtailment_per_kwh': 0.01}]}");
        PlanResult result = proven(study, 4 * HOURS * (-1000 * 0.1 + 20 * 0.05 + 980 * 0.01));
        assertThat(result.energyKwh().curtailed()).isCloseTo(4 * HOURS * 980, withinPercentage(0.01));
        assertThat(result.acCheck().maxVoltagePu()).isCloseTo(1.02, within(1e-6));
    }

    @Test
    void aNegativePriceEarnsOnlyOnTrueLossesAndLeavesATrueGap() {
        double loss = 1000 * (sent(0.02) - 1);
        double cost = HOURS * ((1000 + loss) * (0.3 - 0.2) + 4 * 0.05 * loss);
        PlanResult result = DirectWorkers.plan(day(
                Studies.line("line", Line.Status.FIXED, 2, 0, null),
                0,
                "[1, 1, 1, 1]",
                "{" + prices("[0, -0.3, 0, 0]") + "}"));
        assertThat(result.totalCost()).isCloseTo(cost, withinPercentage(1e-4));
        assertThat(result.status()).isEqualTo(PlanStatus.FEASIBLE);
        // The relaxation may take the current to be that at 0.95 pu, and no more.
        assertThat(result.lowerBound()).isBetween(cost - HOURS * 0.15 * (20 / 0.9025 - loss) - 1, cost);
        assertThat(result.acCheck().recoveredPeriods()).isEqualTo(1);
    }

    @Test
    void aBatteryIsNotChargedAndDischargedAtOnceToBurnEnergy() {
        // At one negative price it could burn 100 · (1 − 0.81) kW all day. Kept to one direction a period, it burns
        // less.
        PlanResult result = DirectWorkers.plan(day(
                IDEAL, 0, "[1, 1, 1, 1]", "{" + prices("[-0.2, -0.2, -0.2, -0.2]") + ", " + battery(0, 0.81) + "}"));
        List<PlanDetails.DispatchRow> rows = result.details().dispatch();
        assertThat(result.acCheck().passed()).isTrue();
        assertThat(result.lowerBound()).isCloseTo(-0.1 * 4 * HOURS * (1000 + 5 * 19), withinPercentage(0.2));
        for (int hour = 0; hour < 4; hour++) {
            double kw = rows.get(hour).storageKw().getOrDefault("b", 0.0);
            assertThat(rows.get(hour).storedKwh().getOrDefault("b", 0.0)
                            - rows.get((hour + 3) % 4).storedKwh().getOrDefault("b", 0.0))
                    .isCloseTo(-6 * (kw > 0 ? kw / 0.9 : kw * 0.9), within(0.05));
        }
    }

    @Test
    void aPeakDayThatClusteringHidesIsServed() {
        Line line = Rows.line("line", "source", "load", Line.Status.FIXED, 1, 0, 0, null, 0, 0, false, 1000.0, null, 0);
        String history = IntStream.range(0, 20)
                .mapToObj(day -> "{'day': 'd" + day
                        + "', 'wind': [0, 0, 0, 0], 'charging': [1, 1, 1, 1], 'series': {'load': [0.5, 0.5, 0.5, "
                        + (day == 7 ? 1.25 : 0.75) + "]}}")
                .collect(Collectors.joining(", "));
        Study study = day(
                line,
                0,
                "[0.5, 0.5, 0.5, 0.775]",
                "{'uncertainty': {'method': 'stochastic'}, 'history': [" + history + "], " + battery(1e5, 1) + "}");
        double energy = 0.1 * HOURS * 2275;
        PlanResult result = proven(study, energy + 3e5 * RECOVERY);
        assertThat(result.hardDays()).containsExactly("d7");
        assertThat(result.scenarios()).singleElement().matches(day -> day.worstProbability() == 1);
        assertThat(result.history().totalCost()).isCloseTo(result.totalCost(), withinPercentage(1e-3));
        assertThat(result.history().unservedDays()).isZero();
        assertThat(result.convergence())
                .allMatch(bounds -> bounds.upperBound() == null || bounds.upperBound() >= result.lowerBound());

        assertThat(proven(Studies.merged(study, "{'uncertainty': {'serve_every_day': false}}"), energy)
                        .history()
                        .days())
                .filteredOn(day -> !day.served())
                .extracting(HistoryRun.DayRun::day)
                .containsExactly("d7");
        assertThat(DirectWorkers.plan(Studies.merged(study, "{'storage': []}"))
                        .infeasibility()
                        .get(0)
                        .message())
                .startsWith("On the day 'd7' at 18:00");
    }

    @Test
    void theCostOfOneMoreKwIsTheSlopeOfThePlansCost() {
        Study study = day(
                Rows.line("line", "source", "load", Line.Status.FIXED, 1, 2, 1, null, 0, 0.1, false, null, null, 0),
                0,
                "[0.4, 0.6, 0.8, 1]",
                "{" + prices("[0, 0.15, 0.1, 0.2]") + ", " + battery(1e3, 0.81)
                        + ", 'reliability': {'method': 'exact', 'cost_per_kwh': 30}}");
        ToDoubleFunction<Integer> costWith = kw -> DirectWorkers.plan(Studies.merged(
                        study,
                        "{'profiles': {'series': {'flat': [1, 1, 1, 1]}}, 'loads': [{'load': 'more', 'bus': 'load', 'profile': 'flat', 'p_kw': "
                                + kw + "}]}"))
                .totalCost();
        assertThat(DirectWorkers.plan(study).details().buses().get(1).costPerKwYear())
                .isCloseTo((costWith.applyAsDouble(5) - costWith.applyAsDouble(-5)) / 10, withinPercentage(0.01));
    }
}
