package org.gridplan.cli.batch;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.cli.console.Messages;
import org.gridplan.cli.planner.Planner;
import org.gridplan.cli.planner.PlannerOptions;
import org.gridplan.cli.planning.StudyOptions;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.analysis.Analysis;
import org.gridplan.reports.analysis.Variant;
import org.gridplan.reports.folder.ResultFolder;
import org.gridplan.studies.read.LoadedStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Plans a study in the six ways of the paper's Cases 1 to 6. */
@Command(
        name = "compare",
        sortOptions = false,
        description = {
            "Sets deterministic, DRO and robust plans side by side, each with and without reliability.",
            "Each plan is run on the same fresh days: " + CompareCommand.DAYS + ", unless --days says otherwise.",
            "A study whose history, or else whose scenarios, vary load or prices is run on those instead."
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class CompareCommand implements Callable<Integer> {
    static final int DAYS = 100;

    @Spec
    private CommandSpec spec;

    @Mixin
    private StudyOptions input;

    @Mixin
    private BatchDays dayOptions;

    @Mixin
    private PlannerOptions plannerOptions;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        dayOptions.check();
        StudyOptions.Reading reading = input.read();
        LoadedStudy loaded = reading.loaded();
        Study study = loaded.study();
        Messages.warn(err, loaded.warnings());
        BatchDays.Choice days = dayOptions.choose(study, DAYS, err);
        if (study.reliability().costPerKwh() == 0
                && study.buses().stream().allMatch(bus -> bus.outageCostPerKwh() == null)) {
            err.println(
                    "warning: outages have no price, so reliability changes no case. Set reliability.cost_per_kwh.");
        }
        List<Variant> cases =
                cases(study.reliability().method() == ReliabilitySettings.Method.SURROGATE ? "surrogate" : "exact");

        Batch batch = new Batch(Analysis.Kind.COMPARE, cases, variant -> reading.with(overrides(study, variant)));
        ResultFolder folder = input.folder("compare", err);
        // The cases without reliability share one lane and those with it the other, as their plans are most alike.
        List<Variant> order = IntStream.of(1, 3, 2, 4, 5, 6)
                .mapToObj(number -> cases.get(number - 1))
                .toList();
        try (Planner planner = plannerOptions.open(input::files)) {
            batch.run(planner, order, days, folder);
        }
        return batch.report(spec.commandLine().getOut(), folder.path());
    }

    /** A case that leaves outages out leaves out the limit on them too. */
    static List<String> overrides(Study study, Variant variant) {
        boolean lifted = study.reliability().maxSaidiHours() != null
                && "none".equals(variant.settings().get("reliability.method"));
        return Stream.concat(
                        variant.overrides().stream(),
                        Stream.of("reliability.max_saidi_hours=null").filter(key -> lifted))
                .toList();
    }

    static List<Variant> cases(String reliability) {
        return List.of(
                numbered(1, "deterministic", "none"),
                numbered(2, "DRO", "none"),
                numbered(3, "deterministic", reliability),
                numbered(4, "DRO", reliability),
                numbered(5, "robust", "none"),
                numbered(6, "robust", reliability));
    }

    private static Variant numbered(int number, String uncertainty, String reliability) {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("uncertainty.method", uncertainty.toLowerCase(Locale.ROOT));
        settings.put("reliability.method", reliability);
        String label = "Case " + number + ": " + uncertainty + (reliability.equals("none") ? "" : " with reliability");
        return new Variant(Analysis.Kind.COMPARE.id(number), label, settings);
    }
}
