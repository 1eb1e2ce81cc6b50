package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A column, sheet or file is never left out with a mere warning if a limit or a load would go with it. */
class LostInputTest {
    @TempDir
    Path scratch;

    /** A study whose table has a further column, with one value on its last row and another on the rest. */
    private StudyFolder with(String table, String title, String others, String last) throws IOException {
        return StudyFolder.smallest(scratch)
                .write("line_types.csv", "type,r_ohm_per_km,x_ohm_per_km\nAl50,0.6,0.1\nAl95,0.3,0.1\n")
                .write("loads.csv", "load,bus,p_kw,q_kvar\ndepot,A,0,0\nschool,B,20,0\n")
                .write("stages.csv", "year\n2030\n")
                .write("generators.csv", "generator,bus,unit_kw\npv,A,50\n")
                .edit(table + ".csv", text -> {
                    int head = text.indexOf('\n');
                    String body = text.substring(head + 1).strip().replace("\n", "," + others + "\n");
                    return text.substring(0, head) + "," + title + "\n" + body + "," + last + "\n";
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "thermal_limit",
                "ThermalLimit",
                "rating",
                "Capacity",
                "limit",
                "rateA",
                "RATE_B",
                "s_nom",
                "MVA",
                "In",
                "Emergency rating (A)",
                "winter_mva",
                "max_flow",
                "Belastbarkeit",
                "Nennstrom",
                "I_zul",
                "EmergAmps",
                "Fuse (A)",
                "line_rating",
                "max_a_winter"
            })
    void aRatingIsNotDroppedFromLinesThatHaveNoOther(String title) throws IOException {
        StudyFolder folder = with("lines", title, "", "120");
        assertThat(folder.errors())
                .singleElement()
                .asString()
                .contains("lines.csv:1: '" + title + "'", "looks like a rating", "row 3", "max_a");

        folder.edit("lines.csv", text -> text.replace("\n", ",100\n").replaceFirst(",100\n", ",max_a\n"));
        assertThat(folder.warnings()).anyMatch(warning -> warning.contains(title + "': This column is not used."));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lines       | df              | 1    | 0.8  | a derating
            lines       | max_loading_percent | 100 | 70 | a derating
            lines       | tap             | 0    | 0.95 | a tap
            line_types  | thermal_limit   | 150  | 250  | a rating
            line_types  | voltage         | 1    | 20   | a rated voltage
            buses       | Vmin            | 0.97 | 0.97 | a voltage limit
            buses       | Vmax (%)        | 103  | 103  | a voltage limit
            buses       | lower voltage limit | 0.97 | 0.97 | a voltage limit
            buses       | kV              | 10   | 0.4  | a voltage level
            buses       | heat_pumps_kw   | 40   | 40   | a load
            buses       | pile_limit      | 0    | 0    | a limit on piles
            loads       | charging (kW)   | 150  | 0    | a load
            loads       | scaling         | 1    | 2.5  | a multiplier of load
            substations | transformer_mva | 0    | 0.63 | a capacity below
            substations | vm_pu           | 0    | 1.03 | a source voltage
            stages      | Growth          | 0    | 1.4  | a growth of load
            generators  | installed       | 0    | 3    | a number of units
            generators  | shape           | 0    | sun  | the series of its output
            """)
    void noOtherLimitOrLoadIsDropped(String table, String title, String others, String last, String loss)
            throws IOException {
        assertThat(with(table, title, others, last).errors())
                .singleElement()
                .asString()
                .contains(table + ".csv:1: '" + title + "'", "looks like " + loss);
        assertThat(with(table, "#" + title, others, last).warnings())
                .noneMatch(warning -> warning.contains("not used"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lines       | operating_since | 1990
            lines       | Rated voltage   | 12
            lines       | max_temperature | 90
            lines       | Short-circuit current (kA) | 12
            lines       | loading_percent | 63
            lines       | capacitance     | 210
            lines       | in_service      | 1
            lines       | thermal_limit   | unknown
            lines       | df              | 1
            buses       | kV              | 10
            buses       | last_inspection | 2019
            substations | transformer_mva | 1.25
            """)
    void aColumnWithoutWhichNothingIsLostIsAWarning(String table, String title, String value) throws IOException {
        assertThat(with(table, title, value, value).warnings())
                .anyMatch(warning -> warning.contains(title + "': This column is not used."));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            load.csv          | load,bus,p_kw,q_kvar;depot,A,40,0 | Rename it to 'loads'
            New loads 2030.csv | name,bus,P (MW);depot,A,0.4      | Rename it to 'loads'
            loads.xls         | anything                          | Save it as loads.xlsx
            decision.csv      | kind,element,build;line,2,never   | Rename it to 'decisions'
            histroy.csv       | day,hour,load;1,0,1.4             | Rename it to 'history'
            line ratings.csv  | line,Imax;1,100                   | Give them in 'lines'
            transformers.csv  | name,hv_bus,lv_bus,sn_mva;T,S,A,1 | Give them in 'lines'
            limits.csv        | bus,vmin;A,0.98                   | Give them in 'buses'
            """)
    void aFileOfLoadsOrLimitsIsNotPassedOver(String file, String text, String remedy) throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch).write(file, text.replace(';', '\n'));
        assertThat(folder.errors()).singleElement().asString().contains(file, "not read", remedy);

        Files.move(scratch.resolve(file), scratch.resolve("_" + file));
        assertThat(folder.warnings()).isEmpty();
    }

    @Test
    void aHistorysLoadUnderAnotherNameIsNotDropped() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch)
                .write("history.csv", "day,hour,wind,feeder demand\n1,0,0.2,1.4\n2,0,0.3,0.9\n");

        assertThat(folder.errors())
                .singleElement()
                .asString()
                .contains("history.csv:1: 'feeder demand'", "Call it 'load'");
    }

    @Test
    void theNotesNameEveryColumnThatIsLeftOut() throws IOException {
        assertThat(with("lines", "owner,laid", "us,1990", "us,1990").study().notes())
                .anyMatch(note -> note.contains("'owner'") && note.contains("'laid'"));
    }

    @Test
    void furtherLoadsBesideTheTableAreAnErrorButACopyIsNot() throws IOException {
        String loads = "load,bus,p_kw,q_kvar\ndepot,A,40,0\n";
        StudyFolder folder = StudyFolder.smallest(scratch)
                .write("loads.csv", loads)
                .write("loads_high.csv", loads.replace("40", "80"))
                .write("loads_old.csv", loads.replace("depot", "mill"))
                .write("load_flow.csv", "line,amperes\n1,30\n");
        assertThat(folder.warnings()).singleElement().asString().contains("loads_high.csv: This is not read.");

        assertThat(folder.write("study.xlsx", WorkbooksTest.workbook("Loads south", loads.replace("depot", "school")))
                        .errors())
                .singleElement()
                .asString()
                .contains("study.xlsx[Loads south]", "Move its rows into 'loads'");
    }

    @Test
    void rowsThatAQuoteSwallowsAreAnError() throws IOException {
        assertThat(StudyFolder.smallest(scratch)
                        .write("loads.csv", "load,bus,p_kw,q_kvar,#note\ndepot,A,40,0,\"new\nschool,B,20,0,old\"\n")
                        .errors())
                .singleElement()
                .asString()
                .contains("loads.csv:2", "stray quote");
    }

    @Test
    void aThousandBetweenTabsIsNotReadAsOne() throws IOException {
        assertThat(StudyFolder.smallest(scratch)
                        .write("loads.csv", "load\tbus\tp_kw\tq_kvar\ndepot\tA\t1.200\t0\n")
                        .errors())
                .singleElement()
                .asString()
                .contains("1.2 or 1200");
    }
}
