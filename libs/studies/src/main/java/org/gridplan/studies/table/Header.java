package org.gridplan.studies.table;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridplan.studies.text.Names;

/** Finds the row that names the columns, below any title. */
final class Header {
    /** How many rows may stand above the header. */
    static final int MAX_ROWS_ABOVE = 100;

    /** The score of a row with two known names. Each further one adds 2. */
    static final int TWO_NAMES = 5;

    /** More than one known name scores, as in a title such as 'Date, 1 May'. */
    private static final int ABOVE_READINGS = 4;

    private static final int MAX_CELLS_TRIED = 50;
    private static final Pattern BRACKETED = Pattern.compile("([^(\\[]{1,80})[(\\[]([^)\\]]{0,40})[)\\]]");

    private static final Pattern PERCENT =
            Pattern.compile("(?i)(.{0,80}?[^ _,/-])(?:[ _]in)?(?:[ _,/-]*+(?=%)|[ _,/-]++)(%|pct|percent)");

    private Header() {}

    /** The index of the first row with the most known names, or -1. */
    static int find(List<RawRow> rows, Collection<String> known) {
        int best = -1;
        int max = 0;
        for (int row = 0; row < Math.min(rows.size(), MAX_ROWS_ABOVE); row++) {
            int score =
                    score(row, rows.stream().limit(row + 4).map(RawRow::cells).toList(), known, max);
            if (score > max) {
                max = score;
                best = row;
            }
        }
        return best;
    }

    /** The score of one row among others, which is higher if it stands above the readings of a time series.
     *
     * @param toBeat a score that is no higher than this may be given too low
     */
    static int score(int row, List<List<String>> rows, Collection<String> known, int toBeat) {
        boolean aboveReadings =
                DatedRows.areExpected(known) && DatedRows.follow(rows.get(row), rows.subList(row + 1, rows.size()));
        int bonus = aboveReadings ? ABOVE_READINGS : 0;
        return score(rows.get(row), known, toBeat < TWO_NAMES + bonus) + bonus;
    }

    /** Grows with the known names among some cells. A title that is one such name scores below a misspelt header. */
    static int score(List<String> cells, Collection<String> known) {
        return score(cells, known, true);
    }

    /** Trying the titles of a datasheet is slow, and at best scores as two names do. */
    private static int score(List<String> cells, Collection<String> known, boolean orDatasheet) {
        Set<String> keys = new HashSet<>();
        int filled = 0;
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                filled++;
                keys.add(Names.key(cell));
                keys.add(Names.key(withoutUnit(cell)));
            }
        }
        int found = 0;
        for (String name : known) {
            found += keys.contains(Names.key(name)) ? 1 : 0;
        }
        List<String> words = cells.stream()
                .limit(MAX_CELLS_TRIED)
                .filter(cell -> cell.length() > 2 && Character.isLetter(cell.charAt(0)))
                .toList();
        for (Measure measure : Measure.among(known)) {
            boolean named = keys.contains(Names.key(measure.name()));
            found += !named && words.stream().anyMatch(word -> measure.read(word, "") != null) ? 1 : 0;
        }
        if (found < 2 && orDatasheet) {
            // A datasheet may have only symbols here, with their units in the next row, or titles of many words.
            List<Measure> measures = Measure.among(known);
            long spoken = cells.stream()
                    .limit(MAX_CELLS_TRIED)
                    .filter(cell -> !cell.isEmpty() && Character.isLetter(cell.charAt(0)))
                    .filter(cell -> measures.stream().anyMatch(measure -> Datasheet.speaksOf(measure, cell)))
                    .count();
            found = spoken > 1 ? 2 : found;
        }
        return found == 0 ? 0 : 2 * found + (filled > 1 ? 1 : 0);
    }

    /** A title such as {@code cost (CNY)} without its brackets, or {@code load_pct} without its percent. */
    static String withoutUnit(String title) {
        return part(title, 1, title);
    }

    static String unit(String title) {
        return part(title, 2, "");
    }

    private static String part(String typed, int group, String otherwise) {
        // East Asian keyboards type brackets and the percent sign in full width.
        String title = !typed.isEmpty() && typed.charAt(typed.length() - 1) > '\u3000'
                ? Normalizer.normalize(typed, Normalizer.Form.NFKC)
                        .replace('\u3010', '[')
                        .replace('\u3011', ']')
                : typed;
        boolean bracketed = title.endsWith(")") || title.endsWith("]");
        if (!bracketed && !title.endsWith("%") && !title.endsWith("t") && !title.endsWith("T")) {
            return otherwise;
        }
        Matcher parts = (bracketed ? BRACKETED : PERCENT).matcher(title);
        return parts.matches() ? parts.group(group).strip() : otherwise;
    }
}
