package org.gridplan.studies.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.settings.StudySettings;

/** The further loads, the stages, and their years. */
record GrowthRules(Study study, Ids buses, Settings settings, Origins origins) {
    /** Years further apart than this are a slip, such as 30 beside 2030. */
    private static final int MAX_YEARS = 200;

    private record Dated(int year, Origins.Spot spot) {}

    void check() {
        List<Dated> dates = new ArrayList<>();
        Ids loads = new Ids("load");
        for (int row = 0; row < study.loads().size(); row++) {
            Load load = study.loads().get(row);
            Origins.Spot spot = origins.at(TableName.LOADS, row);
            loads.define(origins, TableName.LOADS, row, "load", load.load());
            GridRules.refer(buses, origins, spot, "bus", load.bus());
            spot.require("p_kw", load.pKw(), Range.ANY);
            spot.require("q_kvar", load.qKvar(), Range.ANY);
            if (load.year() != null) {
                dates.add(new Dated(load.year(), spot));
            }
        }
        Ids years = new Ids("year");
        for (int row = 0; row < study.stages().size(); row++) {
            int year = study.stages().get(row).year();
            years.define(origins, TableName.STAGES, row, "year", Integer.toString(year));
            dates.add(new Dated(year, origins.at(TableName.STAGES, row)));
        }
        years(dates);
        if (Arrays.stream(Key.values()).allMatch(settings::isSound)) {
            stages();
        }
    }

    private void years(List<Dated> dates) {
        dates.forEach(date -> date.spot().require("year", date.year(), Range.YEAR));
        int[] sound = dates.stream()
                .mapToInt(Dated::year)
                .filter(Range.YEAR::holds)
                .sorted()
                .toArray();
        Integer last = settings.isSound(Key.LAST_YEAR) ? study.economics().lastYear() : null;
        for (Dated date :
                dates.stream().filter(date -> Range.YEAR.holds(date.year())).toList()) {
            int middle = sound[sound.length / 2];
            if (Math.abs(date.year() - middle) > MAX_YEARS) {
                date.spot()
                        .error(
                                "year",
                                date.year(),
                                "This is centuries from " + middle + ", another year of the study.",
                                "Write every year in full.");
            } else if (last != null && date.year() > last) {
                date.spot()
                        .warn(
                                "year",
                                date.year(),
                                "This is after economics.last_year, " + last + ".",
                                "Correct one of them.");
            }
        }
    }

    /** Each stage's keys are set on top of those before it, and must pass as they would in study.yaml. */
    private void stages() {
        List<Integer> rows = IntStream.range(0, study.stages().size())
                .boxed()
                .sorted(Comparator.comparingInt(row -> study.stages().get(row).year()))
                .toList();
        Study before = study;
        for (int row : rows) {
            Origins.Spot spot = origins.at(TableName.STAGES, row);
            Map<String, String> given = study.stages().get(row).settings();
            Problems found = new Problems();
            Settings staged = Settings.of(before, found);
            given.forEach((path, value) -> {
                Key key = Key.typed(path);
                if (key != null && (key.concernsFiles() || key == Key.FORMAT)) {
                    spot.error(
                            path,
                            value,
                            "This key says how the files are read, so a stage cannot change it.",
                            "Set it in study.yaml.");
                } else {
                    staged.override(List.of(path + "=" + value));
                }
            });
            Study after =
                    StudySettings.of(staged, study.name()).over(StudySettings.roads(staged, before.roads()), study);
            new SettingRules(after, staged).check();
            if (origins.isComplete(TableName.PROFILES)) {
                SeriesRules.price(after, staged);
            }
            for (Problem problem : found.errors()) {
                if (given.containsKey(problem.column())) {
                    spot.error(problem.column(), problem.value(), problem.message(), problem.remedy());
                } else {
                    spot.error(
                            "year",
                            study.stages().get(row).year(),
                            "From this year on, " + problem.column() + " is at fault. " + problem.message(),
                            problem.remedy());
                }
            }
            before = found.hasErrors() ? before : after;
        }
    }
}
