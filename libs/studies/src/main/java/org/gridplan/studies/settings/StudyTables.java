package org.gridplan.studies.settings;

import java.util.List;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.LimitDay;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Scenario;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.contracts.study.Stage;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.contracts.study.WindSite;

/** The part of a study that its settings leave: the tables. */
public record StudyTables(
        List<Bus> buses,
        List<Line> lines,
        List<SubstationOption> substations,
        List<StationSite> stationSites,
        List<WindSite> windSites,
        Profiles profiles,
        List<Scheme> schemes,
        List<Scenario> scenarios,
        List<Day> history,
        List<LineType> lineTypes,
        List<TransformerType> transformerTypes,
        List<Load> loads,
        List<Stage> stages,
        List<Generator> generators,
        List<Storage> storage,
        List<DeviceOption> deviceOptions,
        List<Decision> decisions,
        List<LimitDay> limitDays,
        List<String> notes) {

    public static StudyTables of(Study study) {
        return new StudyTables(
                study.buses(),
                study.lines(),
                study.substations(),
                study.stationSites(),
                study.windSites(),
                study.profiles(),
                study.schemes(),
                study.scenarios(),
                study.history(),
                study.lineTypes(),
                study.transformerTypes(),
                study.loads(),
                study.stages(),
                study.generators(),
                study.storage(),
                study.deviceOptions(),
                study.decisions(),
                study.limitDays(),
                study.notes());
    }

    public StudyTables withLines(List<Line> others) {
        return new StudyTables(
                buses,
                others,
                substations,
                stationSites,
                windSites,
                profiles,
                schemes,
                scenarios,
                history,
                lineTypes,
                transformerTypes,
                loads,
                stages,
                generators,
                storage,
                deviceOptions,
                decisions,
                limitDays,
                notes);
    }

    public StudyTables withLoads(List<Load> others) {
        return new StudyTables(
                buses,
                lines,
                substations,
                stationSites,
                windSites,
                profiles,
                schemes,
                scenarios,
                history,
                lineTypes,
                transformerTypes,
                others,
                stages,
                generators,
                storage,
                deviceOptions,
                decisions,
                limitDays,
                notes);
    }

    public StudyTables withDays(Profiles day, List<Scenario> typical, List<Day> observed, List<LimitDay> limiting) {
        return new StudyTables(
                buses,
                lines,
                substations,
                stationSites,
                windSites,
                day,
                schemes,
                typical,
                observed,
                lineTypes,
                transformerTypes,
                loads,
                stages,
                generators,
                storage,
                deviceOptions,
                decisions,
                limiting,
                notes);
    }

    public StudyTables withoutStages() {
        return new StudyTables(
                buses,
                lines,
                substations,
                stationSites,
                windSites,
                profiles,
                schemes,
                scenarios,
                history,
                lineTypes,
                transformerTypes,
                loads,
                List.of(),
                generators,
                storage,
                deviceOptions,
                decisions,
                limitDays,
                notes);
    }
}
