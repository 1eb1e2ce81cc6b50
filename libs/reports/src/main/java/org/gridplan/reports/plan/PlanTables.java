package org.gridplan.reports.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gridplan.contracts.plan.HistoryRun;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanDetails.BindingLimit;
import org.gridplan.contracts.plan.PlanDetails.DispatchRow;
import org.gridplan.contracts.plan.PlanDetails.SchemeChoice;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanResult.Cause;
import org.gridplan.contracts.plan.PlanResult.WeightedScenario;
import org.gridplan.contracts.plan.StationQueues;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Fact;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.table.Table;
import org.gridplan.reports.view.BuildList;
import org.gridplan.reports.view.DecisionSentences;
import org.gridplan.reports.view.FurtherLoads;
import org.gridplan.reports.view.HeadroomView;
import org.gridplan.reports.view.PlanView;
import org.gridplan.reports.view.Tap;
import org.gridplan.reports.view.TodayAndPlanned;
import org.gridplan.reports.view.UnitGroup;
import org.gridplan.reports.words.GapInMoney;
import org.gridplan.reports.words.Labels;
import org.gridplan.reports.words.Wording;
import org.jspecify.annotations.Nullable;

/** The tables of a result, which the page, the workbook and the CSV files share. */
public final class PlanTables {
    private static final int MAX_SITE_COLUMNS = 14;

    private PlanTables() {}

    /** The sheets of the workbook, leaving out those that would be empty. */
    public static List<Table<?>> sheets(Study study, PlanResult result) {
        PlanView view = new PlanView(study, result);
        Labels labels = view.lines().labels();
        Plan plan = result.plan();
        BuildList list = plan == null ? null : BuildList.of(study, plan);
        TodayAndPlanned both = TodayAndPlanned.of(result, labels);
        List<Table<?>> sheets =
                new ArrayList<>(List.of(summary(study, result, view, list, both), causes(result.infeasibility())));
        if (list != null) {
            sheets.add(list.table(result.currency()));
        }
        if (result.costs() != null) {
            sheets.add(CostItem.table(study, result.costs()));
        }
        PlanDetails details = result.details();
        if (details != null) {
            sheets.addAll(List.of(
                    ElementTables.buses(study, view),
                    ElementTables.lines(view),
                    ElementTables.substations(details, view),
                    stations(details, labels),
                    schemes(study, details.schemes()),
                    ElementTables.resources(
                            view.resources().stream().filter(UnitGroup::named).toList(), details, result.currency()),
                    scenarios(study, result),
                    dispatch(details, result.currency()),
                    limits(details.bindingLimits(), labels),
                    Tap.table(Tap.of(study, view))));
            if (details.outages() != null) {
                sheets.addAll(new OutageSection(study, details.outages(), view.lines()).sheets());
            }
            if (both != null && details.today() != null) {
                sheets.addAll(List.of(both.table(), new TodaySection(view, details.today()).table()));
            }
        }
        HistoryRun history = result.history();
        if (history != null) {
            sheets.add(new HistorySection(result, history, view).table(history.days()));
        }
        sheets.add(new DecisionSentences(study, labels).table(study.decisions()));
        sheets.add(new FurtherLoads(study).table(study.loads(), labels));
        sheets.removeIf(sheet -> sheet.rows().isEmpty());
        return sheets;
    }

    private static Table<Fact> summary(
            Study study, PlanResult result, PlanView view, @Nullable BuildList list, @Nullable TodayAndPlanned both) {
        String yearly = result.currency() + " a year";
        List<Fact> facts =
                Fact.opening(result.study(), Wording.keyword(result.status()), result.verdict(), result.notes());
        facts.addAll(List.of(
                new Fact("Total cost", result.totalCost(), yearly),
                new Fact("Lower bound", result.lowerBound(), yearly),
                new Fact("Gap", result.gap(), "share of the total cost")));
        GapInMoney.of(result).ifPresent(gap -> {
            facts.add(new Fact("Gap in money", gap.money(), yearly));
            if (gap.share() != null) {
                facts.add(new Fact(
                        "Gap in what plans can change",
                        gap.share(),
                        "share of the total cost less the firm load's energy"));
            }
        });
        if (result.history() != null) {
            facts.add(new Fact("Cost over the whole history", result.history().totalCost(), yearly));
            facts.add(new Fact(
                    "Days not served",
                    result.history().unservedDays(),
                    "of " + result.history().days().size()));
        }
        if (!result.hardDays().isEmpty()) {
            facts.add(new Fact("Hard days", result.hardDays().size(), String.join(", ", result.hardDays())));
        }
        if (result.leastSaidiHours() != null) {
            facts.add(new Fact("Least SAIDI reached", result.leastSaidiHours(), "hours a customer and year"));
        }
        PlanResult.Reliability indices = result.reliability();
        if (indices != null) {
            facts.add(new Fact("Energy not supplied", indices.ensKwh(), "kWh a year"));
            facts.add(new Fact("AENS", indices.aensKwh(), "kWh a customer and year"));
            facts.add(new Fact("SAIDI", indices.saidiHours(), "hours a customer and year"));
            facts.add(new Fact("SAIFI", indices.saifi(), "outages a customer and year"));
        }
        PlanResult.AcCheck check = result.acCheck();
        if (check != null) {
            facts.add(new Fact("AC check", null, check.passed() ? "passed" : "FAILED"));
            facts.add(new Fact("Lowest voltage", check.minVoltagePu(), "pu"));
            facts.add(new Fact("Highest voltage", check.maxVoltagePu(), "pu"));
            facts.add(
                    view.lines().noneRated()
                            ? new Fact("Highest line loading", null, "no line has a rating")
                            : new Fact("Highest line loading", check.maxLineLoading(), "share of the rating"));
        }
        if (study.grid().loadFactor() != 1) {
            facts.add(new Fact("Base load", study.grid().loadFactor(), "times what the study's tables give"));
        }
        if (result.details() != null && !view.rooms().hasHeadroom()) {
            facts.add(new Fact("Headroom", null, HeadroomView.HOW_TO_ASK));
        }
        if (both != null) {
            facts.add(new Fact("Today", null, both.sentence()));
        }
        if (list != null) {
            facts.add(new Fact("Build", null, new BuildSummary(study, list).sentence()));
        }

        return Fact.sheet(facts);
    }

    static Table<StationQueues.Station> stations(PlanDetails details, Labels labels) {
        return new Table<>("Stations", details.stations())
                .text("bus", "Station at bus", StationQueues.Station::bus)
                .number("chargers", "Chargers", Format.WHOLE, StationQueues.Station::chargers)
                .number("share", "Share of fast charging", Format.PERCENT, StationQueues.Station::share)
                .number(
                        "peak_kw",
                        "Peak load, kW",
                        Format.WHOLE,
                        station -> Arrays.stream(station.loadKw()).max().orElse(0))
                .number(
                        "wait_minutes",
                        "Mean wait in the busiest hour, min",
                        Format.HUNDREDTHS,
                        station -> Arrays.stream(waits(station)).max().orElse(0))
                .text("name", "Name", station -> labels.busName(station.bus()));
    }

    /** A station's waits, with NaN where its queue grows without end. */
    static double[] waits(StationQueues.Station station) {
        return Arrays.stream(station.waitMinutes())
                .map(wait -> wait == StationQueues.UNBOUNDED ? Double.NaN : wait)
                .toArray();
    }

    /** Chargers by site: a column for each site where they are few, and otherwise a list. */
    static Table<SchemeChoice> schemes(Study study, List<SchemeChoice> schemes) {
        Table<SchemeChoice> table = new Table<>("Schemes", schemes)
                .text("scheme", "Scheme", SchemeChoice::id)
                .text("chosen", "Chosen", scheme -> scheme.chosen() ? "yes" : "");
        if (study.stationSites().size() <= MAX_SITE_COLUMNS) {
            for (StationSite site : study.stationSites()) {
                table.number(
                        site.bus(),
                        "Bus " + site.bus(),
                        Format.WHOLE,
                        scheme -> scheme.stations().get(site.bus()));
            }
        } else {
            table.text("stations", "Buses (chargers)", scheme -> byBus(study, scheme.stations()));
        }
        return table.number("yearly_cost", study.currency() + " a year", Format.AMOUNT, SchemeChoice::yearlyCost);
    }

    /** As in "6 (8), 26 (11)", in the study's order of buses. */
    public static String byBus(Study study, Map<String, ?> amounts) {
        return study.buses().stream()
                .map(Bus::bus)
                .filter(amounts::containsKey)
                .map(bus -> bus + " (" + amounts.get(bus) + ")")
                .collect(Collectors.joining(", "));
    }

    /** The names of the series that the scenarios give, beside wind and charging. */
    static List<String> series(PlanResult result) {
        return result.scenarios().stream()
                .flatMap(day -> day.series().keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    static boolean chargingVaries(PlanResult result) {
        return result.scenarios().stream()
                .flatMapToDouble(day -> Arrays.stream(day.charging()))
                .anyMatch(factor -> Math.abs(factor - 1) > 1e-9);
    }

    static Table<WeightedScenario> scenarios(Study study, PlanResult result) {
        List<String> series = series(result);
        Table<WeightedScenario> table = new Table<>("Scenarios", result.scenarios())
                .text("scenario", "Scenario", WeightedScenario::id)
                .number("probability", "Nominal", Format.PER_UNIT, WeightedScenario::probability)
                .number("worst_probability", "Worst case", Format.PER_UNIT, WeightedScenario::worstProbability);
        if (series.isEmpty() || study.wind() != null) {
            table.number("mean_wind", "Mean wind", Format.PERCENT, day -> mean(day.wind()));
        }
        if (series.isEmpty() || chargingVaries(result)) {
            table.number("mean_charging", "Mean charging", Format.PERCENT, day -> mean(day.charging()));
        }
        series.forEach(name -> table.number(
                "mean_" + name,
                "Mean " + name,
                Format.PER_UNIT,
                day -> mean(day.series().get(name))));
        return table;
    }

    private static @Nullable Double mean(double @Nullable [] values) {
        return values == null ? null : Arrays.stream(values).average().orElse(0);
    }

    public static Table<DispatchRow> dispatch(PlanDetails details, String currency) {
        Table<DispatchRow> table = new Table<>("Dispatch", details.dispatch())
                .text("scenario", "Scenario", DispatchRow::scenario)
                .number("hour", "Hour", Format.GENERAL, DispatchRow::hour)
                .number("base_load_kw", "Base load, kW", Format.TENTHS, DispatchRow::baseLoadKw)
                .number("fast_charging_kw", "Fast charging, kW", Format.TENTHS, DispatchRow::fastChargingKw)
                .number("slow_charging_kw", "Slow charging, kW", Format.TENTHS, DispatchRow::slowChargingKw)
                .number("unserved_charging_kw", "Unserved charging, kW", Format.TENTHS, DispatchRow::unservedChargingKw)
                .number("wind_kw", "Wind used, kW", Format.TENTHS, DispatchRow::windKw)
                .number("curtailed_kw", "Wind curtailed, kW", Format.TENTHS, DispatchRow::curtailedKw)
                .number("purchased_kw", "Bought, kW", Format.TENTHS, DispatchRow::purchasedKw)
                .number("loss_kw", "Losses, kW", Format.TENTHS, DispatchRow::lossKw)
                .number("cost_per_hour", currency + " an hour", Format.HUNDREDTHS, DispatchRow::costPerHour)
                .number("min_voltage_pu", "Lowest voltage, pu", Format.PER_UNIT, DispatchRow::minVoltagePu)
                .number("max_voltage_pu", "Highest voltage, pu", Format.PER_UNIT, DispatchRow::maxVoltagePu)
                .number("max_line_loading", "Highest line loading", Format.PERCENT, DispatchRow::maxLineLoading);
        return new DispatchSection(details.dispatch()).withColumns(table, currency);
    }

    static Table<BindingLimit> limits(List<BindingLimit> limits, Labels labels) {
        return new Table<>("Binding limits", limits)
                .text("limit", "Limit", row -> labels.limit(row.limit()))
                .number("allowed", "Allowed", Format.GENERAL, row -> row.limit().limit())
                .number("reached", "Reached", Format.GENERAL, row -> row.limit().value())
                .text("unit", "Unit", row -> Wording.unit(row.limit()))
                .number("periods", "Periods", Format.WHOLE, row -> row.hour() == null ? null : row.periods())
                .text("scenario", "First in scenario", BindingLimit::scenario)
                .text("hour", "At", row -> clock(row.hour()));
    }

    private static String clock(@Nullable Double hour) {
        return hour == null ? "" : Words.clock(hour);
    }

    /** Why firm load cannot be served. */
    public static Table<Cause> causes(List<Cause> causes) {
        Function<Cause, Optional<Limit>> limit = cause -> Optional.ofNullable(cause.limit());
        return new Table<>("Causes", causes)
                .text("message", "Cause", Cause::message)
                .text("scenario", "Day", Cause::scenario)
                .text("hour", "At", cause -> clock(cause.hour()))
                .number(
                        "allowed",
                        "Allowed",
                        Format.GENERAL,
                        cause -> limit.apply(cause).map(Limit::limit).orElse(null))
                .number(
                        "needed",
                        "Reached",
                        Format.GENERAL,
                        cause -> limit.apply(cause).map(Limit::value).orElse(null))
                .text(
                        "unit",
                        "Unit",
                        cause -> limit.apply(cause).map(Wording::unit).orElse(null));
    }
}
