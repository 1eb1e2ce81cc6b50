package org.gridplan.studies.read;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.StudyRules;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.ResultNotes;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.days.Days;
import org.gridplan.studies.read.days.GapFiller;
import org.gridplan.studies.read.days.HistoryTables;
import org.gridplan.studies.read.days.LimitDays;
import org.gridplan.studies.read.days.NetLoads;
import org.gridplan.studies.read.days.SeriesDay;
import org.gridplan.studies.read.days.WideDayTable;
import org.gridplan.studies.read.series.SeriesNames;
import org.gridplan.studies.read.stamps.TimeSettings;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.table.TableFile;
import org.gridplan.studies.table.Zip;
import org.gridplan.studies.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Reads a history that is kept apart from its study, such as days held back to test a plan on. */
public final class HistoryFile {
    private HistoryFile() {}

    /**
     * Gives a study the history in a CSV, TSV or xlsx file, in place of its own and of its limit days.
     *
     * @throws StudyException with every problem found
     */
    public static LoadedStudy replace(LoadedStudy loaded, Path file) {
        Problems problems = new Problems();
        SeriesNames names = SeriesNames.of(loaded.study(), problems);
        Table found = table(file, names, loaded.files().encoding(), problems);
        problems.throwIfAny();
        TimeSettings timeSettings = loaded.files().timeSettings();
        Table table =
                WideDayTable.stacked(Objects.requireNonNull(found), names, timeSettings, StudyLimits.LOCAL, problems);
        Study study = loaded.study();
        Profiles profiles = study.profiles();
        Origins origins = new Origins(problems);
        LimitDays limitDays = new LimitDays(names, StudyLimits.LOCAL, problems);
        List<SeriesDay> read = new HistoryTables(
                        names, timeSettings, profiles.periods(), StudyLimits.LOCAL, limitDays, problems)
                .read(List.of(table));
        origins.add(TableName.HISTORY, table, SeriesDay.rows(read, profiles.periods()));
        origins.add(TableName.LIMIT_DAYS, table, SeriesDay.rows(limitDays.all(), profiles.periods()));
        names.reportUnusedColumns(table, names.heldBy(table));
        NetLoads netLoads = new NetLoads();
        Days days = netLoads.part(
                new Days(
                        profiles,
                        study.scenarios(),
                        read.stream().map(day -> day.observed(profiles.wind())).toList(),
                        limitDays.all().stream()
                                .map(day -> day.limit(profiles.wind()))
                                .toList()),
                names.ofLoads(),
                origins,
                problems);
        warnOfAbsent(study, days.history(), table, problems);
        Study changed = days.into(study);
        Study checked = netLoads.withExports(
                StudyRules.check(changed, Settings.of(study, problems), origins, StudyLimits.LOCAL, problems));
        problems.throwIfAny();
        List<Problem> aboutHistory = problems.warnings().stream()
                .filter(warning -> warning.file().startsWith(file.toString()))
                .toList();
        return new LoadedStudy(
                checked.noting(ResultNotes.of(aboutHistory)),
                Stream.concat(loaded.warnings().stream(), aboutHistory.stream()).toList(),
                loaded.files());
    }

    private static void warnOfAbsent(Study study, List<Day> history, Table table, Problems problems) {
        List<String> absent = study.history().stream()
                .flatMap(day -> day.series().keySet().stream())
                .distinct()
                .filter(name -> !history.isEmpty() && !history.get(0).series().containsKey(name))
                .sorted()
                .toList();
        if (!absent.isEmpty()) {
            problems.warn(table.problem(
                    "The study's own history has series that these days lack, and that follow their profiles: "
                            + Words.some(absent, GapFiller.DAYS_NAMED) + ".",
                    "Add their columns."));
        }
    }

    private static @Nullable Table table(Path file, SeriesNames names, @Nullable Charset encoding, Problems problems) {
        String name = file.toString();
        StudyLimits limits = StudyLimits.LOCAL;
        List<String> columns = Stream.concat(TableName.HISTORY.columns().stream(), names.titles().stream())
                .distinct()
                .toList();
        byte[] bytes = TextDecoder.bytes(file, name, problems);
        Zip zip = new Zip(limits.unpackedBytes(), limits.entries());
        return bytes == null
                ? null
                : new TableFile(name, bytes, encoding, zip)
                        .read(TableName.HISTORY.title(), columns, false, limits.cells(), problems);
    }
}
