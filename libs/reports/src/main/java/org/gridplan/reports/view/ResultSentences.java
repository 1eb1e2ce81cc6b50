package org.gridplan.reports.view;

import java.util.List;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.HistoryRun;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.table.Format;

/** Sentences on a result's history and outages, which the summary and the report share. Each is empty where it does not apply. */
public record ResultSentences(Study study, PlanResult result) {
    private static final int MAX_NAMED = 5;

    /** The whole history's cost beside the planned one, and whether every day is served. */
    public String history() {
        HistoryRun run = result.history();
        Double planned = result.totalCost();
        if (run == null || planned == null) {
            return "";
        }
        double more = run.totalCost() - planned;
        String share = Format.PERCENT.of(Math.abs(more / planned));
        String beside = share.equals(Format.PERCENT.of(0)) || planned == 0
                ? "against the planned "
                : share + (more > 0 ? " above" : " below") + " the planned ";
        return "On all " + Words.count(run.days().size(), "day") + " the plan costs "
                + Format.AMOUNT.of(run.totalCost()) + " " + (result.currency() + " a year").strip() + ", " + beside
                + Format.AMOUNT.of(planned) + ". "
                + (run.unservedDays() == 0
                        ? "It serves the firm load on every day."
                        : "It CANNOT serve the firm load within the limits on " + Words.count(run.unservedDays(), "day")
                                + ".")
                + unservedCharging(run.costs());
    }

    /** Typical days are milder than the worst, so charging that they all serve can fall short over the history. */
    private String unservedCharging(Costs whole) {
        double planned = result.costs() == null ? 0 : result.costs().unservedCharging();
        return whole.unservedCharging() < planned + 1
                ? ""
                : " Unserved charging costs " + Format.WHOLE.of(whole.unservedCharging()) + " there, against "
                        + Format.WHOLE.of(planned) + " as planned.";
    }

    public String hardDays() {
        List<String> days = result.hardDays();
        return days.isEmpty()
                ? ""
                : "The typical days hid " + Words.count(days.size(), "hard day")
                        + ", which the plan is also made to serve: " + Words.some(days, MAX_NAMED) + ".";
    }

    /** Why there is no plan, where the limit on SAIDI is the reason. */
    public String saidiOutOfReach() {
        Double limit = study.reliability().maxSaidiHours();
        return result.leastSaidiHours() == null
                ? ""
                : "No plan keeps SAIDI within " + (limit == null ? "its limit" : Format.GENERAL.of(limit) + " hours")
                        + ". The best that was reached is " + Format.PER_UNIT.of(result.leastSaidiHours()) + " hours.";
    }

    /** Whether the ties can carry their islands. */
    public String transfers() {
        OutageReport report = result.details() == null ? null : result.details().outages();
        return report == null ? "" : OutageTables.onTransfers(report);
    }
}
