package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Stage;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.StudyLimits;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReinforcementTest {
    @TempDir
    Path scratch;

    @Test
    void typesAndNameplatesFillWhatRowsLeaveEmpty() throws IOException {
        StudyFolder folder = StudyFolder.reinforced(scratch);
        Study study = folder.study();

        assertThat(folder.warnings()).isEmpty();
        assertThat(study.lines()).extracting(Line::rOhm).containsExactly(1.5, 2.5, 0.25, 30.0);
        assertThat(study.lines()).extracting(Line::xOhm).containsExactly(0.5, 1.0, 0.22, 40.0);
        assertThat(study.lines()).extracting(Line::cost).containsExactly(0.0, 0.0, 170_000.0, 0.0);
        assertThat(study.lines().get(1))
                .extracting(Line::maxA, Line::failuresPerYear)
                .containsExactly(120.0, 0.5);
        assertThat(study.lines().get(2).chargingKvar()).isEqualTo(75);
        assertThat(study.lines().get(3).maxA()).isCloseTo(11.547, within(1e-3));
        assertThat(study.allLines()).extracting(Line::line).endsWith("1/Al95", "1/Al240", "2/Al95", "2/Al240");
        assertThat(study.stages())
                .containsExactly(
                        new Stage(2028, Map.of("grid.load_scale", "1.125")),
                        new Stage(2035, Map.of("grid.load_scale", "2.5", "reliability.method", "none")));
    }

    @Test
    void anotherVoltageOnAStoredStudyKeepsNameplatesTrue() throws IOException {
        StudyFolder folder = StudyFolder.reinforced(scratch);
        Study stored = Json.mapper().readValue(folder.json(), Study.class);

        Study changed = Overrides.apply(stored, List.of("grid.base_kv=10", "grid.epsg=EPSG:3006"))
                .study();

        assertThat(changed.lines().get(3).rOhm()).isEqualTo(7.5);
        assertThat(StudyFolder.json(changed)).isEqualTo(folder.json("grid.base_kv=10", "grid.epsg=3006"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            lines       ; 2,Cu25        ; 2,Cu52        ; lines.csv:2: type 'Cu52'        ; Did you mean 'Cu25'?
            lines       ; 2,Al240       ; ,Al240        ; lines.csv:4: length_km          ; no length
            lines       ; 2,Al240       ; 2,Cu25        ; lines.csv:4: cost               ; no cost_per_km
            lines       ; 2,Cu25,,,     ; ,,1,1,        ; lines.csv:2: length_km          ; has upgrades
            lines       ; 4,Cu25,2.5    ; 4,,2.5        ; lines.csv:3: x_ohm              ; no reactance
            lines       ; Al95|Al240    ; Al95|Al2400   ; lines.csv:3: upgrades           ; 'Al240'?
            lines       ; Al95|Al240    ; Al95 Al240    ; lines.csv:3: upgrades           ; Separate types by |
            lines       ; Al95|Al240    ; Al95|Cu25     ; lines.csv:3: upgrades           ; not on offer
            lines       ; Al95|Al240    ; Al95|Any      ; lines.csv:3: upgrades           ; alone
            lines       ; 3,,S          ; 1/Al95,,S     ; lines.csv:2: upgrades 'any'     ; also the id of row 4
            lines       ; ,,400         ; any,,400      ; lines.csv:5: upgrades 'any'     ; transformer
            lines       ; 400,5,3       ; 400,3,5       ; lines.csv:5: ukr_percent '5'    ; above uk_percent
            lines       ; 400,5,3       ; 400,5,        ; lines.csv:5: ukr_percent        ; not whole
            lines       ; 400,5,3       ; 400,,         ; lines.csv:5: uk_percent         ; not whole
            lines       ; 400,5,3       ; 0,5,3         ; lines.csv:5: rating_kva '0'     ; above 0
            lines       ; C,fixed,,,    ; C,fixed,,,0.1 ; lines.csv:5: r_ohm '0.1'        ; nameplate gives 30
            lines       ; 0.975         ; 20            ; lines.csv:5: ratio '20'         ; base_kv
            lines       ; 0.975         ; 0.4           ; lines.csv:5: ratio '0.4'        ; too small
            lines       ; 0.9,1.1       ; 0.9,          ; lines.csv:3: max_ratio          ; one end
            lines       ; 0.9,1.1       ; 1.1,0.9       ; lines.csv:3: min_ratio '1.1'    ; Swap
            lines       ; ,0.9,1.1      ; 1.2,0.9,1.1   ; lines.csv:3: ratio '1.2'        ; outside the range
            lines       ; yes,,,,       ; yes,,,,1.05   ; lines.csv:4: ratio '1.05'       ; beside line '1'
            line_types  ; 0.125,0.11    ; -1,0.11       ; line_types.csv:4: r_ohm_per_km  ; negative
            line_types  ; 37.5          ; 1\\nAl95,1,1,1,1,1,1 ; line_types.csv:5: type    ; also on row 3
            line_types  ; 37.5          ; 1\\nAny,1,1,1,1,1,1  ; line_types.csv:5: type    ; another name
            substations ; 0.98,1.04     ; ,1.04         ; substations.csv:2: min_source_pu ; one end
            substations ; 0.98,1.04     ; 1.02,1.04     ; substations.csv:2: source_pu    ; outside the range
            substations ; 0.98,1.04     ; 0.98,21       ; substations.csv:2: max_source_pu ; per unit
            loads       ; depot,A       ; depot,Z       ; loads.csv:2: bus 'Z'            ; no such bus
            loads       ; school        ; depot         ; loads.csv:3: load 'depot'       ; also on row 2
            loads       ; 20,load       ; 20,solar      ; loads.csv:3: profile 'solar'    ; 'load'
            loads       ; 2030          ; 30            ; loads.csv:2: year '30'          ; in full
            loads       ; 2030          ; 20300         ; loads.csv:2: year '20300'       ; such as 2030
            stages      ; 2035          ; 2028          ; stages.csv:3: year '2028'       ; also on row 2
            stages      ; load_scale    ; load_scael    ; stages.csv:1: 'grid.load_scael' ; 'grid.load_scale'?
            stages      ; 2.5           ; -2.5          ; stages.csv:3: grid.load_scale   ; negative
            stages      ; none          ; exakt         ; stages.csv:3: reliability.method ; 'exact'?
            stages      ; reliability.method ; encoding ; stages.csv:3: encoding          ; cannot change
            """)
    void oneMistakeGivesOneLocatedError(String table, String old, String replacement, String place, String cause)
            throws IOException {
        StudyFolder folder =
                StudyFolder.reinforced(scratch).replace(table + ".csv", old, replacement.replace("\\n", "\n"));

        assertThat(folder.errors()).singleElement().asString().contains(place, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            /lines/3  ; x_ohm    ; 0.016            ; lines:4: x_ohm '0.016': The nameplate gives 40
            /lines/3  ; max_a    ; null             ; lines:4: max_a: The nameplate gives 11.547
            /lines/0  ; max_a    ; null             ; lines:1: max_a: The line has no rating
            /lines/0  ; upgrades ; ["Al9"]          ; lines:1: upgrades 'Al9': There is no such type
            /lines/0  ; upgrades ; [null]           ; lines[0].upgrades[0]: This is missing
            /loads/0  ; bus      ; "Z"              ; loads:1: bus 'Z'
            /stages/0 ; settings ; {"gap": "1"}     ; stages:1: gap: There is no such key
            /grid     ; epsg     ; 32               ; grid.epsg '32': This is not an EPSG code
            """)
    void jsonIsHeldToTheSameRules(String pointer, String field, String json, String error) throws IOException {
        JsonNode tree =
                Json.mapper().valueToTree(StudyFolder.reinforced(scratch).study());
        ((ObjectNode) tree.at(pointer)).set(field, Json.mapper().readTree(json));
        Study study = Json.mapper().treeToValue(tree, Study.class);

        assertThat(StudyFolder.lines(
                        StudyFolder.refusal(() -> StudyChecks.check(study)).problems()))
                .singleElement()
                .asString()
                .contains(error);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            fixed      ; B,A,fixed,      ;
            fixed      ; A,B,candidate,y ;
            switchable ; A,B,switchable,y ;
            switchable ; A,B,candidate,  ;
            switchable ; B,A,switchable, ; This and line '2' join the same pair of buses, so they are alternatives
            fixed      ; A,B,switchable, ; alternative to the fixed line '2' on the same pair of buses, so it can never be closed
            fixed      ; A,B,candidate,  ; can never be built
            fixed      ; S,B,open,       ; can never be closed
            """)
    void aRowThatCannotBeUsedAsItSeemsIsWarnedOf(String status, String row, @Nullable String warning)
            throws IOException {
        List<String> warnings = StudyFolder.smallest(scratch)
                .write(
                        "lines.csv",
                        "line,from,to,status,parallel,r_ohm,x_ohm,cost\n1,S,A,fixed,,1,1,0\n2,A,B," + status
                                + ",,1,1,0\n3," + row + ",1,1,0\n")
                .warnings();

        assertThat(warnings)
                .hasSize(warning == null ? 0 : 1)
                .allMatch(text -> text.startsWith("lines.csv:4") && text.contains(warning));
    }

    @Test
    void onlyABusThatNeedsNoSupplyMayBeOutOfReach() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch).edit("buses.csv", text -> text + "J,0,0\n");
        assertThat(folder.warnings()).singleElement().asString().contains("buses.csv:5", "left unfed");

        assertThat(folder.write("loads.csv", "load,bus,p_kw,q_kvar\nnew,J,5,0\n")
                        .errors())
                .singleElement()
                .asString()
                .contains("buses.csv:5", "No line can reach");
    }

    @ParameterizedTest
    @CsvSource({
        "0.0025,0.0098,909,true",
        "0.0025,0.0098,18.2,true",
        "6.3,24.6,909,true",
        "0.0025,0.0098,,true",
        "6.3,24.6,18.2,false",
        "6.3,24.6,,false"
    })
    void aTransformerInTheOhmsOrAmperesOfItsOtherSideIsWarnedOf(
            String r, String x, @Nullable String amperes, boolean wrong) throws IOException {
        List<String> warnings = StudyFolder.reinforced(scratch)
                .replace(
                        "lines.csv",
                        "C,fixed,,,,,,,,,400,5,3",
                        "C,fixed,,," + r + "," + x + "," + Objects.toString(amperes, "") + ",,,,,,")
                .warnings();

        assertThat(warnings)
                .hasSize(wrong ? 1 : 0)
                .allMatch(text -> text.startsWith("lines.csv:5") && text.contains("0.4 kV side"));
    }

    @Test
    void aSubstationOptionBehindASmallerTransformerIsWarnedOf() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch)
                .write("buses.csv", "bus,p_kw,q_kvar,base_kv\nS,0,0,30\nA,0,0,30\nB,900,50,\n")
                .write(
                        "lines.csv",
                        "line,from,to,status,r_ohm,x_ohm,rating_kva,uk_percent,ukr_percent\n1,S,A,fixed,1,1,,,\nT,A,B,fixed,,,1000,6,1\n")
                .write(
                        "substations.csv",
                        "bus,option,capacity_kw,capacity_kvar,cost\nS,existing,1000,500,\nS,more,1000,500,9\n");
        assertThat(folder.warnings())
                .singleElement()
                .asString()
                .contains("substations.csv:3", "transformer 'T'", "1000 kVA", "'parallel'");

        assertThat(folder.replace("lines.csv", "1000,6", "2000,6").warnings()).isEmpty();
        assertThat(folder.replace("lines.csv", "2000,6,1", "400,6,1\nT2,A,B,fixed,,,400,6,1")
                        .warnings())
                .singleElement()
                .asString()
                .contains("'T' and what may run beside it", "800 kVA", "A further transformer");
    }

    @Test
    void aColumnOfTypesWithoutACatalogueIsANote() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch);
        String before = folder.json();
        folder.replace("lines.csv", "x_ohm", "x_ohm,type").replace("lines.csv", "0.4", "0.4,cable");

        assertThat(folder.json()).isEqualTo(before);
        assertThat(folder.warnings()).singleElement().asString().contains("no line_types");
    }

    @Test
    void stagesMayHaveAColumnOfNotes() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch)
                .write("stages.csv", "Year;Remarks;Grid Load Scale\n2030;new estate;1,5\n");

        assertThat(folder.study().stages()).containsExactly(new Stage(2030, Map.of("grid.load_scale", "1.5")));
        assertThat(folder.warnings()).singleElement().asString().contains("'Remarks'", "not used");
    }

    private StudyFolder catalogue(int types, int lines, IntFunction<String> ends) throws IOException {
        return StudyFolder.smallest(scratch)
                .write(
                        "line_types.csv",
                        rows("type,r_ohm_per_km,x_ohm_per_km,cost_per_km", types, type -> "t" + type + ",0.3,0.1,9"))
                .write(
                        "lines.csv",
                        rows(
                                "line,from,to,status,length_km,type,upgrades",
                                lines,
                                line -> line + "," + ends.apply(line) + ",fixed,1,t0,any"))
                .write("buses.csv", rows("bus,p_kw,q_kvar\nS,0,0", lines, bus -> bus + ",0,0"));
    }

    private static String rows(String header, int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    @Test
    void upgradesCountAgainstTheLimitOnLines() throws IOException {
        Study study = catalogue(50, 2000, line -> "S," + line).study();
        assertThat(StudyChecks.check(study, StudyLimits.UPLOAD).study().allLines())
                .hasSize(102_000);

        assertThat(catalogue(1000, 2000, line -> "S," + line).errors())
                .singleElement()
                .asString()
                .contains("2002000 lines, counting each upgrade");
    }

    @Test
    void parallelRowsMayNotMultiplyWithoutBound() throws IOException {
        assertThat(catalogue(50, 3, line -> "S,0").errors())
                .singleElement()
                .asString()
                .contains("lines.csv:2", "more than 10000 ways");
    }
}
