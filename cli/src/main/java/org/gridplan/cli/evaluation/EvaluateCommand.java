package org.gridplan.cli.evaluation;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.cli.console.Messages;
import org.gridplan.cli.planfile.PlanFile;
import org.gridplan.cli.planfile.PlanOverrides;
import org.gridplan.cli.planner.Planner;
import org.gridplan.cli.planner.PlannerOptions;
import org.gridplan.cli.planner.WhatIf;
import org.gridplan.cli.planning.StudyOptions;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.EvaluationRequest.Source;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.analysis.EvaluationFiles;
import org.gridplan.reports.folder.ResultFolder;
import org.gridplan.reports.table.Format;
import org.gridplan.reports.view.EnergyItem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.read.HistoryFile;
import org.gridplan.studies.read.LoadedStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs a given plan on many days. */
@Command(
        name = "evaluate",
        sortOptions = false,
        description = {
            "Runs a given plan on fresh days, a history or the study's scenarios.",
            "Without --days, --history or --scenarios, it draws " + EvaluateCommand.DAYS + " days,",
            "or runs the study's history, or else its scenarios, if they vary load or prices."
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class EvaluateCommand implements Callable<Integer> {
    static final int DAYS = 365;

    private static final int SHORTFALLS_PRINTED = 3;

    @Spec
    private CommandSpec spec;

    @Mixin
    private StudyOptions input;

    @Parameters(
            index = "1",
            paramLabel = "PLAN_JSON",
            description = "A plan.json, its folder, or your own plan as JSON.")
    private Path planFile;

    @Mixin
    private DayOptions freshDays;

    @Option(
            names = "--history",
            arity = "0..1",
            paramLabel = "FILE",
            fallbackValue = "",
            description = "Runs the days of a history table; without FILE, the study's own.")
    private @Nullable String history;

    @Option(names = "--scenarios", description = "Runs the scenarios that the study is planned on.")
    private boolean scenarios;

    @Mixin
    private PlannerOptions plannerOptions;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        checkOneKindOfDays();
        int days = freshDays.days(1, DAYS);
        StudyOptions.Reading reading = input.read(PlanOverrides.read(planFile, err), List.of());
        Study study = study(reading.loaded(), err);
        Source source = source(study, err);
        Problems problems = new Problems();
        Plan plan = PlanFile.read(planFile, study, problems);
        Messages.warn(err, problems.warnings());
        ResultFolder folder = input.folder("evaluate", err);
        try (Planner planner = plannerOptions.open(input::files)) {
            EvaluationRequest request = new EvaluationRequest(plan, source, days, freshDays.seed(study));
            Evaluation evaluation = planner.evaluate(new WhatIf(study, reading.overrides()), request, study.name());
            folder.write(draft -> EvaluationFiles.write(study, plan, evaluation, draft));
            spec.commandLine().getOut().println(Messages.printable(summary(study, evaluation)));
            spec.commandLine().getOut().println("Open " + folder.path().resolve(EvaluationFiles.PAGE));
        }
        return ExitStatus.OK;
    }

    private void checkOneKindOfDays() {
        if (Stream.of(freshDays.given(), history != null, scenarios)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw CommandFailure.badInput("Choose one kind of days: --days and --seed, or --history, or --scenarios.");
        }
    }

    private Source source(Study study, PrintWriter err) {
        if (scenarios || (history == null && freshDays.prefersScenarios(study))) {
            return Source.SCENARIOS;
        }
        if (history != null || freshDays.prefersHistory(study)) {
            return Source.HISTORY;
        }
        DayOptions.warnOfFreshDays(err, study, true);
        return Source.SAMPLED;
    }

    private Study study(LoadedStudy read, PrintWriter err) {
        LoadedStudy loaded = read;
        if (history != null && !history.isEmpty()) {
            loaded = HistoryFile.replace(loaded, Path.of(history));
        }
        Messages.warn(err, loaded.warnings());
        if (history != null && loaded.study().history().isEmpty()) {
            throw CommandFailure.badInput(
                    "--history: there are no days. Name a table with the columns day, hour, wind and charging, or with a time stamp and the study's series.");
        }
        return loaded.study();
    }

    private static String summary(Study study, Evaluation evaluation) {
        String yearly = (evaluation.currency() + " a year").strip();
        List<String> lines = new ArrayList<>(List.of(
                EvaluationFiles.finding(evaluation),
                line("Mean cost", evaluation.meanCost(), yearly),
                line("95th percentile", evaluation.p95Cost(), yearly),
                line("Worst day", evaluation.worstCost(), yearly)));
        EnergyItem.listedFor(study).stream()
                .filter(item -> item != EnergyItem.PURCHASED && item != EnergyItem.LOSSES)
                .forEach(item -> lines.add(line(item.heading(), item.of(evaluation.energyKwh()), "kWh a year")));
        lines.add(line("Short of firm load", evaluation.firmShortfallHoursPerYear(), "hours a year"));
        evaluation.shortfalls().stream().limit(SHORTFALLS_PRINTED).forEach(cause -> lines.add(cause.message()));
        lines.addAll(evaluation.notes());
        return String.join("\n", lines);
    }

    private static String line(String name, double figure, String unit) {
        return String.format(Locale.ROOT, "  %-20s %13s %s", name, Format.AMOUNT.of(figure), unit);
    }
}
