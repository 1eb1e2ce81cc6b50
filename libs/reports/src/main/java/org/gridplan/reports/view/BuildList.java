package org.gridplan.reports.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.gridplan.contracts.plan.BuiltDevice;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.words.Labels;

/** Everything that a plan builds, replaces or switches, priced from the study. */
public record BuildList(List<Item> items) {
    /** The kinds of work, in the order in which they are listed. */
    public enum Kind {
        SUBSTATION("substation", "Substations"),
        REPLACE("replace", "Lines to replace"),
        LINE("line", "Lines"),
        TIE("tie", "Ties"),
        DEVICE("device", "Devices"),
        STATION("station", "Fast-charging stations"),
        WIND("wind", "Wind"),
        GENERATOR("generator", "Generators"),
        STORAGE("storage", "Storage"),
        PILES("piles", "Slow-charging piles"),
        CLOSE("close", "Lines to close"),
        OPEN("open", "Lines to open");

        private final String keyword;
        private final String heading;

        Kind(String keyword, String heading) {
            this.keyword = keyword;
            this.heading = heading;
        }

        public String heading() {
            return heading;
        }
    }

    /**
     * One piece of work. Text that does not apply is empty.
     *
     * @param element the bus, line, generator or storage; of a replacement, the line that is taken down
     * @param option a substation's option, a device's end and kind, or the line that is put up in the element's place
     * @param yearlyCost the price spread over the item's life
     * @param equipment {@code line} or {@code transformer}, or a generator's or a device's kind
     * @param beside the circuits that a line runs in parallel with
     * @param bus where a generator, storage or device stands
     */
    public record Item(
            Kind kind,
            String element,
            String option,
            double quantity,
            String unit,
            double price,
            double yearlyCost,
            String name,
            String equipment,
            String oldType,
            String newType,
            String beside,
            String bus) {

        /** Work at a bus that has no name. */
        Item(Kind kind, String element, String option, double quantity, String unit, double price, double yearlyCost) {
            this(kind, element, option, quantity, unit, price, yearlyCost, "", "", "", "", "", "");
        }

        private Item named(String busName) {
            return new Item(kind, element, option, quantity, unit, price, yearlyCost, busName, "", "", "", "", "");
        }
    }

    public static BuildList of(Study study, Plan plan) {
        Economics prices = study.economics();
        Economics.LifeYears life = prices.lifeYears();
        List<Item> items = new ArrayList<>();
        for (SubstationOption option : study.substations()) {
            if (!option.exists() && option.option().equals(plan.substations().get(option.bus()))) {
                double yearly = option.cost() * prices.annuity(life.substation());
                items.add(new Item(
                        Kind.SUBSTATION,
                        option.bus(),
                        option.option(),
                        option.capacityKw(),
                        "kW",
                        option.cost(),
                        yearly));
            }
        }
        for (StationSite site : study.stationSites()) {
            Integer chargers = plan.stations().get(site.bus());
            if (chargers != null) {
                double price = site.fixedCost() + chargers * site.costPerCharger();
                items.add(item(Kind.STATION, site.bus(), chargers, "chargers", price, prices.annuity(life.station())));
            }
        }
        PlanLines lines = new PlanLines(study, plan);
        items.replaceAll(item -> item.named(lines.labels().busName(item.element())));
        UnitGroup.all(study, plan).stream()
                .filter(row -> row.built() > 0)
                .forEach(row -> items.add(units(row, lines.labels(), prices)));
        Set<BuiltDevice> devices = Set.copyOf(plan.devices());
        study.deviceOptions().stream()
                .filter(option -> devices.contains(new BuiltDevice(option.line(), option.end(), option.device())))
                .forEach(option ->
                        items.add(device(option, lines.line(option.line()), prices.annuity(life.ofDevice()))));
        for (Line line : lines.listed()) {
            work(line, lines).forEach(kind -> items.add(onLine(kind, line, lines, prices.annuity(life.line()))));
        }
        items.sort(Comparator.comparing(Item::kind));
        return new BuildList(List.copyOf(items));
    }

    private static Item item(Kind kind, String element, double quantity, String unit, double price, double annuity) {
        return new Item(kind, element, "", quantity, unit, price, price == 0 ? 0 : price * annuity);
    }

    private static Item units(UnitGroup row, Labels labels, Economics prices) {
        double price = row.built() * row.unitCost();
        return new Item(
                row.kind(),
                row.id(),
                "",
                row.built(),
                row.kind() == Kind.PILES ? "piles" : "units",
                price,
                price == 0 ? 0 : price * prices.annuity(row.lifeYears()),
                labels.busName(row.bus()),
                row.named() ? row.label() : "",
                "",
                row.named() ? row.unit().words() : "",
                "",
                row.named() ? row.bus() : "");
    }

    private static Item device(DeviceOption option, Line line, double annuity) {
        Device old = ProtectionView.standing(line, option.end());
        String device = ProtectionView.words(option.device());
        return new Item(
                Kind.DEVICE,
                line.line(),
                Decision.choiceOf(option.end(), option.device()),
                1,
                "devices",
                option.cost(),
                option.cost() * annuity,
                Objects.requireNonNullElse(line.name(), ""),
                device,
                old == null ? "" : ProtectionView.words(old),
                device,
                "",
                ProtectionView.bus(line, option.end()));
    }

    /** A line that is taken down is not opened. What replaces an open line is closed, which is work of its own. */
    private static List<Kind> work(Line line, PlanLines lines) {
        Line old = lines.replaced(line);
        if (old != null) {
            return old.status() == Line.Status.OPEN ? List.of(Kind.REPLACE, Kind.CLOSE) : List.of(Kind.REPLACE);
        }
        boolean closed = lines.closed(line);
        return switch (line.status()) {
            case CANDIDATE -> closed ? List.of(Kind.LINE) : lines.builtOpen(line) ? List.of(Kind.TIE) : List.of();
            case OPEN -> closed ? List.of(Kind.CLOSE) : List.of();
            case SWITCHABLE -> closed || lines.replacement(line) != null ? List.of() : List.of(Kind.OPEN);
            case FIXED -> List.of();
        };
    }

    private static Item onLine(Kind kind, Line line, PlanLines lines, double annuity) {
        Labels labels = lines.labels();
        Line old = kind == Kind.REPLACE ? lines.replaced(line) : null;
        Line element = Objects.requireNonNullElse(old, line);
        boolean built = old != null || kind == Kind.LINE || kind == Kind.TIE;
        Labels.Types types =
                old != null ? labels.types(old, line) : new Labels.Types("", built ? labels.type(line) : "");
        double price = built ? line.cost() : 0;
        return new Item(
                kind,
                element.line(),
                old == null ? "" : line.line(),
                line.lengthKm(),
                "km",
                price,
                price == 0 ? 0 : price * annuity,
                Objects.requireNonNullElse(element.name(), ""),
                labels.equipment(line),
                types.before(),
                types.after(),
                String.join(", ", lines.beside(line)),
                "");
    }

    public BuildList only(Kind kind) {
        return new BuildList(items.stream().filter(item -> item.kind() == kind).toList());
    }

    public double quantity() {
        return items.stream().mapToDouble(Item::quantity).sum();
    }

    public double price() {
        return items.stream().mapToDouble(Item::price).sum();
    }

    public double yearlyCost() {
        return items.stream().mapToDouble(Item::yearlyCost).sum();
    }

    public Table<Item> table(String currency) {
        boolean placed = items.stream().anyMatch(item -> !item.bus().isEmpty());
        Table<Item> table = new Table<>("Build list", items)
                .text("kind", "Kind", item -> item.kind().keyword)
                .text("element", placed ? "Element" : "Bus or line", Item::element)
                .text("option", "Option", Item::option)
                .number("quantity", "Quantity", Format.GENERAL, Item::quantity)
                .text("unit", "Unit", Item::unit)
                .number("price", "Price, " + currency, Format.AMOUNT, Item::price)
                .number("yearly_cost", currency + " a year", Format.AMOUNT, Item::yearlyCost)
                .text("name", "Name", Item::name)
                .text("equipment", "Equipment", Item::equipment)
                .text("old_type", "Old type", Item::oldType)
                .text("new_type", "New type", Item::newType)
                .text("beside", "Runs beside", Item::beside);
        return placed ? table.text("bus", "At bus", Item::bus) : table;
    }
}
