package org.gridplan.studies;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Catalogue;
import org.gridplan.contracts.study.Levels;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.StudyRules;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.LoadedStudy;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.settings.StudySettings;

/** Changes the settings of a study that has been read. */
public final class Overrides {
    private Overrides() {}

    public static LoadedStudy apply(Study study, List<String> overrides) {
        return apply(study, overrides, StudyLimits.LOCAL);
    }

    /**
     * Sets keys of a checked study, and checks the outcome. The keys that name files are refused.
     *
     * @param overrides each of the form {@code section.key=value}
     * @throws StudyException with every problem found
     */
    public static LoadedStudy apply(Study study, List<String> overrides, StudyLimits limits) {
        Problems problems = new Problems();
        Settings settings = Settings.of(study, problems);
        settings.override(overrides);
        StudySettings sections = StudySettings.of(settings, study.name());
        Catalogue before = Catalogue.of(study);
        Catalogue after =
                new Catalogue(new Levels(study.buses(), sections.grid()), study.lineTypes(), study.transformerTypes());
        List<Line> lines = sections.grid().baseKv() == study.grid().baseKv()
                ? study.lines()
                : study.lines().stream()
                        .map(line -> after.restate(line, before))
                        .toList();
        Study changed = sections.over(StudySettings.roads(settings, study.roads()), study.withLines(lines));
        return LoadedStudy.of(StudyRules.check(changed, settings, new Origins(problems), limits, problems), problems);
    }

    /** Some overrides and then others, without those of the first whose keys the others set again. */
    public static List<String> merged(List<String> first, List<String> then) {
        Set<String> again = then.stream().map(Overrides::key).collect(Collectors.toSet());
        return Stream.concat(first.stream().filter(override -> !again.contains(key(override))), then.stream())
                .toList();
    }

    private static String key(String override) {
        String path = override.split("=", 2)[0].strip();
        Key key = Key.typed(path);
        return key == null ? path : key.path();
    }
}
