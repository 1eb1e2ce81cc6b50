package org.gridplan.grid.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.study.Catalogue;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * A network's lines by corridor. A row that is {@code fixed} or {@code parallel} is a circuit of its own, with its
 * upgrades. The other rows of a corridor and their upgrades are one more circuit, unless a fixed row that is not
 * parallel holds that place for good.
 */
public final class Corridors {
    /** The most ways of closing one corridor that a study may offer. */
    public static final int MAX_WAYS = 10_000;

    private final Network network;
    private final int[] rows;
    private final BranchOption[] alone;
    private final List<Corridor> all = new ArrayList<>();
    private final Corridor[] ofLine;

    /** By line: a number that it shares with its alternatives. */
    private final int[] places;

    private final Corridor[][] atBus;
    private final BitSet displaced = new BitSet();

    /** Takes a network whose lines are in the order of {@link Study#allLines()}. */
    public Corridors(Network network) {
        this.network = network;
        Study study = network.study();
        Catalogue catalogue = Catalogue.of(study);
        int given = study.lines().size();
        rows = IntStream.concat(
                        IntStream.range(0, given),
                        IntStream.range(0, given)
                                .flatMap(row -> catalogue
                                        .upgradesOf(study.lines().get(row))
                                        .stream()
                                        .mapToInt(upgrade -> row)))
                .toArray();
        alone = new BranchOption[rows.length];
        Arrays.setAll(alone, line -> BranchOption.of(network, line));
        ofLine = new Corridor[rows.length];
        places = new int[rows.length];
        IntStream.range(0, rows.length)
                .boxed()
                .collect(Collectors.groupingBy(this::pair, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(this::add);
        forced().forEach(built -> Arrays.stream(of(built).lines())
                .filter(line -> line != built && alternatives(line, built))
                .forEach(displaced::set));
        atBus = new Corridor[network.busCount()][];
        Arrays.setAll(
                atBus,
                bus -> Arrays.stream(network.linesAt(bus))
                        .mapToObj(this::of)
                        .distinct()
                        .toArray(Corridor[]::new));
    }

    private List<Integer> pair(int line) {
        Network.Branch branch = network.branch(line);
        return List.of(Math.min(branch.from(), branch.to()), Math.max(branch.from(), branch.to()));
    }

    private boolean fixed(int row) {
        return network.line(row).status() == Line.Status.FIXED;
    }

    private void add(List<Integer> lines) {
        List<Integer> inPlace = lines.stream()
                .filter(line -> rows[line] == line && !network.line(line).parallel())
                .toList();
        int shared = inPlace.stream().filter(this::fixed).findFirst().orElse(inPlace.isEmpty() ? -1 : inPlace.get(0));
        Map<Integer, List<Integer>> byPlace = new LinkedHashMap<>();
        for (int line : lines) {
            places[line] = fixed(rows[line]) || network.line(line).parallel() ? rows[line] : shared;
            if (!fixed(places[line]) || rows[line] == places[line]) {
                byPlace.computeIfAbsent(places[line], place -> new ArrayList<>())
                        .add(line);
            }
        }
        List<Corridor.Circuit> circuits = byPlace.entrySet().stream()
                .map(entry -> new Corridor.Circuit(
                        entry.getValue().stream().mapToInt(line -> line).toArray(), fixed(entry.getKey())))
                .toList();
        Network.Branch first = network.branch(lines.get(0));
        Corridor corridor = new Corridor(
                all.size(),
                first.from(),
                first.to(),
                lines.stream().mapToInt(line -> line).toArray(),
                circuits,
                lines.stream()
                        .mapToDouble(line -> alone[line].ratio().gain())
                        .max()
                        .orElseThrow(),
                maxTogether(lines, branchOption -> Math.abs(branchOption.halfCharging())),
                maxTogether(lines, BranchOption::noLoad));
        all.add(corridor);
        lines.forEach(line -> ofLine[line] = corridor);
    }

    /** The most that a figure adds up to over those of a corridor's lines that can be closed together. */
    private double maxTogether(List<Integer> lines, ToDoubleFunction<BranchOption> figure) {
        return lines.stream()
                .collect(Collectors.toMap(line -> places[line], line -> figure.applyAsDouble(alone[line]), Math::max))
                .values()
                .stream()
                .mapToDouble(max -> max)
                .sum();
    }

    /** In the order of their first lines. */
    public List<Corridor> all() {
        return all;
    }

    public Corridor of(int line) {
        return ofLine[line];
    }

    /** The corridors that end at a bus. The array is shared: do not change it. */
    public Corridor[] at(int bus) {
        return atBus[bus];
    }

    /** The row of the study's table that a line is, or is an upgrade of. */
    public int row(int line) {
        return rows[line];
    }

    /** Whether two lines of a corridor exclude each other. */
    public boolean alternatives(int line, int other) {
        return places[line] == places[other];
    }

    /** The existing line that a candidate takes the place of, or -1. Of several, it is one that is closed today. */
    public int replacedBy(int candidate) {
        if (network.line(rows[candidate]).status() != Line.Status.CANDIDATE) {
            return rows[candidate] == candidate ? -1 : rows[candidate];
        }
        return Arrays.stream(of(candidate).lines())
                .boxed()
                .filter(line ->
                        alternatives(line, candidate) && network.line(line).status() != Line.Status.CANDIDATE)
                .min(Comparator.comparing(line -> network.line(line).status()))
                .orElse(-1);
    }

    /** A line as the only closed one of its corridor. */
    public BranchOption alone(int line) {
        return alone[line];
    }

    /**
     * What a topology has closed in a corridor, if anything.
     *
     * @throws BadStudyException if those lines cannot run together
     */
    public @Nullable BranchOption closedIn(Corridor corridor, Topology topology) {
        BranchOption found = null;
        for (int line : corridor.lines()) {
            if (topology.closed(line)) {
                if (found != null) {
                    return together(Arrays.stream(corridor.lines())
                            .filter(topology::closed)
                            .toArray());
                }
                found = alone[line];
            }
        }
        return found;
    }

    private BranchOption together(int[] lines) {
        for (int k = 1; k < lines.length; k++) {
            for (int other = 0; other < k; other++) {
                String both = "Lines '" + network.line(lines[other]).line() + "' and '"
                        + network.line(lines[k]).line() + "' are both closed, but ";
                if (alternatives(lines[k], lines[other])) {
                    throw new BadStudyException(
                            both
                                    + "are alternatives on one pair of buses. Open one, or set 'parallel' to yes on one to run them together.");
                }
                if (!ratiosMatch(lines[k], lines[other])) {
                    throw new BadStudyException(
                            both
                                    + "their ratios differ, so a current would circle between them. Give them the same 'from' bus and ratios, or open one.");
                }
            }
        }
        return BranchOption.of(network, lines);
    }

    /** Whether two lines of a corridor have the same ratios at the same end, as they must to run together. */
    public boolean ratiosMatch(int line, int other) {
        return alone[line].ratio().matches(alone[other].ratio());
    }

    /** Whether a plan may have a line: it is not forbidden, and no alternative to it is forced. */
    public boolean onOffer(int line) {
        return !network.decisions().on(network.line(line)).forbidden() && !displaced.get(line);
    }

    /** The lines that every plan builds, whether it closes them or not. */
    public IntStream forced() {
        return IntStream.range(0, rows.length)
                .filter(line -> network.line(line).status() == Line.Status.CANDIDATE
                        && network.decisions().on(network.line(line)).forced());
    }

    /**
     * Every way in which a plan may close a corridor.
     *
     * @throws BadStudyException if they are too many
     */
    public List<BranchOption> branchOptions(Corridor corridor) {
        if (corridor.ways() > MAX_WAYS) {
            throw new BadStudyException("The parallel circuits of line '"
                    + network.line(corridor.lines()[0]).line() + "' can be combined in more than " + MAX_WAYS
                    + " ways. Offer fewer upgrades on them.");
        }
        List<int[]> ways = List.of(new int[0]);
        for (Corridor.Circuit circuit : corridor.circuits()) {
            List<int[]> next = new ArrayList<>(circuit.fixed() ? List.of() : ways);
            for (int[] way : ways) {
                Arrays.stream(circuit.lines())
                        .filter(this::onOffer)
                        .filter(line -> way.length == 0 || ratiosMatch(way[0], line))
                        .forEach(line -> next.add(IntStream.concat(Arrays.stream(way), IntStream.of(line))
                                .sorted()
                                .toArray()));
            }
            ways = next;
        }
        return ways.stream()
                .filter(way -> way.length > 0)
                .map(way -> way.length == 1 ? alone[way[0]] : BranchOption.of(network, way))
                .toList();
    }

    /** The grid as it stands: the substations that exist, and of each circuit between them the first line that is closed. */
    public Topology today() {
        int[] existing = IntStream.range(0, network.substations().size())
                .filter(s -> network.substations().get(s).existing() != null)
                .toArray();
        return Topology.of(
                all.stream()
                        .filter(corridor -> standing(corridor.from()) && standing(corridor.to()))
                        .flatMap(corridor -> corridor.circuits().stream())
                        .flatMapToInt(circuit -> Arrays.stream(circuit.lines())
                                .filter(line ->
                                        fixed(line) || network.line(line).status() == Line.Status.SWITCHABLE)
                                .limit(1))
                        .toArray(),
                existing);
    }

    private boolean standing(int bus) {
        int substation = network.substationAt(bus);
        return substation < 0 || network.substations().get(substation).existing() != null;
    }
}
