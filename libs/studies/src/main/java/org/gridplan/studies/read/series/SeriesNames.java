package org.gridplan.studies.read.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.check.SeriesUses;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.read.stamps.TimeColumnFinder;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.table.Title;
import org.gridplan.studies.table.TitleMeaning;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** The series that a study names, each in one spelling however it is typed, and the columns that hold them. */
public final class SeriesNames {

    /** The title of a lone column whose series is named by its file. */
    private static final String VALUE = "value";

    public static final List<String> USUAL = List.of(Profiles.LOAD, Profiles.WIND, Profiles.FAST_CHARGING);
    private static final int ROWS_TRIED = 200;
    private static final int MAX_AREAS = 1000;

    private final Map<String, String> byKey = new HashMap<>();
    private final Set<String> named = new LinkedHashSet<>();
    private final Set<String> prices = new HashSet<>();
    private final Set<String> factors = new HashSet<>(USUAL);
    private final Problems problems;
    private SeriesScales scales;

    /** A column that holds a series, with all that the header says of it. */
    public record Source(String name, Table.Column column, String header) {}

    public SeriesNames(Problems problems) {
        this.problems = problems;
        scales = new SeriesScales(List.of(), List.of(), List.of(), "", problems);
        USUAL.forEach(name -> byKey.put(Names.key(name), name));
    }

    /** The series that a study has been read with. */
    public static SeriesNames of(Study study, Problems problems) {
        SeriesNames names = new SeriesNames(problems);
        Stream.concat(
                        Stream.of(study.economics().priceProfile()),
                        study.stages().stream().map(stage -> stage.settings().get(Key.PRICE_PROFILE.path())))
                .filter(Objects::nonNull)
                .forEach(names::addPrice);
        study.profiles().series().keySet().stream()
                .filter(name -> !names.has(name))
                .forEach(names::add);
        Stream.of(
                        study.buses().stream().map(Bus::profile),
                        study.loads().stream().map(Load::profile),
                        study.generators().stream().map(Generator::profile))
                .flatMap(profiles -> profiles)
                .filter(Objects::nonNull)
                .forEach(names::add);
        study.profiles().parking().keySet().forEach(area -> names.add(Profiles.PARKING + area));
        names.followedBy(study.buses(), study.loads(), study.generators(), study.currency());
        return names;
    }

    /** Notes what follows the series, which gives those in kW or kWh their scale. */
    public void followedBy(List<Bus> buses, List<Load> loads, List<Generator> generators, String currency) {
        scales = new SeriesScales(buses, loads, generators, currency, problems);
    }

    public Set<String> ofLoads() {
        return scales.ofLoads();
    }

    public boolean isWeather(String name) {
        return scales.isWeather(name);
    }

    public boolean isSeries(String title) {
        return byKey.containsKey(Names.key(Title.withoutBrackets(title)));
    }

    private String spelling(String typed) {
        String area = AreaNames.ofTitle(typed);
        String name = area == null ? typed : Profiles.PARKING + area;
        return byKey.computeIfAbsent(Names.key(name), unused -> name);
    }

    /** Notes that the study names a series, and returns its spelling. */
    public String add(String typed) {
        String name = spelling(typed);
        named.add(name);
        factors.add(name);
        return name;
    }

    public String addPrice(String typed) {
        String name = spelling(typed);
        named.add(name);
        prices.add(name);
        return name;
    }

    /** Whether a series is only a price, and so can break no limit. */
    public boolean isOnlyPrice(String name) {
        return prices.contains(name) && !factors.contains(name);
    }

    /** The series of a load, which is null for {@code load}. */
    @Nullable
    public String ofLoad(Table.Row row, Table.Column column, boolean loaded) {
        String typed = row.isBlank(column) ? Profiles.LOAD : row.id(column);
        boolean usual = Names.key(typed).equals(Profiles.LOAD);
        String name = usual && !loaded ? typed : add(typed);
        return usual ? null : name;
    }

    public boolean has(String name) {
        return named.contains(name);
    }

    /** The series that have no field of their own in {@link Profiles}. */
    private List<String> others() {
        return named.stream()
                .filter(name -> !SeriesUses.isBuiltIn(name) && !SeriesUses.isReserved(name))
                .toList();
    }

    /** The titles by which the header of a table of days is known. */
    public List<String> titles() {
        return Stream.of(TimeColumnFinder.titles(), List.of(VALUE), USUAL, others())
                .flatMap(List::stream)
                .toList();
    }

    /** The areas that a table has parking profiles for. */
    public Stream<String> areas(Table table) {
        return table.titles().stream()
                .filter(title -> AreaNames.ofTitle(title) != null)
                .map(title -> parking(table, title).substring(Profiles.PARKING.length()));
    }

    /** The series of a parking column. Two of one table stay apart even if only their letter case differs. */
    private String parking(Table table, String title) {
        String own = Profiles.PARKING + AreaNames.ofTitle(title);
        String usual = spelling(title);
        return !usual.equals(own) && table.titles().contains(usual) ? own : usual;
    }

    private Stream<String> plain(boolean charging) {
        return Stream.of(USUAL, charging ? List.of(SeriesUses.CHARGING) : List.<String>of(), others())
                .flatMap(List::stream);
    }

    /** The series that a table of a history has, by its titles or else by the name of its file. */
    public Set<String> heldBy(Table table) {
        Set<String> held = Stream.concat(
                        plain(true).filter(name -> holds(table, name)),
                        areas(table).map(area -> Profiles.PARKING + area))
                .collect(Collectors.toSet());
        String stem = Names.key(table.file()
                .replaceFirst("(?i)^(.*[\\[/\\\\])?(history[ _.-]++)?", "")
                .replaceFirst("(?i)\\.(csv|tsv|txt|xlsx)]?$", ""));
        return held.isEmpty()
                ? plain(true).filter(name -> Names.key(name).equals(stem)).collect(Collectors.toSet())
                : held;
    }

    public static boolean holds(Table table, String name) {
        return SeriesHeaders.find(table, name) >= 0;
    }

    /** The series of a table whose columns are periods: that of its file's name, or else that of the loads. */
    public String ofNamelessTable(Table table) {
        Set<String> held = heldBy(table);
        Set<String> likely = held.isEmpty() ? ofLoads() : held;
        String name = likely.size() == 1 ? likely.iterator().next() : Profiles.LOAD;
        if (held.isEmpty() && others().stream().anyMatch(other -> !other.equals(name))) {
            problems.warn(table.problem(
                    "The table has a row for each day, and is read as the series " + name + ".",
                    "For another, call its file history/NAME.csv."));
        }
        return name;
    }

    /** The one column of numbers that a file has beside its times, if the file's name is that of a series. */
    public List<Source> namedByFile(Table table) {
        Set<String> byFile = heldBy(table);
        String unit = SeriesUnit.inColumn(table);
        List<String> unused = table.unusedTitles();
        int[] values = IntStream.range(0, byFile.size() == 1 ? table.titles().size() : 0)
                .filter(at -> unused.contains(table.titles().get(at))
                        || VALUE.equalsIgnoreCase(table.titles().get(at)))
                .filter(at -> table.rows().stream()
                        .limit(ROWS_TRIED)
                        .anyMatch(row -> Numeral.of(row.cell(at)).isNumber()))
                .toArray();
        return values.length == 1 ? List.of(source(byFile.iterator().next(), table, values[0], unit)) : List.of();
    }

    private Source source(String name, Table table, int index, String unitInColumn) {
        String title = table.titles().get(index);
        Table.Column column = table.has(name) ? table.optional(name) : table.column(name, index);
        String header = title + " (" + table.unitInTitle(column) + ") (" + unitInColumn + ")";
        return new Source(name, column, SeriesHeaders.isPlain(title) ? "" : header);
    }

    /** The columns of a table that hold series, with or without the multiplier of charging. */
    public List<Source> sources(Table table, boolean charging) {
        List<Source> columns = new ArrayList<>();
        List<String> held = plain(charging).filter(name -> holds(table, name)).toList();
        String unit = held.size() == 1 ? SeriesUnit.inColumn(table) : "";
        held.forEach(name -> columns.add(source(name, table, SeriesHeaders.find(table, name), unit)));
        Set<String> parking = new HashSet<>();
        for (int at = 0; at < table.titles().size(); at++) {
            String title = table.titles().get(at);
            if (AreaNames.ofTitle(title) == null) {
                continue;
            }
            if (parking.size() == MAX_AREAS) {
                problems.overLimit(table.atHeader(
                        "", title, "There are more than the limit of " + MAX_AREAS + " areas.", "Use fewer."));
                break;
            }
            String name = parking(table, title);
            Table.Column column = table.column(name, at);
            if (parking.add(name)) {
                columns.add(new Source(name, column, ""));
            } else {
                problems.error(table.atHeader("", title, "The header has this column twice.", "Remove or rename one."));
            }
        }
        return columns;
    }

    /** How to read some columns of a table whose days have so many rows. */
    public List<SeriesColumn> columns(Table table, List<Source> sources, int rowsADay) {
        return sources.stream()
                .map(source -> prices.contains(source.name())
                        ? scales.price(table, source)
                        : scales.factor(table, source, 24.0 / rowsADay))
                .toList();
    }

    /** Reports a table of days that has no series, or no rows. */
    public void expectSeries(Table table, List<Source> columns) {
        Stream.of(Profiles.WIND, SeriesUses.CHARGING)
                .filter(name -> !holds(table, name))
                .forEach(table::optional);
        if (columns.isEmpty()) {
            String known = Stream.concat(
                            Stream.of(Profiles.LOAD, Profiles.WIND, SeriesUses.CHARGING),
                            others().stream().limit(5))
                    .collect(Collectors.joining(", "));
            problems.error(table.problem(
                    "No column is a series that the study names.",
                    "Call one " + known + ", or name a column under profile in the buses, loads or generators."));
        }
        if (table.rows().isEmpty()) {
            problems.warn(table.problem("The table has no rows, and is left out.", ""));
        }
    }

    /** Reports the unused columns of a table of days. One that looks like load is an error, unless the days hold that series. */
    public void reportUnusedColumns(Table table, Set<String> held) {
        boolean unmeasured = has(Profiles.LOAD) && !held.contains(Profiles.LOAD);
        table.reportUnusedColumns(column -> unmeasured
                        && TitleMeaning.MEASURED_LOAD.fits(column.name(), "")
                        && table.rows().stream()
                                .anyMatch(row -> Numeral.of(row.cell(column)).value() > 0)
                ? table.atHeader(
                        "",
                        column.name(),
                        "This column is not read, and looks like the days' load, which would be the profile's on every day.",
                        "Call it 'load', or name it as the profile of a bus. To leave it out, begin its name with #.")
                : null);
    }
}
