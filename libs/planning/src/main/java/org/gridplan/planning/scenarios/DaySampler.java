package org.gridplan.planning.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;

/**
 * Draws random days around a study's profiles. Each series is its profile times 1 + deviation · ε, clipped to its
 * range, where ε is a Gaussian AR(1) process of unit variance:
 *
 * <pre>
 * ε(t) = ρ · ε(t − 1) + √(1 − ρ²) · N(0, 1),      ρ = the hourly correlation, to the power of a period's hours
 * </pre>
 */
public final class DaySampler {
    /** Sets the stream of evaluation days apart from that of planning days, so that they are fresh under any seed. */
    private static final long EVALUATION_STREAM = 0x6A09E667F3BCC908L;

    /** Likewise for the generators' stream. Both are arbitrary, but changing one changes what a seed draws. */
    private static final long GENERATOR_STREAM = 0x3C6EF372FE94F82BL;

    private DaySampler() {}

    /** The profiles besides wind that are as uncertain as wind is: those of the generators. */
    static Map<String, double[]> varied(Study study) {
        Map<String, double[]> profiles = new TreeMap<>();
        for (Generator generator : study.generators()) {
            String name = generator.profile();
            if (name != null && !name.equals(Profiles.WIND)) {
                profiles.put(name, Objects.requireNonNull(study.profiles().named(name)));
            }
        }
        return profiles;
    }

    /** No deviation takes a generator above its rating, or above its profile's peak if that is more. */
    static double ceiling(double[] profile) {
        return Arrays.stream(profile).reduce(1, Math::max);
    }

    private static double[] around(double[] profile, double size, double[] deviations, double ceiling) {
        Arrays.setAll(
                deviations, hour -> Math.min(ceiling, Math.max(0, profile[hour] * (1 + size * deviations[hour]))));
        return deviations;
    }

    /** The days that a study's scenarios are made from. */
    static List<Day> planningDays(Study study) {
        return draw(study, study.uncertainty().samples(), study.uncertainty().seed());
    }

    /** Days that no plan has been made on. */
    public static List<Day> freshDays(Study study, int count, long seed) {
        return draw(study, count, seed ^ EVALUATION_STREAM);
    }

    private static List<Day> draw(Study study, int count, long seed) {
        UncertaintySettings settings = study.uncertainty();
        Profiles profiles = study.profiles();
        double correlation = Math.signum(settings.correlation())
                * Math.pow(Math.abs(settings.correlation()), profiles.periodHours());
        // java.util.Random's sequence is fixed by its specification, so a seed means the same on every JDK.
        Random random = new Random(seed);
        // Generators have a stream of their own, so that adding one leaves wind and charging as they were.
        Random generatorRandom = new Random(seed ^ GENERATOR_STREAM);
        Map<String, double[]> varied = varied(study);
        List<Day> days = new ArrayList<>(count);
        for (int day = 1; day <= count; day++) {
            double[] wind = deviations(random, profiles.periods(), correlation);
            double[] charging = deviations(random, profiles.periods(), correlation);

            Arrays.setAll(charging, hour -> Math.max(0, 1 + settings.chargingDeviation() * charging[hour]));
            Map<String, double[]> series = new TreeMap<>();
            varied.forEach((name, profile) -> series.put(
                    name,
                    around(
                            profile,
                            settings.windDeviation(),
                            deviations(generatorRandom, profile.length, correlation),
                            ceiling(profile))));
            days.add(new Day(
                    Integer.toString(day),
                    around(profiles.wind(), settings.windDeviation(), wind, 1),
                    charging,
                    series));
        }
        return days;
    }

    /** A stationary first-order autoregression with unit variance. */
    private static double[] deviations(Random random, int periods, double correlation) {
        double[] series = new double[periods];
        series[0] = random.nextGaussian();
        double innovation = Math.sqrt(1 - correlation * correlation);
        for (int hour = 1; hour < periods; hour++) {
            series[hour] = correlation * series[hour - 1] + innovation * random.nextGaussian();
        }
        return series;
    }
}
