package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsInHeadersTest {
    @TempDir
    Path scratch;

    /** The reinforced feeder without its transformer, with one of its tables in another form. */
    private StudyFolder feeder(String table, String titles, String cells) throws IOException {
        StudyFolder folder = StudyFolder.reinforced(scratch)
                .write("buses.csv", "bus,p_kw,q_kvar\nS,0,0\nA,300,100\n")
                .write("lines.csv", "line,from,to,status,r_ohm,x_ohm\n1,S,A,fixed,1,1\n")
                .delete("loads.csv");
        String text = switch (table) {
            case "buses" -> "bus,%s\nA,%s\nS\n";
            case "lines" -> "line,from,to,status,%s\n1,S,A,candidate,%s\n";
            case "line_types" -> "Name,%s\nAl,%s\n";
            case "loads" -> "name,bus,%s\nnew,A,%s\n";
            case "substations" -> "bus,option,%s\nS,existing,%s\n";
            default -> "hour,%s\n0,%s\n";
        };
        return folder.write(table + ".csv", String.format(Locale.ROOT, text, titles, cells));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            buses       | p_mw,q_mvar                          | 1.1,0.35       | p_kw=1100 q_kvar=350
            buses       | P (MW),Q [kVAr],Un (V)               | 2,35,20000     | p_kw=2000 q_kvar=35 base_kv=20
            buses       | Load in W,Q_var,shunt_mvar           | 450000,500,0.3 | p_kw=450 q_kvar=0.5 shunt_kvar=300
            buses       | p_kw,q_kvar                          | 0.4 MW,7 kvar  | p_kw=400 q_kvar=7
            buses       | P/MW,Q / Mvar,Un/V                   | 2,0.5,20000    | p_kw=2000 q_kvar=500 base_kv=20
            buses       | Active load (MW),Reactive load (Mvar) | 2,0.5         | p_kw=2000 q_kvar=500
            lines       | L/m,R/(Ω/km),X/mΩ,Imax/kA,Cost/km    | 500,0.4,30,0.2,8 | length_km=0.5 r_ohm=0.2 x_ohm=0.03 max_a=200 cost=4
            lines       | Cable length (m),R (Ω·km⁻¹),X (mohm m^-1),cost,Failures (km-1 yr-1) | 500,0.4,0.2,1,0.1 | r_ohm=0.2 x_ohm=0.1 failures_per_year=0.05
            lines       | r_ohm,x_ohm,cost,Current-carrying capacity | 1,1,1,230 | max_a=230
            lines       | r_ohm,x_ohm,cost,Normal rating (kA)  | 1,1,1,0.23     | max_a=230
            lines       | r_ohm,x_ohm,cost,s_nom_mva           | 1,1,1,3.4641016 | max_a=100
            loads       | Load (MW),Q (Mvar)                   | 0.25,0.1       | p_kw=250 q_kvar=100
            substations | Capacity (MW),Capacity (Mvar),export_mw | 8,4,1       | capacity_kw=8000 capacity_kvar=4000 export_kw=1000
            lines       | length_km,r_ohm_per_km,x_ohm_per_km,cost_per_km | 3,0.2,0.1,50 | r_ohm=0.6 x_ohm=0.3 cost=150
            lines       | Length (m),R [Ω/km],X [ω/km],Cost (€/m) | 500,0.4,0.2,90 | length_km=0.5 r_ohm=0.2 x_ohm=0.1 cost=45000
            lines       | length_miles,r (ohm/mile),x_ohm (per mile),cost (kUSD) | 2,0.3,0.6,7 | length_km=3.218688 r_ohm=0.6 x_ohm=1.2 cost=7000
            lines       | length_ft,R (ohms/1000 ft),X (mΩ),cost | 2000,0.1,250,1 | length_km=0.6096 r_ohm=0.2 x_ohm=0.25
            lines       | length_km,r_ohm,x_ohm,cost,Failure rate (1/km/yr) | 2,1,1,1,0.05 | failures_per_year=0.1
            lines       | r_ohm,x_ohm,cost,max_i_ka            | 1,1,1,0.1175   | max_a=117.5
            lines       | r_ohm,x_ohm,cost,Ampacity            | 1,1,1,230      | max_a=230
            lines       | r_ohm,x_ohm,cost,Rated current [A]   | 1,1,1,230      | max_a=230
            lines       | r_ohm,x_ohm,cost,Rating (A),max_mw   | 1,1,1,230,3    | max_a=230 max_kw=3000
            lines       | r_ohm,x_ohm,cost,Rating (MVA)        | 1,1,1,3.4641016 | max_a=100 r_ohm=1 rating_kva=0
            lines       | r_ohm,x_ohm,cost,max_mva,max_a       | 1,1,1,3.4641016,120 | max_a=100
            lines       | cost,sn_mva,vk_percent,vkr_percent   | 1,4,5,3        | rating_kva=4000 r_ohm=3 x_ohm=4
            lines       | cost,Rating (kVA),uk (%),ukr %       | 1,4000,5%,3    | uk_percent=5 ukr_percent=3
            line_types  | R (mΩ/m),X (Ω/km),I max (kA),Cost (kNOK/km) | 0.2,0.1,0.3,800 | r_ohm_per_km=0.2 max_a=300 cost_per_km=800000
            line_types  | r_ohm_per_km,x_ohm_per_km,cost_per_km (EUR),failures_per_100km_year | 0.2,0.1,9,3 | cost_per_km=9 failures_per_km_year=0.03
            """)
    void aHeaderThatNamesItsUnitIsConverted(String table, String titles, String cells, String expected)
            throws IOException {
        JsonNode row =
                Json.mapper().valueToTree(feeder(table, titles, cells).study()).at("/" + table + "/0");

        for (String field : expected.split(" ", -1)) {
            String[] parts = field.split("=", -1);
            assertThat(row.path(parts[0]).asDouble())
                    .as(parts[0])
                    .isCloseTo(Double.parseDouble(parts[1]), within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            buses       | P (hp),q_kvar                  | 1,1     | buses.csv:1: p_kw 'P (hp)': The unit 'hp' is unknown
            buses       | p_gw,q_kvar                    | 1,1     | give its values in kW, MW or W, and state which
            buses       | P,q_kvar                       | 1,1     | give its values in kW, MW or W, and state which
            buses       | p_kw,q_kvar                    | 1 kV,1  | buses.csv:2: p_kw '1 kV'
            buses       | p_mw,P (W),q_kvar              | 1,1,1   | this column twice
            buses       | p_mw,q_kvar                    | x,1     | buses.csv:2: p_mw 'x'
            substations | capacity_mva,capacity_mvar     | 1,1     | capacity_kw 'capacity_mva': 'mva' cannot be converted
            lines       | r_pu,x_ohm,cost                | 1,1,1   | r_ohm 'r_pu': 'pu' cannot be converted
            lines       | r_ohm,x_ohm,cost,Ampacity (kV) | 1,1,1,1 | max_a 'Ampacity (kV)'
            lines       | r_ohm_per_km,x_ohm_per_km,cost | 1,1,1   | lines.csv:2: length_km: The line has figures per km, but no length
            lines       | r_ohm,x_ohm,cost,rating_mva    | 1,1,1,-2 | lines.csv:2: rating_mva '-2'
            lines       | r_ohm,x_ohm,cost,lenght_m      | 1,1,1,9 | Did you mean 'length (m)'
            line_types  | r_ohm,x_ohm_per_km             | 1,1     | r_ohm_per_km 'r_ohm': 'ohm' cannot be converted
            profiles    | Load (MW)                      | 2       | profiles.csv:1: load 'MW'
            """)
    void aUnitThatCannotBeConvertedIsOneLocatedError(String table, String titles, String cells, String error)
            throws IOException {
        assertThat(feeder(table, titles, cells).errors())
                .singleElement()
                .asString()
                .contains(error);
    }

    @Test
    void aSecondColumnOfOneQuantityIsANote() throws IOException {
        StudyFolder folder = feeder("lines", "r_ohm,x_ohm,cost,r_pu,Cost (old),Rating (%)", "2,1,5,0.1,9,80");

        assertThat(folder.study().lines().get(0))
                .extracting(Line::rOhm, Line::cost, Line::maxA)
                .containsExactly(2.0, 5.0, null);
        assertThat(folder.warnings())
                .hasSize(3)
                .allMatch(warning -> warning.contains("not used"))
                .noneMatch(warning -> warning.contains("Did you mean"));
    }

    @Test
    void aRowOfUnitsCountsAsPartOfTheHeader() throws IOException {
        StudyFolder folder =
                StudyFolder.smallest(scratch).write("buses.csv", "bus,P,Q\n,MW,[kvar]\nS,0,0\nA,0.3,9\nB,1,1\n");

        assertThat(folder.study().buses().get(1))
                .extracting(Bus::pKw, Bus::qKvar)
                .containsExactly(300.0, 9.0);
        assertThat(folder.replace("buses.csv", "bus,P", "bus,p_kw").errors())
                .singleElement()
                .asString()
                .contains("buses.csv:2: p_kw 'MW'");
        assertThat(folder.replace("buses.csv", "bus,p_kw", "bus,Load (kW)").errors())
                .singleElement()
                .asString()
                .contains("buses.csv:2: p_kw 'MW'");
    }

    @Test
    void aPercentageInAWorkbookIsWhatTheCellShows() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", null)) {
            Worksheet sheet = book.newWorksheet("lines");
            List<String> titles = List.of("line", "from", "to", "status", "rating_kva", "uk_percent", "ukr_percent");
            List<String> cells = List.of("T", "S", "A", "fixed", "630");
            IntStream.range(0, titles.size()).forEach(at -> sheet.value(0, at, titles.get(at)));
            IntStream.range(0, cells.size()).forEach(at -> sheet.value(1, at, cells.get(at)));
            sheet.value(1, 5, 0.06);
            sheet.style(1, 5).format("0.0%").set();
            sheet.value(1, 6, 1.1);
            sheet.style(1, 6).format("0.0\"%\"").set();
        }
        Line line = feeder("profiles", "load", "1")
                .delete("lines.csv")
                .write("lines.xlsx", bytes.toByteArray())
                .study()
                .lines()
                .get(0);

        assertThat(line).extracting(Line::ukPercent, Line::ukrPercent).containsExactly(6.0, 1.1);
    }
}
