package org.gridplan.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridplan.cli.compatibility.Frozen.FORMAT_1;
import static org.gridplan.cli.compatibility.Frozen.assertWhole;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.protocol.events.WorkEvent;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.reports.ResultFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The files and events of earlier releases against today's code. */
class FrozenTest {
    private static JsonNode rewritten(JsonNode old, Class<?> type) throws IOException {
        return Json.mapper()
                .readTree(Json.mapper().writeValueAsBytes(Json.mapper().treeToValue(old, type)));
    }

    @ParameterizedTest
    @EnumSource
    void theStudyMeansWhatItMeantAndKeepsItsFingerprint(Frozen release) {
        assertThat(Json.fingerprint(release.readStudy())).isEqualTo(release.fingerprint);
    }

    @ParameterizedTest
    @EnumSource
    void thePlanOpensWholeAndStillGivesItsReportAndTables(Frozen release, @TempDir Path out) throws IOException {
        JsonNode old = release.json("plan.json");

        ResultFiles.write(release.readStudy(), Json.mapper().treeToValue(old, PlanResult.class), out);

        assertWhole(old, Json.mapper().readTree(out.resolve("plan.json").toFile()), "plan.json");
        assertThat(out.resolve("report.html")).content().contains(release.cost);
        assertThat(out.resolve("build_list.csv")).content().contains(release.built);
    }

    @Test
    void theRoadmapOpensWhole() throws IOException {
        JsonNode old = Frozen.RELEASE_0_1_0.json("roadmap.json");

        assertWhole(old, rewritten(old, RoadmapResult.class), "roadmap.json");
    }

    @Test
    void everyEventOpensWhole() throws IOException {
        Map<String, JavaClass> types = new ClassFileImporter()
                .importPackages("org.gridplan.contracts").stream()
                        .filter(type -> type.isAnnotatedWith(EventType.class))
                        .collect(Collectors.toMap(
                                type -> type.getAnnotationOfType(EventType.class)
                                                .name() + ".json",
                                type -> type));
        try (Stream<Path> files = Files.list(FORMAT_1.file("events"))) {
            List<String> names =
                    files.map(file -> file.getFileName().toString()).toList();
            assertThat(names).hasSize(31).contains("checkpoint-saved.json").isSubsetOf(types.keySet());
            // What the master and its workers say to each other is kept for minutes, and is private to one release.
            for (String name : names.stream()
                    .filter(each -> !types.get(each).isAssignableTo(WorkEvent.class))
                    .toList()) {
                JsonNode old = FORMAT_1.json("events/" + name);
                assertWhole(old, rewritten(old, types.get(name).reflect()), name);
            }
        }
    }
}
