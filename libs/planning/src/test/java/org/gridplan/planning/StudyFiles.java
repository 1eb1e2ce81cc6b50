package org.gridplan.planning;

import java.nio.file.Path;
import java.util.List;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.SharedData;
import org.gridplan.studies.Overrides;
import org.gridplan.studies.StudyReader;

/** Studies as the command reads them, with the settings of {@code --set}. */
final class StudyFiles {
    private StudyFiles() {}

    static Study shared(String name, String... overrides) {
        return StudyReader.read(SharedData.file("studies/" + name), List.of(overrides))
                .study();
    }

    static Study town54(String... overrides) {
        return StudyReader.read(Path.of(System.getProperty("gridplan.root"), "examples/town54"), List.of(overrides))
                .study();
    }

    static Study with(Study study, String... overrides) {
        return Overrides.apply(study, List.of(overrides)).study();
    }
}
