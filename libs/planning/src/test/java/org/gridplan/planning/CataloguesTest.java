package org.gridplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.contracts.study.UncertaintySettings.Method;
import org.gridplan.fixtures.Extensions;
import org.gridplan.fixtures.Reinforcements;
import org.gridplan.fixtures.Studies;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.PlanRun;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The search with transformer types, no-load losses and loading criteria. Pass -Dgrids=N for more grids than the build's. */
class CataloguesTest {
    private static final int GRIDS = Integer.getInteger("grids", 2);
    private static final double KV = 10;

    @TempDir
    Path folder;

    /** Makes one or two plain lines transformers that may be replaced. Their cores lose far more than real ones, so as to sway the choice. */
    private static Study withTransformers(Study study, long seed, int count) {
        Random random = new Random(seed * 7919 + 3);
        double peak = study.buses().stream().mapToDouble(bus -> bus.pKw()).sum();
        return Studies.edited(study, tree -> {
            ArrayNode lines = (ArrayNode) tree.get("lines");
            ((ObjectNode) tree.get("grid"))
                    .put("max_loading", random.nextDouble(0.7, 1.2))
                    .put("max_loading_new", random.nextDouble(0.5, 1));
            tree.putArray("transformer_types")
                    .addPOJO(type("lean", KV, peak * random.nextDouble(0.8, 2), 0.002, random))
                    .addPOJO(type("large", random.nextBoolean() ? KV : 0.985 * KV, 3 * peak, 0.02, random));
            lines.valueStream()
                    .filter(line -> !line.has("upgrades") && alone(line, lines))
                    .skip(random.nextInt(2))
                    .limit(count)
                    .forEach(line -> {
                        Nameplate plate = new Nameplate(peak * random.nextDouble(0.7, 1.6), 2, 0.8);
                        ((ObjectNode) line)
                                .put("rating_kva", plate.ratingKva())
                                .put("uk_percent", plate.ukPercent())
                                .put("ukr_percent", plate.ukrPercent())
                                .put("r_ohm", plate.rOhm(KV))
                                .put("x_ohm", plate.xOhm(KV))
                                .put("max_a", plate.amperes(KV))
                                .put("no_load_kw", plate.ratingKva() * random.nextDouble(0.02))
                                .putArray("upgrades")
                                .add("any");
                    });
        });
    }

    private static TransformerType type(String name, double lowKv, double kva, double maxNoLoad, Random random) {
        return new TransformerType(
                name, KV, lowKv, 3, kva, 2, 0.6, kva * random.nextDouble(maxNoLoad), random.nextDouble(2e4, 3e5));
    }

    private static boolean alone(JsonNode line, ArrayNode lines) {
        return lines.valueStream()
                        .filter(other -> ends(other).equals(ends(line)))
                        .count()
                == 1;
    }

    private static Set<String> ends(JsonNode line) {
        return Set.of(line.get("from").asText(), line.get("to").asText());
    }

    @Test
    void transformersAreChosenAsEnumerationChoosesThem() {
        Set<String> met = new HashSet<>();
        for (int seed = 0; seed < 4 * GRIDS; seed++) {
            Study study = withTransformers(Reinforcements.ofLoads(seed), seed, 2);
            PlanResult best = BruteForceTest.check(study, "seed " + seed);
            best.builtLines().forEach(line -> met.add(line.replaceFirst(".*/", "")));
            if (best.totalCost() != null && best.acCheck().maxLineLoading() > 0) {
                double below = 0.97 * best.acCheck().maxLineLoading();
                PlanResult tight = BruteForceTest.check(
                        Studies.edited(
                                study,
                                tree -> ((ObjectNode) tree.get("grid"))
                                        .put("max_loading", below)
                                        .put("max_loading_new", 0.9 * below)),
                        "seed " + seed + " with less loading");
                if (tight.totalCost() != null) {
                    assertThat(tight.acCheck().maxLineLoading()).isLessThanOrEqualTo(below + 1e-4);
                    met.add("tightened");
                }
            }
        }
        assertThat(met).contains("lean", "large", "tightened");
    }

    @Test
    void theyAreChosenTogetherWithUnitsStationsAndHourlyPrices() {
        Method[] methods = Method.values();
        for (int seed = 0; seed < GRIDS; seed++) {
            Study study = Extensions.withResources(seed, methods[seed % methods.length]);
            BruteForceTest.check(withTransformers(study, seed, 1), "seed " + seed);
        }
    }

    /** A depot of 300 kW behind an old 400 kVA transformer. */
    private PlanResult depot(String... overrides) throws IOException {
        Files.writeString(
                folder.resolve("study.yaml"),
                "economics: {energy_per_kwh: 0.1, loss_per_kwh: 0.05}\ngrid: {base_kv: 20, min_pu: 0.9}\n");
        Files.writeString(folder.resolve("buses.csv"), "bus,p_kw,q_kvar,base_kv\nS,0,0,\nA,300,0,0.4\n");
        Files.writeString(folder.resolve("lines.csv"), "line,from,to,status,type,upgrades\nT,S,A,fixed,old,any\n");
        Files.writeString(folder.resolve("transformer_types.csv"), """
                type,high_kv,low_kv,rating_kva,uk_percent,ukr_percent,no_load_kw,cost
                old,20,0.4,400,4,0,1,
                cheap630,20,0.4,630,4,0,2,20000
                lean630,20,0.4,630,4,0,0.5,22000
                lean1000,20,0.4,1000,4,0,0.8,40000
                other,10,0.4,1000,4,0,0,1000
                """);
        Files.writeString(
                folder.resolve("substations.csv"), "bus,option,capacity_kw,capacity_kvar\nS,existing,999,999\n");
        Files.writeString(folder.resolve("profiles.csv"), "hour,load\n0,1\n");
        Study study = StudyReader.read(folder, List.of(overrides)).study();
        return new PlanRun(new DirectWorkers(), new Diary(), new StopSignal()).run(study, null, null);
    }

    @Test
    void aCoreIsSuppliedAndPaidForAsALoss() throws IOException {
        PlanResult kept = depot();

        assertThat(kept.builtLines()).isEmpty();
        assertThat(kept.totalCost()).isCloseTo(8760 * (0.1 * 301 + 0.05 * 1), within(1e-3));
        assertThat(kept.details().substations().get(0).peakKw()).isCloseTo(301, within(1e-6));
    }

    @Test
    void theCriteriaChooseTheSizeAndTheCoreChoosesTheType() throws IOException {
        PlanResult replaced = depot("grid.max_loading=0.7");

        assertThat(replaced.builtLines()).containsExactly("T/lean630");
        assertThat(replaced.acCheck().maxLineLoading()).isCloseTo(300 / 630.0, within(1e-3));
        assertThat(depot("grid.max_loading=0.7", "grid.max_loading_new=0.4").builtLines())
                .containsExactly("T/lean1000");
        assertThat(depot("grid.max_loading_new=0.4").builtLines()).isEmpty();
        assertThat(depot("grid.max_loading=0.25").infeasibility()).isNotEmpty();
    }
}
