package org.gridplan.studies.check;

import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.GridSettings;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.Range;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.settings.StudySettings;
import org.gridplan.studies.text.Numeral;

/** The ranges of the settings, and how they must agree with each other. */
record SettingRules(Study study, Settings settings) {
    void check() {
        if (study.format() > Study.FORMAT) {
            settings.error(Key.FORMAT, StudySettings.NEWER, StudySettings.UPGRADE);
        }
        for (Key key : Key.values()) {
            Range range = key.range();
            Object value = StudySettings.value(study, key);
            if (range != null && value instanceof Number number && !range.holds(number.doubleValue())) {
                settings.error(key, range.fault(number.doubleValue()), range.remedy());
            } else if (value instanceof String text && !Ids.isPlain(text)) {
                settings.error(
                        key, "This is too long, or has line breaks or control characters.", "Give one short line.");
            }
        }
        voltages(study.grid());
        reliability(study.reliability());
        uncertainty(study.uncertainty());
        ChargingSettings charging = study.charging();
        if (charging != null && charging.flexibleShare() > 0 && charging.shiftHours() == 0) {
            settings.warn(
                    Key.FLEXIBLE_SHARE,
                    "This has no effect while shift_hours is 0.",
                    "Say how long charging may wait.");
        }
        if (study.reliability().maxSaidiHours() != null) {
            saidi();
        }
    }

    private void saidi() {
        if (study.reliability().method() != ReliabilitySettings.Method.EXACT
                && settings.isSound(Key.RELIABILITY_METHOD)) {
            settings.error(
                    Key.MAX_SAIDI,
                    "Only the method exact can hold a plan to this limit.",
                    "Set reliability.method to exact, or remove the limit.");
        } else if (!study.buses().isEmpty() && study.buses().stream().allMatch(bus -> bus.customers() == 0)) {
            settings.error(
                    Key.MAX_SAIDI,
                    "SAIDI is a mean over the customers, and no bus has any.",
                    "Give the buses their customers, or remove the limit.");
        }
    }

    private void voltages(GridSettings grid) {
        if (!settings.isSound(Key.MIN_PU) || !settings.isSound(Key.MAX_PU)) {
            return;
        }
        if (grid.minPu() > grid.maxPu()) {
            settings.error(
                    Key.MIN_PU, "This is above max_pu, " + Numeral.write(grid.maxPu()) + ".", "Swap or correct them.");
        } else if (settings.isSound(Key.SOURCE_PU)
                && (grid.sourcePu() < grid.minPu() || grid.sourcePu() > grid.maxPu())) {
            settings.warn(
                    Key.SOURCE_PU,
                    "This is outside min_pu and max_pu, so the buses beside a substation may not keep them.",
                    "Check all three.");
        }
    }

    private void reliability(ReliabilitySettings reliability) {
        if (reliability.method() == ReliabilitySettings.Method.NONE) {
            if (settings.isOverridden(Key.OUTAGE_PRICE) && !settings.isOverridden(Key.RELIABILITY_METHOD)) {
                settings.warn(
                        Key.OUTAGE_PRICE,
                        "This has no effect while the method is none.",
                        "Set reliability.method too.");
            }
        } else if (reliability.costPerKwh() == 0
                && reliability.maxSaidiHours() == null
                && study.buses().stream().allMatch(bus -> bus.outageCostPerKwh() == null)) {
            settings.warn(
                    Key.OUTAGE_PRICE, "Outages cost nothing, so they do not shape the plan.", "Give them a price.");
        }
        if (settings.isSound(Key.REPAIR_HOURS) && reliability.switchingHours() > reliability.repairHours()) {
            settings.warn(
                    Key.SWITCHING_HOURS, "Switching takes longer than a repair.", "Check that both are in hours.");
        }
        if (reliability.remoteSwitchingHours() != null
                && settings.isSound(Key.SWITCHING_HOURS)
                && reliability.remoteHours() > reliability.switchingHours()) {
            settings.warn(
                    Key.REMOTE_HOURS,
                    "A remote device takes longer than one that is worked by hand.",
                    "Check that both are in hours.");
        }
    }

    private void uncertainty(UncertaintySettings uncertainty) {
        boolean dro = uncertainty.method() == UncertaintySettings.Method.DRO;
        boolean usesDays = dro || uncertainty.method() == UncertaintySettings.Method.STOCHASTIC;
        if (settings.isImplied(Key.UNCERTAINTY_METHOD)
                && !(study.scenarios().isEmpty() && study.history().isEmpty())) {
            settings.warn(
                    Key.UNCERTAINTY_METHOD,
                    study.servesEveryDay()
                            ? "Without an 'uncertainty' section, the plan serves every day of the history, but is priced on the profiles' day alone."
                            : "Without an 'uncertainty' section, the plan is made for the profiles, and not for the scenarios or the history.",
                    "Add the section, with the method stochastic or dro.");
        }
        if (Boolean.TRUE.equals(uncertainty.serveEveryDay())
                && study.furtherDays().isEmpty()) {
            settings.warn(Key.SERVE_EVERY_DAY, "This has no effect, since the study has no history.", "");
        }
        if (!study.scenarios().isEmpty()) {
            if (dro && uncertainty.observations() == null) {
                settings.error(
                        Key.OBSERVATIONS,
                        "The method dro needs to know how many days lie behind the probabilities in the scenarios table.",
                        "Add 'observations' under 'uncertainty', such as 365.");
            }
            if (settings.isOverridden(Key.SCENARIOS)) {
                settings.warn(Key.SCENARIOS, "This has no effect, since the scenarios table gives them.", "");
            }
            return;
        }
        int days = study.history().isEmpty()
                ? uncertainty.samples()
                : study.history().size();
        if (usesDays && settings.isSound(Key.SAMPLES) && uncertainty.scenarios() > days) {
            settings.warn(
                    Key.SCENARIOS,
                    "There are only " + days + " days to cluster, so there will be fewer scenarios.",
                    "");
        }
    }
}
