package org.gridplan.gateway.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.words.Labels;
import org.jspecify.annotations.Nullable;

/**
 * How a plan differs from an earlier one. A year's total cost is null on a side that has no plan.
 *
 * @param costs the parts of the cost that moved, under their names in plan.json
 * @param builds what is built, replaced or switched differently
 */
public record PlanChanges(
        @Nullable Double totalCostBefore,
        @Nullable Double totalCostAfter,
        List<CostChange> costs,
        List<BuildChange> builds,
        String summary) {

    /** Half of the smallest coin: a cost that moves by less has not moved. */
    private static final double COST_TOLERANCE = 0.005;

    private static final int MAX_TOLD = 3;

    /** A part of a year's cost. */
    public record CostChange(String part, double before, double after) {}

    /**
     * One changed decision. A side where the thing is not built is null.
     *
     * @param element the line, bus, generator or storage; of a replacement, the line that is taken down
     * @param before {@code built} for a new line, or {@code built as a tie} if it is left open; {@code replaced by} and the new
     *     line's id for a replacement; {@code closed} or {@code open} for an existing line; the option of a substation; the
     *     kind of a device; or the number of chargers, units or piles
     * @param oldType with {@code newType}, where a replacement changes: the type that each plan has in that place
     * @param end of the line, where a device changes
     */
    public record BuildChange(
            Asset asset,
            String element,
            @Nullable String before,
            @Nullable String after,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String oldType,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String newType,

            @JsonInclude(JsonInclude.Include.NON_NULL) Device.@Nullable End end) {

        /** A change that is not of a device. */
        public BuildChange(
                Asset asset,
                String element,
                @Nullable String before,
                @Nullable String after,
                @Nullable String oldType,
                @Nullable String newType) {
            this(asset, element, before, after, oldType, newType, null);
        }

        /** A change that is no replacement. */
        public BuildChange(Asset asset, String element, @Nullable String before, @Nullable String after) {
            this(asset, element, before, after, null, null);
        }
    }

    /** What a decision is about. */
    public enum Asset {
        @JsonProperty("line")
        LINE,
        @JsonProperty("switching")
        SWITCHING,
        @JsonProperty("substation")
        SUBSTATION,
        @JsonProperty("station")
        STATION,
        @JsonProperty("wind")
        WIND,
        @JsonProperty("piles")
        PILES,
        @JsonProperty("generator")
        GENERATOR,
        @JsonProperty("storage")
        STORAGE,
        @JsonProperty("device")
        DEVICE
    }

    /** Without the study, a type is known only from an upgrade's id, and any other line is described by its own. */
    public static PlanChanges between(PlanResult before, PlanResult after) {
        return described(before, after, line -> null);
    }

    /** {@code study} is that of the later plan. It is asked for only if a replacement changes. */
    public static PlanChanges between(PlanResult before, PlanResult after, Supplier<Study> study) {
        return before.replacedLines().equals(after.replacedLines())
                ? between(before, after)
                : described(before, after, types(study.get()));
    }

    private static Function<String, @Nullable String> types(Study study) {
        Map<String, Line> lines = study.allLines().stream().collect(Collectors.toMap(Line::line, line -> line));
        Labels labels = new Labels(study, List.of());
        return id -> Optional.ofNullable(lines.get(id)).map(labels::type).orElse(null);
    }

    private static PlanChanges described(
            PlanResult before, PlanResult after, Function<String, @Nullable String> types) {
        Costs old = before.costs();
        Costs now = after.costs();
        if (old == null || now == null) {
            String summary = now == null ? "There is no new plan to compare." : "There was no plan before.";
            return new PlanChanges(before.totalCost(), after.totalCost(), List.of(), List.of(), summary);
        }
        List<BuildChange> builds = builds(before, after, types);
        String summary = summary(builds, old.total(), now.total(), after.currency());
        return new PlanChanges(before.totalCost(), after.totalCost(), costs(old, now), builds, summary);
    }

    private static List<BuildChange> builds(
            PlanResult before, PlanResult after, Function<String, @Nullable String> types) {
        // A result of format 1 may not say what it replaces, and then the other's word holds for both.
        Map<String, String> places = new HashMap<>();
        Stream.of(before, after).forEach(plan -> plan.replacedLines().forEach((old, built) -> places.put(built, old)));
        Lines was = Lines.of(before, places);
        Lines is = Lines.of(after, places);
        List<BuildChange> changes = new ArrayList<>();
        List<BuildChange> replacements = new ArrayList<>();
        compare(Asset.LINE, was.replaced, is.replaced, replacements);
        replacements.forEach(change -> changes.add(replacement(change, types)));
        compare(Asset.LINE, was.built, is.built, changes);
        switched(was, is, "closed", "open", changes);
        switched(is, was, "open", "closed", changes);
        compare(Asset.SUBSTATION, before.substations(), after.substations(), changes);
        compare(Asset.STATION, counts(before.stations()), counts(after.stations()), changes);
        compare(Asset.WIND, counts(before.windUnits()), counts(after.windUnits()), changes);
        compare(Asset.PILES, counts(before.piles()), counts(after.piles()), changes);
        compare(Asset.GENERATOR, counts(before.generators()), counts(after.generators()), changes);
        compare(Asset.STORAGE, counts(before.storage()), counts(after.storage()), changes);
        for (Device.End end : Device.End.values()) {
            List<BuildChange> devices = new ArrayList<>();
            compare(Asset.DEVICE, devices(before, end), devices(after, end), devices);
            devices.forEach(change -> changes.add(
                    new BuildChange(Asset.DEVICE, change.element(), change.before(), change.after(), null, null, end)));
        }
        return List.copyOf(changes);
    }

    /** A plan's new lines, its replacements by the lines that they replace, and the existing lines whose places are closed. */
    private record Lines(Map<String, String> built, Map<String, String> replaced, Set<String> closed) {
        static Lines of(PlanResult result, Map<String, String> places) {
            Lines lines = new Lines(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashSet<>());
            Set<String> closed = Set.copyOf(result.closedLines());
            for (String line : result.builtLines()) {
                String old = places.get(line);
                if (old == null) {
                    lines.built.put(line, closed.contains(line) ? "built" : "built as a tie");
                } else {
                    lines.replaced.put(old, line);
                }
            }
            result.closedLines().stream()
                    .filter(line -> !lines.built.containsKey(line))
                    .forEach(line -> lines.closed.add(places.getOrDefault(line, line)));
            return lines;
        }
    }

    /** Puts into words a change from one replacement's id, or none, to another. */
    private static BuildChange replacement(BuildChange ids, Function<String, @Nullable String> types) {
        String upgrade = ids.element() + "/";
        UnaryOperator<String> type = line -> Objects.requireNonNullElse(
                types.apply(line), line.startsWith(upgrade) ? line.substring(upgrade.length()) : line);
        return new BuildChange(
                Asset.LINE,
                ids.element(),
                ids.before() == null ? null : "replaced by " + ids.before(),
                ids.after() == null ? null : "replaced by " + ids.after(),
                type.apply(Objects.requireNonNullElse(ids.before(), ids.element())),
                type.apply(Objects.requireNonNullElse(ids.after(), ids.element())));
    }

    /** Notes the existing lines that are closed in one plan and not in the other. */
    private static void switched(Lines one, Lines other, String before, String after, List<BuildChange> changes) {
        one.closed.stream()
                .filter(line -> !other.closed.contains(line))
                .forEach(line -> changes.add(new BuildChange(Asset.SWITCHING, line, before, after)));
    }

    private static void compare(
            Asset asset, Map<String, String> before, Map<String, String> after, List<BuildChange> changes) {
        Set<String> elements = new LinkedHashSet<>(before.keySet());
        elements.addAll(after.keySet());
        for (String element : elements) {
            if (!Objects.equals(before.get(element), after.get(element))) {
                changes.add(new BuildChange(asset, element, before.get(element), after.get(element)));
            }
        }
    }

    private static Map<String, String> devices(PlanResult result, Device.End end) {
        Map<String, String> byLine = new LinkedHashMap<>();
        result.devices().stream()
                .filter(built -> built.end() == end)
                .forEach(built -> byLine.put(built.line(), built.device().name().toLowerCase(Locale.ROOT)));
        return byLine;
    }

    private static Map<String, String> counts(Map<String, Integer> byElement) {
        Map<String, String> counts = new LinkedHashMap<>();
        byElement.forEach((element, count) -> {
            if (count != 0) {
                counts.put(element, count.toString());
            }
        });
        return counts;
    }

    private static List<CostChange> costs(Costs old, Costs now) {
        Costs.Investment was = old.investment();
        Costs.Investment is = now.investment();
        return Stream.of(
                        new CostChange("investment.substations", was.substations(), is.substations()),
                        new CostChange("investment.lines", was.lines(), is.lines()),
                        new CostChange("investment.stations", was.stations(), is.stations()),
                        new CostChange("investment.wind", was.wind(), is.wind()),
                        new CostChange("investment.piles", was.piles(), is.piles()),
                        new CostChange("investment.generators", was.generators(), is.generators()),
                        new CostChange("investment.storage", was.storage(), is.storage()),
                        new CostChange("investment.devices", was.devices(), is.devices()),
                        new CostChange("line_upkeep", old.lineUpkeep(), now.lineUpkeep()),
                        new CostChange("reliability", old.reliability(), now.reliability()),
                        new CostChange("energy", old.energy(), now.energy()),
                        new CostChange("losses", old.losses(), now.losses()),
                        new CostChange("wind_curtailment", old.windCurtailment(), now.windCurtailment()),
                        new CostChange("unserved_charging", old.unservedCharging(), now.unservedCharging()),
                        new CostChange("generation", old.generation(), now.generation()),
                        new CostChange("curtailment", old.curtailment(), now.curtailment()),
                        new CostChange("storage", old.storage(), now.storage()))
                .filter(change -> Math.abs(change.after() - change.before()) >= COST_TOLERANCE)
                .toList();
    }

    private static String replacements(List<BuildChange> changes) {
        List<String> told = changes.stream()
                .filter(change -> change.newType() != null && change.after() != null)
                .map(change -> change.element() + " ("
                        + (change.element().equals(change.oldType()) ? "by " : change.oldType() + " → ")
                        + change.newType() + ")")
                .toList();
        return told.isEmpty() ? "" : " Replace " + Words.some(told, MAX_TOLD) + ".";
    }

    private static String summary(List<BuildChange> changes, double before, double after, String currency) {
        String builds = switch (changes.size()) {
                    case 0 -> "The build list is the same.";
                    case 1 -> "1 decision changes.";
                    default -> changes.size() + " decisions change.";
                }
                + replacements(changes);
        double change = Math.abs(after - before);
        if (change < COST_TOLERANCE) {
            return builds + " The cost is the same.";
        }
        String share = before == 0 ? "" : String.format(Locale.ROOT, " (%.2f%%)", 100 * change / Math.abs(before));
        String amount = (String.format(Locale.ROOT, "%,.2f ", change) + currency).strip();
        return builds + " The cost " + (after > before ? "rises" : "falls") + " by " + amount + " a year" + share + ".";
    }
}
