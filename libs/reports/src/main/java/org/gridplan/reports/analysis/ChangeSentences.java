package org.gridplan.reports.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.view.PlanLines;
import org.gridplan.reports.words.Labels;

/** How one plan differs from another, in words. */
final class ChangeSentences {
    private static final int MAX_NAMED = 12;

    private final List<String> sentences = new ArrayList<>();

    private ChangeSentences() {}

    static String between(Outcome.Searched earlier, Outcome.Searched later) {
        PlanResult before = earlier.result();
        PlanResult after = later.result();
        PlanLines old = new PlanLines(earlier.study(), before.closedLines());
        PlanLines now = new PlanLines(later.study(), after.closedLines());
        ChangeSentences changes = new ChangeSentences();
        changes.members("Substations", options(before), options(after));
        changes.members("Lines", inPlace(old).keySet(), inPlace(now).keySet());
        changes.replacements(old, now);
        changes.members("Stations", before.stations().keySet(), after.stations().keySet());
        changes.counts("Chargers", before.stations(), after.stations());
        changes.counts("Wind units", before.windUnits(), after.windUnits());
        changes.counts("Piles", before.piles(), after.piles());
        for (OptionalWork tally : OptionalWork.values()) {
            if (tally.sized()) {
                changes.units(tally.title(), tally.built(earlier), tally.built(later));
            } else {
                changes.members(
                        tally.title(),
                        tally.built(earlier).keySet(),
                        tally.built(later).keySet());
            }
        }
        return changes.sentences.isEmpty() ? "No change." : String.join(" ", changes.sentences);
    }

    /** The closed lines by their ids, a replacement by that of the line that it replaces. */
    private static Map<String, Line> inPlace(PlanLines lines) {
        Map<String, Line> closed = new LinkedHashMap<>();
        lines.closed()
                .forEach(line -> closed.put(
                        Objects.requireNonNullElse(lines.replaced(line), line).line(), line));
        return closed;
    }

    private void replacements(PlanLines before, PlanLines after) {
        Map<String, List<String>> changes = new LinkedHashMap<>();
        Map<String, Line> earlier = inPlace(before);
        Labels labels = after.labels();
        inPlace(after).forEach((id, line) -> {
            Line old = after.replaced(line);
            Line was = earlier.get(id);
            boolean replacedBefore = was != null && !was.line().equals(id);
            String change;
            if (old == null) {
                change = replacedBefore ? "No longer replaced" : "";
            } else if (was == null || !replacedBefore) {
                change = "Replace " + labels.types(old, line).words();
            } else {
                change = was.line().equals(line.line())
                        ? ""
                        : "Replace " + labels.types(old, line).words() + ", in place of " + labels.type(was);
            }
            if (!change.isEmpty()) {
                changes.computeIfAbsent(change, key -> new ArrayList<>())
                        .add(Labels.named(
                                id, Objects.requireNonNullElse(old, line).name()));
            }
        });
        changes.forEach((change, lines) -> sentences.add(change + ": " + Words.some(lines, MAX_NAMED) + "."));
    }

    private static List<String> options(PlanResult result) {
        return result.substations().entrySet().stream()
                .map(option -> option.getKey() + " (" + option.getValue() + ")")
                .toList();
    }

    private void members(String what, Collection<String> before, Collection<String> after) {
        String gained = beyond(after, before);
        String lost = beyond(before, after);
        if (!gained.isEmpty()) {
            sentences.add(what + ": " + gained + (lost.isEmpty() ? " added." : " in place of " + lost + "."));
        } else if (!lost.isEmpty()) {
            sentences.add(what + ": " + lost + " dropped.");
        }
    }

    private static String beyond(Collection<String> these, Collection<String> those) {
        Set<String> known = Set.copyOf(those);
        return these.stream().filter(id -> !known.contains(id)).collect(Collectors.joining(", "));
    }

    private void units(String what, Map<String, Integer> before, Map<String, Integer> after) {
        List<String> changed = Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(id -> !Objects.equals(before.get(id), after.get(id)))
                .map(id -> id + " from " + before.getOrDefault(id, 0) + " to " + after.getOrDefault(id, 0))
                .toList();
        if (!changed.isEmpty()) {
            sentences.add(what + ", in units: " + Words.some(changed, MAX_NAMED) + ".");
        }
    }

    private void counts(String what, Map<String, Integer> before, Map<String, Integer> after) {
        int from = VariantRow.sum(before);
        int to = VariantRow.sum(after);
        if (from != to) {
            sentences.add(what + ": " + Format.WHOLE.of(from) + " to " + Format.WHOLE.of(to) + ".");
        } else if (!before.equals(after)) {
            sentences.add(what + ": as many, placed differently.");
        }
    }
}
