package org.gridplan.studies.roads;

import java.util.Locale;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.jspecify.annotations.Nullable;

/** Reads a TNTP trips file in one pass: {@code Origin 1}, then entries such as {@code 2 : 100.0;}. */
final class TntpTrips {
    private static final String ORIGIN = "origin";
    private static final String HOW_TO_WRITE = "Write 'Origin 1', and below it entries such as '2 : 100.0;'.";
    /** The declared total is often rounded, or was summed before the entries were. */
    private static final double TOTAL_TOLERANCE = 1e-3;

    /** The share of the declared trips that rounding each entry may explain the lack of. */
    private static final double MAX_MISSING = 0.01;

    private final String file;
    private final String text;
    private final TripTable table;
    private final Problems problems;
    private final TntpMetadata metadata;
    private int at;
    private int lineEnd;
    private int line;
    private int wordStart;
    private boolean anyOrigin;
    private @Nullable String origin;
    private double total;

    private TntpTrips(RoadText source, TripTable table, Problems problems) {
        this.file = source.name();
        this.text = source.text();
        this.table = table;
        this.problems = problems;
        metadata = new TntpMetadata(file, problems);
    }

    /** Adds the trips to the table, and returns the file's metadata. */
    static TntpMetadata read(RoadText source, TripTable table, Problems problems) {
        TntpTrips trips = new TntpTrips(source, table, problems);
        trips.readAll();
        return trips.metadata;
    }

    private void readAll() {
        int errors = problems.errorCount();
        while (at < text.length() && !metadata.has(TntpMetadata.LINKS)) {
            int end = text.indexOf('\n', at);
            lineEnd = end < 0 ? text.length() : end;
            line++;
            readLine();
            at = lineEnd + 1;
        }
        if (!anyOrigin) {
            problems.error(
                    metadata.has(TntpMetadata.LINKS)
                            ? Problem.inFile(
                                    file, "This is a network file, where trips were expected.", "Name the trips file.")
                            : Problem.inFile(file, "The file has no trips.", HOW_TO_WRITE));
        }
        double declared = metadata.number(TntpMetadata.TOTAL_FLOW, total);
        if (problems.errorCount() == errors && Math.abs(declared - total) > TOTAL_TOLERANCE * total + 0.5) {
            Problem mismatch = metadata.problem(
                    TntpMetadata.TOTAL_FLOW,
                    String.format(Locale.ROOT, "The trips add up to %.2f.", total),
                    "Check that the file is not cut short, or else correct this total.");
            if (total < (1 - MAX_MISSING) * declared) {
                problems.error(mismatch);
            } else {
                problems.warn(mismatch);
            }
        }
    }

    private void readLine() {
        boolean readable = true;
        while (readable && hasMore()) {
            char first = text.charAt(at);
            if (first == '<') {
                if (anyOrigin && text.regionMatches(true, at, "<NUMBER OF LINKS", 0, 16)) {
                    fail(at, "", "A network starts in the middle of the trips.", "Keep it in a file of its own.");
                } else {
                    metadata.add(line, text.substring(at, lineEnd));
                }
                return;
            }
            boolean digit = first >= '0' && first <= '9';
            if (!digit && isOrigin()) {
                readable = readOrigin();
            } else {
                // Words above the first origin are a title.
                readable = (digit || anyOrigin) && readEntry();
            }
        }
    }

    private boolean isOrigin() {
        int after = at + ORIGIN.length();
        return text.regionMatches(true, at, ORIGIN, 0, ORIGIN.length())
                && (after >= lineEnd || !Character.isLetter(text.charAt(after)));
    }

    private boolean readOrigin() {
        at += ORIGIN.length();
        skipColon();
        long number = Decimals.whole(readNumber());
        anyOrigin = true;
        origin = number < 0 ? null : Long.toString(number);
        if (number < 0) {
            return fail(wordStart, ORIGIN, "This is not a zone.", "Zones are whole numbers from 1.");
        }
        skipColon();
        return true;
    }

    private boolean readEntry() {
        int start = at;
        long destination = Decimals.whole(readNumber());
        if (destination < 0 || !skipColon()) {
            at = lineEnd;
            return fail(start, "", "This is not a destination with its trips.", HOW_TO_WRITE);
        }
        double flow = readNumber();
        if (!(flow >= 0)) {
            return fail(
                    wordStart, "trips to " + destination, "This is not a number of 0 or more.", Decimals.HOW_TO_WRITE);
        }
        if (!anyOrigin) {
            return fail(start, "", "These trips have no origin.", HOW_TO_WRITE);
        }
        total += flow;
        if (origin != null && flow > 0) {
            table.add(line, origin, Long.toString(destination), flow);
        }
        return true;
    }

    /** Moves to the next word, and says whether the line has one before any comment. */
    private boolean hasMore() {
        while (at < lineEnd
                && (Decimals.isBlank(text.charAt(at)) || text.charAt(at) == ';' || text.charAt(at) == ',')) {
            at++;
        }
        return at < lineEnd && text.charAt(at) != '~' && text.charAt(at) != '#';
    }

    private boolean skipColon() {
        skipBlanks();
        boolean colon = at < lineEnd && text.charAt(at) == ':';
        if (colon) {
            at++;
        }
        return colon;
    }

    private void skipBlanks() {
        while (at < lineEnd && Decimals.isBlank(text.charAt(at))) {
            at++;
        }
    }

    private double readNumber() {
        skipBlanks();
        wordStart = at;
        while (at < lineEnd && !endsWord(text.charAt(at))) {
            at++;
        }
        // A comma inside a number stays there and is refused, since 1,250 could be either of two numbers.
        int end = at;
        while (end > wordStart && text.charAt(end - 1) == ',') {
            end--;
        }
        return Decimals.parse(text, wordStart, end);
    }

    private static boolean endsWord(char letter) {
        return letter == ':' || letter == ';' || letter == '~' || Decimals.isBlank(letter);
    }

    private boolean fail(int start, String column, String message, String remedy) {
        problems.error(new Problem(file, line, column, text.substring(start, at).strip(), message, remedy));
        return false;
    }
}
