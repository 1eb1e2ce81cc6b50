package org.gridplan.studies.roads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.junit.jupiter.api.Test;

class RoadMutationTest {
    private static final int TRIALS = 3000;
    private static final List<String> PIECES = List.of(
            "",
            "\n",
            "\t",
            ";",
            ":",
            ",",
            "\"",
            "~",
            "<",
            ">",
            "-",
            ".",
            "0",
            "9",
            "e308",
            "e-320",
            "NaN",
            "2147483647",
            "99999999999",
            "Origin ",
            "<NUMBER OF NODES> 2000000000\n",
            "\u00a0",
            "\u4e2d");

    private static String mutate(String text, Random random) {
        StringBuilder mutated = new StringBuilder(text);
        for (int edits = random.nextInt(3); edits > 0; edits--) {
            int start = random.nextInt(mutated.length() + 1);
            int end = Math.min(mutated.length(), start + random.nextInt(random.nextInt(8) == 0 ? 200 : 3));
            mutated.replace(
                    start,
                    end,
                    random.nextInt(5) == 0
                            ? mutated.substring(start, end).repeat(2)
                            : PIECES.get(random.nextInt(PIECES.size())));
        }
        return mutated.toString();
    }

    private static void isSoundOrRefused(Function<Random, Samples.Outcome> reading) {
        Random random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Samples.Outcome outcome = reading.apply(random);
            if (outcome.roads() == null) {
                assertThat(outcome.problems().errors())
                        .isNotEmpty()
                        .allMatch(problem ->
                                !problem.file().isEmpty() && !problem.remedy().isEmpty());
            } else {
                read++;
                Problems recheck = new Problems();
                RoadChecks.check(outcome.roads(), recheck);
                assertThat(recheck.errors()).isEmpty();
                assertThat(outcome.roads().nodeIds()).hasSizeLessThan(2000);
            }
        }
        assertThat(read).isBetween(TRIALS / 20, TRIALS - TRIALS / 20);
    }

    @Test
    void mutatedTntpGivesSoundRoadsOrALocatedError() {
        isSoundOrRefused(random -> Samples.tntp(
                mutate(Samples.NET, random), mutate(Samples.TRIPS, random), mutate(Samples.NODES, random)));
    }

    @Test
    void mutatedGmnsGivesSoundRoadsOrALocatedError() {
        isSoundOrRefused(random -> Samples.gmns(
                mutate(Samples.LINK_CSV, random),
                mutate(Samples.DEMAND_CSV, random),
                Map.of(
                        "node.csv",
                        mutate(Samples.NODE_CSV, random),
                        "config.csv",
                        mutate("long_length,speed\nmile,mph\n", random))));
    }

    @Test
    void roadsThatComeAsRecordsAreCheckedToo() {
        Roads.Link link = new Roads.Link(1, 3, 0, -1, 1, 1, 1, Double.NaN);
        Roads.Trips trips = new Roads.Trips(0, new int[] {1}, new double[0]);
        Problems problems = new Problems();

        RoadChecks.check(
                new Roads(
                        0,
                        Roads.Assignment.SYSTEM_OPTIMAL,
                        0,
                        0,
                        List.of("a", "a"),
                        1,
                        List.of(link),
                        List.of(trips),
                        List.of()),
                problems);

        assertThat(problems.errors())
                .extracting(Problem::column)
                .containsExactly("km_per_length_unit", "", "to", "length", "toll", "capacity", "origin", "flows");
    }
}
