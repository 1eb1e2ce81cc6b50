package org.gridplan.studies.table;

import java.util.regex.Pattern;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Unit;

/** What the title of an unread column seems to mean, judging by its words and its unit. */
public enum TitleMeaning {
    RATING(
            ".*(\\b(ratings?|rated|rate ?[abc1-3]|amps?|amperes?|cap|max|maximum|[km]va|ka|^in$|i n|i ?(max|nom|r|z|th|lim|zul|adm)|s ?(max|nom|n|r))\\b"
                    + "|(?<!ope|gene|de)rating|limit|ampacit|amperage|amps\\b|therm|capacit[ye\\u00e9]|kapa[sz]it|\\bcurrent|max[isp]\\b"
                    + "|str[o\\u00f8\\u00f6]m|belastbar|courant|intensit|corrente|corriente|\\u8f7d\\u6d41|\\u7535\\u6d41|\\u5bb9\\u91cf).*",
            ".*(\\b(k?v|pu|u|ik|sc|c|km|length|years?|date|kg|speed|id|units|piles|1s)\\b"
                    + "|percent|loading|short|fault|fail|kurzschl|volt|temp|cost|price|section|mm2|tap|ratio\\b|ang).*"),
    DERATING("df|.*(derat|de rat|reduction factor|max(imum)? loading|loading (limit|max)).*", ""),
    LOWEST_VOLTAGE(
            ".*((\\b(v|u|vm|pu|kv) ?|volt\\w* |spannung )(min|lo)|\\b(min|low)\\w* ?(v\\b|u\\b|vm|pu|kv|volt|spannung)|under ?volt).*",
            ""),
    HIGHEST_VOLTAGE(
            ".*((\\b(v|u|vm|pu|kv) ?|volt\\w* |spannung )(max|hi|up)|\\b(max|high|up)\\w* ?(v\\b|u\\b|vm|pu|kv|volt|spannung)|over ?volt).*",
            ""),
    VOLTAGE_BAND(".*(\\b(v|u) |volt\\w* ?|spannungs?)(limit|band|tol|range|grenz).*", ""),
    VOLTAGE_LEVEL(
            "((base|nom|nominal|rated|bus) ?)?(kv|voltage|spannung|[uv] ?(n|r|nom|base))( (level|class|nom|base|ll|k?v))*|nennspannung.*|u0 u.*",
            ""),
    SOURCE_VOLTAGE(
            "((source|set|slack) ?)?(v|u|vm|vg|voltage)( ?(set|setpoint|set point|ref))?( pu| p u)?|set ?point( pu)?",
            ""),
    TAP("tap( ?(ratio|pos|position|setting))?|(turns|off nominal) ratio", ""),
    LOAD(
            ".*(\\b([km]w|pd|peak)\\b|\\bload|demand|consum|leistung|puissance).*",
            ".*(\\b(id|type|class|year|date|profile|[km]va|[km]wh|max|limit)\\b|percent|factor|capacit|price|cost).*"),
    MEASURED_LOAD(".*(\\bload|demand|consum|verbrauch|lastgang|forbruk).*", ".*(price|cost).*"),
    MULTIPLIER("scal(e|ing)( factor)?|multiplier|count|quantity|qty", ""),
    UNITS("((existing|installed) ?)?(units|count|quantity|qty|number|existing|installed)( of units)?|n units", ""),
    SERIES(".*(profile|shape|series|curve).*", ""),
    GROWTH(".*(load|growth|scal|demand|session|\\bevs?\\b).*", ""),
    CAPACITY(
            ".*(rat(ing|ed)|capacit|limit|firm|secure|transformer|trafo|\\bs ?(n|r|nom|max)\\b).*",
            ".*(export|reverse|spare|free|remaining|available).*"),
    MAX_PILES(".*(max|limit).*pile.*|.*pile.*(max|limit).*", ""),
    MAXIMUM(".*(\\bmax|limit|\\bmost\\b|capacity).*", "");

    private static final int LONGEST = 80;

    private final Pattern words;
    private final Pattern unless;

    TitleMeaning(String words, String unless) {
        this.words = Pattern.compile(words);
        this.unless = Pattern.compile(unless);
    }

    /** Takes the unit that the header states, in the title or below it. */
    public boolean fits(String title, String unit) {
        if (title.length() > LONGEST) {
            return false;
        }
        Unit stated = Unit.parse(unit);
        Unit.Kind kind = stated == null ? null : stated.kind();
        String text = String.join(" ", Names.words(title.replace("%", " percent")));
        boolean byUnit = switch (this) {
            case RATING -> kind == Unit.Kind.CURRENT || kind == Unit.Kind.APPARENT_POWER;
            case LOAD -> kind == Unit.Kind.POWER;
            default -> false;
        };
        return (byUnit || words.matcher(text).matches())
                && !unless.matcher(text).matches();
    }
}
