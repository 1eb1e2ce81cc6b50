package org.gridplan.cli.planning;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.text.Words;
import org.gridplan.reports.ResultFiles;
import org.gridplan.reports.map.GeoJson;
import org.gridplan.reports.plan.BuildSummary;
import org.gridplan.reports.view.BuildList;
import org.gridplan.reports.view.DecisionSentences;
import org.gridplan.reports.view.FurtherLoads;
import org.gridplan.reports.view.PlanLines;
import org.gridplan.reports.view.PlanView;
import org.gridplan.reports.view.ResultSentences;
import org.gridplan.reports.view.Tap;
import org.gridplan.reports.view.TodayAndPlanned;
import org.gridplan.reports.view.WorkGroup;
import org.gridplan.reports.words.GapInMoney;
import org.jspecify.annotations.Nullable;

/** A result in a few lines, and the exit status that goes with it. */
public record PlanSummary(Study study, PlanResult result) {
    private static final int MAX_CAUSES = 10;
    private static final int MAX_TYPE_PAIRS = 8;
    private static final int MAX_NAMED = 3;
    private static final int MAX_TAPS = 5;

    int exitStatus() {
        return ExitStatus.of(result.status(), result.sound());
    }

    /** The first few reasons for there being no plan, as a list. */
    public static List<String> causes(List<PlanResult.Cause> causes) {
        Stream<String> rest = Stream.of("and " + (causes.size() - MAX_CAUSES) + " more, in the report")
                .filter(unused -> causes.size() > MAX_CAUSES);
        return Stream.concat(causes.stream().limit(MAX_CAUSES).map(PlanResult.Cause::message), rest)
                .map(cause -> "  - " + cause)
                .toList();
    }

    List<String> lines(Path folder) {
        List<String> lines = new ArrayList<>();
        Plan plan = result.plan();
        lines.add(result.study() + ": " + (plan == null ? whyNoPlan() : outcome()));
        add(lines, "Verdict", plan == null ? "" : result.verdict());
        lines.addAll(causes(result.infeasibility()));
        result.notes().forEach(note -> add(lines, "Note", note));
        add(lines, "Load", new FurtherLoads(study).sentence());
        PlanView view = new PlanView(study, result);
        ResultSentences findings = new ResultSentences(study, result);
        add(lines, "Rules", new DecisionSentences(study, view.lines().labels()).sentence());
        if (plan != null) {
            TodayAndPlanned both = TodayAndPlanned.of(result, view.lines().labels());
            add(lines, "Today", both == null ? "" : both.sentence());
            addCosts(lines);
            addWork(lines, BuildList.of(study, plan));
            addTaps(lines, Tap.of(study, view));
            add(lines, "History", findings.history());
            add(lines, "Hard days", findings.hardDays());
            add(lines, "Headroom", view.rooms().sentence());
            addChecks(lines, view.lines());
        }

        add(lines, "Note", plan == null ? "" : GeoJson.whyNone(study));
        lines.add(row("Written", folder.resolve(ResultFiles.PLAN) + ", " + folder.resolve(ResultFiles.REPORT)));
        return lines;
    }

    private String whyNoPlan() {
        return switch (result.status()) {
            case INFEASIBLE ->
                "infeasible. "
                        + (result.leastSaidiHours() == null
                                ? "No plan can serve the load within the limits."
                                : result.infeasibility().isEmpty()
                                        ? new ResultSentences(study, result).saidiOutOfReach()
                                        : "No plan meets the limit on SAIDI.");
            case TIME_LIMIT -> "time-limit. No plan was found in time; raise solver.time_limit_seconds.";
            default -> "cancelled before a plan was found.";
        };
    }

    private String outcome() {
        if (!result.sound()) {
            return "THE PLAN FAILED THE AC CHECK. Do not build on it.";
        }
        return switch (result.status()) {
            case OPTIMAL ->
                format("optimal plan, found in %.1f s", result.timing().total());
            case TIME_LIMIT -> "time-limit. This is the best plan found in time.";
            case CANCELLED -> "cancelled. This is the best plan found so far.";
            default -> "feasible plan, not proven optimal";
        };
    }

    private void addCosts(List<String> lines) {
        Costs costs = Objects.requireNonNull(result.costs());
        lines.add(row("Total cost", format("%,.0f %s", result.totalCost(), (result.currency() + " a year").strip())));
        lines.add(row(
                "",
                format(
                        "investment %,.0f, upkeep %,.0f, reliability %,.0f, operation %,.0f",
                        costs.investment().total(), costs.lineUpkeep(), costs.reliability(), costs.operating())));
        Double gap = result.gap();
        Double bound = result.lowerBound();
        lines.add(row(
                "Gap",
                gap == null || bound == null
                        ? "no bound is known"
                        : format("%.4f%% (lower bound %,.0f)", 100 * gap, bound)));
        GapInMoney.of(result).ifPresent(money -> lines.add(row("", money.words())));
    }

    private void addWork(List<String> lines, BuildList list) {
        lines.add(row("Build", new BuildSummary(study, list).sentence()));
        for (WorkGroup group : WorkGroup.replacements(list, MAX_TYPE_PAIRS)) {
            lines.add(row("", group.title() + " (" + group.amount() + "): " + Words.some(group.places(), MAX_NAMED)));
        }
    }

    private static void addTaps(List<String> lines, List<Tap> taps) {
        for (int tap = 0; tap < Math.min(MAX_TAPS, taps.size()); tap++) {
            lines.add(row(tap == 0 ? "Taps" : "", taps.get(tap).words()));
        }
        if (taps.size() > MAX_TAPS) {
            lines.add(row("", "and " + (taps.size() - MAX_TAPS) + " more, in the report"));
        }
    }

    private void addChecks(List<String> lines, PlanLines planLines) {
        PlanResult.Reliability outages = result.reliability();
        if (outages != null && outages.ensKwh() > 0) {
            lines.add(row(
                    "Reliability",
                    format(
                            "ENS %,.0f kWh a year, SAIDI %.2f h, SAIFI %.2f",
                            outages.ensKwh(), outages.saidiHours(), outages.saifi())));
        }
        add(lines, "N-1", new ResultSentences(study, result).transfers());
        PlanResult.SurrogateFit fit = outages == null ? null : outages.surrogate();
        if (fit != null) {
            lines.add(row(
                    "Surrogate",
                    format(
                            "predicted ENS %,.0f kWh a year, held-out R² %.3f",
                            fit.predictedEnsKwh(), fit.heldOutR2())));
        }
        PlanResult.AcCheck check = result.acCheck();
        if (check != null) {
            lines.add(row(
                    "AC check",
                    format(
                            "%s: voltages %.4f to %.4f pu, %s",
                            check.passed() ? "passed" : "FAILED",
                            check.minVoltagePu(),
                            check.maxVoltagePu(),
                            loading(check, planLines))));
        }
    }

    private static String loading(PlanResult.AcCheck check, PlanLines lines) {
        if (lines.noneRated()) {
            return "but no line has a rating (max_a), so overloads go unseen";
        }
        return format("lines loaded up to %.0f%%", 100 * check.maxLineLoading())
                + (lines.unrated() == 0
                        ? ""
                        : ", leaving out " + Words.count(lines.unrated(), "line") + " with no rating");
    }

    /** Adds a row if there is anything to say. */
    private static void add(List<String> lines, String name, String text) {
        if (!text.isEmpty()) {
            lines.add(row(name, text));
        }
    }

    private static String row(String name, String text) {
        return format("  %-12s %s", name, text);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, @Nullable Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
