package org.gridplan.reports.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.gridplan.contracts.text.Words;
import org.jspecify.annotations.Nullable;

/** How a number is shown to a person. It is the same in every locale. */
public enum Format {
    WHOLE(0, false),
    TENTHS(1, false),
    HUNDREDTHS(2, false),
    PER_UNIT(4, false),
    PERCENT(1, true),
    FINE_PERCENT(3, true),
    /** Whole above 100, where the fraction no longer matters, and to two places below. */
    AMOUNT(0, false),
    /** Six significant digits or all the whole ones, for a column that mixes units. */
    GENERAL(6, false),
    /** A calendar year, which has no separator. */
    YEAR(0, false);

    /** Stands for a figure that is not known. */
    public static final String UNKNOWN = "–";

    private final int decimals;
    private final boolean percent;

    Format(int decimals, boolean percent) {
        this.decimals = decimals;
        this.percent = percent;
    }

    public String of(@Nullable Number number) {
        if (number == null || !Double.isFinite(number.doubleValue())) {
            return UNKNOWN;
        }
        BigDecimal value = BigDecimal.valueOf(number.doubleValue()).movePointRight(percent ? 2 : 0);
        BigDecimal rounded = value.setScale(decimals, RoundingMode.HALF_UP);
        if (this == GENERAL) {
            int wholeDigits = rounded.precision() - rounded.scale();
            rounded = rounded.round(new MathContext(Math.max(decimals, wholeDigits)))
                    .stripTrailingZeros();
        } else if (this == AMOUNT && Math.abs(number.doubleValue()) < 100) {
            BigDecimal cents = value.setScale(2, RoundingMode.HALF_UP);
            rounded = cents.compareTo(rounded) == 0 ? rounded : cents;
        }
        if (this == YEAR) {
            return rounded.toPlainString();
        }
        return Words.grouped(rounded.toPlainString()).concat(percent ? "%" : "");
    }

    /** The format code of a spreadsheet cell. */
    String cellCode() {
        return this == GENERAL || this == YEAR
                ? "General"
                : "#,##0" + (decimals > 0 ? "." + "0".repeat(decimals) : "") + (percent ? "%" : "");
    }
}
