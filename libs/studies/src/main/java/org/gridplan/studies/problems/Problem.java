package org.gridplan.studies.problems;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Something wrong, or doubtful, in a user's input. A part that does not apply is empty, or 0 for the row.
 *
 * @param file the file or sheet, as the user would name it
 * @param row the line of the file or the row of the sheet, from 1
 * @param column the column of a table, or the key of a setting
 * @param value what stands there
 * @param message what is wrong, as a sentence
 * @param remedy what to do about it, as a sentence
 */
public record Problem(String file, int row, String column, String value, String message, String remedy) {
    private static final int LONGEST_VALUE = 60;

    public Problem {
        value = value.length() > LONGEST_VALUE ? value.substring(0, LONGEST_VALUE) + "..." : value;
    }

    /** A problem with a file as a whole. */
    public static Problem inFile(String file, String message, String remedy) {
        return new Problem(file, 0, "", "", message, remedy);
    }

    /** One line for a person, safe to print on a terminal: {@code lines.csv:4: r_ohm 'abc': message remedy}. */
    public String describe() {
        String place = row > 0 ? file + ":" + row : file;
        String subject = (column + (value.isEmpty() ? "" : " '" + value + "'")).strip();
        return Stream.of(place, subject, (message + " " + remedy).strip())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": "))
                .replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
    }

    /** This problem with a further sentence in its message. */
    public Problem adding(String sentence) {
        return new Problem(file, row, column, value, message + " " + sentence, remedy);
    }

    /** Ends a sentence about one row, which holds for some more. */
    public static String andMoreRows(int rows) {
        return rows == 0 ? "." : ". The same holds for " + rows + (rows == 1 ? " more row." : " more rows.");
    }
}
