package org.gridplan.contracts.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * Whether a plan is safe to build, and the words in which every view of it says so. It is worked out from the result's own
 * figures, so a result of any release has one.
 */
public record Verdict(PlanResult result) {
    /** Less than this in a year is a solver's rounding. */
    private static final double NOTICEABLE_KWH = 0.5;

    /**
     * An energy that a plan goes without.
     *
     * @param kwh a year, as planned or over the history, whichever is more
     * @param sentence empty where there is none
     */
    public record Forgone(double kwh, String sentence) {}

    boolean sound() {
        return result.acCheck() != null && result.acCheck().passed() && unservedDays() == 0;
    }

    String text() {
        PlanResult.AcCheck check = result.acCheck();
        if (check == null) {
            return "There is no plan.";
        }
        List<String> sentences =
                new ArrayList<>(List.of(sound() ? holds(check) : "NOT SOUND: do not build on this plan. " + fault()));
        sentences.add(unservedCharging().sentence());
        sentences.add(curtailment().sentence());
        sentences.removeIf(String::isEmpty);
        return String.join(" ", sentences);
    }

    boolean servesAllCharging() {
        return unservedCharging().sentence().isEmpty();
    }

    public Forgone unservedCharging() {
        return yearly("It leaves %s of charging unserved", PlanResult.Energy::unservedCharging);
    }

    public Forgone curtailment() {
        return yearly("It curtails %s of generation", kwh -> kwh.windCurtailed() + kwh.curtailed());
    }

    private static String holds(PlanResult.AcCheck check) {
        int periods = check.periods() + check.furtherPeriods();
        return "Sound: an exact AC power flow keeps every limit in "
                + (periods == 1 ? "the study's one period." : String.format(Locale.ROOT, "all %,d periods.", periods));
    }

    /** Why a plan is not sound. */
    public String fault() {
        PlanResult.AcCheck check = result.acCheck();
        if (check != null && !check.breaches().isEmpty()) {
            return check.breaches().get(0).message();
        }
        return check != null && check.passed()
                ? "It breaks a limit on " + unservedDays() + " of the history's days."
                : "It fails the AC check.";
    }

    private int unservedDays() {
        return result.history() == null ? 0 : result.history().unservedDays();
    }

    /** An energy as planned and over the history, whose days can be harsher. */
    private Forgone yearly(String pattern, ToDoubleFunction<PlanResult.Energy> energy) {
        double planned = result.energyKwh() == null ? 0 : energy.applyAsDouble(result.energyKwh());
        PlanResult.Energy replayed =
                result.history() == null ? null : result.history().energyKwh();
        double whole = replayed == null ? planned : energy.applyAsDouble(replayed);
        return new Forgone(Math.max(planned, whole), sentence(pattern, planned, whole));
    }

    private static String sentence(String pattern, double planned, double whole) {
        if (Math.max(planned, whole) < NOTICEABLE_KWH) {
            return "";
        }
        if (planned < NOTICEABLE_KWH) {
            return pattern.replace("%s", kwh(whole) + " a year")
                    + " over the history, though none on the days that it is costed on.";
        }
        return pattern.replace("%s", kwh(planned) + " a year")
                + (kwh(whole).equals(kwh(planned)) ? "." : " (" + kwh(whole) + " over the history).");
    }

    private static String kwh(double amount) {
        return String.format(Locale.ROOT, "%,.0f kWh", amount);
    }
}
