package org.gridplan.planning.benders;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.Extensions;
import org.gridplan.fixtures.RandomStudies;
import org.gridplan.fixtures.Reinforcements;
import org.gridplan.grid.network.Topology;
import org.gridplan.planning.BruteForce;
import org.gridplan.planning.Diary;
import org.gridplan.planning.DirectWorkers;
import org.gridplan.planning.control.Clock;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.search.SearchState;
import org.gridplan.planning.workers.SubproblemClient;
import org.junit.jupiter.api.Test;

/** The sizing master against the cost of a plan that was found by enumeration. */
class SizingMasterTest {
    private static Sizer.Context context(Problem problem, double cost) {
        Clock clock = new Clock(new StopSignal(), null, 0);
        return new Sizer.Context(
                problem,
                new SubproblemClient(problem, new DirectWorkers(), clock),
                clock,
                new SearchState(problem, new Diary(), clock, null),
                1e-4,
                new Target(Double.POSITIVE_INFINITY, 1e-4),
                cost / 1e5,
                CutPool.EMPTY,
                List.of());
    }

    @Test
    void aLowCutoffIsForgottenOnceAHigherOneIsAskedFor() {
        Problem problem = DirectWorkers.problem(RandomStudies.of(1, UncertaintySettings.Method.DETERMINISTIC));
        BruteForce.Entry best = new BruteForce(problem)
                .feasiblePlans().stream()
                        .min(Comparator.comparingDouble(BruteForce.Entry::cost))
                        .orElseThrow();
        Sizer.Context context = context(problem, best.cost());
        Trials trials = new Trials(context, best.design().topology());

        SizingMaster master = new SizingMaster(context, trials);
        master.tryOut(best.design());

        assertThat(master.solve(1, 0.1 * best.cost(), 1000).found()).isFalse();
        assertThat(master.solve(1, 1.1 * best.cost(), 1000).bound()).isLessThanOrEqualTo(best.cost() * (1 + 1e-7));
    }

    @Test
    void cutsFromSomeConductorsAreBelowTheCostOfEveryOther() {
        Random random = new Random(6);
        int others = 0;
        for (int seed = 0; seed < Integer.getInteger("grids", 16); seed++) {
            Problem problem = DirectWorkers.problem(
                    seed % 4 == 3
                            ? Extensions.withResources(3L * seed + 2, UncertaintySettings.Method.DETERMINISTIC)
                            : seed % 2 == 0
                                    ? Reinforcements.ofLoads(seed)
                                    : Reinforcements.ofEverything(seed, UncertaintySettings.Method.DETERMINISTIC));
            Map<Topology, List<BruteForce.Entry>> byLayout = new BruteForce(problem)
                    .feasiblePlans().stream()
                            .collect(Collectors.groupingBy(
                                    plan -> problem.routes()
                                            .layout(plan.design().topology()),
                                    LinkedHashMap::new,
                                    Collectors.toList()));
            for (List<BruteForce.Entry> plans :
                    byLayout.values().stream().limit(3).toList()) {
                BruteForce.Entry origin = plans.get(random.nextInt(plans.size()));
                Sizer.Context context = context(problem, origin.cost());
                Trials trials = new Trials(context, origin.design().topology());
                SizingMaster master = new SizingMaster(context, trials);
                master.tryOut(origin.design());
                // The cheapest conductors often fall short, which brings feasibility cuts too.
                master.tryOut(new Design(
                        master.variables.topologyAt(master.relax(Ranges.NONE).values()),
                        origin.design().build()));
                for (BruteForce.Entry plan : plans) {
                    others += plan.design().topology().equals(origin.design().topology()) ? 0 : 1;
                    assertThat(master.relax(master.variables
                                            .holding(plan.design())
                                            .orElseThrow())
                                    .bound())
                            .as("seed " + seed)
                            .isLessThanOrEqualTo(plan.cost() + 1e-7 * Math.abs(plan.cost()));
                }
            }
        }
        assertThat(others).isGreaterThan(300);
    }
}
