package org.gridplan.reports.words;

import java.util.List;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.reports.table.Format;

/** Lists and phrases as they stand in a sentence. */
public final class Words {
    private Words() {}

    /** As in "a, b and c". There must be a part. */
    public static String listed(List<String> parts) {
        int last = parts.size() - 1;
        return last == 0 ? parts.get(0) : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
    }

    /** As in "a, b and 7 more". */
    public static String some(List<String> parts, int max) {
        return parts.size() <= max
                ? String.join(", ", parts)
                : String.join(", ", parts.subList(0, max)) + " and " + Format.WHOLE.of(parts.size() - max) + " more";
    }

    /** A count with a noun whose plural ends in s or es. */
    public static String count(long count, String noun) {
        return Format.count(count, noun, noun + (noun.endsWith("ch") ? "es" : "s"));
    }

    /** As in "19:00 in scenario winter" and, for a hard day, "19:00 on day 2016-01-18". */
    public static String when(double hour, String scenario) {
        return Format.clock(hour)
                + (scenario.startsWith(PlanDetails.DispatchRow.HARD_DAY) ? " on " : " in scenario ")
                + scenario;
    }

    public static String capitalised(String phrase) {
        return phrase.isEmpty() ? phrase : Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1);
    }
}
