package org.gridplan.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.contracts.study.WindSettings;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.fixtures.Rows;

/**
 * Seeded studies of up to 8 buses, small enough to enumerate. Limits are drawn near the load, so that some have no feasible plan.
 */
public final class RandomStudies {
    private static final int HOURS = 3;

    private final Random random;

    private RandomStudies(long seed) {
        random = new Random(seed * 7919 + 13);
    }

    public static Study of(long seed, UncertaintySettings.Method method) {
        return new RandomStudies(seed).study(method);
    }

    private double between(double min, double max) {
        return random.nextDouble(min, max);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private Study study(UncertaintySettings.Method method) {
        int loads = 3 + random.nextInt(4);
        boolean second = chance(0.7);
        boolean unusual = chance(0.3);
        List<Bus> buses = new ArrayList<>();
        for (int bus = 0; bus < loads; bus++) {
            double kw = bus > 1 && chance(0.2) ? 0 : between(200, 900);
            buses.add(Rows.bus(
                    "b" + bus,
                    kw,
                    kw * between(0.2, 0.5),
                    bus % 2 == 0 ? "home" : "work",
                    10,
                    null,
                    null,
                    Math.max(0, 2 - bus),
                    null,
                    null,
                    null,
                    unusual && chance(0.3) ? 10 : 0,
                    unusual && chance(0.3) ? 120 : 0));
        }
        double peakKw = buses.stream().mapToDouble(Bus::pKw).sum();
        List<SubstationOption> substations = new ArrayList<>();
        addSubstation("s0", true, peakKw, buses, substations);
        if (second) {
            addSubstation("s1", chance(0.4), peakKw * 0.7, buses, substations);
        }
        ReliabilitySettings reliability = Rows.reliabilitySettings(
                chance(0.75) ? ReliabilitySettings.Method.EXACT : ReliabilitySettings.Method.NONE,
                between(20, 200),
                between(2, 6),
                chance(0.1) ? 7 : 1);
        return Rows.study(
                1,
                "random",
                "EUR",
                Rows.economics(
                        0.06,
                        365,
                        0.1,
                        between(0.05, 0.2),
                        0.02,
                        between(0.15, 0.6),
                        500,
                        Rows.lifeYears(30, 25, 15, 10, 20)),
                Rows.gridSettings(10, 1.03, between(0.95, 0.99), 1.05),
                null,
                Rows.chargingSettings(200, 0.3, 1, 0, 60, 0.95, 40, 10, 40, between(5e3, 4e5), 12, 0.2),
                new WindSettings(300, between(3e5, 1.2e6), 0.95, between(0.2, 0.7)),
                reliability,
                Rows.uncertaintySettings(method, 100, 3, 0.2, 0.1, 0.8, 1, 20, 0.9, 0.9, 0.25),
                Rows.solverSettings(2e-6, null),
                buses,
                lines(loads, second, peakKw, unusual),
                substations,
                List.of(
                        new StationSite("b1", "", between(1e5, 2e5), 2e4),
                        new StationSite("b" + (loads - 1), "", between(1e5, 2e5), 2e4)),
                List.of(new WindSite("b" + (loads - 2), 2), new WindSite("b" + (loads - 1), 1)),
                Rows.profiles(
                        new double[] {0.45, 0.8, 1},
                        series(0.3, 0.9),
                        series(0.1, 1),
                        Map.of("home", series(0.1, 0.9), "work", series(0.1, 0.9))),
                List.of(),
                List.of(scenario("a", 0.5), scenario("b", 0.3), scenario("c", 0.2)),
                List.of());
    }

    private void addSubstation(
            String bus, boolean exists, double loadKw, List<Bus> buses, List<SubstationOption> rows) {
        buses.add(Rows.bus(bus, 0, 0, "home", 0, null, null, null, null, null, null, 0, 0));
        double kw = loadKw * between(0.6, 1.25);
        if (exists) {
            rows.add(Rows.substationOption(
                    bus, SubstationOption.EXISTING, kw, kw * between(0.35, 0.7), 0, chance(0.5) ? 200 : 0, null));
        }
        if (!exists || chance(0.7)) {
            rows.add(Rows.substationOption(bus, "a", kw * 0.8, kw * 0.5, between(1e5, 1.5e6), 0, null));
        }
    }

    private List<Line> lines(int loads, boolean second, double peakKw, boolean unusual) {
        List<Line> lines = new ArrayList<>();
        for (int bus = 0; bus < loads; bus++) {
            String parent = bus == 0 || chance(0.25) ? "s0" : "b" + random.nextInt(bus);
            lines.add(line(
                    lines.size(),
                    parent,
                    "b" + bus,
                    List.of(Line.Status.values()).get(random.nextInt(4)),
                    peakKw,
                    unusual));
        }
        if (second) {
            lines.add(line(
                    lines.size(),
                    "b" + (loads - 1),
                    "s1",
                    chance(0.2) ? Line.Status.FIXED : Line.Status.CANDIDATE,
                    peakKw,
                    unusual));
        }
        for (int extra = 1 + random.nextInt(2); extra > 0; extra--) {
            int bus = random.nextInt(loads);
            int other = random.nextInt(loads);
            lines.add(line(
                    lines.size(),
                    "b" + bus,
                    other == bus ? "s0" : "b" + other,
                    chance(0.7) ? Line.Status.CANDIDATE : Line.Status.OPEN,
                    peakKw,
                    unusual));
        }
        return lines;
    }

    private Line line(int number, String from, String to, Line.Status status, double peakKw, boolean unusual) {
        double km = unusual && chance(0.1) ? 0 : between(0.8, 3.5);
        double peakA = peakKw / (Math.sqrt(3) * 10);
        return Rows.line(
                "l" + number,
                from,
                to,
                status,
                km,
                0.45 * km,
                0.35 * km,
                chance(0.6) ? peakA * between(0.5, 1.4) : null,
                km * between(2e4, 2e5),
                km * between(0.02, 0.1),
                chance(0.5),
                chance(0.15) ? peakKw * between(0.5, 1.2) : null,
                chance(0.1) ? peakKw * between(0.2, 0.5) : null,
                unusual ? 8 * km : 0);
    }

    private double[] series(double min, double max) {
        return random.doubles(HOURS, min, max).toArray();
    }

    private Scenario scenario(String id, double probability) {
        return Rows.scenario(id, probability, series(0.1, 1), series(0.6, 1.5));
    }
}
