package org.gridplan.studies.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers and lists as they go into an imported study and its messages. */
public final class Figures {
    private static final int MAX_NAMED = 8;
    private static final int LONGEST_LABEL = 100;

    private Figures() {}

    /** Drops the rounding noise of a conversion to per unit and back, so that 0.0922 ohms stay 0.0922. */
    public static double tidy(double value) {
        return Double.isFinite(value) ? rounded(value, 12).doubleValue() : value;
    }

    public static String text(double value) {
        if (!Double.isFinite(value) || Math.abs(value) > 1e15 || (value != 0 && Math.abs(value) < 1e-9)) {
            return Double.toString(value);
        }
        return value == Math.rint(value)
                ? Long.toString((long) value)
                : rounded(value, 6).stripTrailingZeros().toPlainString();
    }

    private static BigDecimal rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits));
    }

    /** A name from a case as one line of a study, or null if it is blank. */
    public static @Nullable String label(String text) {
        String line = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
        String cut = line.substring(
                0, line.offsetByCodePoints(0, Math.min(LONGEST_LABEL, line.codePointCount(0, line.length()))));
        return Names.trim(cut).isEmpty() ? null : Names.trim(cut);
    }

    /** The first few names, and how many more there are. */
    public static String some(Collection<String> names) {
        String first = names.stream().limit(MAX_NAMED).collect(Collectors.joining(", "));
        return names.size() > MAX_NAMED ? first + " and " + (names.size() - MAX_NAMED) + " more" : first;
    }
}
