package org.gridplan.studies.check;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Catalogue;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.Settings;

/** That a study is within the limits, which is checked before any work that grows with its size. */
public record SizeRules(Study study, Settings settings, Origins origins, Problems problems) {
    /** More piles or chargers than any grid has would only exhaust the memory of whatever sizes them. */
    private static final int MAX_PILES = 10_000_000;

    private static final int MAX_BUSY_CHARGERS = 1_000_000;
    static final int MAX_SERIES = 1000;
    static final int MAX_UNITS = 1_000_000;
    private static final int MAX_TYPES = 1000;
    public static final int MAX_STAGES = 200;

    boolean check(StudyLimits limits) {
        int errors = problems.errorCount();
        count(TableName.BUSES, "buses", study.buses().size(), limits.buses());
        count(
                TableName.LINES,
                "lines" + (upgrades() > 0 ? ", counting each upgrade as one" : ""),
                study.lines().size() + upgrades(),
                limits.lines());
        count(TableName.LINE_TYPES, "types", study.lineTypes().size(), MAX_TYPES);
        count(TableName.TRANSFORMER_TYPES, "types", study.transformerTypes().size(), MAX_TYPES);
        count(TableName.LOADS, "loads", study.loads().size(), limits.buses());
        count(TableName.STAGES, "stages", study.stages().size(), MAX_STAGES);
        count(TableName.STATION_SITES, "sites", study.stationSites().size(), limits.stationSites());
        count(TableName.PROFILES, "periods", study.profiles().periods(), limits.periods());
        count(TableName.SCHEMES, "schemes", study.schemes().size(), limits.schemes());
        count(TableName.SCENARIOS, "scenarios", study.scenarios().size(), limits.scenarios());
        count(TableName.HISTORY, "days", study.history().size(), limits.samples());
        count(TableName.LIMIT_DAYS, "limit days", study.limitDays().size(), limits.samples());
        count(TableName.GENERATORS, "generators", study.generators().size(), limits.buses());
        count(TableName.STORAGE, "rows of storage", study.storage().size(), limits.buses());
        count(TableName.DEVICE_OPTIONS, "device options", study.deviceOptions().size(), limits.lines());
        count(TableName.DECISIONS, "decisions", study.decisions().size(), limits.lines());
        count(TableName.PROFILES, "series", series(), MAX_SERIES);
        boolean tablesFit = problems.errorCount() == errors;
        count(Key.SAMPLES, "days", study.uncertainty().samples(), limits.samples());
        count(Key.SCENARIOS, "scenarios", study.uncertainty().scenarios(), limits.scenarios());
        ChargingSettings charging = study.charging();
        if (charging != null && !problems.hasErrors()) {
            double slow = charging.sessionsPerDay() * (1 - charging.fastShare());
            double fast = charging.sessionsPerDay() * charging.fastShare();
            count(
                    Key.SESSIONS_PER_DAY,
                    "piles",
                    slow / charging.pileSessionsPerDay() / (1 - charging.pileVacancy()),
                    MAX_PILES);
            count(Key.SESSIONS_PER_DAY, "busy chargers", fast * charging.serviceMinutes() / 1440, MAX_BUSY_CHARGERS);
        }
        return tablesFit;
    }

    /** Those that are no profile of load, wind or charging, in whichever table they are. */
    private long series() {
        return Stream.concat(
                        Stream.of(study.profiles().series()),
                        Stream.concat(
                                study.scenarios().stream().map(Scenario::series),
                                study.history().stream().map(Day::series)))
                .flatMap(held -> held.keySet().stream())
                .distinct()
                .filter(name -> !SeriesUses.isBuiltIn(name))
                .count();
    }

    /** Counted without making them. */
    private long upgrades() {
        Catalogue catalogue = Catalogue.of(study);
        Map<Double, Integer> conductors = new HashMap<>();
        long transformers = study.transformerTypes().stream()
                .filter(type -> type.cost() != null)
                .count();
        long count = 0;
        for (Line line : study.lines()) {
            if (!line.upgrades().contains(Line.ANY_TYPE)) {
                count += line.upgrades().size();
            } else if (catalogue.levels().isTransformer(line)) {
                count += transformers;
            } else {
                count += conductors.computeIfAbsent(
                        catalogue.levels().kv(line.from()),
                        kv -> Catalogue.conductorsAt(kv, study.lineTypes()).size());
            }
        }
        return count;
    }

    private void count(TableName table, String what, long count, int limit) {
        if (count > limit) {
            problems.overLimit(origins.in(
                    table, "", "There are " + count + " " + what + ", and the limit is " + limit + ".", "Use fewer."));
        }
    }

    private void count(Key key, String what, double count, int limit) {
        if (count > limit) {
            problems.overLimit(
                    settings.at(key, "This makes more than the limit of " + limit + " " + what + ".", "Give less."));
        }
    }
}
