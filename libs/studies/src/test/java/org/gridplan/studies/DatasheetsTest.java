package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Catalogues as cable makers print them and as pandapower writes them. */
class DatasheetsTest {
    @TempDir
    Path scratch;

    private StudyFolder withTypes(String types) throws IOException {
        return StudyFolder.smallest(scratch)
                .write("line_types.csv", types)
                .write("lines.csv", "line,from,to,status,length_km,type\n1,S,A,fixed,2,Al95\n2,A,B,fixed,1,Al95\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,U_n,I_max_th,R_per_km,L_per_km,C_per_km\n#-,kV,kA,ohm/km,mH/km,uF/km\nAl95,20,0.25,0.32,0.4,0.2",
                "Cable;R';L';Iz\n;[Ω/km];[mH/km];[A]\nAl95;0,32;0,4;250",
                "Cable,R,L,Rating\n# -,mOhm/m,µH/m,A\nAl95,0.32,0.4,250",
                "type,r_ohm_per_km,l_mh_per_km,max_a\nAl95,0.32,0.4,250",
                "type,R20 (Ω/km),L (H/km),Ampacity in air\nAl95,0.32,0.0004,250",
                "Designation,Rated voltage (kV),Max. DC resistance at 20°C (Ω/km),Inductance (trefoil) (mH/km),"
                        + "Current rating in ground (A),Short-circuit current (kA)\nAl95,12/20,0.32,0.4,250,9",
                "type,Rac (ohm/km),L (mH/km),X at 50 Hz (ohm/km),max_a\nAl95,0.32,9,0.1256637,250",
                ",c_nf_per_km,r_ohm_per_km,x_ohm_per_km,max_i_ka,type,q_mm2\nAl95,210,0.32,0.1256637,0.25,cs,95",
                "Unnamed: 0,r_ohm_per_km,x_ohm_per_km,max_i_ka,type\nAl95,0.32,0.1256637,0.25,cs\nAl50,1,1,0.1,ol",
                "name,type,r_ohm_per_km,x_ohm_per_km,max_a\nAl95,XLPE,0.32,0.1256637,250\nAl50,XLPE,1,1,100"
            })
    void givesTheFiguresOfTheCleanCatalogue(String types) throws IOException {
        StudyFolder folder = withTypes(types);
        Line line = folder.study().lines().get(0);

        assertThat(line.rOhm()).isCloseTo(0.64, within(1e-9));
        assertThat(line.xOhm()).isCloseTo(2 * 2 * Math.PI * 50 * 0.0004, within(1e-6));
        assertThat(line.maxA()).isEqualTo(250);
        assertThat(folder.warnings()).noneMatch(warning -> warning.contains("Did you mean"));
    }

    @Test
    void theFrequencyIsStatedOrNoted() throws IOException {
        StudyFolder folder = withTypes("type,r_ohm_per_km,L (mH/km),U0/U (kV)\nAl95,0.32,0.4,12/20 (24)\n");
        assertThat(folder.study().notes()).singleElement().asString().contains("at 50 Hz", "frequency_hz");

        Study study = folder.study("frequency_hz=60");
        assertThat(study.lineTypes().get(0).xOhmPerKm()).isCloseTo(0.1507964, within(1e-6));
        assertThat(study.lineTypes().get(0).kv()).isEqualTo(20);
        assertThat(study.notes()).isEmpty();
        assertThat(folder.errors("frequency_hz=500")).singleElement().asString().contains("50 or 60");
    }

    @Test
    void figuresForSeveralConditionsAreNamed() throws IOException {
        assertThat(withTypes(
                                "type,r_ohm_per_km,x_ohm_per_km,Rating in air (A),Rating in ground (A)\nAl95,1,1,280,250\n")
                        .errors())
                .singleElement()
                .asString()
                .contains("several conditions: 'Rating in air (A)', 'Rating in ground (A)'");
    }

    @Test
    void onlyTheSameQuantityIsSuggested() throws IOException {
        String types = "type,r_ohm_per_km,x_ohm_per_km,c_nf_per_km,g_us_per_km,r0_ohm_per_km\nAl95,0.3,0.1,210,1,1\n";

        assertThat(withTypes(types).warnings()).hasSize(3).allMatch(warning -> warning.endsWith("is not used."));
        assertThat(withTypes(types.replace("g_us", "cots")).errors())
                .singleElement()
                .asString()
                .contains("Did you mean 'cost_per_km'");
    }

    @Test
    void aLinesTypeIsItsStandardTypeAndNotItsConstruction() throws IOException {
        StudyFolder folder = withTypes("type,r_ohm_per_km,x_ohm_per_km\nAl95,0.3,0.1\n")
                .write(
                        "lines.csv",
                        "line,from,to,status,length_km,type,std_type\n1,S,A,fixed,2,cs,Al95\n2,A,B,fixed,1,ol,Al95\n");

        assertThat(folder.study().lines()).extracting(Line::type).containsOnly("Al95");
    }
}
