package org.gridplan.planning.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.scenarios.ScenarioSet;

/** Says in a planner's words which limits an operation breaks. */
final class Causes {
    static final String DAY = "day";

    /** A longer list would bury the worst causes, which come first. */
    private static final int MAX_CAUSES = 12;
    /** Low voltage at one bus is low voltage at many, which would otherwise crowd out the other kinds of limit. */
    private static final int MAX_OF_A_KIND = 4;

    private record Breach(Limit limit, int period) {
        double severity() {
            return Math.abs(limit.value() - limit.limit()) / Math.max(Math.abs(limit.limit()), 1e-9);
        }
    }

    private Causes() {}

    /**
     * Each broken limit in its worst period, the worst first.
     *
     * @param dayWord what a scenario is called in the sentence
     */
    static List<PlanResult.Cause> of(List<Dispatch.Operation> operations, Problem problem, String dayWord) {
        ScenarioSet scenarios = problem.scenarios();
        List<Limit.Kind> kinds = new ArrayList<>();
        List<PlanResult.Cause> causes = new ArrayList<>();
        for (Breach breach : breaches(operations)) {
            Limit limit = breach.limit();
            if (causes.size() < MAX_CAUSES && Collections.frequency(kinds, limit.kind()) < MAX_OF_A_KIND) {
                kinds.add(limit.kind());
                String scenario = scenarios.scenarioOf(breach.period()).id();
                double hour = scenarios.clockHourOf(breach.period());
                long minutes = Math.round(60 * hour);
                boolean hard = breach.period() >= scenarios.scenarios().size() * scenarios.hours();
                String when = String.format(
                        Locale.ROOT,
                        "%s '%s' at %02d:%02d, ",
                        hard || dayWord.equals(DAY) ? "On the day" : "In " + dayWord,
                        hard ? scenario.substring(PlanDetails.DispatchRow.HARD_DAY.length()) : scenario,
                        minutes / 60,
                        minutes % 60);
                causes.add(new PlanResult.Cause(when + sentence(limit, problem.network()), limit, scenario, hour));
            }
        }
        return causes;
    }

    /** Every broken limit at its worst, the worst first. */
    static List<Limit> worst(List<Dispatch.Operation> operations) {
        return breaches(operations).stream().map(Breach::limit).toList();
    }

    /** The period of each of those. */
    static IntStream worstPeriods(List<Dispatch.Operation> operations) {
        return breaches(operations).stream().mapToInt(Breach::period);
    }

    private static List<Breach> breaches(List<Dispatch.Operation> operations) {
        Set<String> seen = new HashSet<>();
        return IntStream.range(0, operations.size())
                .boxed()
                .flatMap(period -> operations.get(period).violations().stream().map(limit -> new Breach(limit, period)))
                .sorted(Comparator.comparingDouble(breach -> -breach.severity()))
                .filter(breach ->
                        seen.add(breach.limit().kind() + " " + breach.limit().element()))
                .toList();
    }

    private static String sentence(Limit limit, Network network) {
        return switch (limit.kind()) {
            case SUBSTATION_KW -> shortBy("the substation at bus '%s' must supply", limit, "kW");
            case SUBSTATION_KVAR -> shortBy("the substation at bus '%s' must supply", limit, "kvar");
            case SUBSTATION_EXPORT_KW -> shortBy("the substation at bus '%s' must export", limit, "kW");
            case LINE_A -> overloaded(limit, network, "A");
            case LINE_KW -> overloaded(limit, network, "kW");
            case LINE_KVAR -> overloaded(limit, network, "kvar");
            case MIN_VOLTAGE_PU -> voltage(limit, "falls", "below");
            case MAX_VOLTAGE_PU -> voltage(limit, "rises", "above");
            case VOLTAGE_COLLAPSE ->
                String.format(
                        Locale.ROOT,
                        "the voltage collapses: the lines from the substation at bus '%s' cannot deliver its %,.0f kW of firm load at any voltage.",
                        limit.element(),
                        limit.value());
            case WIND_PENETRATION_KW, WIND_SITE_UNITS, BUS_PILES ->
                throw new IllegalArgumentException("An operation cannot break " + limit);
        };
    }

    private static String overloaded(Limit limit, Network network, String unit) {
        int index = network.lineIndex(limit.element());
        Network.Branch branch = network.branch(index);
        boolean transformer =
                network.line(index).ratingKva() != null || kv(network, branch.from()) != kv(network, branch.to());
        String criterion = branch.maxLoading() == 1
                ? ""
                : String.format(
                        Locale.ROOT,
                        " That limit is the %.0f%% of its rating that the study allows.",
                        100 * branch.maxLoading());
        return !transformer
                ? shortBy("line '%s' must carry", limit, unit) + criterion
                : shortBy("transformer '%s' must carry", limit, unit) + criterion
                        + " It is a row of 'lines', so no option in 'substations' adds to it. Offer a second one: a row on the same buses with the status candidate and 'parallel' set to yes. Or give it upgrades from transformer_types.";
    }

    private static double kv(Network network, int bus) {
        return Objects.requireNonNullElse(
                network.bus(bus).baseKv(), network.study().grid().baseKv());
    }

    private static String shortBy(String subject, Limit limit, String unit) {
        return subject.replace("%s", limit.element())
                + String.format(
                        Locale.ROOT,
                        " %,.1f %s but is limited to %,.1f %s: short by %,.1f %s.",
                        limit.value(),
                        unit,
                        limit.limit(),
                        unit,
                        limit.value() - limit.limit(),
                        unit);
    }

    private static String voltage(Limit limit, String verb, String side) {
        return String.format(
                Locale.ROOT,
                "the voltage at bus '%s' %s to %.4f pu, which is %.4f pu %s its limit of %.4f pu.",
                limit.element(),
                verb,
                limit.value(),
                Math.abs(limit.value() - limit.limit()),
                side,
                limit.limit());
    }
}
