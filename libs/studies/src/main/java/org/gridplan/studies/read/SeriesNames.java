package org.gridplan.studies.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.Problems;
import org.gridplan.studies.check.SeriesUses;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Units;
import org.jspecify.annotations.Nullable;

/** The series that a study names, each in one spelling however it is typed, and the columns that hold them. */
final class SeriesNames {
    static final String CHARGING = "charging";

    /** The title of a lone column whose series is named by its file. */
    static final String VALUE = "value";

    static final List<String> USUAL = List.of(Profiles.LOAD, Profiles.WIND, Profiles.FAST_CHARGING);
    private static final int MOST_AREAS = 1000;

    private final Map<String, String> byKey = new HashMap<>();
    private final Set<String> named = new LinkedHashSet<>();
    private final Set<String> prices = new HashSet<>();
    private final Set<String> factors = new HashSet<>(USUAL);
    private final Problems problems;

    SeriesNames(Problems problems) {
        this.problems = problems;
        USUAL.forEach(name -> byKey.put(Names.key(name), name));
    }

    /** The series that a study has been read with. */
    static SeriesNames of(Study study, Problems problems) {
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
        return names;
    }

    private String spelling(String typed) {
        String area = Areas.ofTitle(typed);
        String name = area == null ? typed : Profiles.PARKING + area;
        return byKey.computeIfAbsent(Names.key(name), unused -> name);
    }

    /** Notes that the study names a series, and returns its spelling. */
    String add(String typed) {
        String name = spelling(typed);
        named.add(name);
        factors.add(name);
        return name;
    }

    String addPrice(String typed) {
        String name = spelling(typed);
        named.add(name);
        prices.add(name);
        return name;
    }

    /** Whether a series multiplies nothing. */
    boolean isOnlyPrice(String name) {
        return prices.contains(name) && !factors.contains(name);
    }

    /** The series of a load, which is null for {@code load}. */
    @Nullable
    String ofLoad(Table.Row row, Table.Column column, boolean loaded) {
        String typed = row.isBlank(column) ? Profiles.LOAD : row.id(column);
        boolean usual = Names.key(typed).equals(Profiles.LOAD);
        String name = usual && !loaded ? typed : add(typed);
        return usual ? null : name;
    }

    boolean has(String name) {
        return named.contains(name);
    }

    /** Those that have no field of their own in the profiles. */
    List<String> others() {
        return named.stream()
                .filter(name -> !SeriesUses.isBuiltIn(name) && !SeriesUses.isReserved(name))
                .toList();
    }

    /** The titles by which the header of a table of days is known. */
    List<String> titles() {
        return Stream.of(TimeColumns.titles(), List.of(VALUE), USUAL, others())
                .flatMap(List::stream)
                .toList();
    }

    /** The areas that a table has parking profiles for. */
    Stream<String> areas(Table table) {
        return table.titles().stream()
                .filter(title -> Areas.ofTitle(title) != null)
                .map(title -> parking(table, title).substring(Profiles.PARKING.length()));
    }

    /** The series of a parking column. Two of one table stay apart even if only their letter case differs. */
    private String parking(Table table, String title) {
        String own = Profiles.PARKING + Areas.ofTitle(title);
        String usual = spelling(title);
        return !usual.equals(own) && table.titles().contains(usual) ? own : usual;
    }

    private Stream<String> plain(boolean charging) {
        return Stream.of(USUAL, charging ? List.of(CHARGING) : List.<String>of(), others())
                .flatMap(List::stream);
    }

    /** The series that a table of a history has, by its titles or else by the name of its file. */
    Set<String> heldBy(Table table) {
        Set<String> held = Stream.concat(
                        plain(true).filter(table::has), areas(table).map(area -> Profiles.PARKING + area))
                .collect(Collectors.toSet());
        String stem = Names.key(table.file()
                .replaceFirst("(?i)^(.*\\[|history/)?(history[ _.-]++)?", "")
                .replaceFirst("(?i)\\.(csv|tsv|txt|xlsx)]?$", ""));
        return held.isEmpty()
                ? plain(true).filter(name -> Names.key(name).equals(stem)).collect(Collectors.toSet())
                : held;
    }

    /** The columns of a table that hold series, with or without the multiplier of charging. */
    List<SeriesColumn> columns(Table table, boolean charging) {
        List<SeriesColumn> columns = new ArrayList<>();
        plain(charging).filter(table::has).forEach(name -> columns.add(column(name, table, table.optional(name))));
        Set<String> parking = new HashSet<>();
        for (int at = 0; at < table.titles().size(); at++) {
            String title = table.titles().get(at);
            if (Areas.ofTitle(title) == null) {
                continue;
            }
            if (parking.size() == MOST_AREAS) {
                problems.overLimit(table.atHeader(
                        "", title, "There are more than the limit of " + MOST_AREAS + " areas.", "Use fewer."));
                break;
            }
            String name = parking(table, title);
            Table.Column column = table.column(name, at);
            if (parking.add(name)) {
                columns.add(new SeriesColumn(name, column, 1));
            } else {
                problems.error(table.atHeader("", title, "The header has this column twice.", "Remove or rename one."));
            }
        }
        return columns;
    }

    SeriesColumn column(String name, Table table, Table.Column column) {
        return new SeriesColumn(name, column, prices.contains(name) ? Units.perKwh(table.unitInTitle(column)) : 1);
    }
}
