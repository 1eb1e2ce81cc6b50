package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypeTablesTest {
    @TempDir
    Path scratch;

    /** A 10 kV cable, a transformer and a street, each of which may be replaced. */
    private StudyFolder twoLevels() throws IOException {
        return StudyFolder.smallest(scratch)
                .write("buses.csv", "bus,p_kw,q_kvar,base_kv\nS,,,\nA,300,100,\nB,0,0,0.4\nC,60,10,0.4\n")
                .write("line_types.csv", """
                        type,kv,r_ohm_per_km,x_ohm_per_km,max_a,cost_per_km
                        mv95,12,0.32,0.12,250,
                        mv150,12,0.2,0.11,320,90000
                        hv150,24,0.2,0.12,320,95000
                        lv95,1,0.32,0.08,210,30000
                        """)
                .write("transformer_types.csv", """
                        type,high_kv,low_kv,phases,rating_kva,uk_percent,ukr_percent,no_load_kw,cost
                        T250,10,0.4,,250,5,3,0.5,
                        T400,10,0.4,3,400,4,1,0.43,15000
                        T630,10,0.42,,630,4,1,0.6,21000
                        U400,20,0.4,,400,4,1,0.43,16000
                        P50,5.774,0.231,1,50,2,1,0.1,3000
                        """)
                .write("lines.csv", """
                        line,from,to,status,length_km,type,upgrades,ratio
                        M,S,A,fixed,2,mv95,any,
                        T,A,B,fixed,,T250,any,
                        L,B,C,fixed,0.1,lv95,any,
                        """);
    }

    private static Line line(Study study, String id) {
        return study.allLines().stream()
                .filter(line -> line.line().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void anyOffersWhatIsMadeForTheRowsVoltagesAndPhases() throws IOException {
        StudyFolder folder = twoLevels();

        assertThat(folder.warnings()).isEmpty();
        assertThat(folder.study().allLines())
                .extracting(Line::line)
                .containsExactly("M", "T", "L", "M/mv150", "T/T400", "T/T630", "L/lv95");
        assertThat(folder.replace("lines.csv", "T250", "P50").study().allLines())
                .extracting(Line::line)
                .containsExactly("M", "T", "L", "M/mv150", "T/P50", "L/lv95");
    }

    @Test
    void aTypeGivesItsNameplateItsCoreAndTheRatioOfItsWindings() throws IOException {
        Study study = twoLevels().study();

        assertThat(line(study, "T"))
                .extracting(Line::rOhm, Line::xOhm, Line::ratingKva, Line::noLoadKw, Line::ratio)
                .containsExactly(12.0, 16.0, 250.0, 0.5, null);
        Line raised = line(study, "T/T630");
        assertThat(raised).extracting(Line::cost, Line::noLoadKw).containsExactly(21000.0, 0.6);
        assertThat(raised.ratio()).isCloseTo(0.4 / 0.42, within(1e-12));
        // Its low winding is rated for 630 kVA at 0.42 kV, and has 1% of 0.42² / 0.63 ohm.
        assertThat(raised.maxA() * 10 / 0.4).isCloseTo(630 / (Math.sqrt(3) * 0.42), within(1e-9));
        assertThat(raised.rOhm() * Math.pow(0.4 / 10, 2)).isCloseTo(0.01 * 0.42 * 0.42 / 0.63, within(1e-12));
    }

    @Test
    void aReplacementKeepsARatioThatItsRowStates() throws IOException {
        Study study =
                twoLevels().replace("lines.csv", "T250,any,", "T250,any,0.975").study();

        assertThat(List.of(line(study, "T/T400"), line(study, "T/T630"))).allMatch(line -> line.ratio() == 0.975);
    }

    @Test
    void aStudyIsWrittenStoredAndOverriddenWithItsCatalogues(@TempDir Path copy) throws IOException {
        StudyFolder folder = twoLevels()
                .replace("lines.csv", "T250", "T630")
                .replace("study.yaml", "grid:\n", "grid:\n  max_loading: 0.8\n  max_loading_new: 0.5\n");
        StudyWriter.write(folder.study(), copy);
        Study stored = Json.mapper().readValue(folder.json(), Study.class);

        assertThat(new StudyFolder(copy).json()).isEqualTo(folder.json());
        assertThat(StudyFolder.json(
                        Overrides.apply(stored, List.of("grid.base_kv=10.5")).study()))
                .isEqualTo(folder.json("grid.base_kv=10.5"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Type;Primary (kV);Secondary (V);Rated power (kVA);uk (%);ukr (%);No-load losses (W);Price\nT250;10;420;250;4;1,05;540;21000\n",
                ",sn_mva,vn_hv_kv,vn_lv_kv,vk_percent,vkr_percent,pfe_kw,i0_percent,cost\nT250,0.25,10,0.42,4,1.05,0.54,0.26,21000\n"
            })
    void aPriceListAndPandapowersTypesAreReadAsTheyCome(String table) throws IOException {
        assertThat(twoLevels().write("transformer_types.csv", table).study().transformerTypes())
                .containsExactly(new TransformerType("T250", 10, 0.42, 3, 250, 4, 1.05, 0.54, 21_000.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            lines             ; 2,mv95,any  ; 2,mv95,lv95  ; lines.csv:2: upgrades 'lv95'    ; made for up to 1 kV, and the line is at 10 kV
            lines             ; 2,mv95      ; 2,lv95       ; lines.csv:2: type 'lv95'        ; made for up to 1 kV
            lines             ; T250,any    ; U400,any     ; lines.csv:3: type 'U400'        ; made for 20/0.4 kV, and the row joins 10 and 0.4 kV
            lines             ; T250,any    ; T250,U400    ; lines.csv:3: upgrades 'U400'    ; made for 20/0.4 kV
            lines             ; T250,any    ; T400,T250    ; lines.csv:3: upgrades 'T250'    ; has no cost
            lines             ; T250,any    ; T250,lv95    ; lines.csv:3: upgrades 'lv95'    ; no line type can replace
            lines             ; T250,any    ; T2500,any    ; lines.csv:3: type 'T2500'       ; transformer_types
            line_types        ; lv95,1      ; lv95,        ; line_types.csv:5: kv            ; Other types on offer have a kv
            line_types        ; lv95,1      ; lv95,1000    ; line_types.csv:5: kv '1000'     ; in V
            transformer_types ; 250,5,3,0.5 ; 250,3,5,0.5  ; transformer_types.csv:2: ukr_percent ; above uk_percent
            transformer_types ; 250,5,3,0.5 ; 250,5,3,500  ; transformer_types.csv:2: no_load_kw  ; in W
            transformer_types ; T250,10,0.4 ; T250,10,400  ; transformer_types.csv:2: low_kv      ; above high_kv
            transformer_types ; 0.4,3,400   ; 0.4,2,400    ; transformer_types.csv:3: phases      ; 1 or 3
            transformer_types ; U400        ; hv150        ; transformer_types.csv:5: type        ; also a type in line_types
            """)
    void oneMistakeGivesOneError(String table, String before, String after, String place, String cause)
            throws IOException {
        assertRefused(twoLevels().replace(table + ".csv", before, after), place, cause);
    }

    @Test
    void withoutVoltagesAnyMayNotCarryATypeToAnotherLevel() throws IOException {
        StudyFolder folder = twoLevels().edit("line_types.csv", text -> text.replaceAll("(?m)^(\\w+),\\w+,", "$1,"));

        assertRefused(folder, "lines.csv:2: upgrades 'any'", "lines at 0.4 and at 10 kV");
        assertRefused(
                folder.replace("lines.csv", "lv95,any", "lv95,"),
                "lines.csv:2: upgrades 'any'",
                "would lay 'lv95' at 10 kV");
    }

    private static void assertRefused(StudyFolder folder, String place, String cause) {
        assertThatThrownBy(folder::study)
                .isInstanceOfSatisfying(
                        StudyException.class,
                        refusal -> assertThat(refusal.problems())
                                .singleElement()
                                .extracting(Problem::describe)
                                .asString()
                                .startsWith(place)
                                .contains(cause));
    }
}
