package org.gridplan.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanResult.Cause;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.plan.StationQueues;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.contracts.study.WindSettings;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.fixtures.Rows;

/**
 * A made-up study and result, for testing how they are shown. Bus 0 is the substation, and each tooth of five buses
 * hangs on the first bus of the tooth before. The last line is a candidate, which the plan builds.
 *
 * <pre>
 * 0 - 1 - 6 - 11 ...
 *     2   7   12
 *     :   :   :
 * </pre>
 */
public final class Comb {
    /** What the buses' coordinates are. */
    public enum Places {
        KILOMETRES,
        DEGREES,
        NONE
    }

    /** The roads' nodes are the first buses' places, turned a quarter, doubled and shifted. */
    public static final int ROAD_NODES = 12;

    private static final double[] DAY = {0.5, 0.8, 1, 0.7};
    private static final double ANNUITY = 0.1 * Math.pow(1.1, 10) / (Math.pow(1.1, 10) - 1);

    private final List<String> ids = new ArrayList<>();
    private Places places = Places.KILOMETRES;
    private boolean gridOnly;
    private String name = "comb";

    public Comb(int buses) {
        IntStream.range(0, buses).forEach(bus -> ids.add("b" + bus));
    }

    /** Gives the first buses these ids, and the study the first as its name. */
    public Comb named(List<String> names) {
        IntStream.range(0, names.size()).forEach(bus -> ids.set(bus, names.get(bus)));
        name = names.get(0);
        return this;
    }

    public Comb placed(Places newPlaces) {
        places = newPlaces;
        return this;
    }

    public Comb gridOnly() {
        gridOnly = true;
        return this;
    }

    private static double eastKm(int bus) {
        return bus == 0 ? -1 : Math.floorDiv(bus - 1, 5);
    }

    private static double northKm(int bus) {
        return bus == 0 ? 0 : (bus - 1) % 5;
    }

    private Bus bus(int bus) {
        Double x = switch (places) {
            case KILOMETRES -> eastKm(bus);
            case DEGREES -> 25 + eastKm(bus) / 55.6;
            case NONE -> null;
        };
        Double y = switch (places) {
            case KILOMETRES -> northKm(bus);
            case DEGREES -> 60 + northKm(bus) / 111.2;
            case NONE -> null;
        };
        return Rows.bus(ids.get(bus), bus == 0 ? 0 : 100, 30, "town", 10, x, y, null, null, null, null, 0, 0);
    }

    private Line lineTo(int bus) {
        String from = ids.get(bus % 5 == 1 ? Math.max(0, bus - 5) : bus - 1);
        Line.Status status = bus == ids.size() - 1 ? Line.Status.CANDIDATE : Line.Status.FIXED;
        return Rows.line(
                ids.get(bus) + "'s", from, ids.get(bus), status, 1, 0.1, 0.1, 300.0, 50_000, 0.1, false, null, null, 0);
    }

    private static Roads roads() {
        List<Integer> nodes = IntStream.rangeClosed(1, ROAD_NODES).boxed().toList();
        return new Roads(
                1,
                Roads.Assignment.SYSTEM_OPTIMAL,
                0,
                0,
                nodes.stream().map(String::valueOf).toList(),
                1,
                nodes.stream()
                        .skip(1)
                        .map(node -> new Roads.Link(node - 1, node, 100, 1, 1, 0.15, 4, 0))
                        .toList(),
                List.of(),
                nodes.stream()
                        .map(node -> new Roads.Position(node, 500 - 2 * northKm(node - 1), 300 + 2 * eastKm(node - 1)))
                        .toList());
    }

    public Study study() {
        List<StationSite> sites = IntStream.of(1, 4, 7, 10)
                .mapToObj(bus -> new StationSite(ids.get(bus), String.valueOf(bus + 1), 100_000, 10_000))
                .toList();
        return Rows.study(
                Study.FORMAT,
                name,
                "EUR",
                Rows.economics(0.1, 365, 0.1, 0.1, 0.05, 1, 100, Rows.lifeYears(10, 10, 10, 10, 10)),
                Rows.gridSettings(10, 1.05, 0.95, 1.05),
                gridOnly ? null : roads(),
                gridOnly ? null : Rows.chargingSettings(100, 0.25, 1, 0, 60, 0.95, 40, 5, 10, 1000, 3, 0.2),
                gridOnly ? null : new WindSettings(250, 300_000, 0.95, 0.4),
                Rows.reliabilitySettings(ReliabilitySettings.Method.EXACT, 10, 4, 1),
                Rows.uncertaintySettings(
                        UncertaintySettings.Method.DRO, 100, 2, 0.2, 0.1, 0.8, 1, null, 0.99, 0.99, 0.2),
                Rows.solverSettings(1e-4, null),
                IntStream.range(0, ids.size()).mapToObj(this::bus).toList(),
                IntStream.range(1, ids.size()).mapToObj(this::lineTo).toList(),
                List.of(
                        Rows.substationOption(ids.get(0), "existing", 1000, 500, 0, 0, null),
                        Rows.substationOption(ids.get(0), "a", 2000, 1000, 400_000, 0, null)),
                gridOnly ? List.of() : sites,
                gridOnly ? List.of() : List.of(new WindSite(ids.get(2), 4)),
                Rows.profiles(DAY, DAY, DAY, Map.of("town", DAY)),
                List.of(),
                List.of(),
                List.of());
    }

    public PlanResult result(PlanStatus status) {
        List<String> lines = study().lines().stream().map(Line::line).toList();
        double extras = gridOnly ? 0 : ANNUITY;
        Costs costs = new Costs(
                new Costs.Investment(
                        400_000 * ANNUITY,
                        50_000 * ANNUITY,
                        130_000 * extras,
                        600_000 * extras,
                        7000 * extras,
                        0,
                        0,
                        0),
                1200,
                25_000,
                1_234_567.8,
                21_000,
                0,
                900,
                0,
                0,
                0);
        boolean bounded = status != PlanStatus.FEASIBLE;
        return new PlanResult(
                PlanResult.FORMAT,
                name,
                "EUR",
                status,
                costs.total(),
                bounded ? costs.total() * (1 - 8e-5) : null,
                bounded ? 8e-5 : null,
                costs,
                new PlanResult.Energy(12_345_678, 210_000, 0, 900, 0, 0, 0),
                lines,
                List.of(lines.get(lines.size() - 1)),
                Map.of(ids.get(0), "a"),
                gridOnly ? Map.of() : Map.of(ids.get(1), 3),
                gridOnly ? Map.of() : Map.of(ids.get(2), 2),
                gridOnly ? Map.of() : Map.of(ids.get(3), 7),
                new PlanResult.Reliability(
                        2500, 20.8, 3.25, 1.2, bounded ? null : new PlanResult.SurrogateFit(2400, 0.97, 80, 400, 100)),
                List.of(
                        new PlanResult.WeightedScenario(ids.get(0), 0.6, 0.55, DAY, DAY, Map.of()),
                        new PlanResult.WeightedScenario(ids.get(1), 0.4, 0.45, DAY, DAY, Map.of())),
                new PlanResult.AcCheck(true, 0.9712, 1.05, 0.83, 0.002, 8, 0, 0, List.of()),
                details(lines),
                List.of(
                        new Bounds(Bounds.Stage.TOPOLOGY, 0.5, costs.total() * 0.9, null, null, 0, 0),
                        new Bounds(Bounds.Stage.SIZING, 2, costs.total() * (1 - 8e-5), costs.total(), 8e-5, 1, 5)),
                List.of(),
                List.of("A note on " + ids.get(0)),
                new PlanResult.Timing(2, 0, 0, 1, 0.5, 0.5, List.of()),
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                null,
                null,
                null,
                List.of());
    }

    private PlanDetails details(List<String> lines) {
        String feeder = lines.get(0);
        return new PlanDetails(
                IntStream.range(0, ids.size())
                        .mapToObj(bus -> new PlanDetails.BusState(
                                ids.get(bus),
                                ids.get(0),
                                bus == 0 ? null : feeder,
                                1.05 - 0.0788 * bus / (ids.size() - 1),
                                1.05,
                                0.25 * bus,
                                1,
                                null))
                        .toList(),
                lines.stream()
                        .map(line -> new PlanDetails.LineState(
                                line, feeder, 249, line.equals(feeder) ? Double.valueOf(0.83) : null, null, null))
                        .toList(),
                List.of(new PlanDetails.SubstationState(ids.get(0), 3000, 2400)),
                gridOnly
                        ? List.of()
                        : List.of(new StationQueues.Station(
                                ids.get(1), 3, 1, DAY, new double[] {0, 1, 4, StationQueues.UNBOUNDED})),
                gridOnly
                        ? List.of()
                        : List.of(new PlanDetails.SchemeChoice(
                                ids.get(0), Map.of(ids.get(1), 3), 130_000 * ANNUITY, true)),
                IntStream.range(0, 8)
                        .mapToObj(i -> new PlanDetails.DispatchRow(
                                ids.get(i / 4),
                                6.0 * (i % 4),
                                1000 + i,
                                60,
                                40,
                                0,
                                200,
                                0,
                                920.5 + i,
                                20.5,
                                94.1,
                                0.98,
                                1.05,
                                0.5,
                                null,
                                null,
                                Map.of(),
                                0,
                                Map.of(),
                                Map.of()))
                        .toList(),
                List.of(new PlanDetails.BindingLimit(
                        new Limit(Limit.Kind.WIND_SITE_UNITS, ids.get(2), 2, 2), 0, null, null)),
                new double[gridOnly ? 0 : ROAD_NODES - 1],
                null,
                List.of(),
                List.of(),
                null,
                null);
    }

    public PlanResult withoutPlan(PlanStatus status) {
        String line = lineTo(1).line();
        List<Cause> causes = status == PlanStatus.INFEASIBLE
                ? List.of(new Cause(
                        "Line " + line + " is 50 A short.",
                        new Limit(Limit.Kind.LINE_A, line, 300, 350),
                        "forecast",
                        18.0))
                : List.of();
        return new PlanResult(
                PlanResult.FORMAT,
                name,
                "EUR",
                status,
                null,
                null,
                null,
                null,
                null,
                List.of(),
                List.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                null,
                List.of(),
                null,
                null,
                List.of(),
                causes,
                List.of(),
                new PlanResult.Timing(1, 0, 0, 1, 0, 0, List.of()),
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                null,
                null,
                null,
                List.of());
    }

    /** Two days around a mean cost. */
    public Evaluation evaluation(double meanCost) {
        PlanResult result = result(PlanStatus.OPTIMAL);
        return new Evaluation(
                Evaluation.FORMAT,
                name,
                "EUR",
                EvaluationRequest.Source.SAMPLED,
                7,
                meanCost,
                meanCost + 1000,
                meanCost + 1000,
                result.costs(),
                result.energyKwh(),
                result.reliability(),
                6,
                1095,
                withoutPlan(PlanStatus.INFEASIBLE).infeasibility(),
                List.of(
                        new Evaluation.DayOutcome(ids.get(0), 0.5, meanCost - 1000, 0, 0, 0),
                        new Evaluation.DayOutcome(ids.get(1), 0.5, meanCost + 1000, 0, 5, 6)),
                List.of());
    }
}
