package org.gridplan.gateway.forecast;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;

/** The limit days that outlast a forecast's days, which cannot carry any of their own. */
final class KeptLimitDays {
    private KeptLimitDays() {}

    /** The finer readings of a day go when it is changed or left out, and a day with a gap goes when it is sent whole. */
    static List<LimitDay> of(Study before, Study after, Problems problems) {
        if (before.limitDays().isEmpty()) {
            return List.of();
        }
        Map<String, String> old = days(before);
        Map<String, String> sent = days(after);
        List<LimitDay> standing = before.limitDays().stream()
                .filter(limit -> {
                    String name = limit.values().day();
                    String day = name.replaceFirst("( (summer|winter) time)?( \\+[\\d.]+ min)?$", "");
                    return !sent.containsKey(name) && Objects.equals(old.get(day), sent.get(day));
                })
                .toList();
        int gone = before.limitDays().size() - standing.size();
        if (gone > 0) {
            problems.warn(new Problem(
                    "forecast",
                    0,
                    after.history().isEmpty() ? "scenarios" : "history",
                    "",
                    "The study loses " + gone + " of its limit days, which were readings of days that these replace.",
                    "To plan for new readings that are shorter than the periods, store the study again with them."));
        }
        return standing;
    }

    /** Each day's values, by the name that its limit days begin with. */
    private static Map<String, String> days(Study study) {
        Map<String, String> days = new HashMap<>();
        study.history().forEach(day -> days.put(day.day(), Json.fingerprint(day)));
        study.scenarios()
                .forEach(day -> days.put(
                        "scenario " + day.id(), Json.fingerprint(List.of(day.wind(), day.charging(), day.series()))));
        return days;
    }
}
