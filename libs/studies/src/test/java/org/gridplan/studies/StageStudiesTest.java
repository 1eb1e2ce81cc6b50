package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import org.gridplan.contracts.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StageStudiesTest {
    @TempDir
    Path scratch;

    @Test
    void aStageHasTheLoadsThatHaveComeAndTheSettingsThatHold() throws IOException {
        SortedMap<Integer, Study> stages =
                StageStudies.of(StudyFolder.reinforced(scratch).study());

        assertThat(stages.keySet()).containsExactly(2028, 2030, 2035);
        assertThat(stages.values())
                .extracting(stage -> stage.grid().loadFactor())
                .containsExactly(1.125, 1.125, 2.5);
        assertThat(stages.values()).extracting(stage -> stage.loads().size()).containsExactly(1, 2, 2);
        assertThat(stages.values()).allMatch(stage -> stage.stages().isEmpty());
    }

    @Test
    void aRoadmapNeedsStagesAndAnEndAfterThem() throws IOException {
        assertThat(errors(StudyFolder.smallest(scratch).study()))
                .singleElement()
                .asString()
                .contains("has no stages");
        assertThat(errors(StudyFolder.reinforced(scratch).study("economics.last_year=2034")))
                .singleElement()
                .asString()
                .contains("economics.last_year '2034'", "last stage, 2035");
    }

    @Test
    void anErrorThatOnlyOneStageHasIsPlacedAtItsRow() throws IOException {
        Study study = StudyFolder.starter(scratch)
                .write("stages.csv", "year,charging.stations\n2030,2\n2035,9\n")
                .study();

        assertThat(errors(study))
                .singleElement()
                .asString()
                .startsWith("stages:2: charging.stations '9': In the stage of 2035: There are only 4 station sites");
    }

    @Test
    void anOverrideHoldsUntilAStageSetsItsKey() throws IOException {
        List<String> overrides = List.of("grid.load_scale = 0.5", "solver.gap=0.01");
        Study study = StudyFolder.smallest(scratch)
                .write("stages.csv", "year,grid.load_scale\n2030,\n2035,0.75\n")
                .study(overrides.toArray(String[]::new));

        assertThat(StageStudies.overridesIn(2030, study, overrides)).isEqualTo(overrides);
        assertThat(StageStudies.overridesIn(2035, study, overrides)).containsExactly("solver.gap=0.01");
    }

    private static List<String> errors(Study study) {
        return StudyFolder.lines(
                StudyFolder.refusal(() -> StageStudies.of(study)).problems());
    }
}
