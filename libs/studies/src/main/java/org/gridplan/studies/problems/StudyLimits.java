package org.gridplan.studies.problems;

/**
 * How large a study may be.
 *
 * @param zipBytes the size of a zipped study
 * @param unpackedBytes what a zip and the workbooks in it unpack to, together
 * @param entries in one zip or workbook
 * @param folderDepth how many folders deep a file in a zip may lie
 * @param cells in all tables together, and in each road file
 * @param buses and, counted apart, the rows of {@code loads}
 * @param lines with each upgrade counted as one
 * @param samples sampled or observed days
 */
public record StudyLimits(
        long zipBytes,
        long unpackedBytes,
        int entries,
        int folderDepth,
        long cells,
        int buses,
        int lines,
        int stationSites,
        int periods,
        int schemes,
        int scenarios,
        int samples) {
    /** For a study that is sent to a server. */
    public static final StudyLimits UPLOAD = new StudyLimits(
            32L << 20, 128L << 20, 1000, 8, 5_000_000, 100_000, 200_000, 1000, 288, 100_000, 1000, 100_000);

    /** For a study on the user's own machine. */
    public static final StudyLimits LOCAL = new StudyLimits(
            256L << 20,
            1L << 30,
            10_000,
            32,
            30_000_000,
            1_000_000,
            2_000_000,
            10_000,
            1440,
            1_000_000,
            10_000,
            1_000_000);

    /** These limits, with others on the size of a zip and of its content. */
    public StudyLimits withBytes(long zipBytes, long unpackedBytes) {
        return new StudyLimits(
                zipBytes,
                unpackedBytes,
                entries,
                folderDepth,
                cells,
                buses,
                lines,
                stationSites,
                periods,
                schemes,
                scenarios,
                samples);
    }
}
