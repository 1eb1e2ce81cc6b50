package org.gridplan.planning.benders;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.grid.flow.Limits;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.outages.Outages;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.model.BoundCheck;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Incumbent;
import org.gridplan.planning.model.Prices;
import org.gridplan.planning.model.Problem;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.LinearSolution;
import org.gridplan.solver.linear.MilpSolver;
import org.gridplan.solver.linear.Sum;
import org.gridplan.solver.simplex.LpSolver;

/**
 * The Benders master of one layout. With x for the build, y for the conductors, and θ for an area's operating cost under a
 * worst-case distribution d:
 *
 * <pre>
 * min   investment(x, y) + upkeep(y) + price·ENS(x, y) + η
 * s.t.  η ≥ Σ_area θ(area, d)                              for each d met so far
 *       θ(area, d) ≥ Σ_periods hours(d)·cost(x, y)         optimality cuts
 *       0 ≥ Σ_span shortfall(x, y)                         feasibility cuts, for a trial's worst spans
 *       distance(x, y) ≥ 1                                 no-good cuts, where the AC power flow fails
 * </pre>
 *
 * The rules on x and y are in {@link SizingVariables}. The program counts in a scaled unit of money; its callers see plain money.
 */
final class SizingMaster {
    /** The latest trials are kept, to give a distribution that turns up later its first cuts. */
    private static final int KEPT_TRIALS = 6;

    /** A trial may fall short in every span. Only the worst get a row, which keeps the program small. */
    private static final int FEASIBILITY_CUTS_PER_AREA = 4;

    /** The cuts' terms for conductors that the program may hold, which keeps it within a few hundred MB. */
    private static final long MAX_TERMS = 2_500_000;

    /** Each no-good cut on transfers takes a trial, and rules out little. Beyond this many, a sizing leaves its gap open. */
    private static final int MAX_NO_GOODS = 400;

    /** A known distribution stands in for a trial's worst if it costs at most this share of the tolerance less. */
    private static final double DISTRIBUTION_TOLERANCE = 0.25;

    /** A distribution, with a variable for each area's cost under it. */
    private record Expectation(WorstCase distribution, int[] areaCosts) {}

    final SizingVariables variables;
    final BuildVariables build;
    private final Sizer.Context context;
    private final Trials trials;
    private final Problem problem;
    private final List<AreaIndex> areas;
    private final double moneyUnit;
    private final LinearProgram program = new LinearProgram();
    private final Sum firstStage;
    private final int operation;
    private final LpSolver relaxation;
    private final List<Expectation> expectations = new ArrayList<>();
    private final Deque<Trial> recent = new ArrayDeque<>();
    private final List<CutPool.Entry> made = new ArrayList<>();
    private final CutPool pool;
    private long conductorTerms;
    private int noGoods;
    private Ranges restricted = Ranges.NONE;

    SizingMaster(Sizer.Context context, Trials trials) {
        this.context = context;
        this.trials = trials;
        problem = context.problem();
        areas = trials.areas;
        moneyUnit = context.moneyUnit();
        pool = context.pool();
        Forest forest = trials.forest;

        variables = new SizingVariables(problem, program, forest.topology(), areas);
        build = variables.build;
        Prices prices = problem.prices();
        firstStage = Sum.constant(Arrays.stream(forest.topology().closedLines())
                        .mapToDouble(prices::closedLine)
                        .sum())
                .add(1, variables.cost())
                .add(prices.ensPerKwh(), variables.addOutages(trials::transferLoads));
        operation = free();
        program.cost().add(1 / moneyUnit, firstStage).add(1, operation);
        relaxation = new LpSolver(program);
        IntStream.range(0, areas.size())
                .forEach(area -> pool.of(areas.get(area).area()).stream()
                        .filter(entry -> entry.distribution() == null)
                        .forEach(entry -> addFeasibilityCut(area, entry.cut())));
    }

    private int free() {
        program.named("operating cost", "");
        return program.variable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The workers pass a plan whose shortfall is mere rounding, so the cuts must too. */
    private void addFeasibilityCut(int area, AreaCut shortfall) {
        program.named("feasibility cut", substation(area));
        program.atMostZero(row(area, shortfall).plus(-Limits.MIN_SHORTFALL_KW));
    }

    private Sum row(int area, AreaCut cut) {
        conductorTerms += cut.conductors().size();
        return variables.of(area, cut);
    }

    /** Whether the program has no room for more cuts. */
    boolean full() {
        return conductorTerms > MAX_TERMS;
    }

    /** Operates a whole plan, and adds its Benders cuts and any no-good cuts. */
    Trial tryOut(Design design) {
        Trials.Tried tried = trials.operate(design);
        Trial trial = tried.trial();
        learn(trial);
        trials.ruledOut(trial)
                .forEach(area -> variables
                        .distances
                        .inArea(
                                area,
                                trial.held(area),
                                design.build().options()[trial.held(area).substation()])
                        .ifPresent(distance -> program.atLeastZero(distance.plus(-1))));
        if (tried.refused() != null) {
            learnRefusals(design, tried.refused());
        }
        return trial;
    }

    /**
     * Adds no-good cuts for a plan whose ties carry less than the rows assume. Where none is worth making, the trials record
     * that.
     */
    private void learnRefusals(Design design, Outages actual) {
        variables.holding(design).map(this::relax).filter(LinearSolution::found).ifPresent(held -> {
            Function<BitSet, Optional<Sum>> distance = feeder -> trials.heuristic
                    ? Optional.of(variables.distances.inProtection(design, feeder))
                    : noGoods++ < MAX_NO_GOODS ? variables.distances.inTransfers(design, feeder) : Optional.empty();
            if (!variables.outages().cutOff(design, actual, held.values(), distance)) {
                trials.underestimated(design, held.bound());
            }
        });
    }

    /**
     * Adds a trial's cuts. They are weighted by a known distribution if that is within a tolerance of the trial's
     * worst, since each new one needs cuts of its own.
     *
     * @return the trial's operating cost in the worst case
     */
    double learn(Trial trial) {
        for (int area = 0; area < areas.size(); area++) {
            for (Trial.Shortfall shortfall : trial.shortfalls(area).stream()
                    .limit(FEASIBILITY_CUTS_PER_AREA)
                    .toList()) {
                AreaCut cut = trial.feasibilityCut(area, shortfall);
                addFeasibilityCut(area, cut);
                made.add(new CutPool.Entry(areas.get(area).area(), null, cut));
            }
        }
        WorstCase worst = problem.scenarios().worstCase(trial.costs());
        double cost = problem.expectedCost(worst, trial.costs());
        double needed = cost - DISTRIBUTION_TOLERANCE * trials.tolerance(cost);
        Optional<WorstCase> close = Stream.concat(
                        expectations.stream().map(Expectation::distribution), context.distributions().stream())
                .filter(distribution -> problem.expectedCost(distribution, trial.costs()) >= needed)
                .findFirst();
        WorstCase chosen = close.orElse(worst);
        addCuts(
                expectations.stream()
                        .filter(expectation -> expectation.distribution().equals(chosen))
                        .findFirst()
                        .orElseGet(() -> addExpectation(chosen)),
                trial);
        recent.add(trial);
        if (recent.size() > KEPT_TRIALS) {
            recent.remove();
        }
        if (close.isEmpty()) {
            context.listener().found(worst);
        }
        return cost;
    }

    /** The operating cost is at least its expectation under each worst-case distribution. */
    private Expectation addExpectation(WorstCase distribution) {
        Expectation expectation = new Expectation(
                distribution, areas.stream().mapToInt(area -> free()).toArray());
        expectations.add(expectation);
        Sum excess = Sum.of(operation);
        for (int area = 0; area < areas.size(); area++) {
            excess.add(-1, expectation.areaCosts()[area]);
            for (CutPool.Entry entry : pool.of(areas.get(area).area())) {
                if (distribution.equals(entry.distribution())) {
                    addOptimalityCut(expectation, area, entry.cut());
                }
            }
        }
        program.atLeastZero(excess);
        recent.forEach(trial -> addCuts(expectation, trial));
        return expectation;
    }

    private void addCuts(Expectation expectation, Trial trial) {
        for (int area = 0; area < areas.size(); area++) {
            AreaCut cut = trial.optimalityCut(area, expectation.distribution());
            addOptimalityCut(expectation, area, cut);
            made.add(new CutPool.Entry(areas.get(area).area(), expectation.distribution(), cut));
        }
    }

    private String substation(int area) {
        return problem.network().bus(areas.get(area).area().bus(0)).bus();
    }

    private void addOptimalityCut(Expectation expectation, int area, AreaCut cut) {
        program.named("optimality cut", substation(area));
        program.atLeastZero(Sum.of(expectation.areaCosts()[area]).add(-1 / moneyUnit, row(area, cut)));
    }

    /** Solves the linear relaxation with some variables held in ranges. */
    LinearSolution relax(Ranges ranges) {
        restricted.variables().forEach(relaxation::release);
        restricted = ranges;
        ranges.variables()
                .forEach(variable -> relaxation.restrict(variable, ranges.lower(variable), ranges.upper(variable)));
        variables.narrow(relaxation, ranges);
        LinearSolution solution = timed(() -> relaxation.solve(context.clock()));
        if (ranges.variables().isEmpty()) {
            bounded(solution.bound());
        }
        return solution;
    }

    /** Reports a bound on every plan of this layout. */
    void bounded(double bound) {
        if (Double.isFinite(bound) && !trials.heuristic) {
            context.listener().bounded(trials.forest.topology(), bound);
        }
    }

    /** Solves the integer program, to within an amount of money, among the plans that cost less than a cutoff. */
    LinearSolution solve(double within, double cutoff, long nodes) {
        // The cutoff can rise again under an inexact relaxation, so its row must not outlive this solve.
        LinearProgram below = program.copy();
        if (Double.isFinite(cutoff)) {
            below.atMostZero(Sum.constant(-cutoff / moneyUnit).add(1, program.cost()));
        }
        MilpSolver.Limits limits = new MilpSolver.Limits(within / moneyUnit, nodes, context.clock());
        return timed(() -> MilpSolver.solve(below, limits, null));
    }

    /** Checks that the cuts do not put a feasible plan above its cost. */
    void check(Incumbent plan) {
        double bound = variables
                .holding(plan.design())
                .map(ranges -> relax(ranges).bound())
                .orElse(Double.POSITIVE_INFINITY);
        problem.boundCheck().below(plan.cost(), bound, BoundCheck.SIZING_MASTER);
    }

    private LinearSolution timed(Supplier<LinearSolution> solve) {
        LinearSolution solution = context.clock().time(Clock.Task.SIZING_MASTER, solve);
        context.clock().check();
        return new LinearSolution(solution.status(), solution.bound() * moneyUnit, solution.values());
    }

    /** By site, what a whole share of fast charging would cost a year at the latest trial's prices, outages included. */
    double[] sharePrices() {
        double[] prices = Arrays.stream(trials.ens.perShareKwh())
                .map(kwh -> kwh * problem.prices().ensPerKwh())
                .toArray();
        for (int area = 0; area < areas.size(); area++) {
            double[] slopes = recent.getLast()
                    .optimalityCut(area, expectations.get(0).distribution())
                    .perShare();
            for (int k = 0; k < slopes.length; k++) {
                prices[areas.get(area).stationSites()[k]] += slopes[k];
            }
        }
        return prices;
    }

    double firstStageCost(double[] values) {
        return firstStage.valueAt(values);
    }

    CutPool cutsMade() {
        return CutPool.of(areas.stream().map(AreaIndex::area).toList(), made);
    }
}
