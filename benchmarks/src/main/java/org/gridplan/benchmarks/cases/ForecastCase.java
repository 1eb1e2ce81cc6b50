package org.gridplan.benchmarks.cases;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.gridplan.benchmarks.measure.Run;
import org.gridplan.benchmarks.measure.Server;
import org.gridplan.benchmarks.report.Figure;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.StudyReader;
import org.jspecify.annotations.Nullable;

/**
 * A forecast's plan against the study's first plan on the same server. A fresh server's first plan also pays for the
 * JVM's warming up, which flatters the forecast, so it is measured again after a plan of another study.
 */
final class ForecastCase {
    private static final double GROWTH = 1.02;

    private ForecastCase() {}

    static void run(Trial trial) throws IOException, InterruptedException {
        List<String> limit = List.of(trial.limitSetting(PlanCases.LIMIT_SECONDS));
        Study study =
                StudyReader.read(trial.inputs().sharedStudy("paper54"), limit).study();
        measure(trial, "fresh server", study, null);
        measure(
                trial,
                "warm server",
                study,
                StudyReader.read(trial.inputs().town54(), limit).study());
    }

    private static void measure(Trial trial, String name, Study study, @Nullable Study warmUp)
            throws IOException, InterruptedException {
        List<Run> firsts = new ArrayList<>();
        List<Run> nexts = new ArrayList<>();
        while (firsts.size() < trial.commands().repeats()) {
            try (Server server = new Server(trial.commands(), name)) {
                if (warmUp != null) {
                    server.plan(name + ", warm-up", warmUp);
                }
                firsts.add(server.plan(name + ", first plan", study));
                nexts.add(server.replan(name + ", forecast", growth(study)));
            }
        }
        Run first = trial.add(Run.median(firsts));
        Run next = trial.add(Run.median(nexts));
        Double share = next.provenSeconds() == null ? null : next.seconds() / first.seconds();
        trial.add(Figure.atMost("Time to a proof, forecast / first plan: " + name, share, 1 / 3.0, ""));
    }

    private static Forecast growth(Study study) {
        List<Forecast.Load> loads = study.buses().stream()
                .map(bus -> new Forecast.Load(bus.bus(), GROWTH * bus.pKw(), GROWTH * bus.qKvar()))
                .toList();
        return new Forecast(
                Forecast.FORMAT,
                study.name(),
                Instant.now().toString(),
                null,
                loads,
                null,
                null,
                null,
                null,
                null,
                null);
    }
}
