package org.gridplan.studies.read;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Catalogue;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Levels;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.Stage;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.StudyRules;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.ResultNotes;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.days.DayTables;
import org.gridplan.studies.read.days.Days;
import org.gridplan.studies.read.days.NetLoads;
import org.gridplan.studies.read.files.StudyFiles;
import org.gridplan.studies.read.files.TableFinder;
import org.gridplan.studies.read.grid.DecisionTable;
import org.gridplan.studies.read.grid.EquipmentTables;
import org.gridplan.studies.read.grid.GridTables;
import org.gridplan.studies.read.grid.GrowthTables;
import org.gridplan.studies.read.grid.LineTable;
import org.gridplan.studies.read.grid.SiteTables;
import org.gridplan.studies.read.grid.UnreadColumns;
import org.gridplan.studies.read.series.SeriesNames;
import org.gridplan.studies.read.stamps.TimeSettings;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.settings.SettingsFile;
import org.gridplan.studies.settings.StudySettings;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.table.Zip;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Puts a study together from its files, reading as much as it can so that every problem is found. */
public final class StudyAssembler {
    private static final Pattern ENCODING = Pattern.compile("(?im)^encoding *: *[\"']?([\\w-]+)");

    private final StudyFiles files;
    private final StudyLimits limits;
    private final Zip zip;
    private final Problems problems;
    private final Origins origins;
    private @Nullable Double hertz;
    private final NetLoads netLoads = new NetLoads();
    private FileSettings fileSettings = FileSettings.UNSTATED;

    /** Takes the allowance for unpacking, which the study's workbooks share with the zip that it came in. */
    public StudyAssembler(StudyFiles files, StudyLimits limits, Zip zip, Problems problems) {
        this.files = files;
        this.limits = limits;
        this.zip = zip;
        this.problems = problems;
        origins = new Origins(problems);
    }

    /** The study, which counts only if there is no error. Without a settings file, study.yaml is looked for. */
    public @Nullable Study read(@Nullable String settingsFile, String nameIfAbsent, List<String> overrides) {
        String file = settingsFile == null ? findSettings() : settingsFile;
        Settings settings = file == null ? null : settings(file);
        if (settings == null) {
            return null;
        }
        settings.override(overrides);
        StudySettings sections = StudySettings.of(settings, nameIfAbsent);
        Charset codePage = settings.has(Key.ENCODING) ? charset(settings.text(Key.ENCODING)) : null;
        if (codePage == null && settings.has(Key.ENCODING)) {
            settings.error(
                    Key.ENCODING, "There is no such encoding.", "Give one such as windows-1252, windows-1251 or GBK.");
        }
        hertz = settings.optionalNumber(Key.FREQUENCY);
        if (hertz != null && hertz != 50 && hertz != 60) {
            settings.error(Key.FREQUENCY, "This is not the frequency of a grid.", "Give 50 or 60.");
            hertz = null;
        }
        Roads roads = new RoadSource(files, settings, codePage, limits.cells(), problems).read();
        fileSettings = new FileSettings(TimeSettings.of(settings), codePage);
        TableFinder finder = new TableFinder(files, codePage, zip, limits.cells(), problems);
        Study tables = tables(finder, sections, fileSettings.timeSettings(), settings.has("roads"));
        new UnreadFiles(finder, tables, problems).report();
        // Warnings about the files become notes now. Unlike those of the rules, they cannot be found again from the
        // stored study.
        Study study = tables.withRoads(roads).noting(ResultNotes.of(problems.warnings()));
        return netLoads.withExports(StudyRules.check(study, settings, origins, limits, problems));
    }

    /** How the study's files were read. */
    public FileSettings fileSettings() {
        return fileSettings;
    }

    private @Nullable String findSettings() {
        List<String> names = files.list("");
        List<String> found = names.stream().filter(StudyFiles::isSettingsFile).toList();
        if (found.size() == 1) {
            return found.get(0);
        }
        String near = Names.nearest(
                "study.yaml",
                names.stream().filter(name -> !name.endsWith(".xlsx")).toList());
        problems.error(
                found.isEmpty()
                        ? Problem.inFile(
                                "study.yaml",
                                "There is no such file.",
                                near != null
                                        ? "Rename '" + near + "' if that is it."
                                        : "Name a study's folder; 'gridplan init' makes one.")
                        : Problem.inFile(found.get(1), "There is also a " + found.get(0) + ".", "Keep one."));
        return null;
    }

    private @Nullable Settings settings(String file) {
        byte[] bytes = files.read(file, problems);
        if (bytes == null) {
            return null;
        }
        Matcher declared = ENCODING.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
        String text = TextDecoder.decode(bytes, file, declared.find() ? charset(declared.group(1)) : null, problems);
        return text == null ? null : SettingsFile.parse(text, file, problems);
    }

    private static @Nullable Charset charset(String name) {
        try {
            // Java's cp932 and cp949 are IBM's, where a user means those of Windows.
            return Charset.forName(name.replaceFirst("(?i)^cp(932|949|950)$", "ms$1"));
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private Study tables(TableFinder finder, StudySettings sections, TimeSettings timeSettings, boolean roads) {
        GridTables grid = new GridTables(sections, origins);
        SiteTables sites = new SiteTables(origins);
        SeriesNames series = new SeriesNames(problems);
        String price = sections.economics().priceProfile();
        if (price != null) {
            series.addPrice(price);
        }
        // The order matters: a table of days is recognised by the series that the other tables name, and a bus's area
        // is
        // matched with the parking profiles in the tables of days.
        Table busTable = finder.required(TableName.BUSES);
        if (busTable != null) {
            busTable.rows().forEach(row -> series.ofLoad(row, busTable.optional("profile"), false));
        }
        GrowthTables growth = new GrowthTables(series, problems);
        List<Load> loads = table(TableName.LOADS, finder::optional, growth::loads, List.of());
        List<Stage> stages = table(TableName.STAGES, finder::optional, growth::stages, List.of());
        EquipmentTables equipment = new EquipmentTables(origins, series);
        List<Generator> generators = table(TableName.GENERATORS, finder::optional, equipment::generators, List.of());
        DayTables dayTables = new DayTables(finder, series, origins, problems);
        List<SubstationOption> substations =
                table(TableName.SUBSTATIONS, finder::required, grid::substations, List.of());
        Set<String> sources = substations.stream().map(SubstationOption::bus).collect(Collectors.toSet());
        List<Bus> buses = table(
                TableName.BUSES,
                name -> busTable,
                table -> grid.buses(table, sources, dayTables.areas(), series),
                List.of());
        series.followedBy(buses, loads, generators, sections.currency());
        Days days = netLoads.part(dayTables.read(sections, timeSettings, limits), series.ofLoads(), origins, problems);
        List<LineType> types = table(TableName.LINE_TYPES, finder::optional, grid::lineTypes, List.of());
        List<TransformerType> transformers =
                table(TableName.TRANSFORMER_TYPES, finder::optional, grid::transformerTypes, List.of());
        Catalogue catalogue = new Catalogue(new Levels(buses, sections.grid()), types, transformers);
        List<Line> lines = table(
                TableName.LINES,
                finder::required,
                table -> new LineTable(table, sections, catalogue, origins).read(problems),
                List.of());

        List<WindSite> windSites = List.of();
        if (sections.wind() == null) {
            finder.unused(TableName.WIND_SITES, "wind");
        } else {
            windSites = table(TableName.WIND_SITES, finder::required, sites::windSites, windSites);
        }
        List<StationSite> stationSites = List.of();
        List<Scheme> schemes = List.of();
        ChargingSettings charging = sections.charging();
        if (charging == null) {
            finder.unused(TableName.STATION_SITES, "charging");
            finder.unused(TableName.SCHEMES, "charging");
        } else {
            stationSites = table(
                    TableName.STATION_SITES,
                    charging.stations() > 0 ? finder::required : finder::optional,
                    table -> sites.stationSites(table, roads),
                    stationSites);
            schemes = table(TableName.SCHEMES, finder::optional, sites::schemes, schemes);
        }
        return days.into(sections.withoutTables(days.profiles()))
                .withBuses(List.copyOf(buses))
                .withLines(List.copyOf(lines))
                .withSubstations(List.copyOf(substations))
                .withStationSites(stationSites)
                .withWindSites(windSites)
                .withSchemes(List.copyOf(schemes))
                .withLineTypes(types)
                .withTransformerTypes(transformers)
                .withLoads(loads)
                .withStages(stages)
                .withGenerators(generators)
                .withStorage(table(TableName.STORAGE, finder::optional, equipment::storage, List.of()))
                .withDeviceOptions(
                        table(TableName.DEVICE_OPTIONS, finder::optional, equipment::deviceOptions, List.of()))
                .withDecisions(
                        table(TableName.DECISIONS, finder::optional, new DecisionTable(origins)::read, List.of()))
                .withNotes(table(TableName.RESULT_NOTES, finder::optional, StudyAssembler::notes, List.of()));
    }

    private static List<String> notes(Table table) {
        Table.Column note = table.required("note");
        return table.rows().stream().map(row -> row.text(note)).toList();
    }

    private <T> T table(
            TableName name, Function<TableName, @Nullable Table> find, Function<Table, T> read, T ifAbsent) {
        int errors = problems.errorCount();
        Table table = find.apply(name);
        if (table == null) {
            if (problems.errorCount() > errors
                    || (errors > 0
                            && name != TableName.SCHEMES
                            && name != TableName.LINE_TYPES
                            && name != TableName.TRANSFORMER_TYPES)) {
                origins.incomplete(name);
            }
            return ifAbsent;
        }
        origins.add(name, table);
        table.atFrequency(hertz);
        T records = read.apply(table);
        table.reportUnusedColumns(new UnreadColumns(table, records instanceof List<?> list ? list : List.of())::of);
        return records;
    }
}
