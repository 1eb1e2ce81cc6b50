package org.gridplan.studies;

import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.check.Completeness;
import org.gridplan.studies.check.Origins;
import org.gridplan.studies.check.StudyRules;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.LoadedStudy;
import org.gridplan.studies.roads.RoadChecks;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.settings.StudySettings;

/** Checks a study that did not come from files, by the same rules as one that did. */
public final class StudyChecks {
    private StudyChecks() {}

    public static LoadedStudy check(Study study) {
        return check(study, StudyLimits.LOCAL);
    }

    /**
     * Checks a study in which any field may be null. A problem's file is a table's name, and its row the place in that
     * list, from 1.
     *
     * @return the study to use, whose probabilities sum to 1
     * @throws StudyException with every problem found
     */
    public static LoadedStudy check(Study study, StudyLimits limits) {
        Problems problems = new Problems();
        if (study.format() > Study.FORMAT) {
            throw new StudyException(new Problem(
                    "", 0, "format", Integer.toString(study.format()), StudySettings.NEWER, StudySettings.UPGRADE));
        }
        Completeness.check(study, problems);
        problems.throwIfAny();
        Settings settings = Settings.of(study, problems);
        Roads roads = study.roads();
        if (roads != null) {
            RoadChecks.check(roads, problems);
        }
        // The spacing of sites cannot be measured on faulty roads.
        Study checked = problems.hasErrors() ? study.withRoads(null) : study;
        return LoadedStudy.of(StudyRules.check(checked, settings, new Origins(problems), limits, problems), problems);
    }
}
