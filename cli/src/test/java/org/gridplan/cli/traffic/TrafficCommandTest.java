package org.gridplan.cli.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gridplan.cli.Gridplan;
import org.gridplan.cli.Launcher;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.fixtures.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrafficCommandTest {
    private static final String NET =
            Launcher.TOWN54.resolve("streets_net.tntp").toString();
    private static final String TRIPS =
            Launcher.TOWN54.resolve("streets_trips.tntp").toString();

    private record Outcome(int status, String out, String err) {}

    private static Outcome traffic(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Gridplan.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.concat(Stream.of("traffic"), Stream.of(arguments)).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    private static String roadFile(String network, String kind) {
        return SharedData.file("roads/" + network + "_" + kind + ".tntp").toString();
    }

    @Test
    void meetsEveryReferenceObjective() throws IOException {
        for (JsonNode row : SharedData.references("traffic")) {
            String network = row.get("network").asText();

            Outcome outcome = traffic(
                    roadFile(network, "net"),
                    roadFile(network, "trips"),
                    "--json",
                    "--assignment=" + row.get("assignment").asText(),
                    "--distance-weight=" + row.path("distance_weight").asDouble(),
                    "--toll-weight=" + row.path("toll_weight").asDouble());

            assertThat(outcome.err()).isEmpty();
            JsonNode result = new ObjectMapper().readTree(outcome.out());
            String objective = row.has("beckmann") ? "beckmann" : "total_cost";
            assertThat(result.get("relative_gap").asDouble()).isBetween(0.0, 1e-10);
            assertThat(result.get(objective).asDouble())
                    .as(row.toString())
                    .isCloseTo(row.get(objective).asDouble(), withinPercentage(1e-6));
        }
    }

    @Test
    void writesTheBestKnownFlowsOfSiouxFalls(@TempDir Path folder) throws IOException {
        Path flows = folder.resolve("new/flows.tntp");

        traffic(roadFile("SiouxFalls", "net"), roadFile("SiouxFalls", "trips"), "--assignment=ue", "--flows=" + flows);

        assertThat(numbers(flows)).containsExactly(numbers(Path.of(roadFile("SiouxFalls", "flow"))), within(0.01));
    }

    private static double[] numbers(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .flatMap(line -> Stream.of(line.strip().split("\\s+")))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void printsForAPerson() {
        Outcome outcome = traffic(NET, TRIPS);

        assertThat(outcome.status()).isEqualTo(ExitStatus.OK);
        assertThat(outcome.out()).startsWith("System optimum of 201,070 trips on 98 links");
    }

    @Test
    void readsAGmnsFolderAndKeepsItsFiles(@TempDir Path folder) throws IOException {
        Path links = Files.writeString(
                folder.resolve("link.csv"), "from_node_id,to_node_id,length,free_speed,capacity\na,b,1,60,100\n");
        String demand = Files.writeString(folder.resolve("demand.csv"), "o_zone_id,d_zone_id,volume\na,b,100\n")
                .toString();
        Path flows = folder.resolve("flows.csv");

        traffic(folder.toString(), demand, "--assignment=user-equilibrium", "--flows=" + flows);

        assertThat(flows).hasContent("from_node_id,to_node_id,volume,cost\na,b,100,1.15\n");
        assertThat(traffic(folder.toString(), demand, "--flows=" + links).err()).contains("would overwrite");
    }

    @Test
    void refusesBadInput() {
        assertThat(List.of(
                        traffic(NET, "absent.tntp"),
                        traffic(TRIPS, NET),
                        traffic(NET, TRIPS, "--toll-weight=-1"),
                        traffic(NET, TRIPS, "--assignment=user-equilibrum")))
                .allMatch(outcome -> outcome.status() == ExitStatus.BAD_INPUT
                        && outcome.out().isEmpty())
                .extracting(Outcome::err)
                .satisfiesExactly(
                        err -> assertThat(err).contains("absent.tntp: There is no such file"),
                        err -> assertThat(err).contains("This is a trips file"),
                        err -> assertThat(err).contains("--toll-weight"),
                        err -> assertThat(err).contains("Did you mean 'user-equilibrium'?"));
    }

    @Test
    void flowsReplaceOnlyEarlierFlows(@TempDir Path folder) throws IOException {
        for (String name : List.of("flows.csv", "flows.tntp")) {
            Path file = Files.writeString(folder.resolve(name), "My own counts\n");

            assertThat(traffic(NET, TRIPS, "--flows=" + file).status()).isEqualTo(ExitStatus.BAD_INPUT);
            assertThat(file).hasContent("My own counts\n");

            Files.delete(file);
            assertThat(traffic(NET, TRIPS, "--flows=" + file).status()).isZero();
            assertThat(traffic(NET, TRIPS, "--flows=" + file).status()).isZero();
        }
    }
}
