package org.gridplan.benchmarks.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.fixtures.Rows;
import org.gridplan.studies.Overrides;

/**
 * A built grid of feeders of about 100 buses, four to a substation, with an open tie for every 40 buses. Every line may be
 * opened, and there is nothing to build.
 */
public final class Region {
    private static final double BUSES_PER_SUBSTATION = 400;
    private static final int BUSES_PER_TIE = 40;
    private static final double SPACING_KM = 0.3;
    private static final double MEAN_KW = 70;
    private static final List<String> LOSSES_ONLY = List.of(
            "currency=kWh",
            "economics.energy_per_kwh=0",
            "economics.loss_per_kwh=1",
            "economics.line_upkeep_per_km_year=0",
            "reliability.method=none",
            "uncertainty.method=deterministic");
    private static final List<String> LEVEL =
            List.of("grid.base_kv=12.66", "grid.source_pu=1", "grid.min_pu=0.9", "grid.max_pu=1.1");

    private final Random random;
    private final Lattice lattice;
    private final List<Integer> substations;
    private final Feeders feeders;
    private final boolean equipped;

    private Region(int buses, boolean equipped, long seed) {
        this.equipped = equipped;
        random = new Random(seed);
        lattice = new Lattice(buses, SPACING_KM, random);
        substations = lattice.centres(BUSES_PER_SUBSTATION);
        feeders = new Feeders(lattice, substations, buses);
    }

    /** As a published reconfiguration case is imported: one period, no ratings, and losses as the only cost. */
    public static Study forReconfiguration(String name, Study pattern, int buses, long seed) {
        Profiles flat = Rows.profiles(new double[] {1}, new double[1], new double[1], Map.of());
        return new Region(buses, false, seed).study(name, pattern, flat, LOSSES_ONLY);
    }

    /** With the pattern's day and prices, ratings, fuses and switches, and ties that restore supply. */
    public static Study equipped(String name, Study pattern, int buses, long seed) {
        return new Region(buses, true, seed)
                .study(name, pattern, pattern.profiles(), List.of("reliability.restoration=ties"));
    }

    private Study study(String name, Study pattern, Profiles day, List<String> settings) {
        double[] kw = new double[lattice.size()];
        feeders.order().forEach(bus -> kw[bus] = Math.ceil(MEAN_KW * Math.exp(0.8 * random.nextGaussian() - 0.32)));
        double[] belowKw = feeders.below(kw);
        List<Line> lines = new ArrayList<>();
        feeders.order().forEach(bus -> lines.add(line(feeders.parent(bus), bus, Line.Status.SWITCHABLE, belowKw[bus])));
        feeders.corridorsBetween(random).stream()
                .limit(lattice.size() / BUSES_PER_TIE)
                .forEach(ends -> lines.add(line(ends[0], ends[1], Line.Status.OPEN, 0)));
        Study study = Variants.gridLike(
                name,
                pattern,
                IntStream.range(0, kw.length).mapToObj(bus -> bus(bus, kw[bus])).toList(),
                lines,
                substations.stream()
                        .map(bus -> Rows.substationOption(
                                City.id(bus),
                                SubstationOption.EXISTING,
                                3 * belowKw[bus],
                                2 * belowKw[bus],
                                0,
                                equipped ? belowKw[bus] : 0,
                                null))
                        .toList(),
                day,
                List.of());
        return Overrides.apply(
                        study, Stream.concat(LEVEL.stream(), settings.stream()).toList())
                .study();
    }

    private Bus bus(int bus, double kw) {
        Place place = lattice.place(bus);
        return Rows.bus(
                City.id(bus),
                kw,
                Math.rint(kw * random.nextDouble(0.3, 0.6)),
                "",
                Math.ceil(kw / 3),
                place.x(),
                place.y(),
                null,
                null,
                null,
                null,
                0,
                0);
    }

    /** Trunks have a thicker conductor, and only short laterals have fuses. */
    private Line line(int from, int to, Line.Status status, double belowKw) {
        double km = Place.rounded(lattice.km(from, to));
        boolean trunk = belowKw > 40 * MEAN_KW;
        Device device = null;
        if (equipped && random.nextInt(5) == 0) {
            device = belowKw > 0 && belowKw < 5 * MEAN_KW ? Device.FUSE : trunk ? Device.REMOTE : Device.SWITCH;
        }
        return new Line(
                City.id(from) + "-" + City.id(to),
                City.id(from),
                City.id(to),
                status,
                km,
                Place.rounded(km * (trunk ? 0.2 : 0.55)),
                Place.rounded(km * 0.35),
                equipped ? Double.valueOf(trunk ? 450 : 220) : null,
                0,
                Place.rounded(0.06 * km),
                !equipped,
                null,
                null,
                0,
                null,
                null,
                List.of(),
                false,
                null,
                null,
                null,
                null,
                null,
                null,
                device,
                null,
                null,
                0);
    }
}
