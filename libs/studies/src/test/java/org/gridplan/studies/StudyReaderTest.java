package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.contracts.study.WindSettings;
import org.gridplan.fixtures.Rows;
import org.gridplan.fixtures.SharedData;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.read.LoadedStudy;
import org.gridplan.studies.settings.Key;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyReaderTest {
    @TempDir
    Path scratch;

    @Test
    void readsTheExampleAsItIsWritten() {
        LoadedStudy loaded = StudyReader.read(StudyFolder.ROOT.resolve("examples/town54"));
        Study study = loaded.study();

        assertThat(loaded.warnings()).isEmpty();
        assertThat(study.buses())
                .hasSize(54)
                .first()
                .isEqualTo(Rows.bus("1", 702.9, 340.5, "commercial", 195, 6.35, 13.53, null, null, null, null, 0, 0));
        assertThat(study.lines())
                .hasSize(57)
                .first()
                .isEqualTo(Rows.line(
                        "1-2",
                        "1",
                        "2",
                        Line.Status.FIXED,
                        0.66,
                        0.297,
                        0.2165,
                        320.0,
                        0,
                        0.0396,
                        true,
                        null,
                        null,
                        0));
        assertThat(study.substations().get(2))
                .isEqualTo(Rows.substationOption("52", "a", 2000, 1200, 2_500_000, 0, null));
        assertThat(study.stationSites().get(0)).isEqualTo(new StationSite("6", "24", 1_000_000, 90_000));
        assertThat(study.economics())
                .isEqualTo(Rows.economics(0.08, 365, 0.5, 0.5, 0.3, 1.5, 3000, Rows.lifeYears(30, 25, 15, 10, 20)));
        assertThat(study.charging())
                .isEqualTo(Rows.chargingSettings(2000, 0.25, 5, 3, 60, 0.95, 40, 5, 10, 8000, 3, 0.2));
        assertThat(study.wind()).isEqualTo(new WindSettings(250, 1_750_000, 0.95, 0.4));
        assertThat(study.uncertainty())
                .isEqualTo(Rows.uncertaintySettings(
                        UncertaintySettings.Method.DRO, 10_000, 4, 0.25, 0.15, 0.8, 1, 365, 0.99, 0.99, 0.2));
        assertThat(study.profiles().parking().get("commercial")).hasSize(24).startsWith(0.087, 0.0829);
        assertThat(study.roads().links()).hasSize(98);
    }

    @ParameterizedTest
    @CsvSource({"paper54,54,19", "open54,54,19", "city138,138,0"})
    void readsStudiesWhoseRoadsLieOutsideThem(String name, int buses, int schemes) {
        Path folder = SharedData.file("studies/" + name);

        LoadedStudy loaded = StudyReader.read(folder);

        assertThat(loaded.warnings()).isEmpty();
        assertThat(loaded.study().buses()).hasSize(buses);
        assertThat(loaded.study().schemes()).hasSize(schemes);
        assertThat(loaded.study().scenarios()).hasSize(4);
        assertThat(loaded.study().roads().links()).hasSize(76);
    }

    @Test
    void aGridAloneNeedsFewKeysAndColumns() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch);
        Study study = folder.study();

        assertThat(folder.warnings()).isEmpty();
        assertThat(study.reliability().method()).isEqualTo(ReliabilitySettings.Method.NONE);
        assertThat(study.uncertainty().method()).isEqualTo(UncertaintySettings.Method.DETERMINISTIC);
        assertThat(study.solver()).isEqualTo(Rows.solverSettings(0.0001, null));
        assertThat(study.grid()).isEqualTo(Rows.gridSettings(10, 1, 0.95, 1.05));
        assertThat(study.charging()).isNull();
        assertThat(study.profiles().wind()).containsExactly(0);
        assertThat(study.lines().get(0).maxA()).isNull();
        assertThat(study.buses()).extracting(Bus::customers).containsExactly(0.0, 1.0, 1.0);
    }

    @Test
    void takesGenerationAndLinesWithoutImpedance() throws IOException {
        Study study = StudyFolder.smallest(scratch)
                .replace("buses.csv", "B,200,50", "B,-200,-50")
                .replace("lines.csv", "B,fixed,0.5,0.4", "B,fixed,0,0")
                .study();

        assertThat(study.buses().get(2).pKw()).isEqualTo(-200);
        assertThat(study.lines().get(1).rOhm()).isZero();
    }

    @Test
    void chargingNeedsNoRoads() throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch)
                .withoutSection("roads")
                .write("station_sites.csv", "bus,fixed_cost,cost_per_charger\n1,5,2\n3,5,2\n");

        assertThat(folder.study().stationSites())
                .extracting(StationSite::roadNode)
                .containsOnly("");
        assertThat(folder.warnings()).singleElement().asString().contains("min_spacing_km", "Without roads");
    }

    @Test
    void aTableWithoutItsSectionIsLeftOutWithAWarning() throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch).withoutSection("wind");

        assertThat(folder.study().windSites()).isEmpty();
        assertThat(folder.warnings()).singleElement().asString().contains("wind_sites.csv", "no 'wind' section");
    }

    @Test
    void daysWithoutAnUncertaintySectionAreNotPassedOverSilently() throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch).withEveryTable().withoutSection("uncertainty");

        assertThat(folder.warnings()).singleElement().asString().contains("Without an 'uncertainty' section");
        assertThat(folder.warnings("uncertainty.method=deterministic")).isEmpty();
    }

    @Test
    void listedSchemesAreKeptThoughTheyBreakTheSpacing() throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch).withEveryTable();

        assertThat(folder.study("charging.min_spacing_km=2.5").schemes()).hasSize(2);
        assertThat(folder.warnings("charging.min_spacing_km=2.5"))
                .singleElement()
                .asString()
                .contains("'north'", "in 1 of");
    }

    @Test
    void aStudyIsNamedByItsFolderItsFilesOrItsZip() throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch.resolve("a study"));
        Path zip = Files.write(scratch.resolve("sent.ZIP"), StudyFolder.zip(folder.files("")));

        for (Path path : List.of(zip, folder.path().resolve("study.yaml"))) {
            assertThat(StudyFolder.json(StudyReader.read(path).study())).isEqualTo(folder.json());
        }
        assertThatThrownBy(() -> StudyReader.read(scratch.resolve("none"))).hasMessageContaining("no such study");
        assertThatThrownBy(() -> StudyReader.read(scratch)).hasMessageContaining("study.yaml: There is no such file");
    }

    @Test
    void theStarterIsTheSameAsAWorkbookAndOverwritesNothing() throws IOException {
        StudyFolder csv = StudyFolder.starter(scratch.resolve("csv"));
        StarterStudy.write(scratch.resolve("xlsx"), true);

        assertThat(csv.warnings()).isEmpty();
        assertThat(new StudyFolder(scratch.resolve("xlsx")).json("name=village"))
                .isEqualTo(csv.json());
        assertThatThrownBy(() -> StarterStudy.write(csv.path(), true)).hasMessageContaining("already holds buses.csv");
        assertThat(csv.path().resolve("study.xlsx")).doesNotExist();
    }

    @Test
    void theManualHasEveryKeyWithItsDefaultAndEveryColumn() throws IOException {
        String manual = Files.readString(StudyFolder.ROOT.resolve("docs/study-format.md"));

        for (Key key : Key.values()) {
            assertThat(manual)
                    .contains("| `" + key.path() + "` | " + (key.standard() == null ? "" : key.standard() + " |"));
        }
        for (TableName table : TableName.values()) {
            String section = manual.substring(manual.indexOf("### `" + table.title() + "`") + 1)
                    .split("\n##", 2)[0];
            table.columns().forEach(column -> assertThat(section).contains("`" + column + "`"));
        }
    }
}
