package org.gridplan.benchmarks.cases;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.gridplan.benchmarks.measure.Commands;
import org.gridplan.benchmarks.measure.Reading;
import org.gridplan.benchmarks.measure.Run;
import org.gridplan.benchmarks.report.Figure;

/** The cases that set runs of different sizes side by side. */
final class ScalingCases {
    private static final double MAX_OVERRUN_SECONDS = 5;

    private ScalingCases() {}

    static void scenarios40(Trial trial) throws IOException, InterruptedException {
        Run four = PlanCases.planPaper54(trial);
        Run forty =
                trial.plan("paper54, 40 scenarios", trial.inputs().paper54With40Scenarios(), PlanCases.LIMIT_SECONDS);
        Double ratio = forty.provenSeconds() == null ? null : forty.seconds() / four.seconds();
        trial.add(Figure.atMost("Time to a proof, 40 scenarios / 4", ratio, 8, ""));
        trial.add(Figure.of(
                "The same for the search alone",
                Trial.ratio(
                        search(forty).timing().total(), search(four).timing().total(), 2)));
    }

    static void timeLimit(Trial trial) throws IOException, InterruptedException {
        overrun(trial, 100, 3);
        overrun(trial, 1000, 10);
        overrun(trial, 5000, 20);
    }

    private static void overrun(Trial trial, int buses, double limitSeconds) throws IOException, InterruptedException {
        double limit = trial.limit(limitSeconds);
        String name = "grid" + buses + ", limit " + Figure.number(limit, 0) + " s";
        Run run = trial.plan(name, trial.inputs().grid(buses), limit, "--set", "solver.gap=0.000001");
        double overrun = run.seconds() - search(run).startUpSeconds() - limit;
        trial.add(Figure.atMost("From the limit to the command's end: " + name, overrun, MAX_OVERRUN_SECONDS, " s"));
    }

    static void workers(Trial trial) throws IOException, InterruptedException {
        workers(trial, "paper54", trial.inputs().paper54With40Scenarios());
    }

    static void workersOnCoupledDays(Trial trial) throws IOException, InterruptedException {
        workers(trial, "valley12-year", trial.inputs().sharedStudy("valley12-year"));
    }

    private static void workers(Trial trial, String name, Path study) throws IOException, InterruptedException {
        List<Run> runs =
                trial.commands().planInTurns(study, List.of(onWorkers(trial, name, 1), onWorkers(trial, name, 2)));
        runs.forEach(trial::add);
        Run alone = runs.get(0);
        Run.Search one = search(alone);
        Run.Search two = search(runs.get(1));
        trial.add(Figure.atLeast(
                "Search, 1 worker / 2", one.timing().total() / two.timing().total(), 1.4, ""));
        trial.add(Figure.of("Cores in use with 1 worker", Trial.ratio(one.processorSeconds(), alone.seconds(), 2)));
        trial.add(Figure.of(
                "Subproblems, 1 worker / 2",
                Trial.ratio(one.timing().subproblems(), two.timing().subproblems(), 2)));
        trial.add(Figure.holds(
                "The plans are identical",
                one.planFingerprint() != null && Objects.equals(one.planFingerprint(), two.planFingerprint())));
    }

    private static Commands.Variant onWorkers(Trial trial, String study, int workers) {
        return new Commands.Variant(
                study + ", 40 scenarios, " + workers + (workers == 1 ? " worker" : " workers"),
                List.of(
                        "--workers=" + workers,
                        "--set=uncertainty.scenarios=40",
                        "--set=" + trial.limitSetting(PlanCases.LIMIT_SECONDS)));
    }

    static void reading(Trial trial) throws IOException {
        Path fewer = trial.inputs().grid(2_000);
        Path more = trial.inputs().grid(20_000);
        // The first readings of the larger study have the JVM compile the reader.
        Reading large = Reading.of(more, 15);
        Reading small = Reading.of(fewer, 15);
        trial.add(Figure.of("2,000 buses", describe(small)));
        trial.add(Figure.of("20,000 buses", describe(large)));
        trial.add(Figure.of("Time, 20,000 / 2,000", Trial.ratio(large.seconds(), small.seconds(), 1)));
        trial.add(Figure.of(
                "Memory allocated, 20,000 / 2,000",
                Trial.ratio(large.allocatedMegabytes(), small.allocatedMegabytes(), 1)));
    }

    private static String describe(Reading reading) {
        return Figure.number(1000 * reading.seconds(), 1) + " ms, " + Figure.number(reading.allocatedMegabytes(), 1)
                + " MB";
    }

    private static Run.Search search(Run run) {
        return Objects.requireNonNull(run.search());
    }
}
