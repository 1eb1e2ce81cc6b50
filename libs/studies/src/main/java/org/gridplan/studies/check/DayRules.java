package org.gridplan.studies.check;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.settings.StudySettings;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;

/** The profiles, the scenarios, the history and the limit days. */
record DayRules(Study study, SeriesUses uses, Origins origins, Problems problems) {
    /** A measured share can pass 1 a little; one far above it is in another unit. */
    static final double HIGHEST_SHARE = 1.2;

    /** Returns the scenarios, with probabilities that sum to 1. */
    List<Scenario> check() {
        Profiles profiles = study.profiles();
        if (profiles.periods() == 0 && origins.isComplete(TableName.PROFILES)) {
            problems.error(origins.in(TableName.PROFILES, "load", "The day has no periods.", "Give at least one."));
        }
        Set<String> faulty = new HashSet<>();
        Ids days = new Ids("day");
        for (int row = 0; row < study.history().size(); row++) {
            Day day = study.history().get(row);
            days.define(origins, TableName.HISTORY, row, "day", day.day());
            day(TableName.HISTORY, row, day.weighted(1), faulty);
        }
        List<Scenario> scenarios = scenarios(faulty);
        limitDays(days, faulty);
        Map<String, double[]> columns = new LinkedHashMap<>();
        Stream.of(Profiles.LOAD, Profiles.WIND, Profiles.FAST_CHARGING)
                .forEach(name -> columns.put(name, Objects.requireNonNull(profiles.named(name))));
        profiles.parking().forEach((area, shares) -> columns.put(Profiles.PARKING + area, shares));
        profiles.series().forEach((name, values) -> {
            if (isName(TableName.PROFILES, 0, name, SeriesUses.isBuiltIn(name))) {
                columns.put(name, values);
            }
        });
        // A profile may be the mean of days whose faults have been reported.
        columns.keySet().removeIf(name -> faulty.contains(name) && !origins.hasColumn(TableName.PROFILES, name));
        columns.forEach((name, values) -> series(TableName.PROFILES, 0, name, values));
        if (origins.isComplete(TableName.PROFILES) && profiles.periods() > 0) {
            demand(profiles);
        }
        return scenarios;
    }

    /** They are made of other days' rows and means, so their values are passed over while those have errors. */
    private void limitDays(Ids history, Set<String> faulty) {
        Ids days = new Ids("day");
        boolean made = origins.hasFile(TableName.LIMIT_DAYS);
        for (int row = 0; row < study.limitDays().size(); row++) {
            LimitDay limit = study.limitDays().get(row);
            Day day = limit.values();
            Origins.Spot spot = origins.at(TableName.LIMIT_DAYS, row);
            days.define(origins, TableName.LIMIT_DAYS, row, "day", day.day());
            if (history.find(day.day()) >= 0) {
                spot.error(
                        "day",
                        day.day(),
                        "The history has a day of this name.",
                        "Keep one, or give each its own name.");
            }
            Double minute = limit.minute();
            if (minute != null
                    && !(minute >= 0 && minute < 60 * study.profiles().periodHours())) {
                spot.error("minute", minute, "This is not within a period.", "Give the minutes from a period's start.");
            }
            day.series().keySet().stream()
                    .filter(name -> study.profiles().named(name) == null)
                    .forEach(name -> spot.error(
                            name,
                            "",
                            "There is no such series in the profiles, the scenarios or the history.",
                            "Add it to one of them, or leave it out here."));
            if (!made || faulty.isEmpty() || !problems.hasErrors()) {
                day(TableName.LIMIT_DAYS, row, day.weighted(0), new HashSet<>());
            }
        }
    }

    /** Adds the series that have a fault or a doubt on this day to a set. */
    private void day(TableName table, int row, Scenario day, Set<String> faulty) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put(Profiles.WIND, day.wind());
        columns.put("charging", day.charging());
        day.series().forEach((name, values) -> {
            if (isName(table, row, name, name.equals(Profiles.WIND))) {
                columns.put(name, values);
            } else {
                faulty.add(name);
            }
        });
        if (origins.hasFile(table)
                && Arrays.equals(day.wind(), study.profiles().wind())
                && origins.hasColumn(TableName.PROFILES, Profiles.WIND)) {
            columns.remove(Profiles.WIND);
        }
        columns.forEach((name, values) -> {
            if (!series(table, row, name, values)) {
                faulty.add(name);
            }
        });
    }

    private boolean isName(TableName table, int row, String name, boolean hasField) {
        if (hasField || SeriesUses.isReserved(name) || !Ids.isPlain(name)) {
            origins.at(table, row)
                    .error(
                            "series",
                            name,
                            "A further series cannot have this name.",
                            hasField ? "Give it in its own field." : "Give it another.");
            return false;
        }
        return true;
    }

    /** Returns whether nothing was said of the values. */
    private boolean series(TableName table, int row, String column, double[] values) {
        int said = problems.errorCount() + problems.warningCount();
        boolean share = column.equals(Profiles.WIND) || column.startsWith(Profiles.PARKING);
        Range range = uses.range(column);
        int periods = study.profiles().periods();
        if (values.length != periods && periods > 0) {
            origins.at(table, row)
                    .error(
                            column,
                            "",
                            "This has " + values.length + " values, and the load profile " + periods + ".",
                            "Give one for each period.");
        }
        for (int period = 0; period < values.length; period++) {
            double value = values[period];
            if (!range.holds(value)) {
                origins.at(table, row, period).require(column, value, range);
            } else if (share && value > HIGHEST_SHARE) {
                origins.at(table, row, period)
                        .error(
                                column,
                                value,
                                "This is a share of the rated power, and too large.",
                                Range.SHARE.remedy());
            } else if (share && value > 1) {
                origins.at(table, row, period)
                        .warn(column, value, "This is more than the rated power, and is used as it is.", "");
            }
        }
        return said == problems.errorCount() + problems.warningCount();
    }

    /** That the charging sessions have a time and a place. */
    private void demand(Profiles profiles) {
        StudySettings sections = StudySettings.of(study);
        if (sections.hasFastCharging() && Arrays.stream(profiles.fastCharging()).allMatch(value -> value == 0)) {
            problems.error(origins.in(
                    TableName.PROFILES,
                    "fast_charging",
                    "Every value is 0, so the fast sessions have no hour.",
                    "Give each period's share."));
        }
        Set<String> reported = new HashSet<>();
        for (int row = 0; sections.hasSlowCharging() && row < study.buses().size() && !problems.isFull(); row++) {
            Bus bus = study.buses().get(row);
            if (!(bus.pKw() > 0) || profiles.parking().containsKey(bus.area())) {
                continue;
            }
            Origins.Spot spot = origins.at(TableName.BUSES, row);
            if (bus.area().isEmpty()) {
                spot.error("area", "", "A bus with load needs an area, which picks its parking profile.", "Give one.");
            } else if (reported.add(bus.area())) {
                String near = reported.size() > 10
                        ? null
                        : Names.nearest(bus.area(), profiles.parking().keySet());
                spot.error(
                        "area",
                        bus.area(),
                        "The profiles have no parking column for this area, which is first named here.",
                        near != null ? "Did you mean '" + near + "'?" : "Add the column parking_" + bus.area() + ".");
            }
        }
    }

    private List<Scenario> scenarios(Set<String> faulty) {
        Ids names = new Ids("scenario");
        double sum = 0;
        int decimals = 2;
        for (int row = 0; row < study.scenarios().size(); row++) {
            Scenario scenario = study.scenarios().get(row);
            names.define(origins, TableName.SCENARIOS, row, "scenario", scenario.id());
            origins.at(TableName.SCENARIOS, row).require("probability", scenario.probability(), Range.SHARE);
            day(TableName.SCENARIOS, row, scenario, faulty);
            if (Range.SHARE.holds(scenario.probability())) {
                sum += scenario.probability();
                decimals = Math.max(
                        decimals, BigDecimal.valueOf(scenario.probability()).scale());
            } else {
                sum = Double.NaN;
            }
        }
        if (study.scenarios().isEmpty() || !(Math.abs(sum - 1) > 1e-12) || !origins.isComplete(TableName.SCENARIOS)) {
            return study.scenarios();
        }
        // Each probability may be off by half a unit of the last decimal that any of them shows.
        double rounding = Math.min(0.05, Math.max(0.001, study.scenarios().size() * 0.5 * Math.pow(10, -decimals)));
        if (Math.abs(sum - 1) > rounding + 1e-12) {
            problems.error(origins.in(
                    TableName.SCENARIOS,
                    "probability",
                    "The probabilities of the scenarios sum to " + Numeral.write(Math.rint(sum * 1e9) / 1e9) + ".",
                    "Make them sum to 1."));
            return study.scenarios();
        }
        double total = sum;
        return study.scenarios().stream()
                .map(day -> new Scenario(day.id(), day.probability() / total, day.wind(), day.charging(), day.series()))
                .toList();
    }
}
