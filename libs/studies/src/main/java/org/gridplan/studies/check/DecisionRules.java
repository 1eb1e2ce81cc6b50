package org.gridplan.studies.check;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.settings.StudySettings;

/** That each decision is about something that can be built, and that the rows on one thing leave a number for it. */
final class DecisionRules {
    private static final Set<Decision.Kind> BUILT_ONCE =
            EnumSet.of(Decision.Kind.LINE, Decision.Kind.OPTION, Decision.Kind.STATION, Decision.Kind.DEVICE);

    /** What a decision is about. */
    record Thing(Decision.Kind kind, String element, String choice) {}

    /** What all rows on a thing leave, with the records that set each end. */
    record Bounds(int min, int minRecord, int max, int maxRecord) {
        static final Bounds FREE = new Bounds(0, -1, Integer.MAX_VALUE, -1);

        Bounds and(Decision row, int record) {
            int top = Objects.requireNonNullElse(row.most(), Integer.MAX_VALUE);
            int lower = Math.max(min, row.least());
            int upper = Math.min(max, top);
            return new Bounds(lower, lower > min ? record : minRecord, upper, upper < max ? record : maxRecord);
        }
    }

    /** The things of a kind: where they are listed, and for each the most that the study allows, by its choice. */
    private record Offer(TableName table, Ids ids, Map<String, Map<String, Integer>> max) {
        Offer(TableName table, String what, List<String> ids) {
            this(table, Ids.of(what, ids), new HashMap<>());
        }

        void add(String element, String choice, int units) {
            max.computeIfAbsent(element, unused -> new LinkedHashMap<>()).put(choice, units);
        }

        static <T> Offer of(
                TableName table, String what, List<T> rows, Function<T, String> id, ToIntFunction<T> units) {
            Offer offer = new Offer(table, what, rows.stream().map(id).toList());
            rows.forEach(row -> offer.add(id.apply(row), "", units.applyAsInt(row)));
            return offer;
        }
    }

    private final Study study;
    private final Origins origins;
    private final Map<Decision.Kind, Offer> offers = new EnumMap<>(Decision.Kind.class);
    private final Map<Thing, Bounds> bounds = new LinkedHashMap<>();

    DecisionRules(Study study, Origins origins) {
        this.study = study;
        this.origins = origins;
    }

    Map<Thing, Bounds> bounds() {
        return bounds;
    }

    void check() {
        for (int record = 0; record < study.decisions().size(); record++) {
            Decision row = study.decisions().get(record);
            Origins.Spot spot = origins.at(TableName.DECISIONS, record);
            Offer offer = offers.computeIfAbsent(row.kind(), this::offer);
            if (hasRange(row, spot) && origins.isComplete(offer.table()) && isOffered(row, offer, spot)) {
                narrow(row, record, spot);
            }
        }
    }

    private static boolean hasRange(Decision row, Origins.Spot spot) {
        int max = Objects.requireNonNullElse(row.most(), Integer.MAX_VALUE);
        spot.requireUnits("min", row.least());
        spot.require("max", max, Range.NOT_NEGATIVE);
        if (max >= 0 && row.least() > max) {
            spot.error("min", row.least(), "This is above max, " + max + ".", "Swap or correct them.");
        } else if (row.least() > 1 && BUILT_ONCE.contains(row.kind())) {
            spot.error("min", row.least(), "This is built once or not at all.", "Write must under build.");
        } else {
            return row.least() >= 0 && max >= 0;
        }
        return false;
    }

    private Offer offer(Decision.Kind kind) {
        return switch (kind) {
            case LINE -> lines();
            case OPTION -> options();
            case DEVICE -> devices();
            case STATION ->
                Offer.of(TableName.STATION_SITES, "site", study.stationSites(), StationSite::bus, site -> 1);
            case CHARGERS ->
                Offer.of(
                        TableName.STATION_SITES,
                        "site",
                        study.stationSites(),
                        StationSite::bus,
                        site -> Integer.MAX_VALUE);
            case WIND -> Offer.of(TableName.WIND_SITES, "site", study.windSites(), WindSite::bus, WindSite::maxUnits);
            case GENERATOR ->
                Offer.of(
                        TableName.GENERATORS,
                        "generator",
                        study.generators(),
                        Generator::generator,
                        Generator::maxUnits);
            case STORAGE ->
                Offer.of(TableName.STORAGE, "storage", study.storage(), Storage::storage, Storage::maxUnits);
            case PILES -> piles();
        };
    }

    private Offer lines() {
        List<Line> lines = study.allLines();
        Offer offer = new Offer(
                TableName.LINES,
                "line or upgrade",
                lines.stream().map(Line::line).toList());
        lines.stream()
                .filter(line -> line.status() == Line.Status.CANDIDATE)
                .forEach(line -> offer.add(line.line(), "", 1));
        return offer;
    }

    private Offer options() {
        Offer offer = new Offer(
                TableName.SUBSTATIONS,
                "bus",
                study.substations().stream().map(SubstationOption::bus).toList());
        study.substations().stream()
                .filter(option -> !option.exists())
                .forEach(option -> offer.add(option.bus(), option.option(), 1));
        return offer;
    }

    private Offer devices() {
        Offer offer = new Offer(
                TableName.DEVICE_OPTIONS,
                "line",
                study.deviceOptions().stream().map(DeviceOption::line).toList());
        study.deviceOptions()
                .forEach(option -> offer.add(option.line(), Decision.choiceOf(option.end(), option.device()), 1));
        return offer;
    }

    private Offer piles() {
        Offer offer = new Offer(
                TableName.BUSES, "bus", study.buses().stream().map(Bus::bus).toList());
        if (study.charging() != null) {
            boolean slow = StudySettings.of(study).hasSlowCharging();
            study.buses()
                    .forEach(bus -> offer.add(
                            bus.bus(),
                            "",
                            slow && bus.pKw() > 0 ? Objects.requireNonNullElse(bus.maxPiles(), Integer.MAX_VALUE) : 0));
        }
        return offer;
    }

    private static boolean isOffered(Decision row, Offer offer, Origins.Spot spot) {
        if (offer.ids().find(row.element()) < 0) {
            offer.ids()
                    .refer(
                            spot,
                            "element",
                            row.element(),
                            "the " + offer.table().title() + " table");
            return false;
        }
        Map<String, Integer> choices = offer.max().get(row.element());
        Integer max = choices == null ? null : choices.get(row.choice());
        if (choices == null) {
            switch (row.kind()) {
                case LINE ->
                    spot.error(
                            "element",
                            row.element(),
                            "This line exists, so it is not a candidate.",
                            "Name a candidate, or an upgrade as LINE/TYPE. To keep a line closed, make it fixed.");
                case PILES ->
                    spot.error(
                            "kind", row.kind(), "The study has no 'charging' section.", "Add it, or remove this row.");
                default ->
                    spot.error(
                            "element",
                            row.element(),
                            "This substation has no option to build.",
                            "Add one to the substations table, or remove this row.");
            }
        } else if (max == null && choices.containsKey("")) {
            spot.error(
                    "choice",
                    row.choice(),
                    "This kind has no choice.",
                    row.kind() == Decision.Kind.LINE
                            ? "Leave it empty. An upgrade is the element LINE/TYPE."
                            : "Leave it empty.");
        } else if (max == null) {
            spot.error(
                    "choice",
                    row.choice(),
                    row.choice().isEmpty()
                            ? "The row does not say which."
                            : "The " + offer.table().title() + " table does not offer this here.",
                    "Use one of: " + choices.keySet().stream().limit(10).collect(Collectors.joining(", ")) + ".");
        } else if (max >= 0 && row.least() > max) {
            spot.error(
                    "element",
                    row.element(),
                    "The row asks for at least " + row.least() + ", and the study allows " + max + ".",
                    row.kind() == Decision.Kind.PILES
                            ? "Ask for fewer. Piles stand at buses with load and slow charging, up to max_piles."
                            : "Ask for fewer, or raise max_units in the "
                                    + offer.table().title() + " table.");
        } else {
            return true;
        }
        return false;
    }

    private void narrow(Decision row, int record, Origins.Spot spot) {
        Thing thing = new Thing(row.kind(), row.element(), row.choice());
        Bounds joint = bounds.getOrDefault(thing, Bounds.FREE).and(row, record);
        if (joint.min() <= joint.max()) {
            bounds.put(thing, joint);
            return;
        }
        boolean forces = joint.minRecord() == record;
        String other = "row "
                + origins.at(TableName.DECISIONS, forces ? joint.maxRecord() : joint.minRecord())
                        .row();
        String asks = joint.min() == 1 ? "forces it" : "asks for at least " + joint.min();
        String allows = joint.max() == 0 ? "forbids it" : "allows at most " + joint.max();
        spot.error(
                "element",
                row.element(),
                "This row " + (forces ? asks : allows) + ", and " + other + " " + (forces ? allows : asks) + ".",
                "Correct or remove one of them.");
    }
}
