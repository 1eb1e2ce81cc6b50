package org.gridplan.cli.planfile;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gridplan.cli.planfile.PlanJson.Entry;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.BuiltDevice;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.WindSettings;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.reports.ResultFiles;
import org.gridplan.reports.table.Format;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.TextDecoder;

/**
 * Reads a plan for a study: a {@code plan.json}, or a planner's own file with only the decisions. What cannot be run
 * is an error. What merely breaks a rule of the search, such as the cap on wind, is a warning.
 */
public final class PlanFile {
    private static final int MAX_COUNT = 1_000_000;
    private static final int MAX_LISTED = 20;

    /** Where something can be built, and how many of it the study allows there. */
    private record Room(String bus, int most) {}

    /**
     * Something of which a plan builds whole numbers.
     *
     * @param unknown what the study lacks, where an id is not among the rooms
     */
    private record Counted(String part, String unknown, Map<String, Room> rooms) {
        static <T> Counted of(
                String part, String unknown, List<T> rows, Function<T, String> id, Function<T, Room> room) {
            Map<String, Room> rooms = new LinkedHashMap<>();
            rows.forEach(row -> rooms.put(id.apply(row), room.apply(row)));
            return new Counted(part, unknown, rooms);
        }
    }

    private final Study study;
    private final List<Counted> counted;
    private final PlanJson json;
    private final Network network;
    private final LineChoices lines;

    private PlanFile(Study study, PlanJson json) {
        this.study = study;
        this.json = json;
        network = new Network(study);
        lines = new LineChoices(network, json);
        counted = List.of(
                Counted.of(
                        PlanJson.STATIONS,
                        "station site at this bus",
                        study.stationSites(),
                        StationSite::bus,
                        site -> new Room(site.bus(), MAX_COUNT)),
                Counted.of(
                        PlanJson.WIND_UNITS,
                        "wind site at this bus",
                        study.windSites(),
                        WindSite::bus,
                        site -> new Room(site.bus(), site.maxUnits())),
                Counted.of(
                        PlanJson.PILES,
                        "place for piles at this bus",
                        study.charging() == null ? List.of() : study.buses(),
                        Bus::bus,
                        bus -> new Room(bus.bus(), Objects.requireNonNullElse(bus.maxPiles(), MAX_COUNT))),
                Counted.of(
                        PlanJson.GENERATORS,
                        "such generator",
                        study.generators(),
                        Generator::generator,
                        row -> new Room(row.bus(), row.maxUnits())),
                Counted.of(
                        PlanJson.STORAGE,
                        "such storage",
                        study.storage(),
                        Storage::storage,
                        row -> new Room(row.bus(), row.maxUnits())));
    }

    /**
     * Reads and checks the file, or the {@code plan.json} of a folder, leaving its warnings among the problems.
     *
     * @throws StudyException with every error found
     */
    public static Plan read(Path place, Study study, Problems problems) {
        Path file = Files.isDirectory(place) ? place.resolve(ResultFiles.PLAN) : place;
        String text = TextDecoder.read(file, file.toString(), problems);
        problems.throwIfAny();
        PlanJson json = PlanJson.parse(Objects.requireNonNull(text), file.toString(), problems);
        PlanFile reader = new PlanFile(study, json);
        Plan plan = reader.plan();
        problems.throwIfAny();
        reader.checkRadial(plan);
        reader.checkCharging(plan);
        reader.checkWind(plan);
        problems.throwIfAny();
        return plan;
    }

    private Plan plan() {
        Map<String, String> substations = substations();
        List<String> closed = lines.closed(substations);
        Map<String, Map<String, Integer>> counts =
                counted.stream().collect(Collectors.toMap(Counted::part, this::counts));
        Function<String, Map<String, Integer>> of = part -> counts.getOrDefault(part, Map.of());
        return new Plan(
                closed,
                substations,
                of.apply(PlanJson.STATIONS),
                of.apply(PlanJson.WIND_UNITS),
                of.apply(PlanJson.PILES),
                of.apply(PlanJson.GENERATORS),
                of.apply(PlanJson.STORAGE),
                devices(),
                lines.builtOpen(),
                hardDays());
    }

    /** They matter only to ties, so no other study is warned of one that it lacks. */
    private List<String> hardDays() {
        Set<String> known = study.furtherDays().stream().map(Day::day).collect(Collectors.toSet());
        List<PlanJson.Entry> days = json.entries(PlanJson.HARD_DAYS);
        days.stream()
                .filter(day -> study.reliability().usesTies() && !known.contains(day.id()))
                .forEach(day -> json.warn(
                        day, "The study has no such day, so transfers through ties are not checked on it.", ""));
        return days.stream().map(PlanJson.Entry::id).filter(known::contains).toList();
    }

    private List<BuiltDevice> devices() {
        Map<String, Map<String, DeviceOption>> options = new LinkedHashMap<>();
        study.deviceOptions()
                .forEach(option -> options.computeIfAbsent(option.line(), line -> new LinkedHashMap<>())
                        .put(Decision.choiceOf(option.end(), option.device()), option));
        Set<Map.Entry<String, Device.End>> taken = new HashSet<>();
        List<BuiltDevice> built = new ArrayList<>();
        for (Entry entry : json.entries(PlanJson.DEVICES)) {
            Map<String, DeviceOption> offered = options.getOrDefault(entry.id(), Map.of());
            DeviceOption option = offered.get(entry.value());
            if (offered.isEmpty()) {
                json.error(
                        entry,
                        "The study's device_options offer nothing on this line.",
                        oneOf(entry.id(), options.keySet()));
            } else if (option == null) {
                json.error(
                        entry,
                        "The study's device_options have no '" + entry.value() + "' on this line.",
                        oneOf(entry.value(), offered.keySet()));
            } else if (!taken.add(Map.entry(option.line(), option.end()))) {
                json.error(entry, "This end of the line is given a second device.", "Keep one of them.");
            } else {
                built.add(new BuiltDevice(option.line(), option.end(), option.device()));
            }
        }
        return built;
    }

    private Map<String, String> substations() {
        Map<String, List<String>> options = study.substations().stream()
                .collect(Collectors.groupingBy(
                        SubstationOption::bus,
                        LinkedHashMap::new,
                        Collectors.mapping(SubstationOption::option, Collectors.toList())));
        Map<String, String> built = new LinkedHashMap<>();
        for (Entry entry : json.entries(PlanJson.SUBSTATIONS)) {
            List<String> offered = options.get(entry.id());
            if (offered == null) {
                json.error(entry, "The study has no substation at this bus.", oneOf(entry.id(), options.keySet()));
            } else if (!offered.contains(entry.value())) {
                json.error(
                        entry, "This substation has no option '" + entry.value() + "'.", oneOf(entry.value(), offered));
            } else if (!entry.value().equals(SubstationOption.EXISTING)) {
                built.put(entry.id(), entry.value());
            }
        }
        return built;
    }

    private Map<String, Integer> counts(Counted kind) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (Entry entry : json.entries(kind.part())) {
            int count = count(entry.value());
            Room room = kind.rooms().get(entry.id());
            if (count < 0) {
                json.error(
                        entry,
                        "'" + entry.value() + "' is not a count.",
                        "Give a whole number from 0 to " + MAX_COUNT + ".");
            } else if (room == null) {
                json.error(
                        entry,
                        "The study has no " + kind.unknown() + ".",
                        oneOf(entry.id(), kind.rooms().keySet()));
            } else if (count > 0) {
                counts.put(entry.id(), count);
                if (count > room.most()) {
                    json.warn(
                            entry,
                            "The study has room for " + room.most() + " here, and the plan has " + count + ".",
                            "");
                }
            }
        }
        return counts;
    }

    /** Negative where the text is no count. */
    private static int count(String text) {
        try {
            int count = new BigDecimal(text.strip()).intValueExact();
            return count > MAX_COUNT ? -1 : count;
        } catch (NumberFormatException | ArithmeticException e) {
            return -1;
        }
    }

    static String oneOf(String typed, Collection<String> known) {
        if (known.isEmpty()) {
            return "It has none at all, so remove this.";
        }
        if (known.size() <= MAX_LISTED) {
            return "Use one of: " + String.join(", ", known) + ".";
        }
        String near = Names.nearest(typed, known);
        return near == null ? "Use an id from the study's tables." : "Did you mean '" + near + "'?";
    }

    private void checkRadial(Plan plan) {
        BitSet fed;
        try {
            fed = Forest.of(network, Topology.of(network, plan)).fed();
        } catch (BadStudyException e) {
            json.error(lines.part(), String.valueOf(e.getMessage()), "");
            return;
        }
        lines.checkFed(fed);
        for (Counted kind : counted) {
            json.entries(kind.part()).stream()
                    .filter(entry -> count(entry.value()) > 0
                            && !fed.get(network.busIndex(
                                    Objects.requireNonNull(kind.rooms().get(entry.id()))
                                            .bus())))
                    .forEach(entry -> json.error(
                            entry, "The plan does not feed this bus.", "Build a line to it, or build nothing there."));
        }
    }

    private void checkCharging(Plan plan) {
        ChargingSettings charging = study.charging();
        if (charging == null || charging.sessionsPerDay() == 0) {
            return;
        }
        if (charging.fastShare() > 0
                && charging.stations() > 0
                && plan.stations().isEmpty()) {
            json.error(
                    PlanJson.STATIONS,
                    "The study has fast charging, and the plan has no station to serve it.",
                    "Give the chargers at one station site or more.");
        }
        if (charging.fastShare() < 1 && !json.has(PlanJson.PILES)) {
            json.warn(PlanJson.PILES, "The plan gives none, so no slow charging is served.", "");
        }
    }

    private void checkWind(Plan plan) {
        WindSettings wind = study.wind();
        if (wind == null) {
            return;
        }
        double kw = wind.unitKw()
                * plan.windUnits().values().stream()
                        .mapToLong(Integer::longValue)
                        .sum();
        double allowedKw = study.maxWindKw();
        if (kw > 0 && kw > allowedKw * (1 + 1e-9)) {
            json.warn(
                    PlanJson.WIND_UNITS,
                    "The plan has " + Format.WHOLE.of(kw) + " kW of wind, and wind.max_penetration allows "
                            + Format.WHOLE.of(allowedKw) + ".",
                    "");
        }
    }
}
