package org.gridplan.studies.table;

import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/** Text in a cell: what a spreadsheet does to an id, and the apostrophe that keeps text as it is. */
public final class Cells {
    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("-?\\d+[.,]0+");
    private static final Pattern WHOLE_WITH_EXPONENT = Pattern.compile("\\d(\\.\\d{1,15})?[eE]\\+\\d\\d");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(,\\d{3}){1,5}");
    private static final Pattern WHOLE_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.000");
    private static final Pattern DASH = Pattern.compile("\\p{Sc}?\\h*+[-/\u2013\u2014]\\h*+\\p{Sc}?");
    private static final Set<String> ERRORS =
            Set.of("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!");
    private static final Set<String> TOTALS =
            Set.of("total", "totals", "grandtotal", "sum", "summe", "gesamt", "\u5408\u8ba1", "\u603b\u8ba1");

    private Cells() {}

    /** Text as it is written to a cell, so that no spreadsheet runs it as a formula and it reads back the same. */
    public static String guard(String text) {
        boolean special = !text.isEmpty() && "=+-@#'`".indexOf(text.charAt(0)) >= 0;
        return special || isTotal(text) || !id(withoutThousands(text, false)).equals(text) ? "'" + text : text;
    }

    /** A cell's text, without the apostrophe or the {@code ="..."} that guards it. */
    static String text(String cell) {
        if (cell.length() > 1
                && cell.charAt(0) == '\''
                && (!Character.isLetter(cell.charAt(1)) || isTotal(cell.substring(1)))) {
            return cell.substring(1);
        }
        return cell.length() > 3 && cell.startsWith("=\"") && cell.endsWith("\"")
                ? cell.substring(2, cell.length() - 1)
                : cell;
    }

    /** A cell as an id, in which a whole number has no decimals. */
    static String id(String cell) {
        int mark = Math.max(cell.indexOf('.'), cell.indexOf(','));
        if (mark > 0 && WHOLE_WITH_POINT.matcher(cell).matches()) {
            return cell.substring(0, mark);
        }
        if (cell.indexOf('+') > 0 && WHOLE_WITH_EXPONENT.matcher(cell).matches()) {
            return new BigDecimal(cell).stripTrailingZeros().toPlainString();
        }
        boolean fullWidth = !cell.isEmpty() && cell.charAt(0) >= '\uFF10' && cell.matches("[\uFF10-\uFF19]+");
        return fullWidth ? Names.key(cell) : text(cell);
    }

    /**
     * A whole-number id without the separators that a number format gave it. After a point, other digits than 000 are
     * more likely part of a name such as 1.001.
     */
    static String withoutThousands(String cell, boolean decimalComma) {
        char separator = decimalComma ? '.' : ',';
        return cell.indexOf(separator) > 0
                        && (decimalComma ? WHOLE_THOUSANDS : GROUPED)
                                .matcher(cell)
                                .matches()
                ? cell.replace(String.valueOf(separator), "")
                : cell;
    }

    /** Whether a cell is the dash that people type for nothing, and that accounting formats show for zero. */
    static boolean isDash(String cell) {
        return !cell.isEmpty()
                && !Character.isDigit(cell.charAt(cell.length() - 1))
                && DASH.matcher(cell).matches();
    }

    static boolean isError(String cell) {
        return cell.startsWith("#") && ERRORS.contains(cell);
    }

    static boolean isTotal(String cell) {
        return !cell.startsWith("'") && TOTALS.contains(Names.key(cell));
    }

    /** Yes or no as people write them, or null if the text is neither. */
    public static @Nullable Boolean flag(String text) {
        String cell = id(text);
        return switch (cell.matches("[-.,].+") ? cell : Names.key(cell)) {
            case "yes", "y", "true", "t", "1", "x", "ja", "wahr", "oui", "vrai", "\u662f", "\u6709" -> true;
            case "no", "n", "false", "f", "0", "nein", "falsch", "non", "faux", "\u5426", "\u65e0" -> false;
            default -> null;
        };
    }
}
