package org.gridplan.reports.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Corridors;
import org.gridplan.grid.network.Network;
import org.gridplan.reports.words.Labels;
import org.jspecify.annotations.Nullable;

/**
 * What a plan makes of a study's lines. It follows from the lines that are closed, or built and left open, so it holds as well for a planner's own
 * plan, and for a result that has no {@code replaced_lines}.
 */
public final class PlanLines {
    private final Network network;
    private final Set<String> closed;
    private final Set<String> builtOpen;
    private final List<Line> listed;
    private final Map<String, Line> replacedByBuilt = new HashMap<>();
    private final Map<String, Line> builtByReplaced = new HashMap<>();
    private final Labels labels;

    public PlanLines(Study study, Plan plan) {
        this(study, plan.closedLines(), plan.builtLines());
    }

    public PlanLines(Study study, List<String> closedLines) {
        this(study, closedLines, List.of());
    }

    private PlanLines(Study study, List<String> closedLines, List<String> builtLines) {
        network = new Network(study);
        closed = Set.copyOf(closedLines);
        builtOpen = builtLines.stream().filter(line -> !closed.contains(line)).collect(Collectors.toSet());
        Corridors corridors = network.corridors();
        listed = IntStream.range(0, network.lineCount())
                .filter(line ->
                        corridors.row(line) == line || closed(network.line(line)) || builtOpen(network.line(line)))
                .boxed()
                .sorted(Comparator.comparingInt(corridors::row))
                .map(network::line)
                .toList();
        for (Line line : closed()) {
            int old = line.status() == Line.Status.CANDIDATE ? corridors.replacedBy(index(line)) : -1;
            if (old >= 0) {
                replacedByBuilt.put(line.line(), network.line(old));
                builtByReplaced.put(network.line(old).line(), line);
            }
        }
        labels = new Labels(study, listed);
    }

    /** The current that the study lets a line carry, or null if it has no rating. */
    public @Nullable Double allowedA(Line line) {
        return line.maxA() == null
                ? null
                : line.maxA() * network.branch(index(line)).maxLoading();
    }

    private int index(Line line) {
        return network.lineIndex(line.line());
    }

    public Labels labels() {
        return labels;
    }

    /** The study's rows, each followed by its upgrade if that is built. The other upgrades can be too many to show. */
    public List<Line> listed() {
        return listed;
    }

    public List<Line> closed() {
        return listed.stream().filter(this::closed).toList();
    }

    public boolean closed(Line line) {
        return closed.contains(line.line());
    }

    /** Whether it is built and left open. It is then a tie, and replaces nothing. */
    boolean builtOpen(Line line) {
        return builtOpen.contains(line.line());
    }

    /** The id of the row of the study's table that a line is, or is an upgrade of. */
    public String row(String line) {
        return network.line(network.corridors().row(network.lineIndex(line))).line();
    }

    public Line line(String id) {
        return network.line(network.lineIndex(id));
    }

    /** The line that is taken down for this one, if any. */
    public @Nullable Line replaced(Line built) {
        return replacedByBuilt.get(built.line());
    }

    /** The line that takes this one's place, if any. */
    public @Nullable Line replacement(Line existing) {
        return builtByReplaced.get(existing.line());
    }

    /** The ids of the other circuits that a closed line shares its flow with. */
    public List<String> beside(Line line) {
        return neighbours(line).stream()
                .filter(other -> closed(line) && closed(other))
                .map(Line::line)
                .toList();
    }

    /** Whether this is an unbuilt candidate for a place that another line has, or that an earlier candidate stands for. */
    public boolean spare(Line line) {
        return line.status() == Line.Status.CANDIDATE
                && !closed(line)
                && !builtOpen(line)
                && neighbours(line).stream()
                        .filter(other -> network.corridors().alternatives(index(line), index(other)))
                        .anyMatch(other -> closed(other)
                                || builtOpen(other)
                                || other.status() != Line.Status.CANDIDATE
                                || index(other) < index(line));
    }

    private List<Line> neighbours(Line line) {
        int own = index(line);
        return Arrays.stream(network.corridors().of(own).lines())
                .filter(other -> other != own)
                .mapToObj(network::line)
                .toList();
    }

    /** How many of the closed lines have no limit, and so no loading. */
    public long unrated() {
        return closed().stream()
                .filter(line -> line.maxA() == null && line.maxKw() == null && line.maxKvar() == null)
                .count();
    }

    /** Whether there are closed lines and none has a limit, so that a highest loading of 0 means nothing. */
    public boolean noneRated() {
        return unrated() > 0 && unrated() == closed().size();
    }
}
