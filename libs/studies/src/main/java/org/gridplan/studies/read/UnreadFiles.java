package org.gridplan.studies.read;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.read.files.TableFinder;
import org.gridplan.studies.read.grid.UnreadColumns;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.table.TitleMeaning;
import org.gridplan.studies.text.Names;

/**
 * Reports the files and sheets that are not read, though their names speak of a table. It is an error if one holds
 * loads or limits that the study would go without.
 */
record UnreadFiles(TableFinder finder, Study study, Problems problems) {
    private static final String LEAVE_OUT = " To leave it out, begin its name with _.";
    private static final int MAX_OPENED = 20;
    private static final Pattern OF_LIMITS = Pattern.compile(".*(rating|limit|ampacit|capacit|transformer|trafo).*");
    private static final List<String> ELEMENTS =
            List.of("line", "line_id", "bus", "bus_id", "from_bus", "hv_bus", "transformer", "trafo", "from", "name");

    /** A table that holds loads or limits: what the name of its file may contain, and the columns by which it is known. */
    private record Signs(TableName table, String stem, List<String> columns) {}

    private static final List<Signs> SIGNS = List.of(
            new Signs(TableName.LOADS, "load", List.of("bus", "p_kw")),
            new Signs(TableName.GENERATORS, "generat", List.of("bus", "unit_kw")),
            new Signs(TableName.STORAGE, "storage|batter", List.of("bus", "unit_kwh")),
            new Signs(TableName.DECISIONS, "decision", List.of("kind", "element")),
            new Signs(TableName.STAGES, "stage", List.of("year")),
            new Signs(TableName.LINE_TYPES, "(line|cable)type", List.of("r_ohm_per_km")),
            new Signs(TableName.SCENARIOS, "scenario", List.of("probability")),
            new Signs(TableName.HISTORY, "histor", List.of()),
            new Signs(TableName.LIMIT_DAYS, "limitday", List.of()));

    void report() {
        List<TableFinder.Place> opened = finder.strays().stream()
                .filter(place -> !Names.isSetAside(place.title()))
                .filter(place -> speaksOfLimits(place) || SIGNS.stream().anyMatch(signs -> speaksOf(place, signs)))
                .limit(MAX_OPENED)
                .toList();
        Set<TableFinder.Place> reported = opened.stream()
                .filter(place -> SIGNS.stream().anyMatch(signs -> reportRows(place, signs)) || reportLimits(place))
                .collect(Collectors.toSet());
        for (TableName table : finder.absent()) {
            TableFinder.Place near = finder.near(table);
            if (near != null && !reported.contains(near)) {
                problems.warn(Problem.inFile(near.name(), "This is not read.", finder.remedy(table)));
            }
        }
    }

    private static boolean speaksOf(TableFinder.Place place, Signs signs) {
        String key = Names.key(place.title());
        return key.matches(".*(" + signs.stem() + ").*")
                || (key.length() < 20
                        && Names.distance(key, Names.key(signs.table().title())) <= 1);
    }

    private static boolean speaksOfLimits(TableFinder.Place place) {
        return OF_LIMITS.matcher(Names.key(place.title())).matches();
    }

    private boolean reportRows(TableFinder.Place place, Signs signs) {
        if (!speaksOf(place, signs)) {
            return false;
        }
        String title = signs.table().title();
        boolean absent = finder.absent().contains(signs.table());
        if (place.isUnreadable()) {
            boolean lost = absent && Names.key(place.title()).matches("(" + signs.stem() + ").{0,3}");
            if (lost) {
                problems.error(Problem.inFile(
                        place.name(),
                        "This format is not read, so the study would have no " + title + ".",
                        "Save it as " + title + ".xlsx or " + title + ".csv." + LEAVE_OUT));
            }
            return lost;
        }
        Set<String> ids = ids(signs.table());
        Table table = absent || !ids.isEmpty() ? finder.peek(place, signs.table()) : null;
        if (table == null
                || table.rows().isEmpty()
                || !signs.columns().stream()
                        .allMatch(name -> table.optional(name, name + "_id").present())) {
            return false;
        }
        Table.Column id = table.optional(signs.table().columns().get(0), "name", "id");
        if (absent || table.rows().stream().anyMatch(row -> !ids.contains(row.id(id)))) {
            problems.error(Problem.inFile(
                    place.name(),
                    "This is not read, and holds " + title + " that the study would go without.",
                    (absent ? "Rename it to '" + title + "'." : "Move its rows into '" + title + "'.") + LEAVE_OUT));
        } else {
            problems.warn(Problem.inFile(place.name(), "This is not read. Its ids are those of '" + title + "'.", ""));
        }
        return true;
    }

    private Set<String> ids(TableName table) {
        Stream<String> ids = switch (table) {
            case LOADS -> study.loads().stream().map(Load::load);
            case GENERATORS -> study.generators().stream().map(Generator::generator);
            case STORAGE -> study.storage().stream().map(Storage::storage);
            default -> Stream.empty();
        };
        return ids.collect(Collectors.toSet());
    }

    private boolean reportLimits(TableFinder.Place place) {
        Table table = speaksOfLimits(place) && !place.isUnreadable() ? finder.peek(place, "limits", ELEMENTS) : null;
        if (table == null || table.rows().isEmpty()) {
            return false;
        }
        boolean unrated = study.lines().stream().anyMatch(UnreadColumns::isUnrated);
        boolean unbounded = study.buses().stream().allMatch(bus -> bus.minPu() == null && bus.maxPu() == null);
        for (String title : table.titles()) {
            boolean voltage =
                    TitleMeaning.LOWEST_VOLTAGE.fits(title, "") || TitleMeaning.HIGHEST_VOLTAGE.fits(title, "");
            if (voltage ? unbounded : unrated && TitleMeaning.RATING.fits(title, "")) {
                problems.error(Problem.inFile(
                        place.name(),
                        "This is not read, and its column '" + title
                                + "' looks like limits that the study would go without.",
                        "Give them in '" + (voltage ? "buses" : "lines") + "'." + LEAVE_OUT));
                return true;
            }
        }
        problems.warn(Problem.inFile(place.name(), "This is not read.", LEAVE_OUT.strip()));
        return true;
    }
}
