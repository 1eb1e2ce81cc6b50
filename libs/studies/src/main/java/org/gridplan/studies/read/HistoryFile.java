package org.gridplan.studies.read;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.LoadedStudy;
import org.gridplan.studies.Problem;
import org.gridplan.studies.Problems;
import org.gridplan.studies.StudyLimits;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.Rules;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.settings.Sections;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.settings.StudyTables;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.table.Workbook;
import org.gridplan.studies.table.Zip;
import org.gridplan.studies.text.Names;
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
        Table found = table(file, names, problems);
        problems.throwIfAny();
        Table table = Objects.requireNonNull(found);
        Study study = loaded.study();
        Sections sections = Sections.of(study);
        Origins origins = new Origins(problems);
        LimitDays limitDays = new LimitDays(names, StudyLimits.LOCAL, problems);
        List<SeriesDay> days = new HistoryTables(
                        names, Clock.UNSTATED, study.profiles().periods(), StudyLimits.LOCAL, limitDays, problems)
                .read(List.of(table));
        origins.add(
                TableName.HISTORY, table, SeriesDay.rows(days, study.profiles().periods()));
        List<Day> history =
                days.stream().map(day -> day.observed(study.profiles().wind())).toList();
        origins.add(
                TableName.LIMIT_DAYS,
                table,
                SeriesDay.rows(limitDays.all(), study.profiles().periods()));
        List<LimitDay> limiting = limitDays.all().stream()
                .map(day -> day.limit(study.profiles().wind()))
                .toList();
        table.reportUnusedColumns();
        Study changed = sections.over(
                study.roads(), StudyTables.of(study).withDays(study.profiles(), study.scenarios(), history, limiting));
        Study checked = Rules.check(changed, Settings.of(study, problems), origins, StudyLimits.LOCAL, problems);
        problems.throwIfAny();
        Stream<Problem> aboutHistory =
                problems.warnings().stream().filter(warning -> warning.file().startsWith(file.toString()));
        return new LoadedStudy(
                checked, Stream.concat(loaded.warnings().stream(), aboutHistory).toList());
    }

    private static @Nullable Table table(Path file, SeriesNames names, Problems problems) {
        String name = file.toString();
        StudyLimits limits = StudyLimits.LOCAL;
        List<String> columns = Stream.concat(TableName.HISTORY.columns().stream(), names.titles().stream())
                .distinct()
                .toList();
        if (!name.toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
            String text = TextDecoder.read(file, name, problems);
            return text == null ? null : Table.parse(text, name, columns, limits.cells(), problems);
        }
        byte[] bytes = TextDecoder.bytes(file, name, problems);
        Workbook book = bytes == null
                ? null
                : Workbook.open(bytes, name, new Zip(limits.unpackedBytes(), limits.entries()), problems);
        if (book == null) {
            return null;
        }
        int sheet = book.sheets().stream().map(Names::key).toList().indexOf(TableName.HISTORY.title());
        return book.table(Math.max(0, sheet), columns, false, limits.cells(), problems);
    }
}
