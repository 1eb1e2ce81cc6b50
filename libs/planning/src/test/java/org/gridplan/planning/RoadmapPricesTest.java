package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.roadmap.RoadmapResult.Item;
import org.gridplan.contracts.roadmap.RoadmapResult.Reason;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.Extensions;
import org.gridplan.fixtures.Reinforcements;
import org.gridplan.fixtures.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A thing keeps the yearly amount of the year in which it was bought. */
class RoadmapPricesTest {
    private static final int SEEDS = Integer.getInteger("roadmap.seeds", 6);
    private static final int FIRST_SEED = Integer.getInteger("roadmap.first", 0);

    /** A load that buys 2,628,000 a year, of which the one wind unit on offer would save 876,000. Lives are 30 years. */
    private static Study windy() {
        return StudyFiles.with(
                Studies.twoBuses(3000, Studies.line("old", Line.Status.FIXED, 0, 0, null), 0, 0, 1),
                "economics.discount_rate=0");
    }

    @Test
    void aUnitThatPaysAtOnceWaitsForAPriceThatFallsFarEnough() {
        RoadmapResult result = Roadmaps.run(Roadmaps.of(windy(), "wind.unit_cost=2.4e7", "wind.unit_cost=3e6"));

        assertThat(result.items()).extracting(Item::year).containsExactly(2033);
        assertThat(result.presentValue()).isCloseTo(6 * 2_628_000 + 3 * (100_000 - 876_000), within(1.0));
        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.allAtOnce().presentValue()).isCloseTo(6 * (2_628_000 + 800_000 - 876_000), within(1.0));
        Roadmaps.assertSound(result);
    }

    @Test
    void aUnitThatIsBoughtBeforeAFallKeepsItsAmount() {
        RoadmapResult result = Roadmaps.run(Roadmaps.of(windy(), "wind.unit_cost=9e6", "wind.unit_cost=3e6"));

        assertThat(result.items()).extracting(Item::year).containsExactly(2030);
        assertThat(result.spending())
                .allSatisfy(year -> assertThat(year.capitalCost()).isCloseTo(300_000, within(1e-3)));
        assertThat(result.presentValue()).isCloseTo(6 * (2_628_000 + 300_000 - 876_000), within(1.0));
        Roadmaps.assertSound(result);
    }

    @Test
    void aCableIsLaidBeforeItIsNeededIfItsAmountRisesSteeply() {
        RoadmapResult result = Roadmaps.run(Roadmaps.of(
                Roadmaps.twoCables("thick"), "grid.load_scale=0.5", "grid.load_scale=1 economics.discount_rate=0.4"));

        assertThat(result.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(result.items()).singleElement().satisfies(item -> {
            assertThat(item.year()).isEqualTo(2030);
            assertThat(item.reason().kind()).isEqualTo(Reason.Kind.PRICE);
            assertThat(item.yearlyCost()).isCloseTo(2e5 * 0.05 / (1 - Math.pow(1.05, -30)), withinPercentage(1e-9));
        });
        Roadmaps.assertSound(result);
    }

    @Test
    void aReasonNamesTheSteepRiseThatAPurchaseEscapes() {
        RoadmapResult result = Roadmaps.run(Roadmaps.of(windy(), "wind.unit_cost=3e6", "wind.unit_cost=9e6"));

        assertThat(result.items().get(0).reason().message())
                .contains("saves 776,000 EUR", "now costs 100,000 EUR a year", "in 2033 would cost 300,000 EUR");
    }

    @Test
    void aStageThatResizesTheUnitsThatStandIsNoted() {
        RoadmapResult result =
                Roadmaps.run(Roadmaps.of(windy(), "wind.unit_cost=9e6", "wind.unit_cost=9e6 wind.unit_kw=2000"));

        assertThat(result.notes()).anyMatch(note -> note.startsWith("2033: wind.unit_kw changes"));
    }

    /** What is timed in a random study. */
    enum Choices {
        LINES,
        CHARGING_AND_WIND,
        GENERATORS_AND_STORAGE,
        DEVICES;

        Study study(long seed) {
            return Roadmaps.withLengths(
                    switch (this) {
                        case LINES -> Reinforcements.ofLoads(seed);
                        case CHARGING_AND_WIND -> Roadmaps.onOneTree(seed);
                        case GENERATORS_AND_STORAGE ->
                            Roadmaps.onOneTree(
                                    Extensions.withResources(3 * seed, UncertaintySettings.Method.DETERMINISTIC));
                        case DEVICES -> Roadmaps.onOneTree(Extensions.withDevices(3 * seed));
                    });
        }
    }

    /** How the yearly amounts move from stage to stage. */
    enum Trend {
        FALLING,
        RISING,
        EITHER_WAY;

        double factor(Random random) {
            double size = Math.exp(random.nextDouble(0.05, 1.3));
            return this == RISING || (this == EITHER_WAY && random.nextBoolean()) ? size : 1 / size;
        }
    }

    @ParameterizedTest
    @EnumSource(Choices.class)
    void aRoadmapEqualsBruteForce(Choices choices) {
        List<RoadmapResult> compared = new ArrayList<>();
        for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
            Trend trend = Trend.values()[seed % Trend.values().length];
            RoadmapRequest request = staged(
                    choices.study(seed),
                    trend,
                    new Random(seed * 6151L + choices.name().length()));
            assertThatCode(() -> Roadmaps.heldAgainst(new RoadmapBruteForce(request), request)
                            .ifPresent(compared::add))
                    .as("seed %d, %s", seed, trend)
                    .doesNotThrowAnyException();
        }
        assertThat(compared).hasSizeGreaterThanOrEqualTo(SEEDS / 2);
    }

    /** Three stages of growing demand. Every key that sets a yearly amount moves, each by a factor of its own. */
    private static RoadmapRequest staged(Study study, Trend trend, Random random) {
        List<String> lives = List.of("substation", "line", "station", "pile", "wind", "device");
        double[] years = random.doubles(lives.size(), 10, 30).toArray();
        double wind = study.wind().unitCost();
        double pile = study.charging().pileCost();
        double rate = study.economics().discountRate();
        String[] stages = new String[3];
        for (int stage = 0; stage < stages.length; stage++) {
            List<String> keys = new ArrayList<>(List.of(
                    "grid.load_scale=" + (0.5 + 0.25 * stage),
                    "charging.sessions_per_day=" + (100 + 50 * stage),
                    "economics.energy_per_kwh=" + random.nextDouble(0.03, 0.2),
                    "economics.discount_rate=" + rate,
                    "wind.unit_cost=" + wind,
                    "charging.pile_cost=" + pile));
            IntStream.range(0, years.length).forEach(k -> {
                keys.add("economics.life_years." + lives.get(k) + "=" + years[k]);
                years[k] = Math.max(1, years[k] / trend.factor(random));
            });
            stages[stage] = String.join(" ", keys);
            wind *= trend.factor(random);
            pile *= trend.factor(random);
            rate = Math.min(0.6, rate * trend.factor(random));
        }
        return Roadmaps.of(study, stages);
    }
}
