package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every table of the example, saved as people save them, gives the study that the clean files give. */
class SavedFormsTest {
    private static final List<String> TABLES =
            List.of("buses", "lines", "substations", "station_sites", "wind_sites", "profiles");

    @TempDir
    Path scratch;

    static Stream<Named<UnaryOperator<String>>> forms() {
        return Stream.of(
                Named.of("byte-order mark", text -> "\uFEFF" + text),
                Named.of("Windows line ends", text -> text.replace("\n", "\r\n")),
                Named.of("old Mac line ends", text -> text.replace('\n', '\r')),
                Named.of("tabs", text -> text.replace(',', '\t')),
                Named.of("decimal commas", text -> text.replace(',', ';').replace('.', ',')),
                Named.of("thousands points", text -> cells(text, ";", cell -> grouped(cell.replace('.', ','), "."))),
                Named.of("thousands commas", text -> cells(text, ",", cell -> '"' + grouped(cell, ",") + '"')),
                Named.of("thousands spaces", text -> cells(text, ",", cell -> grouped(cell, "\u202F"))),
                Named.of(
                        "whole numbers with a point",
                        text -> cells(text, ",", cell -> cell.replaceAll("^\\d+$", "$0.0"))),
                Named.of("spaces around quotes", text -> cells(text, ",", cell -> " \"" + cell + "\" ")),
                Named.of(
                        "header in words",
                        text -> header(
                                text, title -> title.toUpperCase(Locale.ROOT).replace('_', ' '))),
                Named.of(
                        "units in brackets",
                        text -> header(
                                text,
                                title -> title.replace("_kw", " (kW)")
                                        .replace("_ohm", " [\u03A9]")
                                        .replace("fixed_cost", "fixed_cost (CNY)"))),
                Named.of("a wrapped header", text -> header(text, title -> title.replace("p_kw", "\"p\n(kW)\""))),
                Named.of(
                        "keywords in capitals",
                        text -> text.replace(",fixed,", ",FIXED,")
                                .replace("existing", "Existing")
                                .replace(",commercial", ", Commercial")),
                Named.of("true and 0", text -> text.replace(",yes", ",TRUE").replace(",no\n", ",0\n")),
                Named.of("a title", text -> "\"Town\" grid, 2030; bus data\n\n# hour,bus,line\n" + text),
                Named.of("a commented header", text -> "# exported\n# " + text),
                Named.of("dashes for no cost", text -> text.replace(",320,0,", ",320, $-  ,")),
                Named.of("a separator line", text -> "sep=;\n" + text.replace(',', ';')),
                Named.of("empty rows", text -> text.replace("\n", "\n,,\n \n")),
                Named.of(
                        "the header again",
                        text -> text + text.lines().findFirst().orElseThrow()),
                Named.of(
                        "more columns",
                        text -> text.replace("\n", ",remarks,\n").replaceFirst("remarks", "Owner")),
                Named.of("a row of dashes", text -> text.replaceFirst("\n", "\n-,-\n")),
                Named.of(
                        "reversed columns",
                        text -> text.lines().map(SavedFormsTest::reversed).collect(Collectors.joining("\n"))));
    }

    private static String cells(String text, String separator, UnaryOperator<String> change) {
        return text.lines()
                .map(line -> Arrays.stream(line.split(",", -1)).map(change).collect(Collectors.joining(separator)))
                .collect(Collectors.joining("\n"));
    }

    private static String header(String text, UnaryOperator<String> change) {
        int end = text.indexOf('\n');
        return change.apply(text.substring(0, end)) + text.substring(end);
    }

    private static String grouped(String cell, String separator) {
        return cell.matches("\\d+") ? cell.replaceAll("(?<=\\d)(?=(\\d{3})+$)", separator) : cell;
    }

    private static String reversed(String line) {
        List<String> cells = Arrays.asList(line.split(",", -1));
        Collections.reverse(cells);
        return String.join(",", cells);
    }

    @ParameterizedTest
    @MethodSource("forms")
    void givesTheCleanResult(UnaryOperator<String> form) throws IOException {
        StudyFolder folder = StudyFolder.town54(scratch);
        String clean = folder.json();
        for (String table : TABLES) {
            folder.edit(table + ".csv", form);
        }

        assertThat(folder.json()).isEqualTo(clean);
    }

    @Test
    void readsUnicodeTextUnderAnotherName() throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch);
        String clean = folder.json();
        folder.write(
                        "Wind Sites.TXT",
                        folder.text("wind_sites.csv").replace(',', '\t').getBytes(StandardCharsets.UTF_16))
                .write("BUSES.tsv", folder.text("buses.csv").replace(',', '\t').replace("West", "\"West\""))
                .delete("wind_sites.csv")
                .delete("buses.csv");

        assertThat(folder.json()).isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {",|\"2,000\"", ";|2.000", ";|2000,0", ",|2E+03", ",|２０００"})
    void aNumberFormatDoesNotChangeAnId(String separator, String id) throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch)
                .replace("buses.csv", "B,", "2000,")
                .edit("lines.csv", text -> text.replace(",", separator).replace("B", id));

        assertThat(folder.study().lines().get(1).to()).isEqualTo("2000");
    }

    @Test
    void leavesOutTotalsButNotABusCalledTotal() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch).edit("buses.csv", text -> text + "Total,500,150\n");
        assertThat(folder.study().buses()).hasSize(3);
        assertThat(folder.warnings()).containsExactly("buses.csv:5: 'Total': This row of totals is left out.");

        folder.replace("buses.csv", "Total,500,150", "Total,70,10")
                .edit("lines.csv", text -> text + "3,B,Total,open,1,1\n");
        assertThat(folder.study().buses()).hasSize(4);
    }

    @Test
    void readsSettingsAsPeopleTypeThem() throws IOException {
        StudyFolder folder = StudyFolder.town54(scratch);
        String clean = folder.json();
        folder.replace("study.yaml", "  discount_rate: 0.08", "\tDiscount Rate: 8%")
                .replace("study.yaml", "  days_per_year: 365", "\tdays_per_year:\u00A0\"365.0\"")
                .replace("study.yaml", "unit_cost: 1750000", "unit_cost: 1,750,000")
                .replace("study.yaml", "pile_cost: 8000", "pile_cost: 8,000")
                .replace("study.yaml", "base_kv: 13.5", "base_kv\uFF1A13.5 kV")
                .replace("study.yaml", "system-optimal", "System Optimal")
                .replace("study.yaml", "streets_net", ".\\Streets_Net")
                .replace("study.yaml", "solver:\n  gap: 0.0001", "solver.gap: 1e-4");

        assertThat(folder.json()).isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            buses.csv    | 702.9,    | 702900,   | not watts
            study.yaml   | kv: 13.5  | kv: 13500 | not volts
            study.yaml   | kw: 250   | kw: 0.25  | not MW
            study.yaml   | es: 40    | es: 0.67  | minutes
            profiles.csv | ,0.5574,  | ,55.74,   | not percent
            """)
    void warnsOfAnImplausibleValue(String file, String old, String replacement, String warning) throws IOException {
        assertThat(StudyFolder.town54(scratch).replace(file, old, replacement).warnings())
                .singleElement()
                .asString()
                .contains(file, warning);
    }

    @ParameterizedTest
    @CsvSource({
        "buses.csv,1,2,1000,not watts", "buses.csv,1,2,0.001,not MW", "lines.csv,5,6,0.0549,not per unit",
        "lines.csv,4,4,1000,not metres", "lines.csv,7,7,0.001,not kA", "substations.csv,2,3,0.001,not watts or MW"
    })
    void warnsOfColumnsInAnotherUnit(String file, int first, int last, double factor, String warning)
            throws IOException {
        StudyFolder folder = StudyFolder.town54(scratch);
        List<String> lines = new ArrayList<>(folder.text(file).lines().toList());
        for (int line = 1; line < lines.size(); line++) {
            String[] cells = lines.get(line).split(",", -1);
            for (int at = first; at <= last; at++) {
                cells[at] = Double.toString(Double.parseDouble(cells[at]) * factor);
            }
            lines.set(line, String.join(",", cells));
        }

        assertThat(folder.write(file, String.join("\n", lines)).warnings())
                .singleElement()
                .asString()
                .contains(file, warning);
    }
}
