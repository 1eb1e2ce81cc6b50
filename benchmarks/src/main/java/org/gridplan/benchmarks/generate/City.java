package org.gridplan.benchmarks.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.fixtures.Rows;
import org.gridplan.studies.Overrides;

/**
 * A generated city: districts of about 110 buses, each around a substation whose capacity is near its load, and the
 * site of one more substation amid new load. Prices, profiles, scenarios and methods are those of a pattern study.
 */
public final class City {
    private static final double BUSES_PER_DISTRICT = 110;
    private static final double KVAR_PER_KW = 0.484;

    /**
     * The size of a city.
     *
     * @param spacingKm the usual distance between neighbouring buses
     * @param meanKw the mean peak load of a bus
     */
    public record Size(int buses, int candidateLines, double spacingKm, double meanKw) {}

    private final Size size;
    private final Random random;
    private final Lattice lattice;
    private final List<Integer> substations;
    private final int newSubstation;
    private final Feeders feeders;
    private final double[] loadKw;
    private final double[] belowKw;

    private City(Size size, long seed) {
        this.size = size;
        random = new Random(seed);
        lattice = new Lattice(size.buses(), size.spacingKm(), random);
        substations = lattice.centres(BUSES_PER_DISTRICT);
        double districtKm = lattice.districtKm(BUSES_PER_DISTRICT);
        newSubstation = lattice.nearest(new Place(districtKm, districtKm));
        feeders = new Feeders(lattice, substations, newSubstation);
        loadKw = new double[size.buses()];
        for (int bus : feeders.order()) {
            loadKw[bus] = Math.rint(size.meanKw() * Math.exp(0.6 * random.nextGaussian() - 0.18));
        }
        belowKw = feeders.below(loadKw);
    }

    public static Study generate(String name, Study pattern, Size size, long seed) {
        return new City(size, seed).study(name, pattern);
    }

    static String id(int index) {
        return Integer.toString(index + 1);
    }

    private Study study(String name, Study pattern) {
        int stations = Math.min(6, 1 + size.buses() / 100);
        Lattice crossings = new Lattice(36, lattice.widthKm() / 6, random);
        double totalKw = Arrays.stream(loadKw).sum();
        Study study = Rows.study(
                Study.FORMAT,
                name,
                pattern.currency(),
                pattern.economics(),
                pattern.grid(),
                Streets.on(crossings, random),
                pattern.charging(),
                pattern.wind(),
                pattern.reliability(),
                pattern.uncertainty(),
                pattern.solver(),
                buses(pattern.profiles().parking().keySet().stream().sorted().toList()),
                new LineTable(lattice, feeders, random).lines(size.candidateLines(), newSubstation, belowKw),
                substationOptions(),
                someBuses(2 * stations).map(bus -> stationSite(bus, crossings)).toList(),
                someBuses(2 + size.buses() / 40)
                        .map(bus -> new WindSite(id(bus), 12))
                        .toList(),
                pattern.profiles(),
                List.of(),
                pattern.scenarios(),
                List.of());
        double sessions = Math.rint(totalKw / 12);
        return Overrides.apply(
                        study,
                        List.of(
                                "charging.stations=" + stations,
                                "charging.sessions_per_day=" + (long) sessions,
                                "charging.fast_share=" + Place.rounded(Math.min(0.25, 110 * stations / sessions)),
                                "wind.max_penetration=0.3"))
                .study();
    }

    private List<Bus> buses(List<String> areas) {
        List<Bus> buses = new ArrayList<>();
        for (int bus = 0; bus < size.buses(); bus++) {
            buses.add(Rows.bus(
                    id(bus),
                    loadKw[bus],
                    Math.rint(loadKw[bus] * KVAR_PER_KW),
                    areas.get(random.nextDouble() < 0.3 ? 0 : areas.size() - 1),
                    Math.rint(loadKw[bus] / 3.6),
                    lattice.place(bus).x(),
                    lattice.place(bus).y(),
                    null,
                    null,
                    null,
                    null,
                    0,
                    0));
        }
        return buses;
    }

    private List<SubstationOption> substationOptions() {
        List<SubstationOption> options = new ArrayList<>();
        for (int bus : substations) {
            options.add(option(bus, SubstationOption.EXISTING, belowKw[bus] * random.nextDouble(0.95, 1.3), 0));
            options.add(option(bus, "a", 0.2 * belowKw[bus], 1_200_000));
            options.add(option(bus, "b", 0.45 * belowKw[bus], 1_200_000));
        }
        double districtKw = belowKw[substations.get(0)];
        options.add(option(newSubstation, "a", 0.3 * districtKw, 4_000_000));
        options.add(option(newSubstation, "b", 0.6 * districtKw, 4_000_000));
        return options;
    }

    private static SubstationOption option(int bus, String name, double kw, double fixedCost) {
        double capacityKw = 100 * Math.ceil(kw / 100);
        double cost = fixedCost == 0 ? 0 : fixedCost + 650 * capacityKw;
        return Rows.substationOption(id(bus), name, capacityKw, Math.rint(0.6 * capacityKw), cost, 0, null);
    }

    private StationSite stationSite(int bus, Lattice crossings) {
        return new StationSite(
                id(bus), id(crossings.nearest(lattice.place(bus))), 900_000 + 50_000 * random.nextInt(5), 90_000);
    }

    private Stream<Integer> someBuses(int count) {
        List<Integer> buses = new ArrayList<>(feeders.order());
        Collections.shuffle(buses, random);
        return buses.stream().limit(count).sorted();
    }
}
