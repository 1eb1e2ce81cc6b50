package org.gridplan.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.ChargingRequest;
import org.gridplan.contracts.protocol.ReliabilityRequest;
import org.gridplan.contracts.protocol.SizedScheme;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.contracts.protocol.SurrogateRequest;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.fixtures.SharedData;
import org.gridplan.grid.outages.ExactIndices;
import org.gridplan.grid.surrogate.SurrogateTrainer;
import org.gridplan.roads.assignment.TrafficAssignment;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.Test;

/** From a study's files through traffic and charging to reliability, against a separate implementation's values. */
class ChargingReferenceTest {
    private static final Path TOWN = Path.of(System.getProperty("gridplan.root"), "examples", "town54");

    private static Study read(Path folder) {
        return StudyReader.read(folder, List.of()).study();
    }

    private static ChargingDemand demand(Study study) {
        return ChargingSizer.size(new ChargingRequest(
                study.charging(),
                study.buses(),
                study.stationSites(),
                study.schemes(),
                study.profiles(),
                study.roads(),
                TrafficAssignment.solve(study.roads()).flows()));
    }

    private static Map<String, Integer> chargers(SizedScheme scheme) {
        return scheme.stations().stream()
                .collect(Collectors.toMap(SizedScheme.Station::bus, SizedScheme.Station::chargers));
    }

    @Test
    void sizesThePapersSchemes() {
        ChargingDemand demand = demand(read(SharedData.file("studies/paper54")));

        assertThat(Arrays.stream(demand.pilesNeeded()).sum()).isEqualTo(648);
        assertThat(Arrays.stream(demand.fastKw()).max().orElseThrow()).isCloseTo(2101.05, within(0.005));
        assertThat(chargers(demand.schemes().get(0))).isEqualTo(Map.of("6", 8, "26", 11, "31", 11, "13", 8, "47", 10));
        assertThat(chargers(demand.schemes().get(18))).isEqualTo(Map.of("30", 9, "27", 10, "28", 12, "47", 8, "14", 9));
    }

    @Test
    void findsTheExamplesSchemes() {
        assertThat(demand(read(TOWN)).schemes())
                .hasSize(24)
                .extracting(ChargingReferenceTest::chargers)
                .contains(Map.of("26", 11, "30", 3, "13", 18, "28", 7, "14", 7));
    }

    @Test
    void givesEveryReferencePlanItsChargersAndEnergyNotSupplied() throws IOException {
        for (JsonNode row : SharedData.references("plans")) {
            Study study = read(SharedData.file("studies/" + row.get("study").asText()));
            ChargingDemand demand = demand(study);
            Plan plan = plan(study, row);
            SizedScheme scheme = demand.schemes().stream()
                    .filter(sized -> chargers(sized).equals(plan.stations()))
                    .findFirst()
                    .orElseThrow();
            double[] shares = study.stationSites().stream()
                    .mapToDouble(site -> scheme.stations().stream()
                            .filter(station -> station.bus().equals(site.bus()))
                            .mapToDouble(SizedScheme.Station::share)
                            .sum())
                    .toArray();

            assertThat(ExactIndices.of(new ReliabilityRequest(study, demand, plan, shares, List.of()))
                            .ensKwh())
                    .as(row.toString())
                    .isCloseTo(row.get("ens_kwh").asDouble(), within(0.51));
        }
    }

    private static Plan plan(Study study, JsonNode row) {
        List<String> closed = new ArrayList<>();
        row.get("built_lines").forEach(line -> closed.add(line.asText()));
        study.lines().stream()
                .filter(line -> line.status() == Line.Status.FIXED)
                .forEach(line -> closed.add(line.line()));
        Map<String, String> substations = new HashMap<>();
        row.get("substations").forEachEntry((bus, option) -> substations.put(bus, option.asText()));
        Map<String, Integer> stations = new HashMap<>();
        row.get("stations").forEachEntry((bus, count) -> stations.put(bus, count.asInt()));
        return Rows.plan(closed, substations, stations, Map.of(), Map.of());
    }

    @Test
    void trainsAUsefulSurrogateOnTheExample() {
        Study study = read(TOWN);

        Surrogate surrogate = SurrogateTrainer.train(new SurrogateRequest(study.gridOnly(), demand(study)));

        assertThat(surrogate.heldOutPlans()).isGreaterThan(100);
        assertThat(surrogate.heldOutR2()).isGreaterThan(0.8);
    }
}
