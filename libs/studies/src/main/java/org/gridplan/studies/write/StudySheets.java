package org.gridplan.studies.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Catalogue;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.Stage;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.studies.check.TableName;
import org.jspecify.annotations.Nullable;

/** A study's tables, with the columns that it uses. */
public final class StudySheets {
    private record Member(String scheme, Scheme.Member site) {}

    private record Hour<T>(T day, int period) {}

    private final Study study;
    private final Catalogue catalogue;

    private StudySheets(Study study) {
        this.study = study;
        catalogue = Catalogue.of(study);
    }

    public static List<Sheet<?>> of(Study study) {
        StudySheets all = new StudySheets(study);
        List<Sheet<?>> sheets = new ArrayList<>(List.of(all.buses(), all.lines(), all.substations(), all.profiles()));
        if (study.charging() != null) {
            sheets.add(all.stationSites());
        }
        if (study.wind() != null) {
            sheets.add(all.windSites());
        }
        for (Sheet<?> optional : List.of(
                all.lineTypes(),
                all.transformerTypes(),
                all.loads(),
                all.stages(),
                all.schemes(),
                all.scenarios(),
                all.history(),
                all.limitDays(),
                all.generators(),
                all.storage(),
                all.deviceOptions(),
                all.decisions(),
                new Sheet<>(TableName.RESULT_NOTES, study.notes()).column("note", note -> note))) {
            if (!optional.isEmpty()) {
                sheets.add(optional);
            }
        }
        return sheets;
    }

    private Sheet<Bus> buses() {
        return new Sheet<>(TableName.BUSES, study.buses())
                .column("bus", Bus::bus)
                .unlessAll(null, "name", Bus::name)
                .column("p_kw", Bus::pKw)
                .column("q_kvar", Bus::qKvar)
                .unlessAll(study.charging() == null ? "" : null, "area", Bus::area)
                .column("customers", Bus::customers)
                .unlessAll(null, "x", Bus::x)
                .unlessAll(null, "y", Bus::y)
                .unlessAll(null, "max_piles", Bus::maxPiles)
                .unlessAll(null, "base_kv", Bus::baseKv)
                .unlessAll(null, "min_pu", Bus::minPu)
                .unlessAll(null, "max_pu", Bus::maxPu)
                .unlessAll(0.0, "shunt_kw", Bus::shuntKw)
                .unlessAll(0.0, "shunt_kvar", Bus::shuntKvar)
                .unlessAll(null, "profile", Bus::profile)
                .unlessAll(0.0, "failures_per_year", Bus::failuresPerYear)
                .unlessAll(null, "repair_hours", Bus::repairHours)
                .unlessAll(null, "outage_cost_per_kwh", Bus::outageCostPerKwh);
    }

    private Sheet<Line> lines() {
        return new Sheet<>(TableName.LINES, study.lines())
                .column("line", Line::line)
                .unlessAll(null, "name", Line::name)
                .column("from", Line::from)
                .column("to", Line::to)
                .column("status", Line::status)
                .column("length_km", Line::lengthKm)
                .unlessAll(null, "type", Line::type)
                .column("r_ohm", unlessRated(unlessTyped(Line::rOhm)))
                .column("x_ohm", unlessRated(unlessTyped(Line::xOhm)))
                .column("max_a", unlessRated(unlessTyped(Line::maxA)))
                .column("cost", Line::cost)
                .column("failures_per_year", unlessTyped(Line::failuresPerYear))
                .column("switch", line -> line.hasSwitch() ? "yes" : "no")
                .unlessAll(null, "max_kw", Line::maxKw)
                .unlessAll(null, "max_kvar", Line::maxKvar)
                .unlessAll(study.lineTypes().isEmpty() ? 0.0 : null, "charging_kvar", unlessTyped(Line::chargingKvar))
                .unlessAll("", "upgrades", line -> String.join("|", line.upgrades()))
                .unlessAll("no", "parallel", line -> line.parallel() ? "yes" : "no")
                .unlessAll(null, "rating_kva", unlessOfType(Line::ratingKva, TransformerType::ratingKva))
                .unlessAll(null, "uk_percent", unlessOfType(Line::ukPercent, TransformerType::ukPercent))
                .unlessAll(null, "ukr_percent", unlessOfType(Line::ukrPercent, TransformerType::ukrPercent))
                .unlessAll(
                        null,
                        "no_load_kw",
                        unlessOfType(
                                line -> line.noLoadKw() == 0 && catalogue.transformerType(line.type()) == null
                                        ? null
                                        : line.noLoadKw(),
                                TransformerType::noLoadKw))
                .unlessAll(null, "ratio", line -> catalogue.statesRatio(line) ? line.ratio() : null)
                .unlessAll(null, "min_ratio", Line::minRatio)
                .unlessAll(null, "max_ratio", Line::maxRatio)
                .unlessAll(null, "device_from", Line::deviceFrom)
                .unlessAll(null, "device_to", Line::deviceTo)
                .unlessAll(null, "repair_hours", Line::repairHours);
    }

    /** Leaves empty a figure that the line's type gives, so that it follows an edit of the type or the length. */
    private Function<Line, @Nullable Object> unlessTyped(Function<Line, @Nullable Object> figure) {
        return line -> {
            LineType type = catalogue.lineType(line.type());
            Object own = figure.apply(line);
            return type != null && Objects.equals(own, figure.apply(line.replacedBy(type))) ? null : own;
        };
    }

    /** The same for a transformer's type. */
    private Function<Line, @Nullable Object> unlessOfType(
            Function<Line, @Nullable Object> figure, Function<TransformerType, Object> ofType) {
        return line -> {
            TransformerType type = catalogue.transformerType(line.type());
            Object own = figure.apply(line);
            return type != null && ofType.apply(type).equals(own) ? null : own;
        };
    }

    private static Function<Line, @Nullable Object> unlessRated(Function<Line, @Nullable Object> figure) {
        return line -> Nameplate.of(line) == null ? figure.apply(line) : null;
    }

    private Sheet<LineType> lineTypes() {
        return new Sheet<>(TableName.LINE_TYPES, study.lineTypes())
                .column("type", LineType::type)
                .unlessAll(null, "kv", LineType::kv)
                .column("r_ohm_per_km", LineType::rOhmPerKm)
                .column("x_ohm_per_km", LineType::xOhmPerKm)
                .column("max_a", LineType::maxA)
                .column("cost_per_km", LineType::costPerKm)
                .unlessAll(0.0, "failures_per_km_year", LineType::failuresPerKmYear)
                .unlessAll(0.0, "charging_kvar_per_km", LineType::chargingKvarPerKm);
    }

    private Sheet<TransformerType> transformerTypes() {
        return new Sheet<>(TableName.TRANSFORMER_TYPES, study.transformerTypes())
                .column("type", TransformerType::type)
                .column("high_kv", TransformerType::highKv)
                .column("low_kv", TransformerType::lowKv)
                .unlessAll(TransformerType.THREE_PHASES, "phases", TransformerType::phases)
                .column("rating_kva", TransformerType::ratingKva)
                .column("uk_percent", TransformerType::ukPercent)
                .column("ukr_percent", TransformerType::ukrPercent)
                .unlessAll(0.0, "no_load_kw", TransformerType::noLoadKw)
                .column("cost", TransformerType::cost);
    }

    private Sheet<Load> loads() {
        return new Sheet<>(TableName.LOADS, study.loads())
                .column("load", Load::load)
                .column("bus", Load::bus)
                .column("p_kw", Load::pKw)
                .column("q_kvar", Load::qKvar)
                .unlessAll(null, "profile", Load::profile)
                .unlessAll(null, "year", Load::year);
    }

    private Sheet<Stage> stages() {
        Sheet<Stage> sheet = new Sheet<>(TableName.STAGES, study.stages()).column("year", Stage::year);
        study.stages().stream()
                .flatMap(stage -> stage.settings().keySet().stream())
                .distinct()
                .forEach(key -> sheet.column(key, stage -> stage.settings().get(key)));
        return sheet;
    }

    private Sheet<SubstationOption> substations() {
        return new Sheet<>(TableName.SUBSTATIONS, study.substations())
                .column("bus", SubstationOption::bus)
                .column("option", SubstationOption::option)
                .column("capacity_kw", SubstationOption::capacityKw)
                .column("capacity_kvar", SubstationOption::capacityKvar)
                .column("cost", SubstationOption::cost)
                .unlessAll(0.0, "export_kw", SubstationOption::exportKw)
                .unlessAll(null, "source_pu", SubstationOption::sourcePu)
                .unlessAll(null, "min_source_pu", SubstationOption::minSourcePu)
                .unlessAll(null, "max_source_pu", SubstationOption::maxSourcePu);
    }

    private Sheet<Generator> generators() {
        return new Sheet<>(TableName.GENERATORS, study.generators())
                .column("generator", Generator::generator)
                .column("bus", Generator::bus)
                .column("kind", Generator::kind)
                .column("profile", Generator::profile)
                .column("unit_kw", Generator::unitKw)
                .unlessAll(1.0, "power_factor", Generator::powerFactor)
                .unlessAll(0.0, "unit_min_kvar", Generator::unitMinKvar)
                .unlessAll(0.0, "unit_max_kvar", Generator::unitMaxKvar)
                .column("existing_units", Generator::existingUnits)
                .column("max_units", Generator::maxUnits)
                .column("unit_cost", Generator::unitCost)
                .column("life_years", Generator::lifeYears)
                .unlessAll(0.0, "cost_per_kwh", Generator::costPerKwh)
                .unlessAll(0.0, "curtailment_per_kwh", Generator::curtailmentPerKwh);
    }

    private Sheet<Storage> storage() {
        return new Sheet<>(TableName.STORAGE, study.storage())
                .column("storage", Storage::storage)
                .column("bus", Storage::bus)
                .column("unit_kw", Storage::unitKw)
                .column("unit_kwh", Storage::unitKwh)
                .column("efficiency", Storage::efficiency)
                .column("existing_units", Storage::existingUnits)
                .column("max_units", Storage::maxUnits)
                .column("unit_cost", Storage::unitCost)
                .column("life_years", Storage::lifeYears)
                .unlessAll(0.0, "cost_per_kwh", Storage::costPerKwh);
    }

    private Sheet<DeviceOption> deviceOptions() {
        return new Sheet<>(TableName.DEVICE_OPTIONS, study.deviceOptions())
                .column("line", DeviceOption::line)
                .column("end", DeviceOption::end)
                .column("device", DeviceOption::device)
                .column("cost", DeviceOption::cost);
    }

    private Sheet<Decision> decisions() {
        return new Sheet<>(TableName.DECISIONS, study.decisions())
                .column("kind", Decision::kind)
                .column("element", Decision::element)
                .unlessAll("", "choice", Decision::choice)
                .unlessAll(null, "build", StudySheets::rule)
                .unlessAll(null, "min", row -> rule(row) == null ? row.least() : null)
                .unlessAll(null, "max", row -> rule(row) == null ? row.most() : null);
    }

    /** The word that says all of a decision, if there is one. */
    private static @Nullable String rule(Decision row) {
        if (row.least() == 1 && row.most() == null) {
            return "must";
        }
        return row.least() == 0 && Objects.equals(row.most(), 0) ? "never" : null;
    }

    private Sheet<StationSite> stationSites() {
        return new Sheet<>(TableName.STATION_SITES, study.stationSites())
                .column("bus", StationSite::bus)
                .unlessAll(study.roads() == null ? "" : null, "road_node", StationSite::roadNode)
                .column("fixed_cost", StationSite::fixedCost)
                .column("cost_per_charger", StationSite::costPerCharger);
    }

    private Sheet<WindSite> windSites() {
        return new Sheet<>(TableName.WIND_SITES, study.windSites())
                .column("bus", WindSite::bus)
                .column("max_units", WindSite::maxUnits);
    }

    private Sheet<Hour<Profiles>> profiles() {
        Profiles day = study.profiles();
        Sheet<Hour<Profiles>> sheet = new Sheet<>(TableName.PROFILES, hours(List.of(day)))
                .column("hour", this::start)
                .column("load", hour -> day.load()[hour.period()])
                .unlessAll(study.wind() == null ? 0.0 : null, "wind", hour -> day.wind()[hour.period()])
                .unlessAll(0.0, "fast_charging", hour -> day.fastCharging()[hour.period()]);
        day.parking().forEach((area, shares) -> sheet.column("parking_" + area, hour -> shares[hour.period()]));
        day.series().forEach((name, values) -> sheet.column(name, hour -> values[hour.period()]));
        return sheet;
    }

    private Sheet<Member> schemes() {
        List<Member> members = study.schemes().stream()
                .flatMap(scheme -> scheme.stations().stream().map(site -> new Member(scheme.scheme(), site)))
                .toList();
        return new Sheet<>(TableName.SCHEMES, members)
                .column("scheme", Member::scheme)
                .column("bus", member -> member.site().bus())
                .unlessAll(null, "chargers", member -> member.site().chargers());
    }

    private Sheet<Hour<Scenario>> scenarios() {
        return withSeries(
                new Sheet<>(TableName.SCENARIOS, hours(study.scenarios()))
                        .column("scenario", hour -> hour.day().id())
                        .column("probability", hour -> hour.day().probability())
                        .column("hour", this::start)
                        .column("wind", hour -> hour.day().wind()[hour.period()])
                        .column("charging", hour -> hour.day().charging()[hour.period()]),
                study.scenarios(),
                Scenario::series);
    }

    private Sheet<Hour<Day>> history() {
        return withSeries(
                new Sheet<>(TableName.HISTORY, hours(study.history()))
                        .column("day", hour -> hour.day().day())
                        .column("hour", this::start)
                        .column("wind", hour -> hour.day().wind()[hour.period()])
                        .column("charging", hour -> hour.day().charging()[hour.period()]),
                study.history(),
                Day::series);
    }

    private Sheet<Hour<LimitDay>> limitDays() {
        return withSeries(
                new Sheet<>(TableName.LIMIT_DAYS, hours(study.limitDays()))
                        .column("day", hour -> hour.day().values().day())
                        .unlessAll(null, "minute", hour -> hour.day().minute())
                        .column("hour", this::start)
                        .column("wind", hour -> hour.day().values().wind()[hour.period()])
                        .column("charging", hour -> hour.day().values().charging()[hour.period()]),
                study.limitDays(),
                day -> day.values().series());
    }

    /** Adds each series that some day has. A day without it has the profile's. */
    private <T> Sheet<Hour<T>> withSeries(
            Sheet<Hour<T>> sheet, List<T> days, Function<T, Map<String, double[]>> series) {
        days.stream()
                .flatMap(day -> series.apply(day).keySet().stream())
                .distinct()
                .forEach(name -> {
                    double[] usual = Objects.requireNonNull(study.profiles().named(name));
                    sheet.column(name, hour -> series.apply(hour.day()).getOrDefault(name, usual)[hour.period()]);
                });
        return sheet;
    }

    private <T> List<Hour<T>> hours(List<T> days) {
        return days.stream()
                .flatMap(day ->
                        IntStream.range(0, study.profiles().periods()).mapToObj(period -> new Hour<>(day, period)))
                .toList();
    }

    private double start(Hour<?> hour) {
        return Math.rint(hour.period() * study.profiles().periodHours() * 1e4) / 1e4;
    }
}
