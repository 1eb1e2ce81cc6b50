package org.gridplan.benchmarks.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.gridplan.contracts.study.Line;
import org.gridplan.fixtures.Rows;

/**
 * The lines of a generated city. Two candidates in five reach new load at the feeders' ends, some join the new
 * substation, and the rest are ties between feeders, each with a line that may be opened on either side.
 */
final class LineTable {
    private static final double SWITCH_SHARE = 0.4;
    private static final double FAILURES_PER_KM = 0.06;
    private static final double HEAVY_ABOVE_KW = 5200;
    private static final Conductor LIGHT = new Conductor(0.45, 0.328, 320, 250_000);
    private static final Conductor HEAVY = new Conductor(0.22, 0.3, 560, 400_000);

    private record Conductor(double ohmPerKm, double reactiveOhmPerKm, double maxA, double costPerKm) {}

    private final Lattice lattice;
    private final Feeders feeders;
    private final Random random;
    private final BitSet switched = new BitSet();
    private final BitSet switchable = new BitSet();
    private final BitSet newLoad = new BitSet();

    LineTable(Lattice lattice, Feeders feeders, Random random) {
        this.lattice = lattice;
        this.feeders = feeders;
        this.random = random;
    }

    List<Line> lines(int candidates, int newSubstation, double[] belowKw) {
        feeders.order().forEach(bus -> switched.set(bus, random.nextDouble() < SWITCH_SHARE));
        markNewLoad(candidates * 2 / 5, newSubstation);
        List<Line> lines = new ArrayList<>();
        for (int bus : lattice.neighbours(newSubstation)) {
            if (feeders.head(bus) >= 0 && newLoad.cardinality() + lines.size() < candidates) {
                lines.add(tie(newSubstation, bus));
            }
        }
        for (int[] ends : feeders.corridorsBetween(random)) {
            if (newLoad.cardinality() + lines.size() < candidates) {
                lines.add(tie(ends[0], ends[1]));
            }
        }
        for (int bus : feeders.order()) {
            Line.Status existing = switchable.get(bus) ? Line.Status.SWITCHABLE : Line.Status.FIXED;
            lines.add(line(
                    feeders.parent(bus),
                    bus,
                    newLoad.get(bus) ? Line.Status.CANDIDATE : existing,
                    belowKw[bus] > HEAVY_ABOVE_KW ? HEAVY : LIGHT,
                    switched.get(bus)));
        }
        return lines;
    }

    /** New load lies around the new substation, and no existing line hangs on it. */
    private void markNewLoad(int count, int newSubstation) {
        int[] nearFirst = lattice.around(lattice.place(newSubstation)).toArray();
        while (newLoad.cardinality() < count) {
            newLoad.set(Arrays.stream(nearFirst)
                    .filter(bus -> feeders.head(bus) >= 0 && !newLoad.get(bus))
                    .filter(bus -> Arrays.stream(lattice.neighbours(bus))
                            .allMatch(next -> feeders.parent(next) != bus || newLoad.get(next)))
                    .findFirst()
                    .orElseThrow());
        }
    }

    private Line tie(int from, int to) {
        allowOpeningAbove(from);
        allowOpeningAbove(to);
        return line(from, to, Line.Status.CANDIDATE, LIGHT, true);
    }

    private void allowOpeningAbove(int end) {
        int bus = end;
        while (feeders.head(bus) >= 0 && feeders.head(bus) != bus && !switched.get(bus)) {
            bus = feeders.parent(bus);
        }
        switchable.set(bus);
    }

    private Line line(int from, int to, Line.Status status, Conductor conductor, boolean hasSwitch) {
        double km = Math.round(lattice.km(from, to) * 100) / 100.0;
        return Rows.line(
                City.id(from) + "-" + City.id(to),
                City.id(from),
                City.id(to),
                status,
                km,
                Place.rounded(km * conductor.ohmPerKm()),
                Place.rounded(km * conductor.reactiveOhmPerKm()),
                conductor.maxA(),
                status == Line.Status.CANDIDATE ? Math.rint(km * conductor.costPerKm()) : 0,
                Place.rounded(km * FAILURES_PER_KM),
                hasSwitch,
                null,
                null,
                0);
    }
}
