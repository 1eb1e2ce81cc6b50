package org.gridplan.benchmarks.cases;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.gridplan.benchmarks.measure.Commands;
import org.gridplan.benchmarks.measure.Run;
import org.gridplan.benchmarks.report.Figure;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.studies.text.Numeral;

/** The cases that say when to build, and how much more each bus can take. */
final class RoadmapCases {
    private RoadmapCases() {}

    static void cineldi(Trial trial) throws IOException, InterruptedException {
        double reference = trial.inputs()
                .reference("roadmap", "cineldi")
                .required("present_value")
                .asDouble();
        RoadmapResult result = roadmap(trial, "cineldi, roadmap", trial.inputs().cineldi(), 0.0002, 90);
        trial.matches(result.presentValue(), result.lowerBound(), reference, 0.0002);
    }

    static void town54(Trial trial) throws IOException, InterruptedException {
        roadmap(trial, "town54, roadmap", trial.inputs().town54InStages(), 0.001, 120);
    }

    private static RoadmapResult roadmap(Trial trial, String name, Path study, double gap, double seconds)
            throws IOException, InterruptedException {
        String out = trial.commands().folder(name).toString();
        Commands.Printed printed = trial.command(
                name, "roadmap", study.toString(), "--out", out, "--json", "--set", trial.limitSetting(seconds));
        RoadmapResult result = Json.mapper().readValue(printed.output(), RoadmapResult.class);
        boolean proven = Objects.requireNonNullElse(result.gap(), 1.0) <= gap;
        trial.within(
                "Proven to " + Numeral.round(100 * gap, 4) + "%, whole command",
                proven ? printed.run().seconds() : null,
                seconds);
        trial.add(Figure.of("Present value", Figure.number(result.presentValue(), 0)));
        trial.add(Figure.of("Gap at the end", Figure.percent(result.gap())));
        trial.add(Figure.of("Stages, and plans made of them", result.stages().size() + " and " + result.plansMade()));
        return result;
    }

    static void headroom(Trial trial) throws IOException, InterruptedException {
        Run today = trial.command(
                        "headroom, today",
                        "headroom",
                        trial.inputs().region(1000).toString(),
                        "--json")
                .run();
        trial.add(Figure.atMost("Today's grid in 24 periods", today.seconds(), 10, " s"));
        Path city = trial.inputs().grid(1000);
        Path plan = trial.planFile(trial.plan("grid1000, gap 10%", city, 30, "--set", "solver.gap=0.1"));
        Run planned = trial.command("headroom, planned", "headroom", city.toString(), plan.toString(), "--json")
                .run();
        trial.add(Figure.atMost("A plan with wind and charging in 4 scenarios", planned.seconds(), 10, " s"));
    }

    static void headroomOverAYear(Trial trial) throws IOException, InterruptedException {
        String study = trial.inputs().sharedStudy("valley12-year").toString();
        Run today = trial.command("headroom of a year, today", "headroom", study, "--json")
                .run();
        trial.add(Figure.atMost("Today's grid on 362 days", today.seconds(), 20, " s"));
        String plan = trial.planFile(trial.planShared("valley12-year")).toString();
        Run planned = trial.command("headroom of a year, planned", "headroom", study, plan, "--json")
                .run();
        trial.add(Figure.atMost("A plan with batteries and smart charging on 362 days", planned.seconds(), 20, " s"));
    }
}
