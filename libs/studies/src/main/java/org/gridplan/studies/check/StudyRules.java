package org.gridplan.studies.check;

import java.util.List;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Network;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.settings.Settings;

/** Every rule of a study, run so that one mistake gives one error. */
public final class StudyRules {
    private StudyRules() {}

    /** Checks a study that has no nulls, and returns it with probabilities that sum to exactly 1 and a profile for every series. */
    public static Study check(Study given, Settings settings, Origins origins, StudyLimits limits, Problems problems) {
        new SettingRules(given, settings).check();
        if (!new SizeRules(given, settings, origins, problems).check(limits)) {
            return given;
        }
        Study study = given.withProfiles(MeanDay.complete(given.profiles(), given.scenarios(), given.history()));
        new SeriesRules(study, origins).check(settings);
        Ids buses = new GridRules(study, origins, problems).check();
        Ids lines = new LineRules(study, buses, origins).check();
        new EquipmentRules(study, buses, lines, origins).check();
        new GrowthRules(study, buses, settings, origins).check();
        new TopologyRules(study, buses, origins).check();
        new SiteRules(study, buses, settings, origins, problems).check();
        List<Scenario> scenarios = new DayRules(study, new SeriesUses(study), origins, problems).check();
        DecisionRules decisions = new DecisionRules(study, origins);
        decisions.check();
        if (!problems.hasErrors()) {
            Network network = new Network(study);
            new CorridorRules(network, origins).check();
            new JointDecisions(network, decisions.bounds(), origins).check();
            if (!problems.hasErrors()) {
                new Plausibility(study, settings, origins, problems).check(network);
            }
        }
        return study.withScenarios(scenarios);
    }
}
