package org.gridplan.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.OperatingModel;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.protocol.TrialPlan;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.RandomStudies;
import org.gridplan.fixtures.Studies;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.solver.conic.CbfRecorder;
import org.gridplan.solver.conic.ConicSolvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cuts and conic costs against AC power flows, at random sizings of random grids. */
class CutsTest {
    private static final int GRIDS = 25;
    private static final int SIZINGS = 8;
    /** In money an hour, of some hundreds. */
    private static final double COST_TOLERANCE = 1e-3;

    private static final double SHORTFALL_TOLERANCE_KW = 0.02;

    private final Random random = new Random(3);

    private record Point(Sizing sizing, List<Cuts.Outcome> outcomes) {}

    @Test
    void everyCutIsBelowTheTrueCostEverywhereAndMeetsItAtItsOwnTrial() {
        int shortfalls = 0;
        int comparisons = 0;
        for (int seed = 0; seed < GRIDS; seed++) {
            Operated grid = Operated.of(RandomStudies.of(seed, UncertaintySettings.Method.STOCHASTIC));
            Area area = firstArea(grid);
            List<Point> points = IntStream.range(0, SIZINGS)
                    .mapToObj(k -> operate(grid, area, sizing(grid)))
                    .toList();
            for (int period = 0; period < grid.periods().size(); period++) {
                for (Point origin : points) {
                    Cuts.Outcome cuts = origin.outcomes().get(period);
                    if (cuts.feasibility() != null) {
                        shortfalls++;
                        assertThat(value(cuts.feasibility(), grid, area, period, origin.sizing()))
                                .isPositive();
                    }
                    for (Point other : points) {
                        Double cost = other.outcomes().get(period).acCost();
                        if (cost != null) {
                            comparisons++;
                            assertThat(value(cuts.cost(), grid, area, period, other.sizing()))
                                    .as("seed " + seed)
                                    .isLessThanOrEqualTo(cost + COST_TOLERANCE);
                            assertThat(
                                            cuts.feasibility() == null
                                                    ? 0
                                                    : value(cuts.feasibility(), grid, area, period, other.sizing()))
                                    .isLessThanOrEqualTo(SHORTFALL_TOLERANCE_KW);
                        }
                    }
                    if (cuts.acCost() != null) {
                        assertThat(value(cuts.cost(), grid, area, period, origin.sizing()))
                                .as("seed " + seed)
                                .isCloseTo(cuts.acCost(), within(10 * COST_TOLERANCE));
                    }
                }
            }
        }
        assertThat(shortfalls).isGreaterThan(100);
        assertThat(comparisons).isGreaterThan(2000);
    }

    @Test
    void aDaysSumFromTheWorkerIsNeverAboveThatOfItsCutsAndEqualsItAtTheTrial() {
        int lowered = 0;
        for (int seed = 0; seed < GRIDS; seed++) {
            Operated grid = Operated.of(RandomStudies.of(seed, UncertaintySettings.Method.STOCHASTIC));
            Area area = firstArea(grid);
            Sizing trial = sizing(grid);
            Arrays.fill(trial.piles(), 1, trial.piles().length, 9);
            List<List<Cuts.Outcome>> answers = Stream.of(false, true)
                    .map(byDay -> grid.subproblems()
                            .cut(new TrialPlan(
                                    IntStream.range(1, area.size())
                                            .map(area::line)
                                            .toArray(),
                                    new int[] {0},
                                    trial,
                                    grid.periods(),
                                    false,
                                    false,
                                    byDay))
                            .areas()
                            .get(0))
                    .toList();
            int hours = grid.study().profiles().periods();
            for (int day = 0; day < grid.periods().size() / hours; day++) {
                int first = day * hours;
                ToDoubleFunction<Sizing> loss = at -> IntStream.range(first, first + hours)
                        .mapToDouble(period -> value(answers.get(0).get(period).cost(), grid, area, period, at)
                                - value(answers.get(1).get(period).cost(), grid, area, period, at))
                        .sum();
                assertThat(loss.applyAsDouble(trial)).isCloseTo(0, within(1e-8));
                double elsewhere = loss.applyAsDouble(sizing(grid));
                assertThat(elsewhere).isGreaterThan(-1e-8);
                lowered += elsewhere > 1e-6 ? 1 : 0;
            }
        }
        assertThat(lowered).isPositive();
    }

    @Test
    void noDispatchThatKeepsTheLimitsIsCheaperOrServesAPeriodCalledImpossible() {
        int feasible = 0;
        for (int seed = 0; seed < GRIDS; seed++) {
            Operated grid = Operated.of(RandomStudies.of(seed, UncertaintySettings.Method.STOCHASTIC));
            Area area = firstArea(grid);
            Point point = operate(grid, area, sizing(grid));
            for (int period = 0; period < grid.periods().size(); period++) {
                for (int draw = 0; draw < 200; draw++) {
                    OptionalDouble cost = randomDispatch(grid, area, period, point.sizing());
                    if (cost.isPresent()) {
                        feasible++;
                        assertThat(point.outcomes().get(period).acCost())
                                .as("seed " + seed)
                                .isNotNull()
                                .isLessThanOrEqualTo(cost.getAsDouble() + COST_TOLERANCE);
                    }
                }
            }
        }
        assertThat(feasible).isGreaterThan(5000);
    }

    @Test
    void everyPeriodCanBeWrittenAsACbfFileWithoutChangingItsCuts(@TempDir Path folder) throws IOException {
        Study study = Studies.twoBuses(500, Studies.line("line", Line.Status.FIXED, 1, 1, null), 0, 0, 1);
        OperatingModel model = Operated.of(study).model();
        double[] ample = {1e4};
        TrialPlan trial = new TrialPlan(
                new int[] {0},
                new int[] {0},
                new Sizing(ample, ample, ample, new double[0], new double[] {1}, new double[2]),
                List.of(new Period(0, 1, Map.of(Profiles.WIND, 0.1)), new Period(0, 1, Map.of(Profiles.WIND, 0.2))),
                true,
                false,
                false);

        Cuts recorded = new Subproblems(model, new CbfRecorder(ConicSolvers.named("open"), folder)).cut(trial);

        assertThat(recorded)
                .usingRecursiveComparison()
                .isEqualTo(Operated.of(study).subproblems().cut(trial));
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).hasSize(2);
        }
    }

    /** The tree of the lines that the generator lays first, which reaches every load. */
    private static Area firstArea(Operated grid) {
        int loads = grid.network().busCount() - grid.network().substations().size();
        return Area.of(grid.network(), Topology.of(IntStream.range(0, loads).toArray(), new int[] {0}), 0);
    }

    private Sizing sizing(Operated grid) {
        double peakKw = grid.study().buses().stream().mapToDouble(Bus::pKw).sum();
        double share = random.nextDouble();
        return new Sizing(
                random.doubles(2, 0.6 * peakKw, 1.5 * peakKw).toArray(),
                random.doubles(2, 0.25 * peakKw, 0.8 * peakKw).toArray(),
                random.doubles(2, 0, 100).toArray(),
                new double[] {share, 1 - share},
                new double[] {random.nextDouble(2), random.nextDouble(1)},
                random.doubles(grid.network().busCount(), 0, 3).toArray());
    }

    private static Point operate(Operated grid, Area area, Sizing sizing) {
        int[] lines = IntStream.range(1, area.size()).map(area::line).toArray();
        TrialPlan trial = new TrialPlan(lines, new int[] {0}, sizing, grid.periods(), true, false, false);
        return new Point(sizing, grid.subproblems().cut(trial).areas().get(0));
    }

    private static double value(Cut cut, Operated grid, Area area, int period, Sizing at) {
        int[] buses = area.sortedBuses();
        return cut.constant()
                + cut.perCapacityKw() * at.capacityKw()[0]
                + cut.perCapacityKvar() * at.capacityKvar()[0]
                + cut.perExportKw() * at.exportKw()[0]
                + IntStream.range(0, 2)
                        .mapToDouble(site ->
                                cut.perShare()[site] * at.shares()[site] + cut.perUnit()[site] * at.units()[site])
                        .sum()
                + IntStream.range(0, buses.length)
                        .mapToDouble(k -> cut.perPileKw()[k] * grid.deliveredKw(buses[k], period, at.piles()[buses[k]]))
                        .sum();
    }

    /** All, nothing or a part, so that corners are drawn as well as the inside. */
    private double share() {
        return Math.max(0, Math.min(1, random.nextDouble(-0.3, 2)));
    }

    /** The cost of a random dispatch by its power flow, if that keeps every limit. */
    private OptionalDouble randomDispatch(Operated grid, Area area, int index, Sizing sizing) {
        Network network = grid.network();
        Period period = grid.periods().get(index);
        Economics prices = grid.study().economics();
        int[] nodes = area.nodesByBus();
        double[] kw = new double[area.size()];
        double[] kvar = new double[area.size()];
        double cost = 0;
        for (int bus : area.sortedBuses()) {
            double served = share() * grid.deliveredKw(bus, index, sizing.piles()[bus]);
            cost += prices.unservedChargingPerKwh() * (grid.slowKw(bus, index) - served);
            kw[nodes[bus]] = grid.demand().baseKw(bus, period.hour()) + served;
            kvar[nodes[bus]] = grid.demand().baseKvar(bus, period.hour());
        }
        for (int site = 0; site < 2; site++) {
            double offered = sizing.units()[site]
                    * grid.study().wind().unitKw()
                    * period.series().get(Profiles.WIND);
            double used = share() * offered;
            cost += prices.windCurtailmentPerKwh() * (offered - used);
            kw[nodes[network.resources().sized().get(site).bus()]] -= used;
            kvar[nodes[network.resources().sized().get(site).bus()]] -=
                    used * grid.study().wind().kvarPerKw();
            kw[nodes[network.stationBus(site)]] +=
                    sizing.shares()[site] * grid.demand().fastKw(period.hour());
        }
        double base = Network.BASE_KVA;
        BranchFlow.State flow = new BranchFlow(area)
                .solve(
                        Arrays.stream(kw).map(p -> p / base).toArray(),
                        Arrays.stream(kvar).map(q -> q / base).toArray());
        boolean keeps = flow.converged()
                && base * flow.p()[0] <= sizing.capacityKw()[0]
                && -base * flow.p()[0] <= sizing.exportKw()[0]
                && base * Math.abs(flow.q()[0]) <= sizing.capacityKvar()[0]
                && IntStream.range(1, area.size()).allMatch(node -> {
                    Network.Branch line = network.branch(area.line(node));
                    double voltage = Math.sqrt(flow.v()[node]);
                    return voltage >= grid.study().grid().minPu()
                            && voltage <= grid.study().grid().maxPu()
                            && Math.sqrt(flow.l()[node]) <= line.maxCurrent()
                            && Math.abs(flow.p()[node]) <= line.maxP()
                            && Math.abs(flow.q()[node]) <= line.maxQ();
                });
        return keeps
                ? OptionalDouble.of(
                        cost + base * (prices.energyPerKwh() * flow.p()[0] + prices.lossPerKwh() * flow.loss()))
                : OptionalDouble.empty();
    }
}
