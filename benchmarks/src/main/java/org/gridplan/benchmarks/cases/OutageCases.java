package org.gridplan.benchmarks.cases;

import java.io.IOException;
import org.gridplan.benchmarks.measure.Run;
import org.gridplan.benchmarks.report.Figure;
import org.gridplan.contracts.plan.PlanResult;

/** The cases that count outages, or choose devices and ties. */
final class OutageCases {
    private static final String RBTS2 = "rbts2-devices";

    private OutageCases() {}

    static void rbts2(Trial trial, String... settings) throws IOException, InterruptedException {
        trial.reproduce(RBTS2, 20, settings);
    }

    static void outOfReach(Trial trial) throws IOException, InterruptedException {
        String setting = "reliability.max_saidi_hours=0.62";
        double min = trial.inputs()
                .reference("plans", RBTS2, setting)
                .required("least_saidi_hours")
                .asDouble();
        Run run = trial.planShared(RBTS2, setting);
        trial.within("Shown infeasible, whole command", run.status().equals("infeasible") ? run.seconds() : null, 20);
        trial.add(Figure.of(
                "The best SAIDI, which the reference puts at " + Figure.number(min, 4) + " h",
                trial.result(run).infeasibility().stream()
                        .map(PlanResult.Cause::message)
                        .findFirst()
                        .orElse("not given")));
    }

    static void town54(Trial trial) throws IOException, InterruptedException {
        HardCases.town54(trial, "reliability.restoration=ties", 0.005);
    }

    static void command(Trial trial) throws IOException, InterruptedException {
        double fewer = count(trial, 2_000);
        double more = count(trial, 20_000);
        trial.add(Figure.of(
                "2,000 and 20,000 buses, whole command, s",
                Figure.number(fewer, 2) + " and " + Figure.number(more, 2)));
        trial.add(Figure.atMost("Time, 20,000 / 2,000", more / fewer, 12, ""));
    }

    private static double count(Trial trial, int buses) throws IOException, InterruptedException {
        return trial.command(
                        "reliability, " + buses + " buses",
                        "reliability",
                        trial.inputs().region(buses).toString(),
                        "--json")
                .run()
                .seconds();
    }
}
