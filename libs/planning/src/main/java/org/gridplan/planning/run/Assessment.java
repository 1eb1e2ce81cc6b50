package org.gridplan.planning.run;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.ReliabilityIndices;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.contracts.study.Economics;
import org.gridplan.grid.network.Forest;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.edge.Operations;
import org.gridplan.planning.edge.Plans;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.workers.SubproblemClient;
import org.gridplan.planning.workers.Workers;

/** A design operated in every period by AC power flow, with its exact reliability and its year's costs. */
final class Assessment {
    final Problem problem;
    final Design design;
    final List<Dispatch.Operation> operations;
    final OutageRun outages;
    final ReliabilityIndices indices;
    final double[] hourlyCosts;
    final WorstCase worstCase;
    private final double[] yearlyHours;

    /** A design in detail, in the periods that it is planned for. */
    static Assessment planned(Problem problem, Design design, Workers workers, Clock clock) {
        List<Dispatch.Operation> operations = new SubproblemClient(problem, workers, clock).dispatch(design, true);
        OutageRun outages = new OutageRun(problem, design, () -> operations);
        return new Assessment(problem, design, operations, outages, clock.await(outages.indices(workers)));
    }

    /** A design on other days. Its outages stay those of the periods that it is planned for. */
    static Assessment on(
            Problem days, Design design, OutageRun outages, Workers workers, Clock clock, boolean detailed) {
        CompletableFuture<ReliabilityIndices> indices = outages.indices(workers);
        return new Assessment(
                days,
                design,
                new SubproblemClient(days, workers, clock).dispatch(design, detailed),
                outages,
                clock.await(indices));
    }

    private Assessment(
            Problem problem,
            Design design,
            List<Dispatch.Operation> operations,
            OutageRun outages,
            ReliabilityIndices indices) {
        this.problem = problem;
        this.design = design;
        this.operations = operations;
        this.outages = outages;
        this.indices = indices;
        hourlyCosts = operations.stream()
                .mapToDouble(operation -> operation.cost(problem.study().economics()))
                .toArray();
        worstCase = problem.scenarios().worstCase(hourlyCosts);
        yearlyHours = problem.yearlyHours(worstCase);
    }

    /** A quantity of an hour, summed over a year in the worst case. */
    double yearly(ToDoubleFunction<Dispatch.Operation> hourly) {
        return yearly(operations, hourly);
    }

    /** The same for another operation of the same periods. */
    double yearly(List<Dispatch.Operation> periods, ToDoubleFunction<Dispatch.Operation> hourly) {
        return IntStream.range(0, periods.size())
                .mapToDouble(period -> yearlyHours[period] * hourly.applyAsDouble(periods.get(period)))
                .sum();
    }

    PlanResult.Energy energy() {
        return Operations.energy(this::yearly);
    }

    /** One scenario's periods. */
    List<Dispatch.Operation> day(int day) {
        int hours = problem.scenarios().hours();
        return operations.subList(day * hours, (day + 1) * hours);
    }

    /** A quantity of an hour, summed over one scenario's day. */
    double daily(int day, ToDoubleFunction<Dispatch.Operation> hourly) {
        return day(day).stream().mapToDouble(hourly).sum()
                * problem.study().profiles().periodHours();
    }

    /** The total cost of a year of days like one scenario, given the plan's costs. */
    double costOfYearLike(int day, Costs costs) {
        Economics prices = problem.study().economics();
        return costs.total()
                - costs.operating()
                + prices.daysPerYear() * daily(day, operation -> operation.cost(prices));
    }

    Costs costs() {

        double[] outageKw = problem.outageKw(design.build().stations().shares());
        return Operations.costs(
                Plans.investment(problem.prices(), design),
                problem.prices().upkeep(design.topology()),
                problem.prices().ensPerKwh()
                        * IntStream.range(0, outageKw.length)
                                .mapToDouble(bus -> indices.outageHours()[bus] * outageKw[bus])
                                .sum(),
                problem.study().economics(),
                this::yearly);
    }

    PlanResult.Reliability reliability() {
        Surrogate surrogate = problem.surrogate();
        PlanResult.SurrogateFit fit = surrogate == null
                ? null
                : new PlanResult.SurrogateFit(
                        problem.ens(
                                        Forest.of(problem.network(), design.topology()),
                                        design.build().protection())
                                .at(design.build().stations().shares()),
                        surrogate.heldOutR2(),
                        surrogate.heldOutRmseKwh(),
                        surrogate.trainingPlans(),
                        surrogate.heldOutPlans());
        return new PlanResult.Reliability(
                indices.ensKwh(), indices.aensKwh(), indices.saidiHours(), indices.saifi(), fit);
    }

    PlanResult.AcCheck acCheck() {
        return new PlanResult.AcCheck(
                operations.stream().allMatch(operation -> operation.violations().isEmpty()),
                operations.stream()
                        .mapToDouble(Dispatch.Operation::minVoltagePu)
                        .min()
                        .orElseThrow(),
                max(Dispatch.Operation::maxVoltagePu),
                max(Dispatch.Operation::maxLoading),
                max(Dispatch.Operation::lossErrorKw),
                operations.size(),
                (int) operations.stream().filter(Dispatch.Operation::inexact).count(),
                0,
                Causes.of(operations, problem, "scenario"));
    }

    double max(ToDoubleFunction<Dispatch.Operation> quantity) {
        return operations.stream().mapToDouble(quantity).max().orElseThrow();
    }
}
