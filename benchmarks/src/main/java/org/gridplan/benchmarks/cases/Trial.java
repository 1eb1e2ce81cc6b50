package org.gridplan.benchmarks.cases;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.benchmarks.baseline.ScipSettings;
import org.gridplan.benchmarks.measure.Commands;
import org.gridplan.benchmarks.measure.Run;
import org.gridplan.benchmarks.report.Figure;
import org.gridplan.benchmarks.report.Outcome;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** One case in progress: it runs commands, and gathers their runs and its figures. */
public final class Trial {
    private static final double MAX_MEGABYTES = 3000;

    /** Of the reference values, in money. */
    private static final double ROUNDING = 0.5;

    /**
     * The limits that a user has set.
     *
     * @param planSeconds no search of the product runs longer, whatever its case allows
     */
    public record Limits(double planSeconds, double baselineSeconds, ScipSettings baselineSettings) {}

    private final Commands commands;
    private final Inputs inputs;
    private final Limits limits;
    private final List<Run> runs = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();

    public Trial(Commands commands, Inputs inputs, Limits limits) {
        this.commands = commands;
        this.inputs = inputs;
        this.limits = limits;
    }

    Commands commands() {
        return commands;
    }

    Inputs inputs() {
        return inputs;
    }

    /** A case's time limit, or the user's if that is less. */
    double limit(double seconds) {
        return Math.min(seconds, limits.planSeconds());
    }

    String limitSetting(double seconds) {
        return "solver.time_limit_seconds=" + limit(seconds);
    }

    Run plan(String name, Path study, double limitSeconds, String... options) throws IOException, InterruptedException {
        List<String> all = new ArrayList<>(List.of(options));
        all.addAll(List.of("--set", limitSetting(limitSeconds)));
        return add(commands.plan(name, study, all));
    }

    /** Runs a command other than {@code plan}. */
    Commands.Printed command(String name, String... arguments) throws IOException, InterruptedException {
        Commands.Printed printed = commands.run(name, List.of(arguments));
        add(printed.run());
        return printed;
    }

    /** Runs the baseline on a study that the product has planned, and notes the ratios of the two. */
    Run baseline(Path study, Run product) throws IOException, InterruptedException {
        Run baseline = commands.baseline(
                product.name() + ", baseline", study, limits.baselineSeconds(), limits.baselineSettings());
        runs.add(baseline);
        add(Figure.of("Peak memory, baseline / product", ratio(baseline.peakMegabytes(), product.peakMegabytes(), 2)));
        add(Figure.of("Cost, baseline / product", ratio(baseline.totalCost(), product.totalCost(), 6)));
        add(Figure.of("Gap, baseline / product", ratio(baseline.gap(), product.gap(), 2)));
        return baseline;
    }

    static String ratio(@Nullable Double above, @Nullable Double below, int decimals) {
        return Figure.number(above == null || below == null || below == 0 ? null : above / below, decimals);
    }

    Run add(Run run) {
        runs.add(run);
        return run;
    }

    void add(Figure figure) {
        figures.add(figure);
    }

    /** Notes the time of a whole command that should prove its plan. */
    void provenWithin(Run run, double seconds) {
        within("Proven, whole command", run.provenSeconds(), seconds);
    }

    /** Notes when something came about. If it never did, that is no miss where the user's limit was shorter than the target. */
    void within(String what, @Nullable Double seconds, double target) {
        Figure figure = Figure.atMost(what, seconds, target, " s");
        add(
                seconds == null && limits.planSeconds() < target
                        ? new Figure(what, figure.measured(), figure.target(), Figure.Verdict.UNDECIDED)
                        : figure);
    }

    /** Notes when a search first had a plan within a gap. */
    void gapWithin(Run run, double gap, double seconds) {
        within(
                "A plan and a gap of " + Numeral.round(100 * gap, 4) + "%",
                run.secondsUntil(bounds -> Objects.requireNonNullElse(bounds.gap(), 1.0) <= gap),
                seconds);
    }

    /** Notes whether a useful bound came within seconds, and the gap at the end. */
    void earlyBound(Run run) {
        gapWithin(run, 0.25, 10);
        add(Figure.of("Gap at the end", Figure.percent(run.gap())));
    }

    /** Notes whether a cost is the reference's to within a share, and the bound not above it. */
    void matches(@Nullable Double cost, @Nullable Double bound, double reference, double share) {
        add(Figure.atMost(
                "Cost from the reference",
                cost == null ? null : 1e6 * Math.abs(cost / reference - 1),
                1e6 * share,
                " ppm"));
        add(Figure.holds("The bound is not above the reference", bound != null && bound <= reference + ROUNDING));
    }

    /** The result that a run of {@code plan} left. */
    PlanResult result(Run run) throws IOException {
        return Json.mapper().readValue(planFile(run).toFile(), PlanResult.class);
    }

    Path planFile(Run run) {
        return commands.folder(run.name()).resolve("plan.json");
    }

    /** Imports a MATPOWER case of the shared data, whose limits are placeholders, and returns its study. */
    Path imported(String name) throws IOException, InterruptedException {
        String file = inputs.shared("grids/" + name + ".m").toString();
        Path study = commands.folder(name + ", import").resolve("study");
        command(name + ", import", "import", file, "--out", study.toString(), "--widen-limits", "--force");
        return study;
    }

    /** Notes how a plan and its bound stand to a reference plan. */
    void againstReference(Run run, double referenceCost) {
        Double cost = run.totalCost();
        Double bound = run.lowerBound();
        add(Figure.of("Cost above the reference", Figure.percent(cost == null ? null : cost / referenceCost - 1)));
        add(Figure.holds("The bound is not above the reference", bound != null && bound <= referenceCost));
    }

    /** Runs a case. Its outcome says so if it was skipped or failed. */
    public Outcome run(Case benchmark) throws InterruptedException {
        try {
            benchmark.procedure().run(this);
        } catch (Inputs.Absent e) {
            return new Outcome(benchmark.name(), runs, figures, "Skipped: " + e.getMessage());
        } catch (IOException e) {
            return new Outcome(benchmark.name(), runs, figures, Outcome.FAILED + e.getMessage());
        }
        runs.stream()
                .filter(run -> !run.name().endsWith("baseline"))
                .flatMap(run -> Stream.ofNullable(run.peakMegabytes()))
                .max(Comparator.naturalOrder())
                .ifPresent(peak -> add(Figure.atMost("Peak memory", peak, MAX_MEGABYTES, " MB")));
        for (Run own : List.copyOf(runs)) {
            commands.besides(own).forEach((checkout, other) -> compare(own, checkout, other));
        }
        return new Outcome(benchmark.name(), runs, figures, null);
    }

    private void compare(Run own, String checkout, Run other) {
        runs.add(other);
        add(Figure.of(
                "Whole command, this checkout / " + checkout + ": " + own.name(),
                other.status().equals(Run.FAILED) ? "the other failed" : ratio(own.seconds(), other.seconds(), 2)));
        if (other.gap() != null && (own.provenSeconds() == null || other.provenSeconds() == null)) {
            add(Figure.of(
                    "Gap at the end, this checkout and " + checkout + ": " + own.name(),
                    Figure.percent(own.gap()) + " and " + Figure.percent(other.gap())));
        }
    }

    /** Plans a study of the shared data, which should be proven in so many seconds, at its reference's cost. */
    void reproduce(String study, double seconds, String... settings) throws IOException, InterruptedException {
        double reference = inputs.referenceCost(study, settings);
        Run run = planShared(study, settings);
        provenWithin(run, seconds);
        matches(run.totalCost(), run.lowerBound(), reference, 1.1e-4);
    }

    Run planShared(String study, String... settings) throws IOException, InterruptedException {
        return plan(
                Stream.concat(Stream.of(study), Stream.of(settings)).collect(Collectors.joining(", ")),
                inputs.sharedStudy(study),
                PlanCases.LIMIT_SECONDS,
                Stream.of(settings).map(setting -> "--set=" + setting).toArray(String[]::new));
    }
}
