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
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.ResultFiles;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files and events of format 1 against today's code. */
class FormatOneTest {
    private static JsonNode read(String name) throws IOException {
        return Json.mapper().readTree(FORMAT_1.resolve(name).toFile());
    }

    private static JsonNode rewritten(JsonNode old, Class<?> type) throws IOException {
        return Json.mapper()
                .readTree(Json.mapper().writeValueAsBytes(Json.mapper().treeToValue(old, type)));
    }

    @Test
    void theStudyMeansWhatItMeantAndKeepsItsFingerprint() throws IOException {
        Study study = StudyReader.read(FORMAT_1.resolve("study")).study();
        JsonNode stored = read("events/version-stored.json");

        assertThat(Json.fingerprint(study))
                .isEqualTo(stored.at("/version/content/key").asText());
    }

    @Test
    void thePlanOpensWholeAndStillGivesItsReportAndTables(@TempDir Path out) throws IOException {
        Study study = StudyReader.read(FORMAT_1.resolve("study")).study();
        JsonNode old = read("plan.json");

        ResultFiles.write(study, Json.mapper().treeToValue(old, PlanResult.class), out);

        assertWhole(old, Json.mapper().readTree(out.resolve("plan.json").toFile()), "plan.json");
        assertThat(out.resolve("report.html")).content().contains("2,170,610");
        assertThat(out.resolve("build_list.csv")).content().contains("East");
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
        try (Stream<Path> files = Files.list(FORMAT_1.resolve("events"))) {
            List<String> names =
                    files.map(file -> file.getFileName().toString()).toList();
            assertThat(names).hasSize(31).contains("checkpoint-saved.json").isSubsetOf(types.keySet());
            for (String name : names) {
                JsonNode old = read("events/" + name);
                assertWhole(old, rewritten(old, types.get(name).reflect()), name);
            }
        }
    }
}
