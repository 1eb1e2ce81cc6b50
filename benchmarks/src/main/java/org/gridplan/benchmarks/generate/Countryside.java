package org.gridplan.benchmarks.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.contracts.RecordCopy;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.fixtures.Rows;

/** Overloaded 22 kV feeders of 100 buses each, on which every line may be replaced by any cable of a catalogue. */
public final class Countryside {
    private static final int BUSES_PER_FEEDER = 100;

    /** How many buses back a bus's parent lies, drawn evenly. */
    private static final int[] STEPS_BACK = {1, 1, 1, 2, 4, 9};

    private Countryside() {}

    /**
     * Makes a study with the prices and profile of a pattern.
     *
     * @param ties open lines between neighbouring feeders; with any, the other lines are switchable
     */
    public static Study generate(String name, Study pattern, int lineCount, int typeCount, int ties, long seed) {
        Random random = new Random(seed);
        List<Bus> buses = new ArrayList<>(List.of(bus(0, 0)));
        List<Line> lines = new ArrayList<>();
        for (int bus = 1; bus <= lineCount; bus++) {
            int place = (bus - 1) % BUSES_PER_FEEDER;
            int parent = place == 0 ? 0 : bus - Math.min(place, STEPS_BACK[random.nextInt(STEPS_BACK.length)]);
            buses.add(bus(bus, random.nextDouble(20, 140)));
            lines.add(line(parent, bus, ties > 0 ? Line.Status.SWITCHABLE : Line.Status.FIXED, random));
        }
        for (int tie = 1; tie <= ties; tie++) {
            int end = tie * (lineCount - BUSES_PER_FEEDER) / ties;
            lines.add(line(end, end + BUSES_PER_FEEDER, Line.Status.OPEN, random));
        }
        return Variants.gridLike(
                name,
                pattern,
                buses,
                lines,
                List.of(Rows.substationOption(
                        "0", SubstationOption.EXISTING, 150.0 * lineCount, 75.0 * lineCount, 0, 0, null)),
                pattern.profiles(),
                IntStream.range(0, typeCount)
                        .mapToObj(k -> cable(k / (typeCount - 1.0), random))
                        .toList());
    }

    private static Bus bus(int bus, double kw) {
        return Rows.bus("" + bus, kw, 0.3 * kw, "", kw > 0 ? 1 : 0, null, null, null, null, null, null, 0, 0);
    }

    private static Line line(int from, int to, Line.Status status, Random random) {
        double km = random.nextDouble(0.2, 0.8);
        return RecordCopy.with(
                Rows.line(
                        from + "-" + to,
                        "" + from,
                        "" + to,
                        status,
                        km,
                        0.5 * km,
                        0.35 * km,
                        200.0,
                        0,
                        0.04 * km,
                        random.nextInt(5) == 0,
                        null,
                        null,
                        0),
                "upgrades",
                List.of(Line.ANY_TYPE));
    }

    /** An aluminium cable from 50 mm² at 0 to 630 mm² at 1. */
    private static LineType cable(double size, Random random) {
        double squareMm = 50 * Math.pow(630 / 50.0, size);
        return new LineType(
                "Al" + Math.round(squareMm),
                30 / squareMm,
                0.16 - 0.05 * size + random.nextDouble(0.03),
                22 * Math.pow(squareMm, 0.54),
                (400_000 + 1800 * squareMm) * random.nextDouble(0.95, 1.1),
                random.nextDouble(0.01, 0.02),
                0,
                null);
    }
}
