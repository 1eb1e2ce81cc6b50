package org.gridplan.cli.roadmap;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.cli.planning.PlanSummary;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.reports.RoadmapFiles;
import org.gridplan.reports.roadmap.RoadmapOutline;
import org.gridplan.reports.table.Format;

/** A roadmap in a few lines, and the exit status that goes with it. */
record RoadmapSummary(RoadmapRequest request, RoadmapResult result) {

    int exitStatus() {
        return ExitStatus.of(result.status(), result.sound());
    }

    List<String> lines(Path folder) {
        List<String> lines = new ArrayList<>();
        lines.add(result.study() + ": " + (result.presentValue() == null ? whyNone() : outcome()));
        if (result.presentValue() != null) {
            lines.add(row("Verdict", result.verdict()));
        }
        RoadmapResult.Blocked blocked = result.blocked();
        if (blocked != null) {
            lines.addAll(PlanSummary.causes(blocked.causes()));
        }
        result.notes().forEach(note -> lines.add(row("Note", note)));
        if (result.presentValue() != null) {
            addFigures(lines, result.presentValue());
        }
        lines.add(row(
                "Written",
                RoadmapFiles.NAMES.stream()
                        .map(name -> folder.resolve(name).toString())
                        .collect(Collectors.joining(", "))));
        return lines;
    }

    private String whyNone() {
        RoadmapResult.Blocked blocked = result.blocked();
        return switch (result.status()) {
            case INFEASIBLE ->
                "infeasible. "
                        + (blocked == null
                                ? "No roadmap serves every stage."
                                : "The stage of " + blocked.year() + " has no plan.");
            case TIME_LIMIT -> "time-limit. No roadmap was found in time; raise solver.time_limit_seconds.";
            case CANCELLED -> "cancelled before a roadmap was found.";
            default -> "no roadmap was found.";
        };
    }

    private String outcome() {
        if (!result.sound()) {
            return "THE ROADMAP FAILED THE AC CHECK. Do not build on it.";
        }
        return switch (result.status()) {
            case OPTIMAL -> "optimal roadmap, found in " + Format.TENTHS.of(result.seconds()) + " s";
            case TIME_LIMIT -> "time-limit. This is the best roadmap found in time.";
            case CANCELLED -> "cancelled. This is the best roadmap found so far.";
            default -> "feasible roadmap, not proven optimal";
        };
    }

    private void addFigures(List<String> lines, double presentValue) {
        RoadmapOutline outline = new RoadmapOutline(request, result);
        lines.add(row(
                "Present value",
                outline.money(presentValue) + ", from " + result.firstYear() + " to the end of " + result.lastYear()));
        lines.add(row(
                "Gap",
                result.gap() == null
                        ? "no bound is known"
                        : Format.FINE_PERCENT.of(result.gap()) + " (lower bound "
                                + Format.AMOUNT.of(result.lowerBound()) + ")"));

        lines.add(row("Build", outline.answer()));
        outline.years().forEach(year -> lines.add(row(Integer.toString(year.year()), year.sentence())));
    }

    private static String row(String name, String text) {
        return String.format(Locale.ROOT, "  %-14s %s", name, text);
    }
}
