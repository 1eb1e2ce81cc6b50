package org.gridplan.studies.table;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.text.Unit;
import org.jspecify.annotations.Nullable;

/** Matches the columns that a reader asks for with the titles in a table's header. */
final class Columns {
    /** A column in percent that stays below this more likely holds fractions. */
    private static final double MAX_FRACTION = 1.5;

    private final String file;
    private final RawRow header;
    private final @Nullable RawRow units;
    private final List<RawRow> rows;
    private final boolean catalogue;
    private final Set<String> knownKeys;
    private final List<String> keys;
    private final Set<String> names = new HashSet<>();
    private final List<Measure> measures;
    private final Problems problems;
    private final Map<String, Table.Column> asked = new LinkedHashMap<>();
    private final Set<String> reported = new HashSet<>();
    private @Nullable Double hertz;

    Columns(
            String file,
            RawRow header,
            @Nullable RawRow units,
            List<RawRow> rows,
            Collection<String> known,
            Problems problems) {
        this.file = file;
        this.header = header;
        this.units = units;
        this.rows = rows;
        this.catalogue = known.stream().limit(1).anyMatch("type"::equals);
        this.knownKeys = known.stream().map(Names::key).collect(Collectors.toSet());
        this.keys = header.cells().stream().map(Names::key).toList();
        this.measures = Measure.among(known);
        this.problems = problems;
        for (String title : header.cells()) {
            if (!title.startsWith("#")) {
                names.add(Names.key(title));
                names.add(Names.key(Header.withoutUnit(title)));
            }
        }
        names.remove("");
    }

    void atFrequency(@Nullable Double hertz) {
        this.hertz = hertz;
    }

    boolean has(String name) {
        return names.contains(Names.key(name));
    }

    List<String> titles() {
        return Collections.unmodifiableList(header.cells());
    }

    Collection<Table.Column> asked() {
        return asked.values();
    }

    Table.Column find(String name, String... aliases) {
        Table.Column column = asked.get(name);
        if (column != null) {
            return column;
        }
        Measure measure = Measure.named(name);
        if (measure != null) {
            column = measured(measure);
            asked.put(name, column);
            return column;
        }
        Stream<Integer> named = Stream.concat(Stream.of(name), Stream.of(aliases))
                .map(spelling -> indexOf(name, spelling))
                .filter(index -> index >= 0);
        return claim(
                name,
                name.equals("type")
                        ? new TypeIds(header, rows).choose(named.toList(), catalogue)
                        : named.findFirst().orElse(-1));
    }

    Table.Column claim(String name, int index) {
        String title = header.cell(index);
        // In a name such as 'solar_pct', the last word is no unit.
        boolean named = Unit.key(title).equals(Unit.key(name));
        boolean percent = !named
                && (PlainUnit.isPercent(Header.unit(title))
                        || (title.contains("%") && Header.unit(title).isEmpty()));
        if (percent) {
            checkUnit(name, "%", header.line());
        }
        if (units != null && index >= 0) {
            checkUnit(name, below(index), units.line());
            percent |= PlainUnit.isPercent(below(index));
        }
        if (percent) {
            checkPercentages(name, index);
        }
        Table.Column column = new Table.Column(name, index, name, percent ? Table.HUNDREDTH : null);
        asked.put(name, column);
        return column;
    }

    /** Fractions under a header in percent would lose 99% of a load. Rates and probabilities may well be so small. */
    private void checkPercentages(String name, int index) {
        double max = 0;
        for (RawRow row : rows) {
            Numeral cell = Numeral.of(row.cell(index));
            if (cell.isNumber() && cell.unit().isEmpty() && !row.showsPercent(index)) {
                max = Math.max(max, Math.abs(cell.value()));
            }
        }
        if (max > 0
                && max <= MAX_FRACTION
                && !name.equals("probability")
                && !name.startsWith("economics.")
                && PlainUnit.remedy(name, "%") == null) {
            problems.error(atHeader(
                    name,
                    header.cell(index),
                    "The header says percent, but the highest value is " + Numeral.write(max) + ", as of fractions.",
                    "If they are fractions, take the percent out of the header. If not, write % after each value."));
        }
    }

    /** The title that is the column's own name, or else one that says the same in any unit of its kind. */
    private Table.Column measured(Measure measure) {
        String name = measure.name();
        int index = only(name, at -> keys.get(at).equals(Names.key(name)));
        if (index < 0) {
            index = only(
                    name, at -> !header.cell(at).startsWith("#") && measure.read(header.cell(at), below(at)) != null);
        }
        if (index < 0) {
            return ofDatasheet(measure);
        }
        Unit unit = measure.read(header.cell(index), below(index));
        Unit under = Unit.parse(below(index));
        if (unit == null || (unit.kind() != Unit.Kind.MONEY && unit.isLike(under) && !unit.isSame(under))) {
            problems.error(new Problem(
                    file,
                    units == null ? header.line() : units.line(),
                    name,
                    below(index),
                    "This is not the unit that the header states.",
                    "State one unit, and give the values " + measure.accepted() + "."));
        }
        boolean renamed = !keys.get(index).equals(Names.key(name));
        return new Table.Column(name, index, renamed ? header.cell(index) : name, unit == null ? measure.unit() : unit);
    }

    /** The one title that gives a measure as a {@link Datasheet} does. */
    private Table.Column ofDatasheet(Measure measure) {
        String name = measure.name();
        for (Measure form : Datasheet.forms(measure)) {
            List<Integer> found = unclaimed()
                    .filter(at -> Datasheet.read(form, header.cell(at), below(at)) != null && !isMeasure(at))
                    .boxed()
                    .toList();
            if (found.isEmpty()) {
                continue;
            }
            int index = found.get(0);
            String title = header.cell(index);
            if (found.size() > 1) {
                List<String> titles = found.stream().map(header::cell).toList();
                reported.addAll(titles);
                problems.error(atHeader(
                        name,
                        title,
                        "The header gives this for several conditions: '" + String.join("', '", titles) + "'.",
                        "Keep the one that holds in your grid, and begin the names of the others with #."));
            }
            Unit unit = Objects.requireNonNull(Datasheet.read(form, title, below(index)));
            return new Table.Column(name, index, title, form.equals(measure) ? unit : reactance(unit, name, index));
        }
        return new Table.Column(name, -1, name, null);
    }

    private Unit reactance(Unit inductance, String name, int index) {
        double usual = Datasheet.usualHertz(header.cell(index) + below(index));
        if (hertz == null) {
            problems.warn(atHeader(
                    name,
                    header.cell(index),
                    "The reactance is worked out from this inductance at " + Numeral.write(usual) + " Hz.",
                    "Give the reactance instead, or for a study's own table, set frequency_hz in study.yaml."));
        }
        return Datasheet.reactance(inductance, Objects.requireNonNullElse(hertz, usual));
    }

    /** What a row of units says under a title. */
    String below(int index) {
        String unit = units == null ? "" : units.cell(index).replaceAll("^# *|[()\\[\\]\\uFF08\\uFF09]", "");
        return Cells.isDash(unit) ? "" : unit;
    }

    /** The title that is the name as a whole, or else one that adds something in brackets. */
    private int indexOf(String name, String spelling) {
        String key = Names.key(spelling);
        int index = only(name, at -> keys.get(at).equals(key) && !isMeasure(at));
        if (index >= 0) {
            return index;
        }
        index = only(name, at -> Names.key(Header.withoutUnit(header.cell(at))).equals(key) && !isMeasure(at));
        if (index >= 0 && !PlainUnit.isPercent(Header.unit(header.cell(index)))) {
            checkUnit(name, Header.unit(header.cell(index)), header.line());
        }
        return index;
    }

    private int only(String name, IntPredicate matches) {
        int[] found = IntStream.range(0, keys.size()).filter(matches).limit(2).toArray();
        if (found.length > 1) {
            problems.error(atHeader(
                    name,
                    header.cell(found[1]),
                    "The header has this column twice.",
                    "Remove one, or begin its name with #."));
            reported.add(header.cell(found[1]));
        }
        return found.length == 0 ? -1 : found[0];
    }

    /** Whether a title is one of the table's measures, whether or not that has been asked for yet. */
    boolean isMeasure(int index) {
        return measures.stream().anyMatch(measure -> measure.read(header.cell(index), below(index)) != null);
    }

    private void checkUnit(String name, String unit, int line) {
        String remedy = PlainUnit.remedy(name, unit);
        if (remedy != null) {
            problems.error(new Problem(file, line, name, unit, "This is not the column's unit.", remedy));
        }
    }

    List<String> unclaimedTitles() {
        return unclaimed().mapToObj(header::cell).toList();
    }

    IntStream unclaimed() {
        Set<Integer> claimed = asked().stream().map(Table.Column::index).collect(Collectors.toSet());
        return IntStream.range(0, keys.size())
                .filter(at -> !claimed.contains(at)
                        && !header.cell(at).isEmpty()
                        && !header.cell(at).startsWith("#")
                        && !knownKeys.contains(keys.get(at)));
    }

    /** Whether an error has named a title as one of several for a column. */
    boolean isReported(String title) {
        return reported.contains(title);
    }

    Problem atHeader(String column, String value, String message, String remedy) {
        return new Problem(file, header.line(), column, value, message, remedy);
    }
}
