package org.gridplan.cli.planfile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridplan.cli.planfile.PlanJson.Entry;
import org.gridplan.contracts.study.Catalogue;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.network.Corridors;
import org.gridplan.grid.network.Network;
import org.jspecify.annotations.Nullable;

/** The lines that a plan's file closes, builds and replaces. */
final class LineChoices {
    private final Network network;
    private final Corridors corridors;
    private final PlanJson json;
    private final Map<String, Integer> lines = new HashMap<>();

    /** The lines that the file closes in so many words, each with its place there. */
    private final Map<Integer, Entry> named = new LinkedHashMap<>();

    /** The candidates that it builds and leaves open. */
    private final BitSet open = new BitSet();

    LineChoices(Network network, PlanJson json) {
        this.network = network;
        this.json = json;
        corridors = network.corridors();
        IntStream.range(0, network.lineCount()).forEach(line -> lines.put(id(line), line));
    }

    /** The key under which a fault of the lines as a whole is reported. */
    String part() {
        return json.has(PlanJson.CLOSED_LINES) ? PlanJson.CLOSED_LINES : PlanJson.BUILT_LINES;
    }

    /** Fixed lines need no naming. Without closed_lines, the lines closed today stay closed, unless they are replaced. */
    List<String> closed(Map<String, String> builtSubstations) {
        Map<Integer, Entry> built = entries(PlanJson.BUILT_LINES);
        Map<Integer, Entry> replacements = replacements();
        boolean listed = json.has(PlanJson.CLOSED_LINES);
        if (listed) {
            named.putAll(entries(PlanJson.CLOSED_LINES));

        } else {
            named.putAll(built);
            replacements.forEach(named::putIfAbsent);
        }
        Set<Integer> leftOut = new HashSet<>();
        network.substations().stream()
                .filter(station -> station.existing() == null
                        && !builtSubstations.containsKey(
                                network.bus(station.bus()).bus()))
                .forEach(station -> leftOut.add(station.bus()));
        BitSet closed = new BitSet();
        named.forEach((line, entry) -> {
            check(line, entry, leftOut, closed);
            closed.set(line);
        });
        for (int line = 0; line < network.study().lines().size(); line++) {
            boolean stays = status(line) == Line.Status.FIXED || (status(line) == Line.Status.SWITCHABLE && !listed);
            if (stays && !touches(line, leftOut) && alternatives(line).noneMatch(closed::get)) {
                closed.set(line);
            }
        }
        entries(PlanJson.TIES).forEach((line, entry) -> addTie(line, entry, closed));
        if (listed) {
            built.keySet().stream()
                    .filter(line -> status(line) == Line.Status.CANDIDATE && !closed.get(line))
                    .filter(line ->
                            forced(line) || (network.study().reliability().usesTies() && !inService(line, closed)))
                    .forEach(open::set);
            warnOfDisagreement(built.keySet(), replacements);
        }
        return closed.stream().mapToObj(this::id).toList();
    }

    /** The candidates that are built and left open, once {@link #closed} has been read. */
    List<String> builtOpen() {
        return open.stream().mapToObj(this::id).toList();
    }

    private void addTie(int line, Entry entry, BitSet closed) {
        if (status(line) != Line.Status.CANDIDATE) {
            json.error(
                    entry,
                    "This line exists already.",
                    "Name only candidates here: every open line that exists is a tie.");
        } else if (inService(line, closed)) {
            json.error(
                    entry,
                    "The plan closes a line on this pair of buses, so this is no tie.",
                    "Name it as built or as a tie, not as both.");
        } else {
            open.set(line);
            if (!network.study().reliability().usesTies()) {
                json.warn(entry, "This tie is paid for and never used.", "Set reliability.restoration to ties.");
            }
        }
    }

    private boolean inService(int line, BitSet closed) {
        return Arrays.stream(corridors.of(line).lines()).anyMatch(closed::get);
    }

    private boolean forced(int line) {
        return network.study().decisions().stream()
                .anyMatch(rule -> rule.kind() == Decision.Kind.LINE
                        && rule.least() > 0
                        && rule.element().equals(id(line)));
    }

    private void check(int line, Entry entry, Set<Integer> leftOut, BitSet closed) {
        if (touches(line, leftOut)) {
            json.error(
                    entry,
                    "This line ends at a substation that the plan does not build.",
                    "Give that bus an option under 'substations', or leave the line out.");
        }
        for (int other : alternatives(line).toArray()) {
            if (status(other) == Line.Status.FIXED && corridors.row(line) != other) {
                json.error(
                        entry,
                        "This would take the place of line '" + id(other) + "', which is fixed.",
                        "Make that line switchable in the study, or set 'parallel' to yes on this one.");
                return;
            }
            if (closed.get(other)) {
                json.error(
                        entry,
                        "This and line '" + id(other) + "' are alternatives on one pair of buses.",
                        "Name only the one that is to be in service.");
                return;
            }
        }
    }

    /** A line that leads from nowhere would be paid for and carry nothing. */
    void checkFed(BitSet fed) {
        named.forEach((line, entry) -> {
            if (!fed.get(network.branch(line).from())) {
                json.error(entry, "No substation feeds this line.", "Build a line that leads to it, or leave it out.");
            }
        });
    }

    private void warnOfDisagreement(Set<Integer> built, Map<Integer, Entry> replacements) {
        String remedy = "Edit both, or remove one of the lists.";
        if (json.has(PlanJson.BUILT_LINES)) {
            IntStream.range(0, network.lineCount())
                    .filter(line -> status(line) == Line.Status.CANDIDATE
                            && !open.get(line)
                            && built.contains(line) != named.containsKey(line))
                    .forEach(line -> json.warn(PlanJson.BUILT_LINES, disagreement(line), remedy));
        }
        replacements.forEach((line, entry) -> {
            if (!named.containsKey(line) && !open.get(line)) {
                json.warn(entry, disagreement(line), remedy);
            }
        });
    }

    private String disagreement(int line) {
        return "This disagrees with closed_lines about line '" + id(line) + "', and closed_lines holds.";
    }

    private Map<Integer, Entry> entries(String part) {
        Map<Integer, Entry> found = new LinkedHashMap<>();
        for (Entry entry : json.entries(part)) {
            Integer line = find(entry);
            if (line != null) {
                found.putIfAbsent(line, entry);
            }
        }
        return found;
    }

    /** What replaces a line is given by its id, or by its type alone. */
    private Map<Integer, Entry> replacements() {
        Map<Integer, Entry> found = new LinkedHashMap<>();
        for (Entry entry : json.entries(PlanJson.REPLACED_LINES)) {
            Integer old = find(entry);
            if (old == null) {
                continue;
            }
            List<String> offered = alternatives(old)
                    .filter(line -> status(line) == Line.Status.CANDIDATE)
                    .filter(line -> status(old) != Line.Status.FIXED || corridors.row(line) == old)
                    .mapToObj(this::id)
                    .toList();
            String upgrade = entry.id() + "/" + entry.value();
            String meant = offered.contains(upgrade) ? upgrade : entry.value();
            if (status(old) == Line.Status.CANDIDATE) {
                json.error(entry, "This line does not exist yet.", "Name what is to be built under 'built_lines'.");
            } else if (offered.contains(meant)) {
                found.put(network.lineIndex(meant), entry);
            } else {
                json.error(
                        entry,
                        "'" + entry.value() + "' cannot replace this line.",
                        offered.isEmpty()
                                ? "The study offers nothing in its place: give it 'upgrades', or remove this."
                                : PlanFile.oneOf(entry.value().contains("/") ? entry.value() : upgrade, offered));
            }
        }
        return found;
    }

    private @Nullable Integer find(Entry entry) {
        Integer line = lines.get(entry.id());
        if (line == null) {
            json.error(entry, "The study has no such line.", remedy(entry.id()));
        }
        return line;
    }

    private String remedy(String typed) {
        List<Line> rows = network.study().lines();
        for (Line row : rows) {
            if (typed.equals(row.to() + "-" + row.from())) {
                return "Did you mean '" + row.line() + "'?";
            }
            if (typed.startsWith(row.line() + "/")) {
                List<String> upgrades = Catalogue.of(network.study()).upgradesOf(row).stream()
                        .map(Line::line)
                        .toList();
                return upgrades.isEmpty()
                        ? "Line '" + row.line() + "' has no upgrades: give it some in the study, or remove this."
                        : PlanFile.oneOf(typed, upgrades);
            }
        }
        return PlanFile.oneOf(typed, rows.stream().map(Line::line).toList());
    }

    /** The other lines that cannot be in service together with this one. */
    private IntStream alternatives(int line) {
        return Arrays.stream(corridors.of(line).lines())
                .filter(other -> other != line && corridors.alternatives(line, other));
    }

    private boolean touches(int line, Set<Integer> buses) {
        return buses.contains(network.branch(line).from())
                || buses.contains(network.branch(line).to());
    }

    private String id(int line) {
        return network.line(line).line();
    }

    private Line.Status status(int line) {
        return network.line(line).status();
    }
}
