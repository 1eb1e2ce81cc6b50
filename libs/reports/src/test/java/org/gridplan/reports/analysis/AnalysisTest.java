package org.gridplan.reports.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.reports.Comb;
import org.gridplan.reports.Ring;
import org.gridplan.reports.Village;
import org.gridplan.reports.table.Csv;
import org.gridplan.reports.table.TextTable;
import org.junit.jupiter.api.Test;

class AnalysisTest {
    private final Comb comb = new Comb(12);

    private Outcome.Searched outcome(Analysis.Kind kind, int number, Comb planned, double meanCost) {
        Variant variant = new Variant(kind.id(number), "No. " + number, Map.of("a.b", "" + number));
        return Outcome.Searched.of(variant, planned.study(), planned.result(PlanStatus.OPTIMAL))
                .evaluated(comb.evaluation(meanCost));
    }

    @Test
    void casesAreRankedOnTheFreshDaysUnlessTheGapCouldExplainIt() {
        Analysis.Kind kind = Analysis.Kind.COMPARE;
        // The gap of 0.008% is 80 of 1,000,000.
        List<Outcome> cases = List.of(
                outcome(kind, 1, comb, 1_000_050),
                outcome(kind, 2, comb, 1_000_000),
                outcome(kind, 3, comb, 1_000_200));
        assertThat(new Analysis(kind, comb.study(), cases).finding())
                .contains(
                        "“No. 2” costs least",
                        "“No. 3” costs most, 200 EUR (0.020%) more",
                        "not clearly ahead of Case 1.");
    }

    @Test
    void aSweepSaysWhereTheLinesChange() {
        Analysis.Kind kind = Analysis.Kind.SWEEP;
        List<Outcome> points =
                List.of(outcome(kind, 1, comb, 1), outcome(kind, 2, comb, 1), outcome(kind, 3, new Comb(13), 1));
        assertThat(new Analysis(kind, comb.study(), points).finding())
                .endsWith("The choice of lines changes at No. 3.");
        assertThat(ChangeSentences.between(outcome(kind, 1, comb, 1), outcome(kind, 2, new Comb(13).gridOnly(), 1)))
                .isEqualTo(
                        "Lines: b12's added. Stations: b1 dropped. Chargers: 3 to 0. Wind units: 2 to 0. Piles: 7 to 0.");
    }

    @Test
    void aSweepShowsGeneratorsStorageDevicesAndTies() throws IOException {
        Outcome.Searched bare =
                Outcome.Searched.of(new Variant("point-1", "1", Map.of("a.b", "1")), Ring.study(), Ring.result(json -> {
                    json.putObject("generators").put("field", 1);
                    json.putObject("storage");
                    json.putArray("devices");
                    json.putArray("built_lines");
                }));
        Outcome.Searched full =
                Outcome.Searched.of(new Variant("point-2", "2", Map.of("a.b", "2")), Ring.study(), Ring.result());
        Analysis sweep = new Analysis(Analysis.Kind.SWEEP, Ring.study(), List.of(bare, full));

        assertThat(ChangeSentences.between(bare, full))
                .isEqualTo("Generators, in units: field from 1 to 3, bank from 0 to 1. Storage, in units: " + Ring.BANK
                        + " from 0 to 2. Devices: b (from remote) added. Ties: t added.");
        assertThat(TextTable.of(AnalysisTables.overview(sweep)).replaceAll(" +", " "))
                .contains(
                        "On the whole history New generation, kW New storage, kWh New devices New ties",
                        " 410,000 500 0 0 0",
                        " 410,000 1,500 600 1 1");
        assertThat(Csv.of(AnalysisTables.everything(sweep)))
                .contains("generators_cost,storage_cost,devices_cost", "120900,8000,2000");
        assertThat(VariantRow.of(full).plan().outageCost())
                .as("200 kWh at the study's 10, and 100 at bus C's 30")
                .isEqualTo(5000);
        assertThat(VariantRow.of(full).plan().newLines()).isEmpty();
        assertThat(Csv.of(AnalysisTables.everything(
                        new Analysis(Analysis.Kind.SWEEP, Village.study(), List.of(village(1))))))
                .doesNotContain("generat", "storage", "device", "ties", "history");
    }

    private static Outcome.Searched village(int number, String... closed) {
        Variant variant = new Variant("point-" + number, "" + number, Map.of("grid.load_scale", "" + number));
        return Outcome.Searched.of(variant, Village.study(), Village.result(json -> {
            if (closed.length > 0) {
                List.of(closed).forEach(json.putArray("closed_lines")::add);
                json.putObject("replaced_lines");
                json.putArray("built_lines");
            }
        }));
    }

    @Test
    void aSweepSaysWhatIsReplaced() throws IOException {
        Outcome.Searched asItIs = village(1, "S-A", "A-B", "T1");
        Outcome.Searched reinforced = village(3);
        assertThat(ChangeSentences.between(asItIs, reinforced))
                .isEqualTo(
                        "Lines: T2 added. Replace Cu25 → Al240: S-A (Main). Replace 80 A → 80 A with regulator: A-B.");
        assertThat(ChangeSentences.between(reinforced, village(2, "S-A/Al95", "A-B", "T1", "T2")))
                .isEqualTo("Replace Cu25 → Al95, in place of Al240: S-A (Main). No longer replaced: A-B.");

        Analysis sweep = new Analysis(Analysis.Kind.SWEEP, Village.study(), List.of(asItIs, reinforced));
        assertThat(TextTable.of(AnalysisTables.overview(sweep)).lines().map(line -> line.replaceAll(".* ", "")))
                .containsExactly("Replacements", "0", "2");
        assertThat(TextTable.of(AnalysisTables.builds(sweep))).contains("Cu25 → Al240: S-A (Main).");
        assertThat(Csv.of(AnalysisTables.everything(sweep))).contains(",T2,\"S-A by S-A/Al240, A-B by boost\",2");
    }
}
