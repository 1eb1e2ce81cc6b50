package org.gridplan.studies.roads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridplan.studies.roads.Samples.DEMAND_CSV;
import static org.gridplan.studies.roads.Samples.LINK_CSV;
import static org.gridplan.studies.roads.Samples.NODE_CSV;
import static org.gridplan.studies.roads.Samples.gmns;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GmnsTest {
    private static final Map<String, String> NODES = Map.of("node.csv", NODE_CSV);

    @Test
    void readsTheSameTownAsTntp() {
        Samples.Outcome outcome = gmns(LINK_CSV, DEMAND_CSV, NODES);

        outcome.isTheTown();
        assertThat(outcome.warnings()).isEmpty();
        gmns(LINK_CSV.replace(',', ';').replace('.', ','), "O Node ID,D Node ID,Volume\n1.0,2,120.5", NODES)
                .isTheTown();
    }

    @Test
    void takesUnitsFromTheConfiguration() {
        Roads roads = gmns(
                        LINK_CSV.replace("2.5", "2500"),
                        DEMAND_CSV,
                        Map.of("node.csv", NODE_CSV, "config.csv", "dataset_name,long_length,speed\nt,meter,km/h"))
                .roads();

        assertThat(roads.kmPerLengthUnit()).isEqualTo(0.001);
        assertThat(roads.links().get(1).freeFlowTime()).isCloseTo(3, within(1e-12));
    }

    @Test
    void warnsOfLengthsThatLookLikeMetres() {
        assertThat(gmns(LINK_CSV.replace("2.5", "2500").replace("true,1,", "true,1000,"), DEMAND_CSV, NODES)
                        .warnings())
                .singleElement()
                .asString()
                .contains("config.csv");
    }

    @ParameterizedTest
    @CsvSource({
        "length,free_speed,0.001,30,0.18",
        "length,free_speed,0.001,30000,0.18",
        "length,free_speed,0.0003048,30,0.0340909",
        "length_m,free_speed,,30,0.18",
        "Length (m),free_speed (m/s),,30,0.05"
    })
    void shortUnitsOfLengthGoWithOrdinarySpeeds(
            String length, String speed, @Nullable Double km, int fast, double minutes) {
        Problems problems = new Problems();
        Roads roads = street(length + "," + speed, "90," + fast, km, problems);

        assertThat(roads.links().get(0).freeFlowTime()).isCloseTo(minutes, within(1e-6));
        assertThat(problems.warnings()).isEmpty();
    }

    @Test
    void warnsOfShortStreetsThatWouldBeKilometresLong() {
        Problems problems = new Problems();
        street("length,free_speed", "25,50", 1.0, problems);

        assertThat(problems.warnings()).singleElement().asString().contains("km_per_length_unit to 0.001");
    }

    @ParameterizedTest
    @CsvSource({"free_flow_time,90,90", "free_flow_time (s),90,1.5", "fftt [h],0.05,3"})
    void aTimeIsInTheUnitOfItsTitle(String title, String time, double minutes) {
        Roads roads = street("length," + title, "1," + time, null, new Problems());

        assertThat(roads.links().get(0).freeFlowTime()).isCloseTo(minutes, within(1e-12));
    }

    @Test
    void aCapacityUnderAnotherNameIsNotDropped() {
        gmns(
                        "from_node_id,to_node_id,length,vdf_fftt,cap_veh_h\na,b,1,1,900",
                        "o_zone_id,d_zone_id,volume\na,b,5",
                        Map.of())
                .isRefusedWith("link.csv:1: 'cap_veh_h': This column is not read");
    }

    private static Roads street(String titles, String cells, @Nullable Double km, Problems problems) {
        return RoadFiles.read(
                new RoadText(
                        "link.csv",
                        "from_node_id,to_node_id,capacity," + titles + "\na,b,900," + cells,
                        Table.MAX_CELLS),
                new RoadText("demand.csv", "o_zone_id,d_zone_id,volume\na,b,5", Table.MAX_CELLS),
                null,
                name -> null,
                new RoadOptions(km, Roads.Assignment.SYSTEM_OPTIMAL, null, null),
                problems);
    }

    @Test
    void aZoneOfSeveralNodesUsesTheOneWithItsId() {
        Roads roads = gmns(
                        "from_node_id,to_node_id,length,vdf_fftt\n7,8,1,1\n8,9,1,1\n9,6,1,1",
                        "o_zone_id,d_zone_id,volume\n8,9,5",
                        Map.of("node.csv", "node_id,zone_id\n7,8\n8,8\n9,9\n6,9"))
                .roads();

        assertThat(roads.trips().get(0).origin()).isEqualTo(2);
        assertThat(roads.trips().get(0).destinations()).containsExactly(3);
        assertThat(roads.firstThruNode()).isOne();
    }

    @Test
    void leavesOutFootpathsAndNeedsNoNodeTable() {
        String links = """
                from_node_id,to_node_id,length,VDF_fftt1,VDF_cap1,capacity,lanes,allowed_uses
                x,y,1,2,3000,1,3,"auto,bike"
                y,x,1,9,1,1,1,walk;bike
                """;

        Samples.Outcome outcome = gmns(links, "o_zone_id,d_zone_id,volume\nx,y,5", Map.of());

        assertThat(outcome.roads().links()).containsExactly(new Roads.Link(1, 2, 3000, 1, 2, 0.15, 4, 0));
        assertThat(outcome.warnings()).singleElement().asString().startsWith("link.csv:3:");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "c,4,2|c,4,9|link.csv:4: to_node_id '9': The node table has no such node.",
                "1,30,900|1,0,900|link.csv:4: free_speed '0'",
                "1,30,900|1,30,0|link.csv:4: capacity '0'",
                "false|both|link.csv:3: directed 'both'",
                "free_speed|pace|link.csv:1: free_speed: This column is missing.",
                "5,,,,|4,,,,|node.csv:6: node_id '4'",
                "west,centroid|west,|demand.csv:3: origin 'west': Several nodes",
                "west,0|west,4|demand.csv:4: The trips from 2 to 1 have no route.",
                "east,120.5|north,120.5|demand.csv:3: destination 'north'",
                "120.5|-1|demand.csv:3: volume '-1'"
            })
    void locatesAFault(String right, String wrong, String error) {
        gmns(
                        LINK_CSV.replace(right, wrong),
                        DEMAND_CSV.replace(right, wrong),
                        Map.of("node.csv", NODE_CSV.replace(right, wrong)))
                .isRefusedWith(error);
    }

    @Test
    void readsBackWhatItWrites(@TempDir Path folder) throws IOException {
        Roads town = Samples.TOWN;
        Roads roads = new Roads(
                1,
                town.assignment(),
                0,
                0,
                List.of("=1+1", "6.0", "a,b", "total", "5"),
                town.firstThruNode(),
                town.links(),
                town.trips(),
                town.positions());
        Problems problems = new Problems();

        RoadWriter.write(roads, folder);
        Roads read = RoadFiles.read(
                folder.resolve(RoadWriter.NETWORK), folder.resolve(RoadWriter.TRIPS), null, Samples.OPTIONS, problems);

        assertThat(problems.errors()).isEmpty();
        assertThat(read).usingRecursiveComparison().isEqualTo(roads);
    }
}
