package org.gridplan.cli.batch;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.cli.console.Messages;
import org.gridplan.cli.planner.Planner;
import org.gridplan.cli.planner.WhatIf;
import org.gridplan.cli.planning.StudyOptions.Reading;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.ResultFiles;
import org.gridplan.reports.analysis.Analysis;
import org.gridplan.reports.analysis.AnalysisFiles;
import org.gridplan.reports.analysis.AnalysisTables;
import org.gridplan.reports.analysis.EvaluationFiles;
import org.gridplan.reports.analysis.Outcome;
import org.gridplan.reports.analysis.Outcome.Missing;
import org.gridplan.reports.analysis.Outcome.Reason;
import org.gridplan.reports.analysis.Outcome.Searched;
import org.gridplan.reports.analysis.Variant;
import org.gridplan.reports.folder.ResultFolder;
import org.gridplan.reports.table.TextTable;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.LoadedStudy;
import org.jspecify.annotations.Nullable;

/**
 * Plans the variants of a study on one planner, in two lanes. Each plan starts from the last one of its lane, so what
 * it starts from does not depend on timing. The files are brought up to date after every step, and an interruption
 * loses nothing that is done.
 */
final class Batch {
    /** How many plans run at once. It is fixed, so that what each plan starts from does not depend on the machine. */
    private static final int LANES = 2;

    private final Analysis.Kind kind;

    private final Map<Variant, Outcome> outcomes = new LinkedHashMap<>();
    private final Map<Variant, Reading> studies = new LinkedHashMap<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();

    /**
     * Loads every variant's study. One that is refused becomes a row.
     *
     * @throws StudyException if all are refused
     */
    Batch(Analysis.Kind kind, List<Variant> variants, Function<Variant, Reading> load) {
        this.kind = kind;

        Set<Problem> refusals = new LinkedHashSet<>();
        for (Variant variant : variants) {
            try {
                Reading reading = load.apply(variant);
                LoadedStudy loaded = reading.loaded();
                Planner.checkCoordinates(loaded.study());
                warnings.addAll(loaded.warnings());
                studies.put(variant, reading);
                outcomes.put(variant, new Missing(variant, Reason.NOT_RUN, ""));
            } catch (StudyException e) {
                refusals.addAll(e.problems());
                String message = e.problems().stream().map(Problem::describe).collect(Collectors.joining(" "));
                outcomes.put(variant, new Missing(variant, Reason.INVALID, message));
            }
        }
        if (studies.isEmpty()) {
            throw new StudyException(List.copyOf(refusals));
        }
    }

    List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    /** The study of the first variant that has one. */
    Study study() {
        return studies.values().iterator().next().loaded().study();
    }

    /**
     * Plans the variants, and then runs each plan on the same days.
     *
     * @param order the variants, dealt to the lanes in turn
     */
    void run(Planner planner, List<Variant> order, BatchDays.Choice days, ResultFolder folder) {
        List<Variant> valid = order.stream().filter(studies::containsKey).toList();
        ExecutorService threads = Executors.newFixedThreadPool(LANES);
        try {
            CompletableFuture.allOf(IntStream.range(0, LANES)
                            .mapToObj(lane -> IntStream.range(0, valid.size())
                                    .filter(place -> place % LANES == lane)
                                    .mapToObj(valid::get)
                                    .toList())
                            .map(lane ->
                                    CompletableFuture.runAsync(() -> runLane(planner, lane, days, folder), threads))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            threads.shutdown();
        }
    }

    private void runLane(Planner planner, List<Variant> lane, BatchDays.Choice days, ResultFolder folder) {
        Plan last = null;
        for (Variant variant : lane) {
            if (planner.interrupted()) {
                return;
            }
            Outcome outcome = plan(planner, variant, last);
            keep(outcome, folder);
            if (outcome instanceof Searched searched && searched.result().plan() != null) {
                last = searched.result().plan();
                if (days.any() && !planner.interrupted()) {
                    keep(evaluate(planner, searched, days.of(last), days.overrides()), folder);
                }
            }
        }
    }

    private Outcome plan(Planner planner, Variant variant, @Nullable Plan start) {
        WhatIf whatIf = Objects.requireNonNull(studies.get(variant)).whatIf();
        try {
            return Searched.of(variant, whatIf.study(), planner.plan(whatIf, start, variant.label()));
        } catch (CommandFailure e) {
            Reason reason = planner.interrupted()
                    ? Reason.NOT_RUN
                    : e.exitStatus() == ExitStatus.BAD_INPUT ? Reason.INVALID : Reason.FAILED;
            return new Missing(variant, reason, Messages.describe(e));
        }
    }

    private Searched evaluate(Planner planner, Searched outcome, EvaluationRequest request, List<String> overrides) {
        String days = switch (request.source()) {
            case SAMPLED -> "fresh days";
            case HISTORY -> "history";
            case SCENARIOS -> "scenarios";
        };
        try {
            WhatIf priced = Objects.requireNonNull(studies.get(outcome.variant()))
                    .with(overrides)
                    .whatIf();
            return outcome.evaluated(
                    planner.evaluate(priced, request, outcome.variant().label() + ", " + days));
        } catch (CommandFailure | StudyException e) {
            return outcome.remarked("It was not run on the " + days + ": " + e.getMessage());
        }
    }

    private synchronized void keep(Outcome outcome, ResultFolder folder) {
        outcomes.put(outcome.variant(), outcome);
        // Until there is something to show, an earlier run's files are worth more than these.
        if (outcomes.values().stream().noneMatch(Searched.class::isInstance)) {
            return;
        }
        try {
            folder.write(
                    outcome instanceof Searched searched && searched.result().sound(), List.of(), draft -> {
                        if (outcome instanceof Searched searched) {
                            write(searched, draft.resolve(outcome.variant().id()));
                        }
                        AnalysisFiles.write(analysis(), draft);
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(Searched outcome, Path folder) throws IOException {
        Plan plan = outcome.result().plan();
        if (outcome.evaluation() == null || plan == null) {
            ResultFiles.write(outcome.study(), outcome.result(), folder);
        } else {
            EvaluationFiles.write(outcome.study(), plan, outcome.evaluation(), folder);
        }
    }

    private synchronized Analysis analysis() {
        return new Analysis(kind, study(), List.copyOf(outcomes.values()));
    }

    /** Prints the outcome, and returns the exit status. */
    int report(PrintWriter printer, Path out) {
        Analysis analysis = analysis();
        printer.println(Messages.printable(TextTable.of(AnalysisTables.overview(analysis))));
        analysis.remarks().forEach(remark -> printer.println(Messages.printable(remark)));
        printer.println(Messages.printable(analysis.finding()));
        if (analysis.outcomes().stream().anyMatch(Searched.class::isInstance)) {
            printer.println("Open " + out.resolve(kind.file("html")));
        }
        return exitStatus(analysis);
    }

    private static int exitStatus(Analysis analysis) {
        Set<Reason> reasons = new HashSet<>();
        Set<PlanStatus> statuses = new HashSet<>();
        for (Outcome outcome : analysis.outcomes()) {
            if (outcome instanceof Missing missing) {
                reasons.add(missing.reason());
            } else if (outcome instanceof Searched searched) {
                statuses.add(searched.result().status());
            }
        }
        if (reasons.contains(Reason.FAILED) || !analysis.unsound().isEmpty()) {
            return ExitStatus.FAILED;
        }
        if (!analysis.planned().isEmpty()) {
            return ExitStatus.OK;
        }
        if (reasons.contains(Reason.NOT_RUN)) {
            return ExitStatus.FAILED;
        }
        if (statuses.isEmpty()) {
            return ExitStatus.BAD_INPUT;
        }
        return statuses.equals(Set.of(PlanStatus.INFEASIBLE)) ? ExitStatus.INFEASIBLE : ExitStatus.FAILED;
    }
}
