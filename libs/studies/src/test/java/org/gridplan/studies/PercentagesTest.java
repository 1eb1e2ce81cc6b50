package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.gridplan.contracts.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fraction may be given in percent, which the header or the cell says. */
class PercentagesTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "load (%)",
                "Load [%]",
                "load %",
                "load%",
                "load_pct",
                "Load in %",
                "load_percent",
                "% load",
                "Load (% of peak)",
                "load/%",
                "load（%）",
                "load (％)",
                "load (%)*",
                "load\n,%",
                "load\n[h],[%]",
                "load\n# h,%"
            })
    void aProfileInPercentIsReadAsFractions(String title) throws IOException {
        StudyFolder folder =
                StudyFolder.smallest(scratch).write("profiles.csv", "hour," + title + "\n0,57.7\n12,100%\n");

        assertThat(folder.study().profiles().load()).containsExactly(0.577, 1);
        assertThat(folder.warnings()).isEmpty();
    }

    @Test
    void everyKindOfFractionMayBeInPercent() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch)
                .write("profiles.csv", "hour,load,sun (%),parking_home (%)\n0,1,80,25\n")
                .write(
                        "generators.csv",
                        "generator,bus,profile,unit_kw,existing_units,power factor (%)\npv,A,sun,50,1,95\n")
                .write("storage.csv", "storage,bus,unit_kw,unit_kwh,existing_units,efficiency (%)\nb,A,50,100,1,88\n")
                .write("stages.csv", "year,grid.load_scale (%)\n2030,120\n");
        Study study = folder.study();

        assertThat(study.profiles().named("sun")).containsExactly(0.8);
        assertThat(study.profiles().parking().get("home")).containsExactly(0.25);
        assertThat(study.generators().get(0).powerFactor()).isEqualTo(0.95);
        assertThat(study.storage().get(0).efficiency()).isEqualTo(0.88);
        assertThat(study.stages().get(0).settings()).containsEntry("grid.load_scale", "1.2");
    }

    @Test
    void fractionsUnderAHeaderInPercentAreNamed() throws IOException {
        assertThat(StudyFolder.smallest(scratch)
                        .write("profiles.csv", "hour,load (%)\n0,0.4\n12,1\n")
                        .errors())
                .singleElement()
                .asString()
                .contains("profiles.csv:1: load 'load (%)'", "highest value is 1,");
    }

    @ParameterizedTest
    @CsvSource({"customers (%),'%'", "customers (thousands),'thousands'", "repair_hours (%),'%'"})
    void aUnitThatWouldBeLostIsAnError(String title, String unit) throws IOException {
        assertThat(StudyFolder.smallest(scratch)
                        .write("buses.csv", "bus,p_kw,q_kvar," + title + "\nS,0,0,\nA,300,100,20\nB,200,50,30\n")
                        .errors())
                .singleElement()
                .asString()
                .contains("'" + unit + "': This is not the column's unit.");
    }
}
