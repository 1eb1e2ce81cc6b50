package org.gridplan.cli.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.gridplan.cli.Launcher;
import org.gridplan.cli.console.CommandFailure;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.Studies;
import org.gridplan.gateway.api.RunView;
import org.gridplan.gateway.api.StudyReceipt;
import org.gridplan.studies.StudyReader;
import org.gridplan.studies.read.FileSettings;
import org.gridplan.studies.read.LoadedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
    private static final String HINT = "Ctrl-C stops it and keeps the best plan";

    private static Study town(String... overrides) {
        return StudyReader.read(Launcher.TOWN54, List.of(overrides)).study();
    }

    /** A gateway whose runs end at every fourth look. */
    private static Gateway gateway() {
        AtomicInteger looks = new AtomicInteger();
        return (Gateway) Proxy.newProxyInstance(
                Gateway.class.getClassLoader(),
                new Class<?>[] {Gateway.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "store" -> new StudyReceipt("town", 1, "", true, List.of(), false, false);
                    case "start" -> "run";
                    case "watch" ->
                        Json.mapper()
                                .convertValue(
                                        Map.of("state", looks.incrementAndGet() % 4 == 0 ? "finished" : "running"),
                                        RunView.class);
                    default -> null;
                });
    }

    private static String progressOfTwoPlans(Study study, boolean terminal, Duration longSearch) {
        StringWriter progress = new StringWriter();
        ProgressDisplay display = new ProgressDisplay(new PrintWriter(progress), terminal);
        Gateway gateway = gateway();
        StoredStudy stored = new StoredStudy(
                gateway,
                () -> new LoadedStudy(study, List.of(), FileSettings.UNSTATED),
                Studies.Mode.KEEP_LATEST,
                new PrintWriter(progress));
        try (Planner planner = new Planner(gateway, stored, display, new CompletableFuture<>(), longSearch)) {
            planner.plan(new WhatIf(study, List.of()), null, "");
            planner.plan(new WhatIf(study, List.of()), null, "");
        }
        return progress.toString();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onlyALongSearchWithNoLimitSaysHowToEndItAndOnlyOnce(boolean terminal) {
        assertThat(progressOfTwoPlans(town(), terminal, Duration.ZERO)).containsOnlyOnce(HINT);
        assertThat(progressOfTwoPlans(town(), terminal, Duration.ofDays(1))).doesNotContain(HINT);
        assertThat(progressOfTwoPlans(town("solver.time_limit_seconds=60"), terminal, Duration.ZERO))
                .doesNotContain(HINT);
    }

    @Test
    void anUnknownCoordinateSystemIsRefusedBeforeTheSearch() {
        Study study = town("grid.epsg=9998");
        assertThatThrownBy(() -> Planner.checkCoordinates(study))
                .isInstanceOf(CommandFailure.class)
                .hasMessageContaining("grid.epsg is 9998, which is no coordinate system");
    }
}
