package org.gridplan.planning.scenarios;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.grid.network.Network;

/**
 * A study's scenarios and the ambiguity set of distributions p over them, around the nominal p⁰. Under {@code dro},
 * with N scenarios from L observations:
 *
 * <pre>
 * ‖p − p⁰‖₁ ≤ θ₁ = N/(2L) · ln(2N / (1 − confidence₁))
 * ‖p − p⁰‖∞ ≤ θ∞ = 1/(2L) · ln(2N / (1 − confidence∞))
 * </pre>
 *
 * Both radii are 0 where the probabilities are certain. Periods are numbered scenario · T + hour, and a distribution
 * gives each period its scenario's probability in that hour.
 *
 * @param totalRadius θ₁, the most that the probabilities may move in all
 * @param singleRadius θ∞, the most that one probability may move
 * @param hourly whether the worst scenario is taken in each hour by itself, as under the robust method
 * @param hardDays days whose limits must hold but which have no weight; their periods follow the scenarios'
 */
public record ScenarioSet(
        List<Scenario> scenarios, double totalRadius, double singleRadius, boolean hourly, List<Scenario> hardDays) {

    /**
     * Clusterings that a process keeps, the oldest being dropped first, so that a long-lived worker's memory is
     * bounded.
     */
    private static final int MAX_CACHED = 16;

    private static final Map<String, List<Scenario>> CLUSTERED = Collections.synchronizedMap(new LinkedHashMap<>() {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, List<Scenario>> eldest) {
            return size() > MAX_CACHED;
        }
    });

    /** A study's scenarios. Clustering is not repeated for days that this process has clustered lately. */
    public static ScenarioSet of(Study study) {
        UncertaintySettings settings = study.uncertainty();
        return switch (settings.method()) {
            case DETERMINISTIC ->
                fixed(List.of(new Scenario(
                        "forecast", 1, capped(study.profiles().wind(), 1, 1), steady(study, 1), Map.of())));
            case STOCHASTIC -> fixed(typicalDays(study));
            case DRO -> ambiguous(study, typicalDays(study));
            case ROBUST -> robust(study);
        };
    }

    /** Where periods are coupled, the worst case is the dearest whole day: any probability may move anywhere. */
    private static ScenarioSet robust(Study study) {
        return new Network(study).resources().coupled()
                ? new ScenarioSet(corners(study), 2, 1, false, List.of())
                : new ScenarioSet(corners(study), 0, 0, true, List.of());
    }

    /** This set with further hard days, which are named as a dispatch row names them. */
    public ScenarioSet withHardDays(List<Day> days) {
        return new ScenarioSet(
                scenarios,
                totalRadius,
                singleRadius,
                hourly,
                Stream.concat(
                                hardDays.stream(),
                                days.stream()
                                        .map(day -> new Scenario(
                                                PlanDetails.DispatchRow.HARD_DAY + day.day(),
                                                0,
                                                day.wind(),
                                                day.charging(),
                                                day.series())))
                        .toList());
    }

    /** The history's ids of the hard days. */
    public List<String> hardDayIds() {
        return hardDays.stream()
                .map(day -> day.id().substring(PlanDetails.DispatchRow.HARD_DAY.length()))
                .toList();
    }

    /** For each day of a study's history, how far it is from each of these scenarios. */
    public double[][] distances(Study study) {
        return new TypicalDays(study, study.history()).distances(scenarios);
    }

    /** Scenarios whose probabilities are certain. */
    public static ScenarioSet fixed(List<Scenario> scenarios) {
        return new ScenarioSet(scenarios, 0, 0, false, List.of());
    }

    private static ScenarioSet ambiguous(Study study, List<Scenario> scenarios) {
        UncertaintySettings settings = study.uncertainty();
        int days =
                study.history().isEmpty() ? settings.samples() : study.history().size();
        double observations = Objects.requireNonNullElse(settings.observations(), days);
        int count = scenarios.size();
        return new ScenarioSet(
                scenarios,
                count / (2 * observations) * Math.log(2 * count / (1 - settings.confidence1())),
                1 / (2 * observations) * Math.log(2 * count / (1 - settings.confidenceInf())),
                false,
                List.of());
    }

    private static List<Scenario> typicalDays(Study study) {
        if (!study.scenarios().isEmpty()) {
            return study.scenarios();
        }
        UncertaintySettings settings = study.uncertainty();
        String key = Json.fingerprint(List.of(
                study.history(),
                study.generators().isEmpty()
                                && study.history().stream()
                                        .allMatch(day -> day.series().isEmpty())
                        ? Map.of()
                        : SeriesWeights.of(study),
                DaySampler.varied(study),
                study.profiles().wind(),
                settings.samples(),
                settings.scenarios(),
                settings.windDeviation(),
                settings.chargingDeviation(),
                settings.correlation(),
                settings.seed()));
        List<Scenario> known = CLUSTERED.get(key);
        if (known == null) {
            List<Day> days = study.history().isEmpty() ? DaySampler.planningDays(study) : study.history();
            known = new TypicalDays(study, days).cluster(settings.scenarios(), settings.seed());
            CLUSTERED.put(key, known);
        }
        return known;
    }

    private static List<Scenario> corners(Study study) {
        double low = Math.max(0, 1 - study.uncertainty().robustRange());
        double high = 1 + study.uncertainty().robustRange();
        return List.of(
                corner("low wind, high charging", study, low, high),
                corner("low wind, low charging", study, low, low),
                corner("high wind, high charging", study, high, high),
                corner("high wind, low charging", study, high, low));
    }

    private static Scenario corner(String id, Study study, double generation, double charging) {
        Map<String, double[]> series = new TreeMap<>();
        DaySampler.varied(study)
                .forEach((name, profile) -> series.put(name, capped(profile, generation, DaySampler.ceiling(profile))));
        return new Scenario(id, 0.25, capped(study.profiles().wind(), generation, 1), steady(study, charging), series);
    }

    private static double[] capped(double[] profile, double factor, double ceiling) {
        return Arrays.stream(profile)
                .map(value -> Math.min(ceiling, factor * value))
                .toArray();
    }

    private static double[] steady(Study study, double value) {
        return DoubleStream.generate(() -> value)
                .limit(study.profiles().periods())
                .toArray();
    }

    /** The periods in a day. */
    public int hours() {
        return scenarios.get(0).wind().length;
    }

    public List<Period> periods() {
        return Stream.concat(scenarios.stream(), hardDays.stream())
                .flatMap(day -> IntStream.range(0, hours()).mapToObj(hour -> period(day, hour)))
                .toList();
    }

    /** A day's fast charging is scaled to sum to 1, like the profile's. */
    private static Period period(Scenario day, int hour) {
        Map<String, Double> series = new TreeMap<>();
        series.put(Profiles.WIND, day.wind()[hour]);
        day.series().forEach((name, values) -> series.put(name, values[hour]));
        double[] fast = day.series().get(Profiles.FAST_CHARGING);
        if (fast != null) {
            series.put(
                    Period.FAST_SHARE,
                    fast[hour] > 0 ? fast[hour] / Arrays.stream(fast).sum() : 0);
        }
        return new Period(hour, day.charging()[hour], series);
    }

    public Scenario scenarioOf(int period) {
        int day = period / hours();
        return day < scenarios.size() ? scenarios.get(day) : hardDays.get(day - scenarios.size());
    }

    /** The hour of the day at which a period starts. */
    public double clockHourOf(int period) {
        return period % hours() * 24.0 / hours();
    }

    public WorstCase nominal() {
        return everyHour(scenarios.stream().mapToDouble(Scenario::probability).toArray());
    }

    /** The distribution under which the given costs, by period, have the highest expectation. */
    public WorstCase worstCase(double[] costs) {
        return hourly ? dearestInEachHour(costs) : everyHour(shiftedProbabilities(costs));
    }

    /** The number of the scenarios' periods, which come before the hard days'. */
    private int weightedPeriods() {
        return scenarios.size() * hours();
    }

    private WorstCase everyHour(double[] probabilities) {
        return new WorstCase(IntStream.range(0, (scenarios.size() + hardDays.size()) * hours())
                .mapToDouble(period -> period < weightedPeriods() ? probabilities[period / hours()] : 0)
                .toArray());
    }

    private WorstCase dearestInEachHour(double[] costs) {
        double[] probabilities = new double[costs.length];
        for (int hour = 0; hour < hours(); hour++) {
            int dearest = hour;
            for (int period = hour; period < weightedPeriods(); period += hours()) {
                dearest = costs[period] > costs[dearest] ? period : dearest;
            }
            probabilities[dearest] = 1;
        }
        return new WorstCase(probabilities);
    }

    /** Moves probability from the cheapest scenarios to the dearest, as far as the two radii allow. */
    private double[] shiftedProbabilities(double[] costs) {
        double[] daily = new double[scenarios.size()];
        for (int period = 0; period < weightedPeriods(); period++) {
            daily[period / hours()] += costs[period];
        }
        int[] order = IntStream.range(0, daily.length)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> daily[s]))
                .mapToInt(s -> s)
                .toArray();
        double[] shift = new double[daily.length];
        double budget = totalRadius / 2;
        int cheap = 0;
        int dear = order.length - 1;
        while (cheap < dear && budget > 0) {
            double spare = Math.min(singleRadius, scenarios.get(order[cheap]).probability()) + shift[order[cheap]];
            double room = singleRadius - shift[order[dear]];
            double moved = Math.min(budget, Math.min(spare, room));
            shift[order[cheap]] -= moved;
            shift[order[dear]] += moved;
            budget -= moved;
            cheap += moved == spare ? 1 : 0;
            dear -= moved == room ? 1 : 0;
        }
        return IntStream.range(0, shift.length)
                .mapToDouble(s -> Math.max(0, scenarios.get(s).probability() + shift[s]))
                .toArray();
    }
}
