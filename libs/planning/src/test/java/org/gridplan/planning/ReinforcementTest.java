package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.Reinforcements;
import org.gridplan.fixtures.Studies;
import org.junit.jupiter.api.Test;

/** The search against enumeration where conductors are chosen too. Pass -Dgrids=N for more grids than the build's. */
class ReinforcementTest {
    private static final int GRIDS = Integer.getInteger("grids", 5);

    /** Checks a study, and again with a voltage floor that its best plan just misses. Gives what the plans have in them. */
    static Stream<String> check(Study study, String name) {
        PlanResult best = BruteForceTest.check(study, name);
        if (best.totalCost() == null) {
            return features(study, best);
        }
        Study squeezed = Studies.edited(
                study,
                tree -> ((ObjectNode) tree.get("grid"))
                        .put("min_pu", best.acCheck().minVoltagePu() + 3e-4));
        return Stream.concat(
                features(study, best),
                features(squeezed, BruteForceTest.check(squeezed, name + " with a higher floor")));
    }

    private static Stream<String> features(Study study, PlanResult result) {
        boolean junction = study.buses().stream().anyMatch(bus -> bus.bus().equals("j1"));
        return Stream.of(
                result.status() == PlanStatus.INFEASIBLE ? "infeasible" : "",
                result.builtLines().stream().anyMatch(line -> line.contains("/")) ? "upgrade" : "",
                result.builtLines().contains("beside") ? "parallel" : "",
                result.builtLines().contains("regulated") ? "regulator" : "",
                !junction || result.totalCost() == null
                        ? ""
                        : result.builtLines().contains("via1") ? "junction fed" : "junction unfed");
    }

    @Test
    void linesAloneAreChosenAsEnumerationChoosesThem() {
        Set<String> met = new HashSet<>();
        for (int seed = 0; seed < 5 * GRIDS; seed++) {
            Study study = Reinforcements.ofLoads(seed);
            check(study, "seed " + seed).forEach(met::add);
        }
        assertThat(met).contains("infeasible", "upgrade", "parallel", "regulator", "junction fed", "junction unfed");
    }

    /** In 506 and 863 a cut has terms that nearly cancel. In 175 the topology master feeds a junction that leads nowhere. */
    @Test
    void gridsThatAreHardOnTheSolversAreRightToo() {
        assertThat(check(Reinforcements.ofLoads(506), "seed 506")).contains("upgrade");
        assertThat(check(Reinforcements.ofLoads(863), "seed 863")).contains("parallel");
        assertThat(check(Reinforcements.ofEverything(175, UncertaintySettings.Method.ROBUST), "seed 175"))
                .doesNotContain("junction fed");
    }

    @Test
    void linesAreChosenTogetherWithWindStationsAndPilesUnderEachMethod() {
        Set<String> met = new HashSet<>();
        UncertaintySettings.Method[] methods = UncertaintySettings.Method.values();
        for (int seed = 0; seed < GRIDS; seed++) {
            Study study = Reinforcements.ofEverything(seed, methods[seed % methods.length]);
            check(study, "seed " + seed).forEach(met::add);
        }
        assertThat(met).contains("upgrade");
    }
}
