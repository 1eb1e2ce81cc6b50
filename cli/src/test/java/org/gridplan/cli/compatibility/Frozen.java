package org.gridplan.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.gridplan.cli.Launcher;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.StudyReader;

/** What an earlier release wrote. */
enum Frozen {
    FORMAT_1("format-1", "village", "ecb690565657c06190434fd06350d260", "2,170,610", "East", 260),
    RELEASE_0_1_0("release-0.1.0", "orchard", "9f919992f5fa698b12f7dd590cdd9175", "1,599,957", "meadow", 50);

    private final String folder;
    final String study;
    /** The storage key of the study's first version. */
    final String fingerprint;
    /** The cost in plan.json, as a report shows it. */
    final String cost;
    /** One thing which that plan builds. */
    final String built;
    /** The figure that a forecast gave the second version. */
    final int sessionsPerDay;

    Frozen(String folder, String study, String fingerprint, String cost, String built, int sessionsPerDay) {
        this.folder = folder;
        this.study = study;
        this.fingerprint = fingerprint;
        this.cost = cost;
        this.built = built;
        this.sessionsPerDay = sessionsPerDay;
    }

    Path file(String name) {
        return Launcher.ROOT.resolve("cli/src/test/frozen").resolve(folder).resolve(name);
    }

    JsonNode json(String name) throws IOException {
        return Json.mapper().readTree(file(name).toFile());
    }

    Study readStudy() {
        return StudyReader.read(file("study")).study();
    }

    /** Everything in the old JSON is in the new, with the same value. The new may have more fields. */
    static void assertWhole(JsonNode old, JsonNode now, String path) {
        if (old.isObject()) {
            old.properties()
                    .forEach(field ->
                            assertWhole(field.getValue(), now.path(field.getKey()), path + "/" + field.getKey()));
        } else if (old.isArray()) {
            assertThat(now.isArray() ? now.size() : -1).as(path).isEqualTo(old.size());
            for (int k = 0; k < old.size(); k++) {
                assertWhole(old.get(k), now.get(k), path + "/" + k);
            }
        } else {
            assertThat(now.toString()).as(path).isEqualTo(old.toString());
        }
    }
}
