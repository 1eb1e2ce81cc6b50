package org.gridplan.reports.view;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.Headroom.Room;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.words.Labels;
import org.gridplan.reports.words.Wording;
import org.jspecify.annotations.Nullable;

/** Each bus's headroom and the cost of one more kW there, in words and columns. */
public final class HeadroomView {
    public static final String MEANING =
            "A bus's headroom is the most further load, or generation, that it alone can take in every hour of every day that the study gives, at power factor 1, before a limit breaks. Taps may move, and all else runs as it is dispatched. The figures of two buses do not add up.";
    public static final String COST_MEANING =
            "The cost of one more kW is a year's, for a kW that is drawn in every hour, with its outages. It holds for the grid as built: a large load may need reinforcement, which it leaves out.";
    public static final String HOW_TO_ASK =
            "For each bus's room for more load and generation, plan with --set solver.headroom=yes.";

    private static final int MAX_NAMED = 3;

    private final Labels labels;
    private final Map<String, Room> rooms = new LinkedHashMap<>();
    private final Map<String, Double> costs = new LinkedHashMap<>();

    public HeadroomView(Labels labels, @Nullable Headroom headroom, List<PlanDetails.BusState> buses) {
        this.labels = labels;
        if (headroom != null) {
            headroom.buses().forEach(room -> rooms.put(room.bus(), room));
        }
        buses.stream()
                .filter(bus -> bus.costPerKwYear() != null)
                .forEach(bus -> costs.put(bus.bus(), bus.costPerKwYear()));
    }

    public boolean hasHeadroom() {
        return !rooms.isEmpty();
    }

    public boolean hasCosts() {
        return !costs.isEmpty();
    }

    /** The buses of which anything is known: that with the least room for load first, or else the dearest. */
    public List<String> tightestFirst() {
        return hasHeadroom()
                ? rooms.values().stream()
                        .sorted(Comparator.comparingDouble(Room::loadKw))
                        .map(Room::bus)
                        .toList()
                : costs.entrySet().stream()
                        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                        .map(Map.Entry::getKey)
                        .toList();
    }

    /** As in "Room for more load: 120 kW at bus 7 to 900 kW at bus 1. For generation: ...". Empty where it is not known. */
    public String sentence() {
        return hasHeadroom()
                ? "Room for more load: " + range(Room::loadKw) + ". For generation: " + range(Room::generationKw) + "."
                : "";
    }

    private String range(ToDoubleFunction<Room> kw) {
        List<Room> sorted =
                rooms.values().stream().sorted(Comparator.comparingDouble(kw)).toList();
        String min = Format.WHOLE.of(kw.applyAsDouble(sorted.get(0)));
        String max = Format.WHOLE.of(kw.applyAsDouble(sorted.get(sorted.size() - 1)));
        return min.equals(max)
                ? min + " kW at every bus"
                : "from " + at(min, sorted, kw) + " to " + at(max, sorted, kw);
    }

    private String at(String shown, List<Room> all, ToDoubleFunction<Room> kw) {
        List<String> buses = all.stream()
                .filter(room -> Format.WHOLE.of(kw.applyAsDouble(room)).equals(shown))
                .map(room -> labels.bus(room.bus()))
                .toList();
        return shown + " kW at "
                + (buses.size() > MAX_NAMED
                        ? Words.count(buses.size(), "bus", "buses")
                        : (buses.size() == 1 ? "bus " : "buses ") + Words.listed(buses));
    }

    public BusFacts.Room facts(String bus) {
        Room room = rooms.get(bus);
        return room == null
                ? new BusFacts.Room(null, null, null, null, costs.get(bus))
                : new BusFacts.Room(
                        room.loadKw(),
                        words(room.loadLimit()),
                        room.generationKw(),
                        words(room.generationLimit()),
                        costs.get(bus));
    }

    private String words(Headroom.Binding binding) {
        return labels.limit(new Limit(binding.kind(), binding.element(), 0, 0)) + ", at "
                + Wording.when(binding.hour(), binding.scenario());
    }

    public Table<String> table(List<String> buses, String currency) {
        return withColumns(
                new Table<>("Headroom", buses).text("bus", "Bus", bus -> bus).text("name", "Name", labels::busName),
                bus -> bus,
                currency);
    }

    /** Adds the columns that are known to a table with a row for each bus. */
    public <R> Table<R> withColumns(Table<R> table, Function<R, String> bus, String currency) {
        Function<R, BusFacts.Room> room = row -> facts(bus.apply(row));
        if (hasHeadroom()) {
            table.number(
                            "headroom_load_kw",
                            "Room for load, kW",
                            Format.TENTHS,
                            row -> room.apply(row).headroomLoadKw())
                    .text(
                            "headroom_load_limit",
                            "Load is limited by",
                            row -> room.apply(row).headroomLoadLimit())
                    .number(
                            "headroom_generation_kw",
                            "Room for generation, kW",
                            Format.TENTHS,
                            row -> room.apply(row).headroomGenerationKw())
                    .text(
                            "headroom_generation_limit",
                            "Generation is limited by",
                            row -> room.apply(row).headroomGenerationLimit());
        }
        if (hasCosts()) {
            table.number(
                    "cost_per_kw_year",
                    "One more kW on the grid as built, " + (currency + " a year").strip(),
                    Format.HUNDREDTHS,
                    row -> costs.get(bus.apply(row)));
        }
        return table;
    }
}
