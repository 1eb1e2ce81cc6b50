package org.gridplan.studies.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as typed, read both ways: {@code 1,234} is 1234 where the point is the decimal mark and 1.234 where the
 * comma is. It may be negative as in accounts: {@code (1,234.5)} or {@code 1234.5-}. A reading that the text does not allow is NaN.
 *
 * @param unit what stands beside the digits, such as {@code kW}, {@code %} or a currency sign
 */
public record Numeral(double withPoint, double withComma, String unit) {
    private static final Numeral NONE = new Numeral(Double.NaN, Double.NaN, "");
    private static final int LONGEST = 100;
    private static final Pattern PARTS = Pattern.compile(
            "([+-]?) ?((?:US|[ACRS]|AU|CA|HK|NZ)?\\p{Sc}|[A-Z]{3}(?= )|kr\\.?|) ?([+-]?)([.,]?\\d(?:[\\d.,' _]*\\d)?\\.?)(?:[eE]([+-]?\\d{1,3}))? *([\\p{L}\\p{Sc}%][\\p{L}./]*)?");
    private static final Pattern BRACKETED = Pattern.compile("([^\\d()]*)\\( *([^()]*?) *\\)([^\\d()]*)");
    private static final Pattern TRAILING_MINUS =
            Pattern.compile("(.*\\d(?: ?[\\p{L}\\p{Sc}%]+)?) ?-( ?[\\p{Sc}%]| \\p{L}+|)");

    /** A whole amount as it is written on a price tag, {@code 120,-}, which is not negative. */
    private static final Pattern NO_CENTS = Pattern.compile("(?<=\\d[.,])--?(?!\\d)");

    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}([.,' _])\\d{3}(?:\\1\\d{3})*|[1-9]\\d?(?:,\\d\\d)+,\\d{3}");

    public static Numeral of(String text) {
        if (text.length() > LONGEST) {
            return NONE;
        }
        int point = text.indexOf('.');
        if (point < 0 ? digits(text, 0, text.length()) : isPlainDecimal(text, point)) {
            double value = Double.parseDouble(text);
            return new Numeral(value, point < 0 ? value : Double.NaN, "");
        }
        // Normalising would turn the mark of a footnote into a digit.
        if (text.chars().anyMatch(letter -> Character.getType(letter) == Character.OTHER_NUMBER)) {
            return NONE;
        }
        Matcher parts = PARTS.matcher(signFirst(Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u2019', '\'')));
        if (!parts.matches() || (parts.group(1) + parts.group(3)).length() > 1) {
            return NONE;
        }
        String currency = parts.group(2).replaceFirst("^[A-Z]+(?=\\p{Sc})", "");
        if (currency.length() > 1 && !Units.fits(currency, "cost")) {
            return NONE;
        }
        String unit = currency + Objects.requireNonNullElse(parts.group(6), "");
        int exponent = (parts.group(5) == null ? 0 : Integer.parseInt(parts.group(5))) - (unit.equals("%") ? 2 : 0);
        String sign = parts.group(1) + parts.group(3);
        boolean mayGroup = parts.group(5) == null;
        return new Numeral(
                read(sign, parts.group(4), '.', mayGroup, exponent),
                read(sign, parts.group(4), ',', mayGroup, exponent),
                unit);
    }

    private static String signFirst(String text) {
        if (text.indexOf('(') >= 0) {
            Matcher parts = BRACKETED.matcher(text);
            return parts.matches() ? "-" + parts.group(1) + parts.group(2) + parts.group(3) : text;
        }
        if (text.lastIndexOf('-') <= 0) {
            return text;
        }
        String whole = NO_CENTS.matcher(text).replaceFirst("00");
        Matcher parts = TRAILING_MINUS.matcher(whole);
        return parts.matches() ? "-" + parts.group(1) + parts.group(2) : whole;
    }

    private static boolean isPlainDecimal(String text, int point) {
        return digits(text, 0, point)
                && digits(text, point + 1, text.length())
                && (text.length() - point != 4 || point > 3 || text.charAt(0) == '0');
    }

    private static double read(String sign, String body, char mark, boolean mayGroup, int exponent) {
        int at = body.indexOf(mark);
        String whole = at < 0 ? body : body.substring(0, at);
        String fraction = at < 0 ? "0" : body.substring(at + 1) + "0";
        if (mayGroup && GROUPED.matcher(whole).matches()) {
            whole = whole.replaceAll("\\D", "");
        }
        return digits("0" + whole + fraction, 0, whole.length() + fraction.length() + 1)
                ? Double.parseDouble(sign + whole + "." + fraction + "e" + exponent) + 0.0
                : Double.NaN;
    }

    private static boolean digits(String text, int from, int to) {
        for (int at = from; at < to; at++) {
            if (text.charAt(at) < '0' || text.charAt(at) > '9') {
                return false;
            }
        }
        return from < to;
    }

    /** The shortest text that reads back as this value, in no locale and with no exponent at ordinary sizes. */
    public static String write(double value) {
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-9 && size < 1e18)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** A value to some significant digits, for a message. */
    public static String round(double value, int digits) {
        return Double.isFinite(value) ? write(new BigDecimal(value, new MathContext(digits)).doubleValue()) : "?";
    }

    /** A whole number in full, and any other to six significant digits. */
    public static String brief(double value) {
        if (!Double.isFinite(value) || Math.abs(value) > 1e15 || (value != 0 && Math.abs(value) < 1e-9)) {
            return Double.toString(value);
        }
        return value == Math.rint(value)
                ? Long.toString((long) value)
                : rounded(value, 6).stripTrailingZeros().toPlainString();
    }

    /** Drops the rounding noise of a conversion to per unit and back, so that 0.0922 ohms stay 0.0922. */
    public static double tidy(double value) {
        return Double.isFinite(value) ? rounded(value, 12).doubleValue() : value;
    }

    private static BigDecimal rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits));
    }

    public boolean isNumber() {
        return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
    }

    /** Whether the value depends on which the decimal mark is. */
    public boolean isAmbiguous() {
        return withPoint < withComma || withPoint > withComma;
    }

    /** The value where there is just one, and else the one with a decimal point. */
    public double value() {
        return Double.isNaN(withPoint) ? withComma : withPoint;
    }

    /** What this number shows of the decimal mark. */
    public DecimalMark mark() {
        if (Double.isNaN(withPoint) == Double.isNaN(withComma)) {
            return DecimalMark.UNKNOWN;
        }
        return Double.isNaN(withComma) ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    /** The two readings of an ambiguous number, as a sentence. */
    public String doubt() {
        return "This could be " + write(Math.min(withPoint, withComma)) + " or " + write(Math.max(withPoint, withComma))
                + ": the file does not show whether its decimal mark is the point or the comma.";
    }
}
