package org.gridplan.benchmarks.measure;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridplan.benchmarks.baseline.Baseline;
import org.gridplan.benchmarks.baseline.BaselineResult;
import org.gridplan.benchmarks.baseline.ScipSettings;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;

/** Runs the product and the baseline, each as a process of its own, with their files in a folder named for the run. */
public final class Commands {
    /** No command of the product is waited for any longer. */
    static final double MAX_SECONDS = 600;
    /** SCIP does not look at its time limit in the middle of an LP. */
    private static final double BASELINE_GRACE_SECONDS = 10;

    private final Path root;
    private final Path work;
    private final int repeats;
    private final List<Commands> others;
    private final Map<String, Run> plans = new HashMap<>();

    /** What another checkout has run, by the name that the command has in this one. */
    private final Map<String, List<Run>> besideRuns = new HashMap<>();

    /** A run with what it printed. */
    public record Printed(Run run, String output) {}

    /** One way to plan a study. */
    public record Variant(String name, List<String> options) {}

    public Commands(Path root, Path work, int repeats) {
        this(root, work, repeats, List.of());
    }

    private Commands(Path root, Path work, int repeats, List<Commands> others) {
        this.root = root;
        this.work = work;
        this.repeats = repeats;
        this.others = others;
    }

    /** Has the checkout built and readied for quick starts, which must not be timed. Any {@code plan} does that first. */
    public void prepare() throws IOException, InterruptedException {
        try (Watched process = start("preparing " + label(), List.of("plan"))) {
            secondsToEnd(process);
        }
    }

    /** Gives each command to another checkout too, in turns, so that both meet the machine in the same state. */
    public Commands beside(Path checkout) throws IOException, InterruptedException {
        Commands theirs =
                new Commands(checkout, Files.createDirectories(work.resolve("beside-" + (others.size() + 1))), 1);
        theirs.prepare();
        return new Commands(
                root,
                work,
                repeats,
                Stream.concat(others.stream(), Stream.of(theirs)).toList());
    }

    /** The median run of a command in each other checkout that was given it, by the name of that checkout's folder. */
    public Map<String, Run> besides(Run run) {
        Map<String, Run> medians = new LinkedHashMap<>();
        others.stream()
                .filter(other -> other.besideRuns.containsKey(run.name()))
                .forEach(other -> medians.put(
                        other.label(), Run.median(Objects.requireNonNull(other.besideRuns.get(run.name())))));
        return medians;
    }

    private String label() {
        return String.valueOf(root.normalize().getFileName());
    }

    private interface Measurement {
        Run of(Commands checkout, String name) throws IOException, InterruptedException;
    }

    /** The other checkouts go first, so that the files left are this one's. An older one may well refuse a study. */
    private void measureOthers(String name, Measurement measurement) throws InterruptedException {
        for (Commands other : others) {
            String as = name + ", in " + other.label();
            Run run;
            try {
                run = measurement.of(other, as);
            } catch (IOException e) {
                System.err.println("  " + e.getMessage());
                run = Run.of(as, 0, null, Run.FAILED);
            }
            other.besideRuns.computeIfAbsent(name, first -> new ArrayList<>()).add(run);
        }
    }

    public int repeats() {
        return repeats;
    }

    public Path folder(String name) {
        return work.resolve(name.replaceAll("[^\\w.]+", "-"));
    }

    Watched start(String name, List<String> arguments) throws IOException {
        System.err.println("  " + name);
        return new Watched(
                Stream.concat(Stream.of(root.resolve("gridplan").toString()), arguments.stream())
                        .toList(),
                folder(name));
    }

    /** Plans a study. A name stands for one command, which is measured only the first time that it is asked for. */
    public Run plan(String name, Path study, List<String> options) throws IOException, InterruptedException {
        return planInTurns(study, List.of(new Variant(name, options))).get(0);
    }

    /** Plans a study in several ways. Their repeats take turns, so that all meet the machine in the same state. */
    public List<Run> planInTurns(Path study, List<Variant> variants) throws IOException, InterruptedException {
        List<Variant> unmeasured = variants.stream()
                .filter(variant -> !plans.containsKey(variant.name))
                .toList();
        Map<String, List<Run>> runs = new HashMap<>();
        for (int turn = 0; turn < repeats; turn++) {
            for (Variant variant : unmeasured) {
                measureOthers(variant.name, (checkout, as) -> checkout.planOnce(as, study, variant.options));
                runs.computeIfAbsent(variant.name, first -> new ArrayList<>())
                        .add(planOnce(variant.name, study, variant.options));
            }
        }
        runs.forEach((name, repeated) -> plans.put(name, Run.median(repeated)));
        return variants.stream()
                .map(variant -> Objects.requireNonNull(plans.get(variant.name)))
                .toList();
    }

    private Run planOnce(String name, Path study, List<String> options) throws IOException, InterruptedException {
        Path result = folder(name).resolve("plan.json");
        Path timing = folder(name).resolve("timing.json");
        Files.deleteIfExists(timing);
        List<String> arguments = new ArrayList<>(
                List.of("plan", study.toString(), "--out", folder(name).toString(), "--timing", timing.toString()));
        arguments.addAll(options);
        try (Watched process = start(name, arguments)) {
            double seconds = secondsToEnd(process);
            if (!Files.exists(timing)) {
                throw process.failure(name + " wrote no result");
            }
            JsonNode times = Json.mapper().readTree(timing.toFile());
            return Run.ofPlan(
                    name,
                    seconds,
                    process.peakMegabytes(),
                    Json.mapper().readValue(result.toFile(), PlanResult.class),
                    times.required("start_up").asDouble(),
                    times.required("kafka").asDouble(),
                    process.processorSeconds());
        }
    }

    /** Runs any other command of the product, which must succeed. */
    public Printed run(String name, List<String> arguments) throws IOException, InterruptedException {
        List<Run> runs = new ArrayList<>();
        String output = "";
        while (runs.size() < repeats) {
            measureOthers(name, (checkout, as) -> checkout.run(as, arguments).run());
            try (Watched process = start(name, arguments)) {
                runs.add(Run.of(name, secondsToEnd(process), process.peakMegabytes(), "done"));
                if (process.exitStatus() != 0) {
                    throw process.failure(name + " ended with status " + process.exitStatus());
                }
                output = process.output();
            }
        }
        return new Printed(Run.median(runs), output);
    }

    private static double secondsToEnd(Watched process) throws IOException, InterruptedException {
        if (!process.awaitEnd(MAX_SECONDS)) {
            throw process.failure("A command had not ended after " + MAX_SECONDS + " s");
        }
        return process.seconds();
    }

    /** Runs the baseline, once. If it overruns its limit it is killed, and its last word stands. */
    public Run baseline(String name, Path study, double limitSeconds, ScipSettings settings)
            throws IOException, InterruptedException {
        System.err.println("  " + name);
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xms128m",
                "-cp",
                System.getProperty("java.class.path"),
                Baseline.class.getName(),
                study.toString(),
                Double.toString(limitSeconds),
                settings.name());
        try (Watched process = new Watched(command, folder(name))) {
            boolean ended = process.awaitEnd(limitSeconds + BASELINE_GRACE_SECONDS);
            double seconds = process.seconds();
            process.kill();
            List<String> lines = process.output()
                    .lines()
                    .filter(line -> line.startsWith("{"))
                    .toList();
            if (lines.isEmpty() || (ended && process.exitStatus() != 0)) {
                throw process.failure(name + " failed");
            }
            BaselineResult result = Json.mapper().readValue(lines.get(lines.size() - 1), BaselineResult.class);
            return new Run(
                    name,
                    seconds,
                    process.peakMegabytes(),
                    result.status(),
                    result.totalCost(),
                    result.lowerBound(),
                    result.gap(),
                    result.firstPlanSeconds(),
                    null,
                    List.of(seconds));
        }
    }
}
