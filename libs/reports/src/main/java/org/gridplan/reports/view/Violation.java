package org.gridplan.reports.view;

import com.fasterxml.jackson.annotation.JsonValue;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.reports.words.Wording;

/** What is wrong with a bus or a line, the gravest first. */
public enum Violation {
    UNFED,
    VOLTAGE_COLLAPSE,
    OVERLOADED,
    UNDER_VOLTAGE,
    OVER_VOLTAGE;

    static Violation of(Limit limit) {
        return switch (limit.kind()) {
            case MIN_VOLTAGE_PU -> UNDER_VOLTAGE;
            case MAX_VOLTAGE_PU -> OVER_VOLTAGE;
            case VOLTAGE_COLLAPSE -> VOLTAGE_COLLAPSE;
            default -> OVERLOADED;
        };
    }

    /** Whether a limit's element is a line, and not a bus. */
    public static boolean onLine(Limit limit) {
        return switch (limit.kind()) {
            case LINE_A, LINE_KW, LINE_KVAR -> true;
            default -> false;
        };
    }

    @JsonValue
    public String keyword() {
        return Wording.keyword(this);
    }
}
