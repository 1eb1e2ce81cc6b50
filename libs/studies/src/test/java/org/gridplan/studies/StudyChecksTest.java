package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.StudyLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyChecksTest {
    @TempDir
    Path scratch;

    private Study changed(String pointer, String json) throws IOException {
        JsonNode tree = Json.mapper()
                .valueToTree(StudyFolder.starter(scratch).withEveryTable().study());
        int slash = pointer.lastIndexOf('/');
        ((ObjectNode) tree.at(pointer.substring(0, slash)))
                .set(pointer.substring(slash + 1), Json.mapper().readTree(json));
        return Json.mapper().treeToValue(tree, Study.class);
    }

    @Test
    void aSoundStudyComesBackUnchanged() throws IOException {
        Study study = changed("/buses/2/x", "1.5");

        assertThat(StudyFolder.json(StudyChecks.check(study).study())).isEqualTo(StudyFolder.json(study));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /format                    | 2       | newer format
            /economics/life_years      | null    | economics.life_years: This is missing
            /lines/3/status            | null    | lines[3].status: This is missing
            /wind_sites                | [null]  | wind_sites[0]: This is missing
            /profiles/parking/commercial | null  | profiles.parking.commercial: This is missing
            /buses/2/p_kw              | "NaN"   | buses:3: p_kw 'NaN': This is not a number
            /solver/gap                | "Infinity" | solver.gap 'Infinity': This is too large
            /lines/5/to                | "9"     | lines:6: to '9': There is no such bus
            /profiles/wind             | [0.5]   | This has 1 values, and the load profile 24
            /history/1/charging        | []      | history:2: charging: This has 0 values
            /scenarios/0/probability   | 0.5     | sum to 1.25
            /schemes/0/stations        | []      | has no stations
            /wind                      | null    | no 'wind' section
            /roads/links/0/to          | 99      | no such node
            """)
    void aFaultInJsonIsFoundByTheSameRules(String pointer, String json, String error) throws IOException {
        Study study = changed(pointer, json);

        assertThat(StudyFolder.lines(
                        StudyFolder.refusal(() -> StudyChecks.check(study)).problems()))
                .singleElement()
                .asString()
                .contains(error);
    }

    @Test
    void aLimitIsToldFromAMistake() throws IOException {
        Study study = changed("/uncertainty/samples", "500000");

        assertThat(StudyChecks.check(study).study().uncertainty().samples()).isEqualTo(500_000);
        assertThat(StudyFolder.refusal(() -> StudyChecks.check(study, StudyLimits.UPLOAD))
                        .overLimit())
                .isTrue();
        assertThat(StudyFolder.refusal(() -> Overrides.apply(study, List.of("x=1")))
                        .overLimit())
                .isFalse();
    }
}
