package org.gridplan.reports.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Tables as the sheets of a workbook. Text goes into string cells, so it is never a formula. */
public final class Xlsx {
    /** Excel's limit. */
    private static final int LONGEST_CELL = 32_767;

    private static final int WIDEST_COLUMN = 70;
    private static final int ROWS_MEASURED = 50;

    private Xlsx() {}

    public static byte[] of(List<Table<?>> tables) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "gridplan", null)) {
            book.setCompressionLevel(1);
            for (Table<?> table : tables) {
                fill(book.newWorksheet(table.title()), table);
            }
        }
        return out.toByteArray();
    }

    private static <R> void fill(Worksheet sheet, Table<R> table) {
        List<R> rows = table.rows();
        for (int c = 0; c < table.columns().size(); c++) {
            Table.Column<R> column = table.columns().get(c);
            sheet.value(0, c, column.heading());
            int width = column.heading().length();
            for (int r = 0; r < rows.size(); r++) {
                put(sheet, r + 1, c, column, rows.get(r));
                if (r < ROWS_MEASURED) {
                    width = Math.max(width, column.shown(rows.get(r)).length());
                }
            }
            sheet.width(c, Math.min(WIDEST_COLUMN, width + 3));
            if (!rows.isEmpty()) {
                String code = column instanceof Table.Numbers<R> numbers
                        ? numbers.format().cellCode()
                        : "@";
                sheet.range(1, c, rows.size(), c).style().format(code).set();
            }
        }
        sheet.range(0, 0, 0, table.columns().size() - 1)
                .style()
                .bold()
                .fillColor("E4ECF2")
                .set();
        sheet.freezePane(0, 1);
    }

    private static <R> void put(Worksheet sheet, int r, int c, Table.Column<R> column, R row) {
        if (column instanceof Table.Numbers<R> numbers) {
            Number number = numbers.finite(row);
            if (number != null) {
                sheet.value(r, c, number);
            }
        } else {
            String text = column.shown(row);
            if (!text.isEmpty()) {
                sheet.value(r, c, text.substring(0, Math.min(text.length(), LONGEST_CELL)));
            }
        }
    }
}
