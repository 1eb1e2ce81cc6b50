package org.gridplan.studies.read.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Set;
import java.util.regex.Pattern;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Names;

/**
 * A column that holds a series.
 *
 * @param divisor turns a number in the header's unit into a factor, or into a price per kWh
 * @param energy whether a number is the energy of its period, and so still to be divided by its hours
 * @param standby the lowest number that is read as 0
 */
public record SeriesColumn(String name, Table.Column column, double divisor, boolean energy, double standby) {
    private static final Set<String> GAPS =
            Set.of("nan", "na", "ne", "nv", "ka", "null", "none", "nil", "missing", "nodata");
    private static final Pattern MARK = Pattern.compile("\\?|-{2,3}|-9{3,}([.,][09]*)?");

    /** A row's value, for a period of so many hours; 0, with an error, if it has none. */
    public double value(Table.Row row, double hours) {
        double value = row.number(column);
        if (Double.isNaN(value) || (value < 0 && value >= standby)) {
            return 0;
        }
        double by = energy ? divisor * hours : divisor;
        return by == 1
                ? value
                : BigDecimal.valueOf(value)
                        .divide(BigDecimal.valueOf(by), MathContext.DECIMAL128)
                        .doubleValue();
    }

    public boolean isGap(Table.Row row) {
        return isGap(row, column);
    }

    /** Whether a cell says that nothing was measured. */
    public static boolean isGap(Table.Row row, Table.Column column) {
        String cell = row.cell(column);
        return cell.isEmpty()
                || (!Character.isDigit(cell.charAt(0))
                        && (row.isBlank(column) || MARK.matcher(cell).matches() || GAPS.contains(Names.key(cell))));
    }
}
