package org.gridplan.studies.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Decisions;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.contracts.text.Words;
import org.gridplan.grid.network.Network;
import org.jgrapht.alg.util.UnionFind;

/** That some radial plan feeds every bus that needs it: each can be reached, and the fixed corridors are a forest with one source a tree. */
final class TopologyRules {
    private static final int NAMED = 5;
    private static final String MAKE_SWITCHABLE = "Make one of these lines switchable or open.";

    private final Study study;
    private final Ids buses;
    private final Origins origins;
    private final Set<Set<String>> fixedPairs = new HashSet<>();
    private final BitSet substations = new BitSet();
    private final BitSet alwaysInService = new BitSet();

    TopologyRules(Study study, Ids buses, Origins origins) {
        this.study = study;
        this.buses = buses;
        this.origins = origins;
    }

    void check() {
        List<Bus> loaded = study.loadedBuses();
        for (SubstationOption option : study.substations()) {
            int at = buses.find(option.bus());
            if (at >= 0) {
                Bus bus = loaded.get(at);
                substations.set(at);
                if (option.exists() || bus.pKw() != 0 || bus.qKvar() != 0) {
                    alwaysInService.set(at);
                }
            }
        }
        fixedLines();
        if (origins.isComplete(TableName.LINES)
                && origins.isComplete(TableName.SUBSTATIONS)
                && !substations.isEmpty()) {
            reach();
        }
    }

    private void reach() {
        Groups groups = new Groups(substations);
        for (Line line : study.lines()) {
            int from = buses.find(line.from());
            int to = buses.find(line.to());
            if (from >= 0 && to >= 0) {
                groups.join(from, to);
            }
        }
        Map<Integer, List<Integer>> islands = new LinkedHashMap<>();
        for (int bus = 0; bus < study.buses().size(); bus++) {
            if (groups.source(bus) < 0 && buses.find(name(bus)) == bus) {
                islands.computeIfAbsent(groups.root(bus), root -> new ArrayList<>())
                        .add(bus);
            }
        }
        Set<String> optional = islands.isEmpty() ? Set.of() : needingNoSupply();
        for (List<Integer> island : islands.values()) {
            List<Integer> needy =
                    island.stream().filter(bus -> !optional.contains(name(bus))).toList();
            int first = (needy.isEmpty() ? island : needy).get(0);
            String others = Words.some(
                    island.stream()
                            .filter(bus -> bus != first)
                            .map(bus -> "'" + name(bus) + "'")
                            .toList(),
                    NAMED);
            String message = "No line can reach this bus from a substation"
                    + (others.isEmpty() ? "." : ", nor " + others + ", joined to it.");
            Origins.Spot spot = origins.at(TableName.BUSES, first);
            if (needy.isEmpty()) {
                spot.warn(
                        "bus",
                        name(first),
                        message,
                        "It needs no supply, so it is left unfed, and nothing can be built there.");
            } else {
                spot.error(
                        "bus", name(first), message, "Add a line or a candidate that leads to it, or remove the bus.");
            }
        }
    }

    /** Asks the network of the rows whose ids are sound, since the study may have other errors. */
    private Set<String> needingNoSupply() {
        Network network = new Network(study.withoutTables()
                .withBuses(IntStream.range(0, study.buses().size())
                        .filter(bus -> buses.find(name(bus)) == bus)
                        .mapToObj(study.buses()::get)
                        .toList())
                .withLines(study.lines().stream().filter(this::joinsTwoBuses).toList())
                .withLoads(study.loads().stream()
                        .filter(load -> buses.find(load.bus()) >= 0)
                        .toList()));
        Set<String> standing = withUnits();
        return IntStream.range(0, network.busCount())
                .filter(network::optional)
                .mapToObj(bus -> network.bus(bus).bus())
                .filter(bus -> !standing.contains(bus))
                .collect(Collectors.toSet());
    }

    /** The buses at which something stands in every plan, since it exists or is forced. */
    private Set<String> withUnits() {
        Decisions decisions = new Decisions(study);
        return Stream.of(
                        study.generators().stream()
                                .filter(row -> row.existingUnits() > 0
                                        || decisions
                                                .on(Decision.Kind.GENERATOR, row.generator())
                                                .forced())
                                .map(Generator::bus),
                        study.storage().stream()
                                .filter(row -> row.existingUnits() > 0
                                        || decisions
                                                .on(Decision.Kind.STORAGE, row.storage())
                                                .forced())
                                .map(Storage::bus),
                        study.windSites().stream()
                                .map(WindSite::bus)
                                .filter(bus ->
                                        decisions.on(Decision.Kind.WIND, bus).forced()),
                        study.stationSites().stream()
                                .map(StationSite::bus)
                                .filter(bus -> decisions.onStation(bus).forced()))
                .flatMap(own -> own)
                .collect(Collectors.toSet());
    }

    /** The lines of a substation that may be left out go with it, so they can only keep it from being built. */
    private void fixedLines() {
        Groups groups = new Groups(alwaysInService);
        for (int row : rows(Line.Status.FIXED)) {
            Line line = study.lines().get(row);
            int from = buses.find(line.from());
            int to = buses.find(line.to());
            if (!fixedPairs.add(pair(line)) || isOptional(from) || isOptional(to)) {
                continue;
            }
            Origins.Spot spot = origins.at(TableName.LINES, row);
            if (groups.root(from) == groups.root(to)) {
                spot.error(
                        "line",
                        line.line(),
                        "This line closes a loop of fixed lines, and the grid must be radial.",
                        MAKE_SWITCHABLE);
            } else if (groups.source(from) >= 0 && groups.source(to) >= 0) {
                spot.error(
                        "line",
                        line.line(),
                        "With this line, fixed lines join the substations '" + name(groups.source(from)) + "' and '"
                                + name(groups.source(to)) + "', which are both always in service.",
                        MAKE_SWITCHABLE);
            } else {
                groups.join(from, to);
            }
        }
        unusable(groups);
    }

    private void unusable(Groups groups) {
        for (int row : rows(Line.Status.FIXED)) {
            Line line = study.lines().get(row);
            int from = buses.find(line.from());
            int to = buses.find(line.to());
            if ((isOptional(from) && groups.source(to) >= 0) || (isOptional(to) && groups.source(from) >= 0)) {
                origins.at(TableName.LINES, row)
                        .warn(
                                "line",
                                line.line(),
                                "Fixed lines join a new substation to one in service, so it can never be built.",
                                MAKE_SWITCHABLE);
            }
        }
        // A line that is never closed may still be a tie.
        if (study.reliability().usesTies()) {
            return;
        }
        neverClosed(groups, Line.Status.CANDIDATE, "built");
        neverClosed(groups, Line.Status.SWITCHABLE, "closed");
        neverClosed(groups, Line.Status.OPEN, "closed");
    }

    /** Rows beside a fixed one are for {@link CorridorRules}. */
    private void neverClosed(Groups groups, Line.Status status, String verb) {
        List<Integer> blocked = Arrays.stream(rows(status))
                .boxed()
                .filter(row -> {
                    Line line = study.lines().get(row);
                    int from = buses.find(line.from());
                    int to = buses.find(line.to());
                    return !fixedPairs.contains(pair(line))
                            && (groups.root(from) == groups.root(to)
                                    || (groups.source(from) >= 0 && groups.source(to) >= 0));
                })
                .toList();
        origins.warnOfFirst(
                TableName.LINES,
                blocked,
                "line",
                row -> study.lines().get(row).line(),
                row -> "Fixed lines feed or join both ends of this line already, so it can never be " + verb + ".",
                "If a plan may use it, make a line that would open for it switchable.");
    }

    /** The lines of a status that join two known buses. */
    private int[] rows(Line.Status status) {
        return IntStream.range(0, study.lines().size())
                .filter(row -> study.lines().get(row).status() == status
                        && joinsTwoBuses(study.lines().get(row)))
                .toArray();
    }

    private boolean joinsTwoBuses(Line line) {
        return buses.find(line.from()) >= 0
                && buses.find(line.to()) >= 0
                && !line.from().equals(line.to());
    }

    private static Set<String> pair(Line line) {
        return Set.of(line.from(), line.to());
    }

    private boolean isOptional(int bus) {
        return substations.get(bus) && !alwaysInService.get(bus);
    }

    private String name(int bus) {
        return study.buses().get(bus).bus();
    }

    /** Groups of joined buses, each of which knows one of its sources. */
    private final class Groups {
        private final UnionFind<Integer> joined = new UnionFind<>(Set.of());
        private final int[] source = new int[study.buses().size()];

        Groups(BitSet sources) {
            for (int bus = 0; bus < source.length; bus++) {
                joined.addElement(bus);
                source[bus] = sources.get(bus) ? bus : -1;
            }
        }

        int root(int bus) {
            return joined.find(bus);
        }

        int source(int bus) {
            return source[root(bus)];
        }

        void join(int one, int other) {
            int kept = Math.max(source(one), source(other));
            joined.union(one, other);
            source[root(one)] = kept;
        }
    }
}
