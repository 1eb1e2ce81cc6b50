package org.gridplan.studies.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file that holds one table, as a workbook or as delimited text.
 *
 * @param codePage of text that is not UTF-8, if the user has stated it
 * @param zip the allowance for unpacking workbooks
 */
public record TableFile(String name, byte[] bytes, @Nullable Charset codePage, Zip zip) {

    /** Null, with an error, if it is no table. In a workbook, the sheet of this title is preferred. */
    public @Nullable Table read(
            String title, List<String> known, boolean mayBeBlank, long maxCells, Problems problems) {
        if (name.toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
            Workbook book = Workbook.open(bytes, name, zip, problems);
            return book == null ? null : book.onlyTable(title, known, mayBeBlank, maxCells, problems);
        }
        String text = TextDecoder.decode(bytes, name, codePage, problems);
        return text == null ? null : Table.parse(text, name, known, maxCells, problems);
    }
}
