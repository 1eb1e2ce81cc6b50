package org.gridplan.studies.read.files;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.studies.check.SeriesUses;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.table.TableFile;
import org.gridplan.studies.table.Workbook;
import org.gridplan.studies.table.Zip;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/** Finds each table among a study's files and the sheets of its study.xlsx, in any letter case and spacing. */
public final class TableFinder {
    private static final List<String> EXTENSIONS = List.of("csv", "tsv", "xlsx");
    private static final List<String> UNREAD_WORKBOOKS = List.of("xls", "ods", "xlsb", "numbers");
    private static final int NO_SHEET = -1;
    private static final Pattern PART_OF_HISTORY = Pattern.compile("(?i)history[ _.-].*");
    private static final int MAX_PARTS = 1000;

    /** A file, or a sheet of study.xlsx. */
    public record Place(String name, String title, int sheet) {
        public boolean isUnreadable() {
            return UNREAD_WORKBOOKS.contains(extension(this));
        }
    }

    private final StudyFiles files;
    private final @Nullable Charset codePage;
    private final Zip zip;
    private final Problems problems;
    private final List<Place> places = new ArrayList<>();
    private final Set<TableName> absent = EnumSet.noneOf(TableName.class);
    private @Nullable Workbook workbook;
    private boolean workbookFailed;
    private long cellsLeft;
    private List<String> seriesTitles = List.of();

    public TableFinder(StudyFiles files, @Nullable Charset codePage, Zip zip, long maxCells, Problems problems) {
        this.files = files;
        this.codePage = codePage;
        this.zip = zip;
        cellsLeft = maxCells;
        this.problems = problems;
        for (String name : files.list("")) {
            if (name.equalsIgnoreCase("study.xlsx")) {
                addSheets(name);
            } else if (Character.isLetterOrDigit(name.charAt(0)) && name.indexOf('.') > 0) {
                places.add(new Place(name, name.substring(0, name.lastIndexOf('.')), NO_SHEET));
            }
        }
    }

    static boolean holdsTable(String file) {
        String title = Names.key(file.replaceFirst("(?i)\\.(csv|tsv|txt|xlsx)$", ""));
        return file.equalsIgnoreCase("study.xlsx")
                || file.matches("(?i)history[ _./-].*\\.(csv|tsv|xlsx)")
                || (file.indexOf('.') > 0
                        && Arrays.stream(TableName.values())
                                .anyMatch(table -> Names.key(table.title()).equals(title)));
    }

    private void addSheets(String name) {
        byte[] bytes = files.read(name, problems);
        workbook = bytes == null ? null : Workbook.open(bytes, name, zip, problems);
        workbookFailed = workbook == null;
        if (workbook != null) {
            List<String> sheets = workbook.sheets();
            for (int sheet = 0; sheet < sheets.size(); sheet++) {
                places.add(new Place(workbook.place(sheet), sheets.get(sheet).replaceFirst("(?i)\\.csv$", ""), sheet));
            }
        }
    }

    private static String extension(Place place) {
        return place.sheet() != NO_SHEET
                ? "xlsx"
                : place.name().substring(place.title().length() + 1).toLowerCase(Locale.ROOT);
    }

    /** Where a table is. A .txt file counts only where nothing else does, since it may as well be notes. */
    private List<Place> placesOf(TableName table) {
        List<Place> named = places.stream()
                .filter(place -> Names.key(place.title()).equals(Names.key(table.title())))
                .toList();
        List<Place> tables = named.stream()
                .filter(place -> EXTENSIONS.contains(extension(place)))
                .toList();
        return tables.isEmpty()
                ? named.stream().filter(place -> extension(place).equals("txt")).toList()
                : tables;
    }

    /** A table that the study needs. Null, with an error, if it is absent or cannot be read. */
    @Nullable
    public Table required(TableName table) {
        if (placesOf(table).isEmpty()) {
            reportMissing(table, "");
        }
        return read(table, false);
    }

    /** Reports that a table is absent, unless it may be in a workbook that could not be read. */
    public void reportMissing(TableName table, String why) {
        if (!workbookFailed) {
            problems.error(Problem.inFile(
                    table.title() + ".csv",
                    "There is no such file, nor a sheet '" + table.title() + "' in a study.xlsx." + why,
                    remedy(table)));
        }
    }

    /** A table that the study may have. Null if it has none, or with an error. */
    @Nullable
    public Table optional(TableName table) {
        if (placesOf(table).isEmpty()) {
            absent.add(table);
        }
        return read(table, true);
    }

    /** The optional tables that were asked for in vain. */
    public Set<TableName> absent() {
        return absent;
    }

    /** The files and sheets that could hold a table, and are none of the study's. */
    public List<Place> strays() {
        return places.stream()
                .filter(place -> place.isUnreadable()
                        || (EXTENSIONS.contains(extension(place)) && !holdsTable(place.title() + ".csv")))
                .toList();
    }

    /** A stray file or sheet as if it were a table, whose problems do not count. Null if it is none. */
    @Nullable
    public Table peek(Place place, TableName table) {
        return counted(read(place, table, true, new Problems()));
    }

    @Nullable
    public Table peek(Place place, String title, List<String> known) {
        return counted(read(place, title, known, true, new Problems()));
    }

    /** Adds to the titles by which the header of a table of days is known. */
    public void expect(List<String> titles) {
        seriesTitles = titles;
    }

    /** The files in the folder {@code history}, by their paths. */
    static List<String> inHistoryFolder(StudyFiles files) {
        return Stream.of("history", "History")
                .map(folder -> files.list(folder).stream()
                        .filter(name ->
                                Character.isLetterOrDigit(name.charAt(0)) && name.matches("(?i).+\\.(csv|tsv|xlsx)"))
                        .map(name -> folder + "/" + name)
                        .toList())
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /**
     * The tables of the history: that of this name, those in the folder of this name, and those whose names begin with it.
     * One of the last kind that brings no further series may be a copy, or days held back, and is not read.
     */
    public List<Table> history(Function<Table, Set<String>> seriesOf) {
        List<Place> parts = new ArrayList<>();
        inHistoryFolder(files)
                .forEach(name -> parts.add(new Place(name, name.substring(0, name.lastIndexOf('.')), NO_SHEET)));
        List<Place> beside = places.stream()
                .filter(place -> PART_OF_HISTORY.matcher(place.title()).matches()
                        && EXTENSIONS.contains(extension(place))
                        && !placesOf(TableName.HISTORY).contains(place))
                .toList();
        if (parts.size() + beside.size() > MAX_PARTS) {
            problems.overLimit(Problem.inFile(
                    "history",
                    "The history is in more than the limit of " + MAX_PARTS + " files.",
                    "Join some of them."));
            return List.of();
        }
        Table plain = parts.isEmpty() && beside.isEmpty() ? optional(TableName.HISTORY) : read(TableName.HISTORY, true);
        boolean alone = beside.size() == 1
                && parts.isEmpty()
                && !placesOf(TableName.PROFILES).isEmpty();
        Set<String> known =
                plain != null ? seriesOf.apply(plain) : alone ? Set.of(Profiles.WIND, SeriesUses.CHARGING) : Set.of();
        for (Place place : beside) {
            Problems trial = new Problems();
            Table table = known.isEmpty() ? null : read(place, TableName.HISTORY, true, trial);
            if (known.isEmpty() || (table != null && !known.containsAll(seriesOf.apply(table)))) {
                parts.add(place);
            } else {
                problems.warn(Problem.inFile(
                        place.name(),
                        "This is not read. "
                                + (trial.hasErrors()
                                        ? trial.errors().get(0).message()
                                        : "It adds no series, so it may be a copy, or days held back."),
                        "To make it part of the history, put it into a folder called history."));
            }
        }
        return Stream.concat(
                        Stream.of(plain),
                        parts.stream().map(place -> counted(read(place, TableName.HISTORY, true, problems))))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Warns of a table that is there although its section is not. */
    public void unused(TableName table, String section) {
        for (Place place : placesOf(table)) {
            problems.warn(Problem.inFile(
                    place.name(), "This is not read, since study.yaml has no '" + section + "' section.", ""));
        }
    }

    public String remedy(TableName table) {
        Place near = near(table);
        if (near == null) {
            return "Add it, with the columns "
                    + String.join(
                            ", ",
                            table.columns()
                                    .subList(0, Math.min(7, table.columns().size()))) + " as needed.";
        }
        return near.isUnreadable()
                ? "Save '" + near.name() + "' as xlsx or CSV."
                : "Did you mean '" + near.name() + "' to be '" + table.title() + "'? Then rename it.";
    }

    @Nullable
    public Place near(TableName table) {
        Set<String> titles = Arrays.stream(TableName.values())
                .map(name -> Names.key(name.title()))
                .collect(Collectors.toSet());
        for (Place place : places) {
            boolean unread = place.isUnreadable();
            boolean stray = !titles.contains(Names.key(place.title()))
                    && (EXTENSIONS.contains(extension(place))
                            || extension(place).equals("txt"));
            if ((unread || stray)
                    && Character.isLetterOrDigit((place.title() + "_").charAt(0))
                    && Names.nearest(place.title(), List.of(table.title())) != null) {
                return place;
            }
            if (unread
                    && workbook == null
                    && table == TableName.BUSES
                    && place.title().equalsIgnoreCase("study")) {
                return place;
            }
        }
        return null;
    }

    private @Nullable Table read(TableName table, boolean mayBeBlank) {
        List<Place> found = placesOf(table);
        if (found.size() != 1) {
            found.stream()
                    .skip(1)
                    .forEach(place -> problems.error(Problem.inFile(
                            place.name(),
                            "The table is also in " + found.get(0).name() + ".",
                            "Keep one, so that no edit is missed.")));
            return null;
        }
        return counted(read(found.get(0), table, mayBeBlank, problems));
    }

    private @Nullable Table counted(@Nullable Table read) {
        cellsLeft -= read == null ? 0 : read.cellCount();
        return read;
    }

    private @Nullable Table read(Place place, TableName table, boolean mayBeBlank, Problems problems) {
        boolean days = Set.of(TableName.PROFILES, TableName.SCENARIOS, TableName.HISTORY, TableName.LIMIT_DAYS)
                .contains(table);
        List<String> known = Stream.concat(table.columns().stream(), days ? seriesTitles.stream() : Stream.empty())
                .distinct()
                .toList();
        return read(place, table.title(), known, mayBeBlank, problems);
    }

    private @Nullable Table read(Place place, String title, List<String> known, boolean mayBeBlank, Problems problems) {
        if (workbook != null && place.sheet() != NO_SHEET) {
            return workbook.table(place.sheet(), known, mayBeBlank, cellsLeft, problems);
        }
        byte[] bytes = files.read(place.name(), problems);
        return bytes == null
                ? null
                : new TableFile(place.name(), bytes, codePage, zip).read(title, known, mayBeBlank, cellsLeft, problems);
    }
}
