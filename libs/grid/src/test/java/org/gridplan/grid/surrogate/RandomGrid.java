package org.gridplan.grid.surrogate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.SizedScheme;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.Rows;

/**
 * A seeded grid with a plan for it. Buses 0 and 1 are substations that exist, and bus 2 one that may be built. Each
 * later bus hangs on an earlier one by the line of its own number; the lines after those are ties and alternatives.
 */
public record RandomGrid(Study study, ChargingDemand demand, Plan plan, int[] parents) {
    public static final int SUBSTATIONS = 3;
    public static final double REPAIR_HOURS = 5;
    public static final double SWITCHING_HOURS = 0.5;
    private static final double PILE_KW = 10;
    private static final double[] LOAD = {0.4, 1};
    private static final double[] PARKING = {0.9, 0.3};
    private static final double[] FAST_KW = {100, 500};

    public static RandomGrid of(long seed, int busCount, int ties) {
        Random random = new Random(seed);
        boolean built = random.nextBoolean();
        List<Bus> buses = new ArrayList<>();
        List<Line> lines = new ArrayList<>();
        int[] parents = new int[busCount];
        int[] piles = new int[busCount];
        for (int bus = 0; bus < busCount; bus++) {
            int kw = bus < SUBSTATIONS ? 0 : random.nextInt(500);
            buses.add(Rows.bus("" + bus, kw, 0, "home", kw / 7.0, null, null, null, null, null, null, 0, 0));
            if (bus >= SUBSTATIONS) {
                do {
                    parents[bus] = random.nextInt(bus);
                } while (parents[bus] == 2 && !built);
                piles[bus] = random.nextInt(5);
                lines.add(line("" + bus, parents[bus], bus, random.nextInt(3) > 0, random));
            }
        }
        List<String> closed = lines.stream().map(Line::line).toList();
        for (int tie = 0; tie < ties; tie++) {
            int bus = SUBSTATIONS + random.nextInt(busCount - SUBSTATIONS);
            lines.add(line("tie" + tie, tie % 4 == 3 ? parents[bus] : random.nextInt(bus), bus, false, random));
        }
        List<SizedScheme> schemes = Stream.of(0.1, 0.5, 0.8)
                .map(share -> new SizedScheme(
                        "" + share,
                        List.of(new SizedScheme.Station("3", 1, share), new SizedScheme.Station("4", 1, 1 - share))))
                .toList();
        return new RandomGrid(
                study(buses, lines, seed),
                new ChargingDemand(FAST_KW, new double[2], new double[] {1, 1}, schemes, null, piles),
                Rows.plan(closed, built ? Map.of("2", "a") : Map.of(), Map.of(), Map.of(), Map.of()),
                parents);
    }

    private static Line line(String id, int one, int other, boolean fixed, Random random) {
        boolean reversed = random.nextBoolean();
        return Rows.line(
                id,
                "" + (reversed ? other : one),
                "" + (reversed ? one : other),
                fixed ? Line.Status.FIXED : Line.Status.CANDIDATE,
                1,
                0.1,
                0.1,
                null,
                0,
                random.nextDouble() / 5,
                random.nextInt(3) == 0,
                null,
                null,
                0);
    }

    private static Study study(List<Bus> buses, List<Line> lines, long seed) {
        return Rows.study(
                Study.FORMAT,
                "random",
                "",
                null,
                Rows.gridSettings(10, 1, 0.9, 1.1),
                null,
                Rows.chargingSettings(1, 1, 2, 0, 60, 1, 40, 5, PILE_KW, 1, 1, 0),
                null,
                Rows.reliabilitySettings(ReliabilitySettings.Method.SURROGATE, 1, REPAIR_HOURS, SWITCHING_HOURS),
                Rows.uncertaintySettings(UncertaintySettings.Method.DETERMINISTIC, 1, 1, 0, 0, 0, seed, null, 0, 0, 0),
                null,
                buses,
                lines,
                IntStream.range(0, SUBSTATIONS)
                        .mapToObj(bus -> Rows.substationOption("" + bus, bus < 2 ? "existing" : "a", 1, 1, 0, 0, null))
                        .toList(),
                List.of(new StationSite("3", "", 0, 0), new StationSite("4", "", 0, 0)),
                List.of(),
                Rows.profiles(LOAD, new double[2], new double[2], Map.of("home", PARKING)),
                List.of(),
                List.of(),
                List.of());
    }

    /** A bus's demand, period by period and then averaged. */
    public double meanKw(int bus, double[] shares) {
        double share = bus == 3 || bus == 4 ? shares[bus - 3] : 0;
        return IntStream.range(0, LOAD.length)
                .mapToDouble(period -> study.buses().get(bus).pKw() * LOAD[period]
                        + demand.pilesNeeded()[bus] * PILE_KW * PARKING[period]
                        + share * FAST_KW[period])
                .average()
                .orElseThrow();
    }
}
