package org.gridplan.reports.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanDetails.BusState;
import org.gridplan.contracts.plan.PlanDetails.LineState;
import org.gridplan.contracts.plan.PlanDetails.SubstationState;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.view.BuildList;
import org.gridplan.reports.view.BusFacts;
import org.gridplan.reports.view.LineFacts;
import org.gridplan.reports.view.PlanView;
import org.gridplan.reports.view.UnitGroup;
import org.gridplan.reports.words.Wording;
import org.jspecify.annotations.Nullable;

/** The tables that have a row for each bus, line or substation, as planned and as it is today. */
final class ElementTables {
    /** An element, with its state where it is fed or closed. */
    private record Row<E, S, F>(E element, Optional<S> state, F facts) {
        <T> @Nullable T planned(Function<S, @Nullable T> figure) {
            return state.map(figure).orElse(null);
        }
    }

    private ElementTables() {}

    static Table<?> buses(Study study, PlanView view) {
        List<Row<Bus, BusState, BusFacts>> rows = view.buses().stream()
                .map(bus -> new Row<>(bus, Optional.ofNullable(view.state(bus)), view.facts(bus)))
                .toList();
        Table<Row<Bus, BusState, BusFacts>> table = new Table<>("Buses", rows)
                .text("bus", "Bus", row -> row.element.bus())
                .text("substation", "Fed from", row -> row.planned(BusState::substation))
                .text("feeder", "Feeder", row -> row.planned(BusState::feeder))
                .number("p_kw", "Peak load, kW", Format.TENTHS, row -> row.element.pKw())
                .number(
                        "min_voltage_pu",
                        "Lowest voltage, pu",
                        Format.PER_UNIT,
                        row -> row.planned(BusState::minVoltagePu))
                .number(
                        "max_voltage_pu",
                        "Highest voltage, pu",
                        Format.PER_UNIT,
                        row -> row.planned(BusState::maxVoltagePu))
                .number(
                        "outage_hours",
                        "Outage hours a year",
                        Format.HUNDREDTHS,
                        row -> row.planned(BusState::outageHours))
                .number("chargers", "Chargers", Format.WHOLE, row -> view.chargers(row.element))
                .number("wind_units", "Wind units", Format.WHOLE, row -> view.windUnits(row.element))
                .number("piles", "Piles", Format.WHOLE, row -> view.piles(row.element))
                .number(
                        "piles_needed",
                        "Piles for the forecast",
                        Format.WHOLE,
                        row -> row.planned(BusState::pilesNeeded))
                .text("name", "Name", row -> row.facts.name())
                .number("further_kw", "Further load in the peak, kW", Format.TENTHS, row -> row.facts.furtherKw())
                .number(
                        "today_min_voltage_pu",
                        "Lowest voltage today, pu",
                        Format.PER_UNIT,
                        row -> row.facts.todayMinVoltagePu())
                .number(
                        "today_max_voltage_pu",
                        "Highest voltage today, pu",
                        Format.PER_UNIT,
                        row -> row.facts.todayMaxVoltagePu())
                .text("today_fault", "Wrong today", row -> keyword(row.facts.todayFault()));
        if (!study.generators().isEmpty()) {
            table.text(
                            "generators",
                            "Generators (units)",
                            row -> row.facts.installed().generators())
                    .number(
                            "generation_kw",
                            "Generators, kW",
                            Format.TENTHS,
                            row -> row.facts.installed().generationKw());
        }
        if (!study.storage().isEmpty()) {
            table.text(
                            "storage",
                            "Storage (units)",
                            row -> row.facts.installed().storage())
                    .number(
                            "storage_kw",
                            "Storage, kW",
                            Format.TENTHS,
                            row -> row.facts.installed().storageKw())
                    .number(
                            "storage_kwh",
                            "Storage, kWh",
                            Format.TENTHS,
                            row -> row.facts.installed().storageKwh());
        }
        return view.rooms().withColumns(table, row -> row.element.bus(), study.currency());
    }

    static Table<?> lines(PlanView view) {
        List<Row<Line, LineState, LineFacts>> rows = view.lines().listed().stream()
                .map(line -> new Row<>(line, Optional.ofNullable(view.state(line)), view.facts(line)))
                .toList();
        Table<Row<Line, LineState, LineFacts>> table = new Table<>("Lines", rows)
                .text("line", "Line", row -> row.element.line())
                .text("from", "From", row -> row.element.from())
                .text("to", "To", row -> row.element.to())
                .text("use", "In the plan", row -> view.use(row.element).words())
                .text("feeder", "Feeder", row -> row.planned(LineState::feeder))
                .number("length_km", "Length, km", Format.HUNDREDTHS, row -> row.element.lengthKm())
                .number(
                        "max_current_a",
                        "Highest current, A",
                        Format.TENTHS,
                        row -> row.planned(LineState::maxCurrentA))
                .number("max_loading", "Highest loading", Format.PERCENT, row -> row.planned(LineState::maxLoading))
                .text("name", "Name", row -> row.facts.name())
                .text("equipment", "Equipment", row -> row.facts.equipment())
                .text("type", "Type", row -> row.facts.type())
                .number("rating_kva", "Rating, kVA", Format.WHOLE, row -> row.facts.ratingKva())
                .text("replaces", "Replaces", row -> row.facts.replaces())
                .text("replaced_by", "Replaced by", row -> row.facts.replacedBy())
                .text("beside", "Runs beside", row -> row.facts.beside())
                .number("min_ratio", "Lowest ratio used", Format.PER_UNIT, row -> row.facts.minRatio())
                .number("max_ratio", "Highest ratio used", Format.PER_UNIT, row -> row.facts.maxRatio())
                .number(
                        "today_max_current_a",
                        "Highest current today, A",
                        Format.TENTHS,
                        row -> row.facts.todayMaxCurrentA())
                .number(
                        "today_max_loading",
                        "Highest loading today",
                        Format.PERCENT,
                        row -> row.facts.todayMaxLoading())
                .text("today_fault", "Wrong today", row -> keyword(row.facts.todayFault()));
        if (rows.stream()
                .map(row -> row.facts.outages())
                .anyMatch(line -> line.deviceFrom() != null || line.deviceTo() != null)) {
            table.text(
                            "device_from",
                            "Device at 'from'",
                            row -> keyword(row.facts.outages().deviceFrom()))
                    .text(
                            "device_to",
                            "Device at 'to'",
                            row -> keyword(row.facts.outages().deviceTo()));
        }
        if (rows.stream().anyMatch(row -> row.facts.outages().devicesBuilt() != null)) {
            table.text(
                    "devices_built",
                    "Device built at",
                    row -> row.facts.outages().devicesBuilt());
        }
        if (rows.stream().anyMatch(row -> row.facts.outages().tieHours() != null)) {
            table.number(
                    "tie_hours",
                    "As a tie, closes in, h",
                    Format.GENERAL,
                    row -> row.facts.outages().tieHours());
        }
        return table;
    }

    private static @Nullable String keyword(@Nullable Enum<?> constant) {
        return constant == null ? null : Wording.keyword(constant);
    }

    /** The rows of {@code generators} and {@code storage} that have units in place. */
    static Table<UnitGroup> resources(List<UnitGroup> rows, PlanDetails details, String currency) {
        Map<Map.Entry<BuildList.Kind, String>, PlanDetails.ResourceState> states = new HashMap<>();
        details.generators().forEach(state -> states.put(Map.entry(BuildList.Kind.GENERATOR, state.id()), state));
        details.storage().forEach(state -> states.put(Map.entry(BuildList.Kind.STORAGE, state.id()), state));
        Function<UnitGroup, Optional<PlanDetails.ResourceState>> state =
                row -> Optional.ofNullable(states.get(Map.entry(row.kind(), row.id())));
        return new Table<>("Generators and storage", rows)
                .text("id", "Generator or storage", UnitGroup::id)
                .text("kind", "Kind", UnitGroup::label)
                .text("bus", "Bus", UnitGroup::bus)
                .number("existing_units", "Existing units", Format.WHOLE, UnitGroup::existing)
                .number("built_units", "Units to build", Format.WHOLE, UnitGroup::built)
                .number(
                        "kw",
                        "kW",
                        Format.AMOUNT,
                        row -> unlessZero(row.capacity().kw()))
                .number(
                        "kwh",
                        "kWh",
                        Format.AMOUNT,
                        row -> unlessZero(row.capacity().kwh()))
                .number(
                        "kvar",
                        "kvar",
                        Format.AMOUNT,
                        row -> unlessZero(row.capacity().kvar()))
                .number(
                        "given_kwh",
                        "Gives, kWh a year",
                        Format.WHOLE,
                        row -> state.apply(row)
                                .map(PlanDetails.ResourceState::givenKwh)
                                .orElse(null))
                .number(
                        "curtailed_kwh",
                        "Not used, kWh a year",
                        Format.WHOLE,
                        row -> state.apply(row)
                                .filter(any -> row.kind() == BuildList.Kind.GENERATOR)
                                .map(PlanDetails.ResourceState::curtailedKwh)
                                .orElse(null))
                .number(
                        "yearly_cost",
                        "Investment, " + (currency + " a year").strip(),
                        Format.AMOUNT,
                        row -> state.apply(row)
                                .map(PlanDetails.ResourceState::yearlyCost)
                                .orElse(null));
    }

    private static @Nullable Double unlessZero(double figure) {
        return figure == 0 ? null : figure;
    }

    static Table<SubstationState> substations(PlanDetails details, PlanView view) {
        return new Table<>("Substations", details.substations())
                .text("bus", "Substation", SubstationState::bus)
                .number("capacity_kw", "Capacity, kW", Format.WHOLE, SubstationState::capacityKw)
                .number("peak_kw", "Peak, kW", Format.WHOLE, SubstationState::peakKw)
                .number("loading", "Loading", Format.PERCENT, ElementTables::loading)
                .number(
                        "today_loading",
                        "Loading today",
                        Format.PERCENT,
                        station -> view.today()
                                .substation(station.bus())
                                .map(ElementTables::loading)
                                .orElse(null))
                .text("name", "Name", station -> view.lines().labels().busName(station.bus()));
    }

    private static double loading(SubstationState station) {
        return station.peakKw() / station.capacityKw();
    }
}
