package org.gridplan.studies;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.gridplan.contracts.study.Load;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.table.Zip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbooksTest {
    @TempDir
    Path scratch;

    /** Takes the name and the comma-separated text of each sheet in turn. */
    static byte[] workbook(String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", null)) {
            for (int at = 0; at < sheets.length; at += 2) {
                Worksheet sheet = book.newWorksheet(sheets[at]);
                List<String> rows = sheets[at + 1].lines().toList();
                for (int row = 0; row < rows.size(); row++) {
                    String[] cells = rows.get(row).split(",", -1);
                    for (int column = 0; column < cells.length; column++) {
                        sheet.value(row, column, cells[column]);
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2025-01-13T17:45:00       | yyyy-mm-dd h:mm:ss | 2025-01-13 17:45     | false
            2025-01-13T17:59:59.999   | yyyy-mm-dd h:mm    | 2025-01-13 18:00     | true
            2025-01-13T00:00:00       | dd.mm.yyyy         | 2025-01-13           | false
            2025-01-13                | dd.mm.yyyy         | 2025-01-13           | true
            13:30:00                  | h:mm               | 13:30                | false
            1899-12-30T13:30:00       | h:mm               | 13:30                | false
            PT24H                     | [h]:mm             | 24:00                | true
            2025-01-13T17:45:00Z      | yyyy-mm-dd h:mm    | 2025-01-13T17:45:00Z | false
            """)
    void anIsoDateCellIsReadAsAnyOtherDate(String iso, String format, String text, boolean strict) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", null)) {
            Worksheet sheet = book.newWorksheet("history");
            sheet.value(0, 0, "time");
            sheet.value(1, 0, 777);
            sheet.style(1, 0).format(format).set();
        }
        Map<String, byte[]> parts = StudyFolder.unzip(bytes.toByteArray());
        parts.replaceAll((name, part) -> {
            String xml = new String(part, UTF_8).replace("t=\"n\"><v>777", "t=\"d\"><v>" + iso);
            return (strict
                            ? xml.replaceAll(
                                    "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006",
                                    "purl.oclc.org/ooxml/$1")
                            : xml)
                    .getBytes(UTF_8);
        });
        Problems problems = new Problems();

        Table table = org.gridplan.studies.table.Workbook.open(
                        StudyFolder.zip(parts), "a.xlsx", new Zip(1 << 20, 100), problems)
                .onlyTable("history", List.of("time"), false, 100, problems);

        assertThat(problems.errors()).isEmpty();
        assertThat(table.rows().get(0).cell(0)).isEqualTo(text);
    }

    @Test
    void theTableMayFollowACoverSheet() throws IOException {
        byte[] book = workbook("Cover", "New loads\nload,what it is", "Data", "load,bus,p_kw,q_kvar\ndepot,A,40,0");

        assertThat(StudyFolder.smallest(scratch)
                        .write("loads.xlsx", book)
                        .study()
                        .loads())
                .extracting(Load::pKw)
                .containsExactly(40.0);
    }

    @Test
    void aFurtherSheetOfTheSameTableIsNotLost() throws IOException {
        String north = "load,bus,p_kw,q_kvar\ndepot,A,40,0";
        String south = "load,bus,p_kw,q_kvar\nschool,B,20,0";
        StudyFolder folder =
                StudyFolder.smallest(scratch).write("loads.xlsx", workbook("North", north, "South", south));

        assertThat(folder.errors()).singleElement().asString().contains("loads.xlsx[South]", "only 'North' is read");
        assertThat(folder.write("loads.xlsx", workbook("_North", north, "South", south))
                        .study()
                        .loads())
                .extracting(Load::pKw)
                .containsExactly(20.0);
    }
}
