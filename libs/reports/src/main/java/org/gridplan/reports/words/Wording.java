package org.gridplan.reports.words;

import java.util.Locale;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Format;

/** The words in which statuses, methods and limits are put to a planner. */
public final class Wording {
    private Wording() {}

    /** A constant as JSON and study files spell it. */
    public static String keyword(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A status in a few words. */
    public static String badge(PlanStatus status) {
        return switch (status) {
            case OPTIMAL -> "Proven optimal";
            case FEASIBLE -> "Feasible, not proven optimal";
            case TIME_LIMIT -> "Stopped at the time limit";
            case CANCELLED -> "Cancelled";
            case INFEASIBLE -> "No feasible plan";
        };
    }

    public static String proof(PlanResult result) {
        String ending = switch (result.status()) {
            case OPTIMAL, FEASIBLE, INFEASIBLE -> "";
            case TIME_LIMIT -> "The search reached its time limit, and this is the best plan found by then. ";
            case CANCELLED -> "The search was cancelled, and this is the best plan found by then. ";
        };
        if (result.lowerBound() == null) {
            return ending + "There is no bound on the true cost, so a cheaper plan may exist.";
        }
        String bound = "No plan within this study's options can cost less than " + Format.AMOUNT.of(result.lowerBound())
                + " " + result.currency() + " a year";
        return ending
                + bound
                + (result.gap() == null
                        ? "."
                        : ", so this one is within " + Format.FINE_PERCENT.of(result.gap()) + " of the best.")
                + GapInMoney.of(result)
                        .map(gap -> " That is " + gap.words() + ".")
                        .orElse("");
    }

    public static String surrogate(PlanResult.SurrogateFit fit) {
        String tested = fit.heldOutPlans() == 0
                ? "The study has too few plans to hold any out. On those that it was trained on"
                : "On " + Words.count(fit.heldOutPlans(), "plan") + " that it was not trained on";
        return "The search used a regression, which predicts " + Format.WHOLE.of(fit.predictedEnsKwh())
                + " kWh for this plan. " + tested + ", its R² is " + Format.PER_UNIT.of(fit.heldOutR2())
                + " and its RMS error " + Format.WHOLE.of(fit.heldOutRmseKwh()) + " kWh. The figures below are exact.";
    }

    public static String uncertainty(Study study) {
        UncertaintySettings settings = study.uncertainty();
        return switch (settings.method()) {
            case DETERMINISTIC -> "The plan is made for the forecast day alone, with no allowance for error.";
            case STOCHASTIC -> "The plan minimises the expected cost over these typical days.";
            case DRO ->
                "The probabilities of these typical days are only estimates. The plan is costed under the"
                        + " dearest probabilities that the observations leave plausible.";
            case ROBUST ->
                (study.generators().isEmpty() ? "Wind" : "Generation") + " and slow charging may each be "
                        + Format.PERCENT.of(settings.robustRange())
                        + " above or below the forecast. Each hour is costed at the dearest of those four corners; a"
                        + " corner's worst-case probability is the share of hours in which it is the dearest.";
        };
    }

    public static String unit(Limit limit) {
        return switch (limit.kind()) {
            case SUBSTATION_KW, SUBSTATION_EXPORT_KW, LINE_KW, VOLTAGE_COLLAPSE, WIND_PENETRATION_KW -> "kW";
            case SUBSTATION_KVAR, LINE_KVAR -> "kvar";
            case LINE_A -> "A";
            case MIN_VOLTAGE_PU, MAX_VOLTAGE_PU -> "pu";
            case WIND_SITE_UNITS -> "units";
            case BUS_PILES -> "piles";
        };
    }

    /** As in "19:00 in scenario winter" and, for a hard day, "19:00 on day 2016-01-18". */
    public static String when(double hour, String scenario) {
        return Words.clock(hour)
                + (scenario.startsWith(PlanDetails.DispatchRow.HARD_DAY) ? " on " : " in scenario ")
                + scenario;
    }
}
