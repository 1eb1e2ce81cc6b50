package org.gridplan.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.cli.SmallTown;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.Overrides;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    @Test
    void onlyTheCasesWithReliabilityKeepTheLimitOnSaidi(@TempDir Path dir) throws IOException {
        Study study = StudyReader.read(SmallTown.write(dir), List.of("reliability.max_saidi_hours=2"))
                .study();

        assertThat(CompareCommand.cases("exact"))
                .extracting(variant -> Overrides.apply(study, CompareCommand.overrides(study, variant))
                        .study()
                        .reliability()
                        .maxSaidiHours())
                .containsExactly(null, null, 2.0, 2.0, null, 2.0);
    }
}
