package org.gridplan.studies.roads;

/**
 * A decoded file, with the name by which problems call it.
 *
 * @param maxCells bounds the memory taken to split it into a table
 */
public record RoadText(String name, String text, long maxCells) {
    private static final int OPENING_CHARS = 1 << 14;

    /** Enough of the text to tell its format. */
    String opening() {
        return text.substring(0, Math.min(text.length(), OPENING_CHARS));
    }
}
