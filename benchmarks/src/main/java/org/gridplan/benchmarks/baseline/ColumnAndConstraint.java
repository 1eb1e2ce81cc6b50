package org.gridplan.benchmarks.baseline;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridplan.charging.ChargingSizer;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.DispatchRequest;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Topology;
import org.gridplan.operation.Subproblems;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.scenarios.ScenarioSet;
import org.gridplan.roads.assignment.TrafficAssignment;
import org.gridplan.solver.conic.ConicSolvers;
import org.jspecify.annotations.Nullable;

/**
 * Column-and-constraint generation. The master proposes a plan and bounds the cost from below; the subproblem [77]
 * prices it and names its worst distribution, for which the master gains a copy of the network in every period.
 *
 * <p>It has four advantages over the printed method: early masters are solved loosely, each starts from the last
 * plan, a distribution that comes again adds no copies, and tangents are few at first and added where they are missed.
 */
public final class ColumnAndConstraint {
    private static final double LOOSEST_GAP = 2e-3;

    private final long startNanos = System.nanoTime();
    private final Problem problem;
    private final ScipSettings settings;
    private final double limitSeconds;
    private final Subproblems subproblems;
    private final List<WorstCase> distributions = new ArrayList<>();
    private final List<TangentPoints> points;
    private @Nullable Double bestCost;
    private @Nullable Double bound;
    private @Nullable Double firstPlanSeconds;
    private int iterations;
    private int copies;
    private int rows;

    /** Prepares traffic, stations and scenarios with the product's own mathematics. */
    public ColumnAndConstraint(Study study, ScipSettings settings, double limitSeconds) {
        this.settings = settings;
        this.limitSeconds = limitSeconds;
        problem = new Problem(study, chargingDemand(study), ScenarioSet.of(study), null);
        requireSupported(problem);
        subproblems = new Subproblems(problem.operatingModel(), ConicSolvers.named("open"));
        distributions.add(problem.scenarios().nominal());
        points = problem.periods().stream().map(period -> new TangentPoints()).toList();
    }

    private static ChargingDemand chargingDemand(Study study) {
        ChargingSettings charging = study.charging();
        Roads roads = study.roads();
        if (charging == null) {
            return ChargingDemand.none(study.profiles().periods(), study.buses().size());
        }
        double[] flows =
                roads == null ? new double[0] : TrafficAssignment.solve(roads).flows();
        return ChargingSizer.size(new ChargingRequest(
                charging, study.buses(), study.stationSites(), study.schemes(), study.profiles(), roads, flows));
    }

    private static void requireSupported(Problem problem) {
        Study study = problem.study();
        if (problem.charging().unlisted() != null
                || study.reliability().method() == ReliabilitySettings.Method.SURROGATE
                || study.reliability().repairHours() < study.reliability().switchingHours()
                || study.buses().stream().anyMatch(bus -> bus.shuntKw() != 0 || bus.shuntKvar() != 0)
                || study.lines().stream()
                        .anyMatch(line -> line.chargingKvar() != 0 || line.maxKw() != null || line.maxKvar() != null)) {
            throw new IllegalArgumentException("The baseline does not model unlisted schemes, the surrogate, repairs"
                    + " quicker than switching, shunts, line charging, or lines' kW and kvar limits.");
        }
        if (!study.lineTypes().isEmpty()
                || !study.transformerTypes().isEmpty()
                || study.lines().stream().anyMatch(line -> line.noLoadKw() > 0)
                || !study.loadedBuses().equals(study.buses())
                || IntStream.range(0, study.buses().size()).anyMatch(problem.network()::optional)
                || problem.network().corridors().all().stream()
                        .anyMatch(corridor -> corridor.circuits().size() > 1 || corridor.gain() > 1)
                || study.substations().stream().anyMatch(row -> row.minSourcePu() != null)) {
            throw new IllegalArgumentException(
                    "The baseline does not model catalogues, no-load losses, further loads, buses that need no supply, parallel circuits, ratios or taps.");
        }
    }

    /** Searches, and before each master hands over what the result would be if the time ended there. */
    public BaselineResult run(Consumer<BaselineResult> progress) {
        double wanted = problem.study().solver().gap();
        double masterGap = Math.max(wanted / 2, LOOSEST_GAP);
        FullMaster.Answer answer = null;
        while (seconds() < limitSeconds) {
            FullMaster master = new FullMaster(problem, distributions, points, settings);
            iterations++;
            copies = distributions.size() * points.size();
            rows = master.rows();
            progress.accept(result("time-limit"));
            answer = master.solve(masterGap, limitSeconds - seconds(), answer);
            if (answer == null) {
                break;
            }
            bound = bound == null ? answer.bound() : Math.max(bound, answer.bound());
            boolean grown = learnFrom(master, answer);
            double gap = Objects.requireNonNullElse(result("").gap(), 1.0);
            if (gap <= wanted) {
                return result("optimal");
            }
            if (!grown && masterGap <= wanted / 2) {
                break;
            }
            masterGap = Math.max(wanted / 2, Math.min(masterGap / 2, gap / 10));
        }
        return result(seconds() < limitSeconds ? "stalled" : "time-limit");
    }

    /** Solves the subproblem for a master's plan, and tells whether the next master will differ. */
    private boolean learnFrom(FullMaster master, FullMaster.Answer answer) {
        Design design = answer.design();
        Topology topology = design.topology();
        List<Dispatch.Operation> operations = subproblems
                .dispatch(new DispatchRequest(
                        topology.closedLines(),
                        topology.substations(),
                        design.build().sizing(problem.network()),
                        problem.periods(),
                        false,
                        false,
                        false))
                .periods();
        double[] hourly = operations.stream()
                .mapToDouble(operation -> operation.cost(problem.study().economics()))
                .toArray();
        WorstCase worst = problem.scenarios().worstCase(hourly);
        if (operations.stream().allMatch(operation -> operation.violations().isEmpty())) {
            double cost = design.firstStageCost(problem, problem.ens(Forest.of(problem.network(), topology)))
                    + problem.expectedCost(worst, hourly);
            bestCost = bestCost == null ? cost : Math.min(bestCost, cost);
            long uptimeMillis = ManagementFactory.getRuntimeMXBean().getUptime();
            firstPlanSeconds = Objects.requireNonNullElse(firstPlanSeconds, uptimeMillis / 1e3);
        }
        for (int known = 0; known < distributions.size(); known++) {
            if (Arrays.equals(distributions.get(known).probabilities(), worst.probabilities())) {
                return master.refine(known, answer);
            }
        }
        master.refine(distributions.size() - 1, answer);
        distributions.add(worst);
        return true;
    }

    private double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    private BaselineResult result(String status) {
        return new BaselineResult(status, bestCost, bound, firstPlanSeconds, iterations, copies, rows);
    }
}
