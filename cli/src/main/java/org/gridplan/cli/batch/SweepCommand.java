package org.gridplan.cli.batch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.cli.console.Messages;
import org.gridplan.cli.planner.Planner;
import org.gridplan.cli.planner.PlannerOptions;
import org.gridplan.cli.planning.StudyOptions;
import org.gridplan.reports.analysis.Analysis;
import org.gridplan.reports.analysis.Variant;
import org.gridplan.reports.folder.ResultFolder;
import org.gridplan.studies.text.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Plans a study at each value of a key. */
@Command(
        name = "sweep",
        sortOptions = false,
        description = {
            "Plans a study at each value of a key, and shows what changes.",
            "With --days or --history, each plan is also run on fresh days or on the history."
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class SweepCommand implements Callable<Integer> {
    private static final int MAX_POINTS = 200;

    @Spec
    private CommandSpec spec;

    @Mixin
    private StudyOptions input;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=V1,V2,...",
            description = "A key and its values. Repeat it to plan every combination.")
    private List<String> varied;

    @Mixin
    private BatchDays dayOptions;

    @Mixin
    private PlannerOptions plannerOptions;

    @Override
    public Integer call() throws IOException {
        dayOptions.check();
        List<Variant> points = points(varied);

        Batch batch = new Batch(Analysis.Kind.SWEEP, points, point -> input.read(List.of(), point.overrides()));
        Messages.warn(spec.commandLine().getErr(), batch.warnings());
        BatchDays.Choice days =
                dayOptions.choose(batch.study(), 0, spec.commandLine().getErr());
        ResultFolder folder = input.folder("sweep", spec.commandLine().getErr());
        try (Planner planner = plannerOptions.open(input::files)) {
            batch.run(planner, points, days, folder);
        }
        return batch.report(spec.commandLine().getOut(), folder.path());
    }

    /** Every combination of the values, with the first key changing slowest. */
    private static List<Variant> points(List<String> varied) {
        List<Map<String, String>> combinations = List.of(Map.of());
        Set<String> keys = new HashSet<>();
        for (String option : varied) {
            String[] parts = option.split("=", 2);
            String key = parts[0].strip();
            List<String> values = parts.length < 2
                    ? List.of()
                    : Stream.of(parts[1].split(",", -1))
                            .map(String::strip)
                            .filter(value -> !value.isEmpty())
                            .distinct()
                            .toList();
            if (key.isEmpty() || values.isEmpty()) {
                throw CommandFailure.badInput("--vary '" + option
                        + "': write a key and its values, such as wind.max_penetration=0.3,0.4,0.5.");
            }
            if (!keys.add(Names.key(key))) {
                throw CommandFailure.badInput("--vary names " + key + " twice. Give all its values in one list.");
            }
            if ((long) combinations.size() * values.size() > MAX_POINTS) {
                throw CommandFailure.badInput("--vary makes more than " + MAX_POINTS + " points. Split the sweep.");
            }
            combinations = combinations.stream()
                    .flatMap(settings -> values.stream().map(value -> with(settings, key, value)))
                    .toList();
        }
        List<Variant> points = new ArrayList<>();
        for (Map<String, String> settings : combinations) {
            points.add(new Variant(
                    Analysis.Kind.SWEEP.id(points.size() + 1), String.join(", ", settings.values()), settings));
        }
        return points;
    }

    private static Map<String, String> with(Map<String, String> settings, String key, String value) {
        Map<String, String> longer = new LinkedHashMap<>(settings);
        longer.put(key, value);
        return longer;
    }
}
