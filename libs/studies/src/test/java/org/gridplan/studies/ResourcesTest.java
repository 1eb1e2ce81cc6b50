package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Decision.Kind;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.check.TableName;
import org.gridplan.studies.write.WorkbookWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Series, generators, storage, devices and decisions. */
class ResourcesTest {
    @TempDir
    Path scratch;

    @Test
    void everyColumnAndKeyIsRead() throws IOException {
        StudyFolder folder = StudyFolder.equipped(scratch);
        Study study = folder.study();

        assertThat(folder.warnings()).isEmpty();
        assertThat(study.generators())
                .containsExactly(
                        new Generator(
                                "field", "3", "solar", "sun", 500, 0.98, -100, 150, 1, 4, 400_000, 25, 0.01, 0.02),
                        new Generator("bank", "4", "capacitor", null, 0, 1, 0, 300, 0, 2, 9000, 20, 0, 0));
        assertThat(study.storage())
                .containsExactly(
                        new Storage("big", "5", 100, 300, 0.88, 1, 6, 42_000, 12, 0.002),
                        new Storage("old", "6", 50, 100, 0.9, 2, 0, 0, 15, 0));
        assertThat(study.deviceOptions()).contains(new DeviceOption("L3", Device.End.TO, Device.FUSE, 500));
        assertThat(study.lines().get(1))
                .extracting(Line::deviceFrom, Line::deviceTo, Line::repairHours)
                .containsExactly(Device.BREAKER, Device.FUSE, 5.0);
        assertThat(study.buses().get(2))
                .extracting(Bus::profile, Bus::failuresPerYear, Bus::repairHours, Bus::outageCostPerKwh)
                .containsExactly("Farms", 0.015, 10.0, 4.0);
        assertThat(study.loads().get(0).profile()).isEqualTo("Farms");
        assertThat(study.profiles().named("Farms")).containsOnly(0.625);
        assertThat(study.history().get(0).series()).containsOnlyKeys("load", "Farms", "sun", "spot");
        assertThat(study.decisions())
                .contains(
                        new Decision(Kind.LINE, "L2/Al95", "", 1, null),
                        new Decision(Kind.OPTION, "West", "upgrade", 0, 0),
                        new Decision(Kind.CHARGERS, "3", "", 2, 6),
                        new Decision(Kind.DEVICE, "L3", "from remote", 1, null));
    }

    @Test
    void theyLastThroughAFolderAWorkbookJsonAndOverrides(@TempDir Path copy) throws IOException {
        Study study = StudyFolder.equipped(scratch).study();
        String json = StudyFolder.json(study);

        StudyWriter.write(study, copy);
        assertThat(new StudyFolder(copy).json()).isEqualTo(json);
        Map<String, List<List<String>>> sheets = new LinkedHashMap<>();
        for (TableName table : TableName.values()) {
            Path file = copy.resolve(table.title() + ".csv");
            if (Files.exists(file)) {
                sheets.put(
                        table.title(),
                        Files.readAllLines(file).stream()
                                .map(row -> List.of(row.split(",", -1)))
                                .toList());
                Files.delete(file);
            }
        }
        assertThat(new StudyFolder(copy)
                        .write("study.xlsx", WorkbookWriter.of(sheets))
                        .json())
                .isEqualTo(json);
        assertThat(StudyFolder.json(StudyChecks.check(Json.mapper().readValue(json, Study.class))
                        .study()))
                .isEqualTo(json);
        assertThat(StudyFolder.json(Overrides.apply(study, List.of()).study())).isEqualTo(json);
    }

    @Test
    void aStudyWhoseLoadsAllNameOtherSeriesNeedsNoLoadColumn() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch)
                .write("buses.csv", "bus,p_kw,q_kvar,profile\nS,,,\nA,900,100,day\nB,900,50,night\n")
                .write("profiles.csv", "hour,day,night\n0,0,1\n12,1,0\n");

        assertThat(folder.replace("buses.csv", "day", "shops")
                        .replace("profiles.csv", "day", "shops")
                        .warnings())
                .isEmpty();
        assertThat(folder.replace("buses.csv", "shops", "").errors())
                .singleElement()
                .asString()
                .contains("load: This column is missing");
    }

    @Test
    void aUnitInAHeaderIsConvertedOrRefused() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch)
                .write(
                        "storage.csv",
                        "storage,bus,Unit (MW),unit_mwh,max_units,unit_cost (kEUR),cost_per_kwh\nb,A,0.5,2,3,420,0.01\n");

        assertThat(folder.study().storage())
                .containsExactly(new Storage("b", "A", 500, 2000, 0.9, 0, 3, 420_000, 15, 0.01));
        assertThat(folder.replace("storage.csv", "per_kwh", "per_kwh (EUR/MWh)").errors())
                .singleElement()
                .asString()
                .contains("cost_per_kwh 'EUR/MWh'");
    }

    @Test
    void aSeriesOfTheScenariosAloneHasTheirWeightedMean() throws IOException {
        Study study = StudyFolder.smallest(scratch)
                .write("scenarios.csv", "scenario,probability,hour,spot\na,0.25,0,-0.5\nb,0.75,0,0.5\n")
                .study("economics.price_profile=spot");

        assertThat(study.profiles().named("spot")).containsExactly(0.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
  generators.csv | solar,sun, | solar,suun, | generators.csv:2: profile 'suun': There is no such series
  generators.csv | solar,sun, | solar,hour, | generators.csv:2: profile 'hour': A series cannot have this name
  generators.csv | -100,150 | 200,150 | generators.csv:2: unit_min_kvar '200': This is above unit_max_kvar
  generators.csv | bank,4 | field,4 | generators.csv:3: generator 'field': This generator is also on row 2
  generators.csv | ,2,9000 | ,2, | generators.csv:3: unit_cost: The cell is empty
  storage.csv | 0.88 | 88 | storage.csv:2: efficiency '88': This is too large
  storage.csv | old,6 | old,66 | storage.csv:3: bus '66': There is no such bus
  history.csv | b,0,0.5,0.75,0.0, | b,0,0.5,0.75,-0.1, | history.csv:26: sun '-0.1': This cannot be negative
  study.yaml | shift_hours: 4 | shift_hours: 30 | charging.shift_hours '30': This is longer than the day
  study.yaml | discount_per_kwh: 0.02 | discount_per_kwh: -1 | export_discount_per_kwh '-1': This cannot be negative
  study.yaml | profile: spot | profile: spto | economics.price_profile 'spto': There is no such series
  study.yaml | method: exact | method: surrogate | max_saidi_hours '3': Only the method exact
  lines.csv | Recloser | reclosure | lines.csv:3: device_from 'reclosure': There is no such device
  buses.csv | 0.015 | -0.015 | buses.csv:4: failures_per_year '-0.015': This cannot be negative
  device_options.csv | L3,to | L33,to | device_options.csv:4: line 'L33': There is no such line
  device_options.csv | L3,to | L3,middle | device_options.csv:4: end 'middle': There is no such end
  device_options.csv | to,fuse | from,switch | device_options.csv:4: device 'switch': Row 2 offers this
  """)
    void aMistakeGivesOneLocatedError(String file, String right, String wrong, String error) throws IOException {
        assertThat(StudyFolder.equipped(scratch).replace(file, right, wrong).errors())
                .singleElement()
                .asString()
                .contains(error);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
  line,L2/Al96,,must,, | Did you mean 'L2/Al95'
  line,L1,,must,, | This line exists, so it is not a candidate
  line,L2/Al95,,never,, | This row forbids it, and row 2 forces it
  line,L2/Al240,,must,, | Row 2 forces 'L2/Al95' in the same place
  line,L7,,,2, | built once or not at all
  line,L7,,,, | The row has no rule
  line,L7,,maybe,, | There is no such rule
  option,East,big,must,, | Use one of: small
  device,L3,from switch,must,, | Row 10 forces another device at this end
  device,L4,from switch,must,, | no such line in the device_options table
  storage,big,,,3, | asks for at least 3, and row 8 allows at most 2
  storage,old,,must,, | at least 1, and the study allows 0
  generator,bank,,,2,1 | This is above max, 1
  generator,bank,,never,1, | contradicts the row's min or max
  piles,1,,,10, | at least 10, and the study allows 9
  wind,6,,,3, | kW of wind are forced
  chargers,4,,,1,;station,4,,never,, | row 11 forces its chargers
            station,2,,must,, | no such site
  station,1,,must,,;station,5,,must,, | 3 stations are forced, and charging.stations is 2
  station,1,,never,,;station,4,,never,,;chargers,5,,,,0 | leave no 2 sites
  """)
    void aRuleThatCannotHoldIsRefusedAtItsRow(String rows, String error) throws IOException {
        StudyFolder folder =
                StudyFolder.equipped(scratch).edit("decisions.csv", text -> text + rows.replace(';', '\n'));

        assertThat(folder.errors("wind.max_penetration=0.4", "wind.unit_kw=400"))
                .singleElement()
                .asString()
                .startsWith(
                        "decisions.csv:" + folder.text("decisions.csv").lines().count() + ": ")
                .contains(error);
    }

    @Test
    void aBusWithExistingUnitsMustBeReached() throws IOException {
        StudyFolder folder = StudyFolder.equipped(scratch).edit("buses.csv", text -> text + "far,0,0,,0,9,9,,,,,\n");
        assertThat(folder.replace("generators.csv", "bank,4", "bank,far").warnings())
                .singleElement()
                .asString()
                .contains("left unfed");

        assertThat(folder.replace("storage.csv", "old,6", "old,far")
                        .replace("loads.csv", "farms", "none")
                        .errors())
                .satisfiesExactlyInAnyOrder(
                        error -> assertThat(error).contains("No line can reach"),
                        error -> assertThat(error).contains("no such series"));
    }

    @Test
    void twoOptionsAtABusAreRefusedInJsonToo() throws IOException {
        Study study = StudyFolder.starter(scratch)
                .edit("substations.csv", text -> text + "East,large,4000,2000,600000\n")
                .study();
        Study both = study.withLoads(List.of())
                .withDecisions(List.of(
                        new Decision(Kind.OPTION, "East", "small", 1, null),
                        new Decision(Kind.OPTION, "East", "large", 1, 1)));

        assertThat(StudyFolder.lines(
                        StudyFolder.refusal(() -> StudyChecks.check(both)).problems()))
                .singleElement()
                .asString()
                .startsWith("decisions:2: element 'East': Row 1 forces another option");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
  generators.csv | solar,sun, | solar,, | full power day and night
  history.csv | ,0.92, | ,92, | 92 times its unit_kw
  history.csv | 0.5,0.25, | 0.5,25, | peak load by up to 25
  storage.csv | 100,300 | 100,0.3 | Check that this is in kWh
  study.yaml | shift_hours: 4 | shift_hours: 0 | no effect while shift_hours is 0
  """)
    void whatLooksWrongGetsAWarning(String file, String right, String odd, String warning) throws IOException {
        assertThat(StudyFolder.equipped(scratch).replace(file, right, odd).warnings())
                .anyMatch(line -> line.contains(warning));
    }
}
