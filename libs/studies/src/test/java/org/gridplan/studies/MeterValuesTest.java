package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridplan.studies.Exports.ISO;
import static org.gridplan.studies.Exports.as;
import static org.gridplan.studies.Exports.assertLevels;
import static org.gridplan.studies.Exports.hourly;
import static org.gridplan.studies.Exports.series;
import static org.gridplan.studies.Exports.table;
import static org.gridplan.studies.Exports.times;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.check.StudyPeriod;
import org.gridplan.studies.read.HistoryFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the numbers of an export mean: their units, signs and blemishes. */
class MeterValuesTest {
    private static final String DAY = "2024-05-20";

    @TempDir
    Path scratch;

    private StudyFolder study(String history) throws IOException {
        return Exports.study(scratch, history);
    }

    private StudyFolder depot(String series, double pKw, String history) throws IOException {
        return study(history)
                .write("buses.csv", "bus,p_kw,q_kvar,profile\nS,,,\nA," + pKw + ",0," + series + "\nB,0,0,\n");
    }

    private static String evening(String header, int minutes, double peak) {
        return table(header, times(DAY, 1, minutes), as(ISO), time -> time.getHour() == 18 ? peak : peak / 4);
    }

    /** What all loads together draw in an hour of a day. */
    private static double kw(Study study, String day, int hour) {
        return StudyPeriod.loads(study)
                .mapToDouble(load -> load.pKw() * series(study, day, load.series())[hour])
                .sum();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            depot     | 1000 | depot (MWh)            | 15 | 0.2
            depot     | 1    | DEPOT [kWh]            | 15 | 200
            depot     | 1    | depot (Wh)             | 30 | 400000
            depot     | 1    | depot (MWh)            | 60 | 0.8
            depot     | 800  | depot kWh              | 5  | 66.66666666666667
            depot     | 700  | Depot in kW            | 15 | 800
            depot     | 1    | depot (kWh/h)          | 15 | 800
            depot     | 1    | depot (kWh/hh)         | 30 | 400
            depot     | 1    | Depot (K Wh)           | 30 | 400
            depot     | 1    | depot (kilowatt hours) | 30 | 400
            depot_kwh | 1    | depot_kwh              | 30 | 400
            load      | 900  | Load (MW)              | 60 | 0.8
            load      | 1    | load\\nunit;kWh        | 15 | 200
            depot     | 1000 | depot                  | 15 | 0.8
            """)
    void aLoadDrawsThePowerThatItsHeaderStates(
            String series, double pKw, String title, int minutes, double peak, @TempDir Path written)
            throws IOException {
        StudyFolder folder = depot(series, pKw, evening("time;" + title.replace("\\n", "\n"), minutes, peak));
        Study study = folder.study();
        StudyWriter.write(study, written);

        assertThat(kw(study, DAY, 18)).isCloseTo(800, within(1e-9));
        assertThat(kw(StudyReader.read(written).study(), DAY, 18)).isCloseTo(800, within(1e-9));
        assertThat(folder.warnings()).isEmpty();
    }

    @Test
    void energyIsThatOfEachRowsOwnPeriod() throws IOException {
        String hours = table("time;depot (kWh)", times(DAY, 1, 60), as(ISO), time -> 400);
        String quarters = table("", times("2024-05-21", 1, 15), as(ISO), time -> 100);
        Study study = depot("depot", 1, hours + quarters).study();

        assertThat(kw(study, DAY, 7)).isEqualTo(400);
        assertThat(kw(study, "2024-05-21", 7)).isEqualTo(400);
    }

    @Test
    void cellsMayRepeatTheUnitAndOneThatIsNoPowerIsRefused() throws IOException {
        StudyFolder folder =
                depot("depot", 1, evening("time;depot (kWh)", 30, 400).replace(".0\n", ".0 kWh\n"));
        assertThat(kw(folder.study(), DAY, 18)).isEqualTo(800);

        assertThat(depot("depot", 1, evening("time;depot (kVAh)", 30, 400)).errors())
                .singleElement()
                .asString()
                .contains("'kVAh'", "cannot be converted");
    }

    @Test
    void aColumnMayStateTheUnitOfADaysRow() throws IOException {
        String text = IntStream.rangeClosed(1, 48)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(",", "Date,UOM,", "\n"))
                + DAY + ",KWH" + ",150".repeat(48);

        assertThat(kw(depot("depot", 1, text).study(), DAY, 0)).isEqualTo(300);
    }

    @Test
    void loadsShareAMeasuredTotalAndAnUnclearScaleIsRefused() throws IOException {
        StudyFolder folder = study(evening("time;load (kW)", 60, 450));
        assertThat(kw(folder.study(), DAY, 18)).isCloseTo(450, within(1e-9));
        assertThat(folder.study().notes()).singleElement().asString().contains("450 kW", "500 kW", "together");

        assertThat(depot("house", 40, evening("time;house (kW)", 60, 3)).errors())
                .singleElement()
                .asString()
                .contains("house 'kW'", "or multiply them");
        assertThat(depot("depot", 1, table("time;depot (kWh)", times(DAY, 2, 60), as(ISO), time ->
                                (double) time.toEpochSecond()))
                        .errors())
                .singleElement()
                .asString()
                .contains("register");
    }

    @ParameterizedTest
    @CsvSource({"sun (kW),80", "sun (W),800", "sun (kW/kWp),0.8", "sun (MW),0.08"})
    void aGeneratorGivesWhatWasMeasuredOnItOrOn1Kw(String title, double peak) throws IOException {
        assertThat(series(study(evening("time;" + title, 60, peak)).study(), DAY, "sun")[18])
                .isCloseTo(0.8, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spot (EUR/MWh)  | NOK | EUR
            spot [€/MWh]    | USD | EUR
            spot (p/kWh)    | €   | GBP
            spot_sek_mwh    | DKK | SEK
            spot (USD)      | EUR | USD
            """)
    void pricesInAnotherCurrencyAreRefused(String title, String currency, String stated) throws IOException {
        StudyFolder folder = study(evening("time;" + title, 60, 80));

        assertThat(folder.errors("economics.price_profile=spot", "currency=" + currency))
                .singleElement()
                .asString()
                .contains("are in " + stated, "currency is " + currency);
        assertThat(folder.study("economics.price_profile=spot", "currency=" + stated)
                        .history())
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Beginn;Ende;Zone Süd [€/MWh] Originalauflösungen;Status | 200
            Delivery Start;Delivery End;Price (ct/kWh) incl. all;Note | 20
            Fra;Til;NO1 EUR per MWh;Currency                         | 200
            """)
    void aFileNamesTheOnePriceOfAnExport(String header, double peak) throws IOException {
        StudyFolder folder = study(hourly(DAY, 1, ISO))
                .write(
                        "history_spot.csv",
                        "Date;20.05.2024\n"
                                + table(
                                                header,
                                                times(DAY, 1, 60),
                                                time -> as("dd.MM.yyyy HH:mm;").apply(time)
                                                        + as("dd.MM.yyyy HH:mm").apply(time.plusHours(1)),
                                                time -> time.getHour() == 18 ? peak : peak / 4)
                                        .replaceAll("(?<=\\d)\n", ";final\n"));

        assertThat(series(folder.study("economics.price_profile=spot", "currency=EUR"), DAY, "spot"))
                .containsOnly(0.05, 0.2);
    }

    @Test
    void aCopiedRowAndAnEmptyOneBetweenThePeriodsAreNoted() throws IOException {
        String rows = table("time;load", times(DAY, 2, 30), as(ISO + ":ss"), Exports::level);
        Study study = study(rows.replaceAll("(2024-05-21 00:00.*\n)", "$1$1")
                        .replace("2024-05-20 13:00", "2024-05-20 12:37:27;Null\n2024-05-20 12:41:02;\n2024-05-20 13:00")
                        .replace("2024-05-21 07:00", "2024-05-21 07:00:00;-9999\n2024-05-21 07:00"))
                .study();

        assertLevels(study, "load", DAY, "2024-05-21");
        assertThat(study.notes())
                .hasSize(2)
                .anyMatch(note -> note.contains("history.csv:28") && note.contains("between the periods"))
                .anyMatch(note -> note.contains("counts once"));
        assertThat(study(rows + "2024-05-20 12:37:27;0.9\n").errors())
                .singleElement()
                .asString()
                .contains("12:37:27");
    }

    @Test
    void anIdleInverterGivesNothing() throws IOException {
        Study study = study(table("time;sun", times(DAY, 1, 60), as(ISO), time -> time.getHour() == 12 ? 0.8 : -0.002))
                .study();

        assertThat(series(study, DAY, "sun")).containsOnly(0, 0.8);
        assertThat(study.notes()).singleElement().asString().contains("read as 0", "22 more rows");
    }

    @Test
    void aNetMeteredLoadFeedsIn(@TempDir Path written) throws IOException {
        StudyFolder folder = study(
                        table("time;load", times(DAY, 1, 15), as(ISO), time -> time.getHour() == 12 ? -0.3 : 0.5))
                .write("other.csv", evening("time;load", 60, 1));
        Study study = folder.study();
        StudyWriter.write(study, written);

        for (Study same : Stream.of(
                        study,
                        StudyChecks.check(study).study(),
                        StudyReader.read(written).study())
                .toList()) {
            assertThat(kw(same, DAY, 12)).isCloseTo(-150, within(1e-9));
            assertThat(kw(same, DAY, 13)).isCloseTo(250, within(1e-9));
        }
        assertThat(folder.warnings()).singleElement().asString().contains("feed in");
        assertThat(kw(
                        HistoryFile.replace(StudyReader.read(scratch), scratch.resolve("other.csv"))
                                .study(),
                        DAY,
                        12))
                .isCloseTo(125, within(1e-9));
        assertThat(study(evening("time;load", 60, -1)).errors())
                .first()
                .asString()
                .contains("cannot be negative");
    }
}
