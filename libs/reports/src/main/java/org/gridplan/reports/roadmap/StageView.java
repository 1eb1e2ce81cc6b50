package org.gridplan.reports.roadmap;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.map.MapLayout;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.view.GridMap;
import org.gridplan.reports.view.PlanView;
import org.gridplan.reports.words.Labels;
import org.jspecify.annotations.Nullable;

/** One stage of a roadmap as a reader sees it: what is built in its year, and what is switched. */
final class StageView {
    /** An existing line that a stage closes or opens. */
    record Switching(int year, String action, String line) {}

    private final Study study;
    private final RoadmapResult.StagePlan stage;
    private final @Nullable PlanResult before;
    private final List<RoadmapResult.Item> items;
    private final PlanView view;
    private final Labels labels;
    private final Map<String, Line> lines = new HashMap<>();
    private final Map<Asset, String> busOfRow = new HashMap<>();

    private record Asset(Decision.Kind kind, String element) {}

    private StageView(
            Study study, RoadmapResult.StagePlan stage, @Nullable PlanResult before, List<RoadmapResult.Item> items) {
        this.study = study;
        this.stage = stage;
        this.before = before;
        this.items = items;
        view = new PlanView(study, stage.plan());
        labels = view.lines().labels();
        study.allLines().forEach(line -> lines.put(line.line(), line));
        study.generators().forEach(row -> busOfRow.put(new Asset(Decision.Kind.GENERATOR, row.generator()), row.bus()));
        study.storage().forEach(row -> busOfRow.put(new Asset(Decision.Kind.STORAGE, row.storage()), row.bus()));
    }

    static List<StageView> of(RoadmapRequest request, RoadmapResult result) {
        List<RoadmapResult.StagePlan> stages = result.stages();
        return IntStream.range(0, stages.size())
                .mapToObj(k -> new StageView(
                        request.stages().get(k).study(),
                        stages.get(k),
                        k == 0 ? null : stages.get(k - 1).plan(),
                        result.items().stream()
                                .filter(item -> item.year() == stages.get(k).year())
                                .toList()))
                .toList();
    }

    RoadmapResult.StagePlan stage() {
        return stage;
    }

    List<RoadmapResult.Item> items() {
        return items;
    }

    /** As in "2027" and "2027–2029". */
    String years() {
        return stage.year() == stage.lastYear()
                ? Integer.toString(stage.year())
                : stage.year() + "–" + stage.lastYear();
    }

    double investment() {
        return items.stream().mapToDouble(RoadmapResult.Item::price).sum();
    }

    double peakBaseKw() {
        return view.buses().stream().mapToDouble(Bus::pKw).sum();
    }

    /** As in "Replace line 5-7: Cu25 → Al240". */
    String work(RoadmapResult.Item item) {
        String bus = " at bus " + labels.bus(busOf(item));
        return switch (item.kind()) {
            case LINE -> lineWork(line(item.element()));
            case OPTION ->
                (extension(item) ? "Extend the substation" : "Build the substation") + bus + ", option "
                        + item.choice();
            case STATION -> "Build a fast-charging station" + bus;
            case CHARGERS -> "Add " + Words.count(item.units(), "charger") + bus;
            case WIND -> "Add " + Words.count(item.units(), "wind unit") + bus;
            case GENERATOR, STORAGE -> "Add " + Words.count(item.units(), "unit") + " of " + item.element() + bus;
            case PILES -> "Add " + Words.count(item.units(), "pile") + bus;
            case DEVICE ->
                "Fit " + labels.line(item.element()) + " with a "
                        + item.choice()
                                .replaceFirst("(\\w+) (\\w+)", "$2 at its '$1' end")
                                .replace("remote", "remote switch");
        };
    }

    private String lineWork(Line built) {
        Line old = view.lines().replaced(built);
        return old != null
                ? "Replace " + labels.line(old.line()) + ": "
                        + labels.types(old, built).words()
                : "Build " + labels.line(built.line()) + ", " + labels.type(built)
                        + (view.lines().closed(built) ? "" : ", and leave it open");
    }

    private Line line(String id) {
        return Objects.requireNonNull(lines.get(id), id);
    }

    private boolean extension(RoadmapResult.Item item) {
        return study.substations().stream()
                .anyMatch(row -> row.exists() && row.bus().equals(item.element()));
    }

    private String busOf(RoadmapResult.Item item) {
        return busOfRow.getOrDefault(new Asset(item.kind(), item.element()), item.element());
    }

    /** What is built in this year, counted by kind. */
    String sentence() {
        Map<String, Long> counts = items.stream()
                .collect(Collectors.groupingBy(
                        this::noun, LinkedHashMap::new, Collectors.summingLong(RoadmapResult.Item::units)));
        List<String> parts = counts.entrySet().stream()
                .map(count -> Words.count(count.getValue(), count.getKey()))
                .toList();
        return parts.isEmpty()
                ? "Nothing is built."
                : Words.listed(parts) + ", for " + (Format.AMOUNT.of(investment()) + " " + study.currency()).strip()
                        + ".";
    }

    private String noun(RoadmapResult.Item item) {
        return switch (item.kind()) {
            case LINE ->
                (stage.plan().replacedLines().containsValue(item.element()) ? "replaced " : "new ")
                        + labels.equipment(line(item.element()));
            case OPTION -> extension(item) ? "substation extension" : "new substation";
            case STATION -> "fast-charging station";
            case CHARGERS -> "charger";
            case WIND -> "wind unit";
            case GENERATOR -> "generator unit";
            case STORAGE -> "storage unit";
            case PILES -> "pile";
            case DEVICE -> "device";
        };
    }

    /** The lines that stood before this year and change their state in it. One that is taken down is not opened. */
    List<Switching> switching() {
        Set<String> wasClosed = before != null
                ? Set.copyOf(before.closedLines())
                : study.lines().stream()
                        .filter(line -> line.status() == Line.Status.FIXED || line.status() == Line.Status.SWITCHABLE)
                        .map(Line::line)
                        .collect(Collectors.toSet());
        Set<String> added = elements(Decision.Kind.LINE);
        return view.lines().listed().stream()
                .filter(line -> view.lines().replacement(line) == null)
                .filter(line -> {
                    Line stood = added.contains(line.line()) ? view.lines().replaced(line) : line;
                    return stood != null
                            && wasClosed.contains(stood.line()) != view.lines().closed(line);
                })
                .map(line -> new Switching(stage.year(), view.lines().closed(line) ? "close" : "open", line.line()))
                .toList();
    }

    private Set<String> elements(Decision.Kind kind) {
        return items.stream()
                .filter(item -> item.kind() == kind)
                .map(RoadmapResult.Item::element)
                .collect(Collectors.toSet());
    }

    /** The grid in this stage, with the year's work flagged. Piles are not, since nearly every bus gains some. */
    GridMap map() {
        Set<String> flaggedLines = new HashSet<>(elements(Decision.Kind.LINE));
        elements(Decision.Kind.DEVICE)
                .forEach(row -> flaggedLines.add(stage.plan().replacedLines().getOrDefault(row, row)));
        Set<String> flaggedBuses = items.stream()
                .filter(item -> !Set.of(Decision.Kind.LINE, Decision.Kind.DEVICE, Decision.Kind.PILES)
                        .contains(item.kind()))
                .map(this::busOf)
                .collect(Collectors.toSet());
        return new MapLayout(study).flagged(view, flaggedBuses, flaggedLines);
    }
}
