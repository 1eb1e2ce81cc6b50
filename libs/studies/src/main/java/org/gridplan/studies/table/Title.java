package org.gridplan.studies.table;

import org.gridplan.studies.text.Unit;

/**
 * A column's title, parted into what it is and its unit.
 *
 * @param unit what stands in brackets, or else the last words if they are a unit, or else nothing
 */
public record Title(String stem, String unit) {
    private static final int LONGEST = 80;

    /** A title without what says that its values are percentages. */
    public static String withoutPercent(String text) {
        return PlainUnit.isPercent(Header.unit(text)) ? Header.withoutUnit(text) : text;
    }

    /** A title without what stands in brackets at its end. */
    public static String withoutBrackets(String text) {
        return Header.withoutUnit(text);
    }

    static Title of(String text) {
        if (!Header.unit(text).isEmpty()) {
            return new Title(Header.withoutUnit(text), Header.unit(text));
        }
        for (int at = 1; at < text.length() && text.length() <= LONGEST; at++) {
            if ("_ -,".indexOf(text.charAt(at)) >= 0 && Unit.parse(text.substring(at + 1)) != null) {
                return new Title(text.substring(0, at), text.substring(at + 1).strip());
            }
        }
        return new Title(text, "");
    }
}
