package org.gridplan.studies.read.days;

import java.util.List;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;

/** All the series of a study: its profiles, and the days that vary them. */
public record Days(Profiles profiles, List<Scenario> scenarios, List<Day> history, List<LimitDay> limitDays) {

    /** A study with these in place of its own. */
    public Study into(Study study) {
        return study.withProfiles(profiles)
                .withScenarios(scenarios)
                .withHistory(history)
                .withLimitDays(limitDays);
    }
}
