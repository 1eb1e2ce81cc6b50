package org.gridplan.planning.bounds.districts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.Extensions;
import org.gridplan.fixtures.Reinforcements;
import org.gridplan.fixtures.Studies;
import org.gridplan.planning.BruteForce;
import org.gridplan.planning.DirectWorkers;
import org.gridplan.planning.bounds.ClosedFormBound;
import org.gridplan.planning.edge.Plans;
import org.gridplan.planning.model.Blocks;
import org.gridplan.planning.model.OperatingCost;
import org.gridplan.planning.model.Problem;
import org.junit.jupiter.api.Test;

/** The districts' bound against enumeration. Pass -Dgrids=N for more grids than the build's. */
class DistrictBoundTest {
    private static final int GRIDS = Integer.getInteger("grids", 6);

    /** Each grid is cut up by the feeders of so many of its plans, however few loops that saves. */
    private static final int GUIDES = 8;

    private static final UncertaintySettings.Method[] METHODS = UncertaintySettings.Method.values();

    @Test
    void itLiesCloseBelowTheBestPlanWhereOnlyLinesAreChosen() {
        List<Double> shares = shares(4 * GRIDS, Reinforcements::ofLoads);
        assertThat(shares.stream().sorted().toList().get(shares.size() / 2)).isGreaterThan(0.9);
    }

    @Test
    void itHoldsWithDevicesAndTies() {
        assertThat(shares(2 * GRIDS, Extensions::withDevices)).anyMatch(share -> share > 0.9);
    }

    @Test
    void itHoldsWithGenerationStoresAndStationsUnderEachMethod() {
        assertThat(shares(GRIDS, seed -> Extensions.withResources(seed, METHODS[seed % METHODS.length])))
                .isNotEmpty();
        assertThat(shares(GRIDS, seed -> Reinforcements.ofEverything(seed, METHODS[seed % METHODS.length])))
                .isNotEmpty();
    }

    /** Checks studies, half of them with a higher voltage floor. For those with a plan: the bound's share of what it stands for. */
    private static List<Double> shares(int count, IntFunction<Study> studies) {
        List<Double> shares = new ArrayList<>();
        Random random = new Random(1);
        for (int seed = 0; seed < count; seed++) {
            String floor = "{'grid': {'min_pu': " + random.nextDouble(0.96, 0.995) + "}}";
            Study study = studies.apply(seed);
            Problem problem = DirectWorkers.problem(random.nextBoolean() ? Studies.merged(study, floor) : study);
            OperatingCost cost = new OperatingCost(problem, problem.scenarios().nominal());
            Blocks blocks = new Blocks(
                    problem, cost, new double[problem.resources().sized().size()], new double[0][]);
            double beside = ClosedFormBound.besideLines(problem, cost);
            List<BruteForce.Entry> plans = new BruteForce(problem).feasiblePlans();
            if (!plans.isEmpty()) {
                double min = plans.stream()
                        .mapToDouble(plan -> plan.cost() - beside - leftOut(problem, plan))
                        .min()
                        .orElseThrow();
                double bound = Stream.generate(() -> plans.get(random.nextInt(plans.size())))
                        .limit(GUIDES)
                        .mapToDouble(guide -> atItsEnd(new DistrictBound(
                                problem, blocks, guide.design().topology(), -9)))
                        .max()
                        .orElseThrow();
                assertThat(bound).as("seed " + seed).isLessThanOrEqualTo(min + 1e-7 * Math.abs(beside));
                shares.add(bound / min);
            }
        }
        return shares;
    }

    private static double atItsEnd(DistrictBound bound) {
        while (bound.advance()) {
            assertThat(bound.effort()).isLessThan(100_000_000);
        }
        return bound.value();
    }

    /** What neither part of the bound counts, and so may not hide a fault in it. */
    private static double leftOut(Problem problem, BruteForce.Entry plan) {
        Costs.Investment investment = Plans.investment(problem.prices(), plan.design());
        return investment.substations() + investment.devices();
    }
}
