package org.gridplan.studies.roads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridplan.studies.roads.Samples.NET;
import static org.gridplan.studies.roads.Samples.NODES;
import static org.gridplan.studies.roads.Samples.TRIPS;
import static org.gridplan.studies.roads.Samples.tntp;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TntpTest {
    private static final String HEADER =
            NET.lines().filter(line -> line.startsWith("~")).findFirst().orElseThrow();

    static Stream<String> networks() {
        return Stream.of(
                NET,
                NET.replace("\t", "  "),
                NET.replace("\t;", ""),
                NET.replace("\t;", ";").replace("> ", ">\t\t"),
                NET.replace("\n\t", "\n").replace("~\t", "").replace("\t;", "").replace('\t', ','),
                NET.toLowerCase(Locale.ROOT).replace("<end of metadata>", "").replace("thru", "through"),
                NET.replace("NODES> 5", "NODES> 5.0").replace("\t3\t4\t", "\t3.0\t4.000e+00\t"),
                NET.replace(HEADER, ""),
                NET.replace(HEADER, "~ Tail Head Capacity Length Travel Time B Power Speed Toll Type"),
                NET.replace(
                        HEADER, "~ Init node Term node Capacity Length Free Flow Time B Power Speed limit Toll Type ;"),
                NET.replace(
                        HEADER, "~ Tail Head Capacity (veh/h) Length (ft) Free Flow Time B Power Speed Toll Type ;"),
                NET.replace(HEADER, "~ from to capacity length time b power, as in the survey"),
                NET.replace(
                        HEADER,
                        "~ \tTail\tHead\tCapacity (veh/h)\tLength (ft)\tfftt(min)\tB\tPower\tSpeed \tToll \tType"),
                NET.replaceAll("(?m)^(~?\t[^\t]+\t[^\t]+)(\t[^\t]+)(\t[^\t]+)", "$1$3$2"),
                "Our town\n" + NET.replace("\t1\t;\n", "\t1\t; ~ checked\n\n~ 9 9 9\n"));
    }

    @ParameterizedTest
    @MethodSource("networks")
    void readsEveryFormOfTheNetwork(String net) {
        Samples.Outcome outcome = tntp(net, TRIPS, NODES);

        outcome.isTheTown();
        assertThat(outcome.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Origin 1\n2:120.5",
                "ORIGIN\t1.0\n\t2.0\t:\t1.205E2\t;\n",
                "Origin 1: 1 : 3, 2 : 120.5, ~ counted",
                "Peak hour\nOrigin 2\nOrigin 1\n2 : 100;\nOrigin 1\n2 : 20.5;",
                "origin,destination,trips\n1,2,120.5"
            })
    void readsEveryFormOfTheTrips(String trips) {
        tntp(NET, trips, NODES).isTheTown();
    }

    @Test
    void readsNodesWithoutAHeaderOrInAnotherOrder() {
        tntp(NET, TRIPS, "4 2 3.25\n1 -96.5 43\n77 0 0").isTheTown();
        tntp(NET, TRIPS, "node_id,y_coord,x_coord\n1,43,-96.5\n4,3.25,2").isTheTown();
        tntp(NET, TRIPS, ",node,x,y\n0,1,-96.5,43\n1,4,2,3.25").isTheTown();
    }

    @Test
    void takesNoOtherColumnForTheToll() {
        assertThat(tntp(NET.replace("toll", "critical_speed"), TRIPS, NODES)
                        .roads()
                        .links())
                .allMatch(link -> link.toll() == 0);
    }

    @Test
    void takesTheFilesWeightsWhereNoneAreGiven() {
        Roads roads = tntp("<TOLL FACTOR> 1\n<DISTANCE FACTOR> 0.04\n" + NET, "<TOLL FACTOR> 0.02\n" + TRIPS, NODES)
                .roads();

        assertThat(List.of(roads.distanceWeight(), roads.tollWeight())).containsExactly(0.04, 0.02);
    }

    @Test
    void numbersOnlyTheLinkedNodesWhateverTheHeaderDeclares() {
        Samples.Outcome outcome = tntp(
                NET.replace("NODES> 5", "NODES> 9000000000")
                        .replace("\t3\t4\t", "\t3\t8000000000\t")
                        .replace("\n\t4\t", "\n\t8000000000\t"),
                TRIPS,
                NODES);

        assertThat(outcome.roads().nodeIds()).containsExactly("1", "2", "3", "8000000000");
        assertThat(outcome.roads().links()).isEqualTo(Samples.TOWN.links());
        assertThat(outcome.warnings()).singleElement().asString().startsWith("net:2: <NUMBER OF NODES>");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "0.15\t4\t30|0,15\t4\t30|net:11: b '0,15': This is not a number.",
                "900\t1\t2|NaN\t1\t2|net:11: capacity 'NaN'",
                "900\t1\t2|0\t1\t2|net:11: capacity '0': With no capacity",
                "900\t1\t2|900\t-1\t2|net:11: length '-1': This is negative.",
                "900\t1\t2|900\t\t2|net:11: '4 2 900 2 0.15 4 30 0 1': The row has 9 values",
                "4\t2\t900|4\t2.5\t900|net:11: term_node '2.5': This is not a node.",
                "NODES> 5|NODES> 3|net:9: term_node '4': The file declares only 3 nodes.",
                "LINKS> 4|LINKS> 6|net:4: <NUMBER OF LINKS> '6': The file has 4 links.",
                "NODE> 3|NODE> three|net:3: <FIRST THRU NODE> 'three'",
                "NODE> 3|NODE> 4|trips:6: The trips from 1 to 2 have no route.",
                "1 :   0.0|1 : 3|trips:8: The trips from 2 to 1 have no route.",
                "1 :  10.0|5 : 10|trips:6: The trips from 1 to 5 have no route.",
                "1 :  10.0|9 : 10|trips:6: destination '9': The trips from 1 to 9 have no route.",
                "120.5;|1,205;|trips:6: trips to 2 '1,205'",
                "120.5;|-3;|trips:6: trips to 2 '-3'",
                "120.5;|1 205;|trips:6: '205;'",
                "Origin 1|~|trips:6: '1 :  10.0': These trips have no origin.",
                "3.25|north|nodes:3: y 'north'"
            })
    void locatesAFault(String right, String wrong, String error) {
        tntp(NET.replace(right, wrong), TRIPS.replace(right, wrong), NODES.replace(right, wrong))
                .isRefusedWith(error);
    }

    @Test
    void noticesFilesThatAreMixedUpOrCutShort() {
        tntp(TRIPS, NET, NODES).isRefusedWith("net: This is a trips file");
        tntp(NET, NET, NODES).isRefusedWith("trips: This is a network file");
        tntp("", TRIPS, NODES).isRefusedWith("net: The file has no links");
        tntp(NET, TRIPS.substring(0, TRIPS.indexOf("20.5")), NODES)
                .isRefusedWith("trips:2: <TOTAL OD FLOW> '130.5': The trips add up to 11.00");
        assertThat(tntp(NET, TRIPS.replace("130.5", "100"), NODES).warnings())
                .singleElement()
                .asString()
                .contains("The trips add up to 130.50");
    }

    @Test
    void refusesAFileOverItsLimit() {
        Problems problems = new Problems();

        Roads roads = RoadFiles.read(
                new RoadText("net", NET, 40),
                new RoadText("trips", TRIPS, Table.MAX_CELLS),
                null,
                name -> null,
                Samples.OPTIONS,
                problems);

        new Samples.Outcome(roads, problems).isRefusedWith("net: The file has more than the limit of 40 values.");
    }

    @Test
    void readsNumbersToTheLastBit() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++) {
            String text = String.format(
                    Locale.ROOT, "%." + random.nextInt(18) + "f", Math.pow(10, 12 * random.nextDouble() - 4));
            assertThat(Decimals.parse(text)).isEqualTo(Double.parseDouble(text));
        }
        assertThat(Stream.of("", ".", "1.2.3", "1f", "0x10", "1e999", "Infinity")
                        .map(Decimals::parse))
                .allMatch(value -> value.isNaN());
    }
}
