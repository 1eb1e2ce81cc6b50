package org.gridplan.grid.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.fixtures.Rows;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.flow.Limits;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.outages.Protection;
import org.jspecify.annotations.Nullable;

/**
 * A seeded grid with two substations, devices of every kind, parallel circuits, regulators and ties, and what a plan builds on it. Each bus
 * from 2 on hangs on its parent. Ohms are per unit.
 */
public record ProtectedGrid(Forest forest, Protection protection, int[] parents) {
    public static ProtectedGrid of(long seed, int busCount) {
        return of(seed, busCount, true);
    }

    public static ProtectedGrid of(long seed, int busCount, boolean regulators) {
        Random random = new Random(seed);
        List<Bus> buses = new ArrayList<>();
        List<Line> lines = new ArrayList<>();
        int[] parents = new int[busCount];
        for (int bus = 0; bus < busCount; bus++) {
            double kw = random.nextInt(4) == 0 ? 0 : random.nextInt(2000 / busCount + 1);
            buses.add(new Bus(
                    "" + bus,
                    kw,
                    kw / 3,
                    "",
                    random.nextInt(9),
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    kw / 50,
                    kw / 20,
                    null,
                    null,
                    random.nextInt(4) == 0 ? random.nextDouble() / 20 : 0,
                    random.nextBoolean() ? null : 9.0,
                    random.nextInt(4) == 0 ? Double.valueOf(7) : null));
            parents[bus] = bus < 2 ? -1 : random.nextInt(3) == 0 ? random.nextInt(bus) : bus - 1 - random.nextInt(2);
            int circuits = bus < 2 ? 0 : random.nextInt(6) == 0 ? 2 : 1;
            for (int circuit = 0; circuit < circuits; circuit++) {
                lines.add(line(
                        lines.size(),
                        parents[bus],
                        bus,
                        Line.Status.FIXED,
                        circuits == 1 && random.nextInt(12) == 0 && regulators,
                        random));
            }
        }
        int closed = lines.size();
        List<Integer> openLines = new ArrayList<>();
        Set<Set<Integer>> pairs = new HashSet<>();
        for (int tie = random.nextInt(2 + busCount / 4); tie > 0; tie--) {
            int one = random.nextInt(busCount);
            int other = random.nextInt(busCount);
            if (one != other && pairs.add(Set.of(one, other))) {
                int kind = random.nextInt(4);
                if (kind == 0) {
                    openLines.add(lines.size());
                }
                lines.add(line(
                        lines.size(), one, other, kind < 2 ? Line.Status.CANDIDATE : Line.Status.OPEN, false, random));
            }
        }
        List<DeviceOption> options = lines.stream()
                .filter(line -> random.nextInt(3) == 0)
                .map(line -> new DeviceOption(
                        line.line(), any(random, Device.End.values()), any(random, Device.values()), 1))
                .toList();
        Network network = new Network(new Study(
                Study.FORMAT,
                "grid",
                "",
                null,
                Rows.gridSettings(1, 1, 0.9, 1.1),
                null,
                null,
                null,
                new ReliabilitySettings(
                        ReliabilitySettings.Method.EXACT,
                        2,
                        5,
                        1,
                        seed % 7 == 0 ? 1.5 : seed % 7 == 1 ? 1 : 0.1,
                        seed % 5 == 0 ? null : ReliabilitySettings.Restoration.TIES,
                        null),
                null,
                null,
                buses,
                lines,
                Stream.of("0", "1")
                        .map(bus -> Rows.substationOption(bus, SubstationOption.EXISTING, 1e4, 1e4, 0, 0, null))
                        .toList(),
                List.of(),
                List.of(),
                Rows.profiles(new double[] {1}, new double[1], new double[1], Map.of()),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                options,
                List.of(),
                List.of(),
                List.of()));
        return new ProtectedGrid(
                Forest.of(network, Topology.of(IntStream.range(0, closed).toArray(), new int[] {0, 1})),
                new Protection(
                        IntStream.range(0, options.size())
                                .filter(option -> random.nextBoolean())
                                .boxed()
                                .toList(),
                        openLines),
                parents);
    }

    private static Line line(int number, int one, int other, Line.Status status, boolean regulates, Random random) {
        boolean reversed = random.nextBoolean();
        return new Line(
                "L" + number,
                "" + (reversed ? other : one),
                "" + (reversed ? one : other),
                status,
                1,
                0.002 + random.nextDouble() / 50,
                0.002 + random.nextDouble() / 50,
                random.nextBoolean() ? null : 450 + 900 * random.nextDouble(),
                0,
                random.nextDouble() / 5,
                random.nextInt(5) == 0,
                random.nextInt(8) == 0 ? Double.valueOf(1200) : null,
                null,
                5 * random.nextDouble(),
                null,
                null,
                List.of(),
                true,
                null,
                null,
                null,
                null,
                regulates ? Double.valueOf(0.95) : null,
                regulates ? Double.valueOf(1.05) : null,
                device(random),
                device(random),
                random.nextBoolean() ? null : 0.5 + 7 * random.nextDouble(),
                0);
    }

    private static @Nullable Device device(Random random) {
        return random.nextInt(5) < 2 ? any(random, Device.values()) : null;
    }

    private static <T> T any(Random random, T[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Substations of some kW each, with half that in kvar and in export. */
    public static Sizing sizing(double kw) {
        return new Sizing(
                new double[] {kw, kw},
                new double[] {kw / 2, kw / 2},
                new double[] {kw / 2, kw / 2},
                new double[0],
                new double[0],
                new double[0]);
    }

    /** A period in which each bus's load is scaled by a draw from a range, and the taps stand anywhere near 1. */
    public Snapshot period(int hour, double min, double max, Random random) {
        List<Bus> buses = network().buses();
        return new Snapshot(
                "day",
                hour,
                buses.stream()
                        .mapToDouble(bus -> bus.pKw() * random.nextDouble(min, max))
                        .toArray(),
                buses.stream()
                        .mapToDouble(bus -> bus.qKvar() * random.nextDouble(min, max))
                        .toArray(),
                random.doubles(buses.size(), 0.99, 1.02).toArray(),
                network().study().lines().stream()
                        .mapToDouble(line -> line.minRatio() == null ? 0 : random.nextDouble(0.99, 1.01))
                        .toArray());
    }

    /** The limits that a topology breaks in a period, by a power flow of each whole area. */
    public List<Limit> broken(Topology topology, Sizing sizing, Snapshot period, int bus, double moreKw) {
        return Stream.of(0, 1)
                .flatMap(substation -> {
                    Area area = Area.of(network(), topology, substation);
                    int[] buses = IntStream.range(0, area.size()).map(area::bus).toArray();
                    BranchFlow.State state = new BranchFlow(area)
                            .solve(
                                    Arrays.stream(buses)
                                            .mapToDouble(at -> (period.loadKw()[at] + (at == bus ? moreKw : 0)) / 1000)
                                            .toArray(),
                                    Arrays.stream(buses)
                                            .mapToDouble(at -> period.loadKvar()[at] / 1000)
                                            .toArray(),
                                    period.taps(area));
                    Limits limits = Limits.of(area, sizing);
                    return (state.converged()
                                    ? limits.within(state, 0.01, Double.POSITIVE_INFINITY)
                                    : limits.violations(state, 0))
                            .stream();
                })
                .toList();
    }

    public Network network() {
        return forest.network();
    }
}
