package org.gridplan.studies.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Unit;
import org.jspecify.annotations.Nullable;

/** Reports the columns that a header lacks and the titles that no column has, and which may be meant for which. */
final class UnmatchedColumns {
    private static final Set<Unit.Kind> ASIDES = Set.of(Unit.Kind.PER_UNIT, Unit.Kind.PERCENT, Unit.Kind.INDUCTANCE);

    private final Columns columns;
    private final Problems problems;
    private final Set<Table.Column> missed = new HashSet<>();
    private final Set<String> suggested = new HashSet<>();

    UnmatchedColumns(Columns columns, Problems problems) {
        this.columns = columns;
        this.problems = problems;
    }

    /** Reports, once, that a column is absent. */
    void require(Table.Column column) {
        if (column.present() || !missed.add(column) || reportWrongUnit(column.name(), title -> true)) {
            return;
        }
        List<String> titles = strayTitles();
        Measure measure = Measure.named(column.name());
        String title = titles.stream()
                .filter(stray -> measure != null && measure.stems().contains(Names.key(stray)))
                .findFirst()
                .orElseGet(() -> Names.nearest(
                        column.name(),
                        titles.stream()
                                .filter(stray -> couldMean(stray, column.name()))
                                .toList()));
        if (title != null) {
            suggested.add(title);
        }
        problems.error(columns.atHeader(
                column.name(),
                "",
                "This column is missing.",
                title == null ? "Add it to the header." : hint(column.name(), title)));
    }

    /** Two names that end alike, as {@code c_nf_per_km} and {@code cost_per_km} do, must be alike in what is left too. */
    private static boolean couldMean(String title, String name) {
        Unit unit = Unit.parse(Title.of(title).unit());
        if (unit != null && (unit.kind() == Unit.Kind.CAPACITANCE || unit.kind() == Unit.Kind.INDUCTANCE)) {
            return false;
        }
        List<String> typed = Names.words(title);
        List<String> own = Names.words(name);
        while (typed.size() > 1 && own.size() > 1 && typed.get(typed.size() - 1).equals(own.get(own.size() - 1))) {
            typed = typed.subList(0, typed.size() - 1);
            own = own.subList(0, own.size() - 1);
        }
        String start = String.join("", typed);
        String ownStart = String.join("", own);
        return (start.length() < 5 && Names.distance(start, ownStart) <= 1)
                || Names.nearest(start, List.of(ownStart)) != null;
    }

    private static String hint(String name, String title) {
        Measure measure = Measure.named(name);
        return measure == null ? "Did you mean '" + name + "' where it says '" + title + "'?" : measure.hint(title);
    }

    /** Reports a title that speaks of an absent column in a unit that cannot be converted, if there is one. */
    private boolean reportWrongUnit(String name, Predicate<Title> counts) {
        Measure measure = Measure.named(name);
        if (measure == null) {
            return false;
        }
        for (String text : strayTitles()) {
            Title title = Title.of(text);
            String unit = title.unit();
            if (measure.isMeantBy(title) && counts.test(title)) {
                suggested.add(text);
                Unit stated = Unit.parse(unit);
                String fault = stated == null
                        ? "The unit '" + unit + "' is unknown."
                        : measure.unit().isLike(stated)
                                ? "The header states two units."
                                : "'" + unit + "' cannot be converted to this column's unit.";
                problems.error(columns.atHeader(
                        name,
                        text,
                        fault,
                        "Give the values " + measure.accepted()
                                + ", and state which in the header. To leave the column out, begin its name with #."));
                return true;
            }
        }
        return false;
    }

    boolean isMissed(Table.Column column) {
        return missed.contains(column);
    }

    /** The titles that no column has, or will have once it is asked for, and that no message has named. */
    private List<String> strayTitles() {
        return columns.unclaimed()
                .filter(at -> !isNamed(columns.titles().get(at)) && !columns.isMeasure(at))
                .mapToObj(columns.titles()::get)
                .toList();
    }

    void reportUnused(Function<Table.Column, @Nullable Problem> loss) {
        List<String> absent = columns.asked().stream()
                .filter(column -> !column.present() && !isMissed(column))
                .map(Table.Column::name)
                .toList();
        absent.forEach(name -> reportWrongUnit(name, title -> !isAside(title)));
        for (String title : columns.unclaimedTitles()) {
            if (!isNamed(title)) {
                reportUnused(title, absent, loss);
            }
        }
    }

    /** Whether a title is likelier a note than an optional column: it repeats one that is there, or is a result in per unit. */
    private boolean isAside(Title title) {
        Unit unit = Unit.parse(title.unit());
        return (unit != null && ASIDES.contains(unit.kind()))
                || Measure.among(columns.asked().stream()
                                .filter(Table.Column::present)
                                .map(Table.Column::name)
                                .toList())
                        .stream()
                        .anyMatch(measure -> measure.isMeantBy(title));
    }

    private void reportUnused(String title, List<String> absent, Function<Table.Column, @Nullable Problem> loss) {
        String key = Names.key(title);
        String mistyped = Measure.among(absent).stream()
                .filter(measure -> measure.isMistypedAs(title))
                .map(Measure::name)
                .findFirst()
                .orElse(null);
        List<String> alike = Measure.isSpokenOf(title)
                ? Measure.among(absent).stream().map(Measure::name).toList()
                : absent;
        String meant = mistyped != null
                ? mistyped
                : Names.nearest(
                        title,
                        alike.stream().filter(name -> couldMean(title, name)).toList());
        String hint = meant == null
                ? ""
                : Measure.named(meant) == null
                        ? "Did you mean '" + meant + "'? If not, begin its name with #."
                        : hint(meant, title) + " If not, begin its name with #.";
        boolean slip = meant != null
                && Names.distance(key, Names.key(meant)) <= (key.length() < 10 ? 1 : 2)
                && !columns.isMeasure(columns.titles().indexOf(title));
        if (mistyped != null || slip) {
            problems.error(columns.atHeader("", title, "There is no such column.", hint));
            return;
        }
        Problem lost = loss.apply(new Table.Column(title, columns.titles().indexOf(title), title, null));
        if (lost != null) {
            problems.error(lost);
        } else {
            problems.warn(columns.atHeader("", title, "This column is not used.", hint));
        }
    }

    private boolean isNamed(String title) {
        return suggested.contains(title) || columns.isReported(title);
    }
}
