package org.gridplan.roads.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.protocol.LinkFlows;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Roads.Assignment;
import org.gridplan.contracts.study.Roads.Link;
import org.gridplan.contracts.study.Roads.Trips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TrafficAssignmentTest {
    private static final double FLOW_TOLERANCE = 1e-6;

    private static Roads roads(
            Assignment assignment, int nodes, int firstThruNode, List<Link> links, List<Trips> trips) {
        List<String> ids =
                IntStream.rangeClosed(1, nodes).mapToObj(node -> "n" + node).toList();
        return new Roads(1, assignment, 0.5, 2, ids, firstThruNode, links, trips, List.of());
    }

    private static List<Trips> trips(int origin, int destination, double flow) {
        return List.of(new Trips(origin, new int[] {destination}, new double[] {flow}));
    }

    private static Link constant(int from, int to, double time) {
        return new Link(from, to, 0, 0, time, 0, 0, 0);
    }

    /** Pigou's two roads: one takes 1 + f, the other 11, of which distance and toll make 2 and 4. */
    @ParameterizedTest
    @CsvSource({"USER_EQUILIBRIUM, 10, 132, 82", "SYSTEM_OPTIMAL, 5, 107, 94.5"})
    void meetsTheClosedForm(Assignment assignment, double congested, double totalCost, double beckmann) {
        List<Link> links = List.of(new Link(1, 2, 1, 0, 1, 1, 1, 0), new Link(1, 2, 1, 4, 4, 0.25, 0, 2));
        Roads roads = roads(assignment, 2, 1, links, trips(1, 2, 12));

        LinkFlows result = TrafficAssignment.solve(roads);

        assertThat(result.flows()).containsExactly(new double[] {congested, 12 - congested}, within(FLOW_TOLERANCE));
        assertThat(result.totalCost()).isCloseTo(totalCost, within(FLOW_TOLERANCE));
        assertThat(result.beckmann()).isCloseTo(beckmann, within(FLOW_TOLERANCE));
        assertThat(TrafficAssignment.linkCosts(roads, result.flows()))
                .containsExactly(new double[] {1 + congested, 11}, within(FLOW_TOLERANCE));
    }

    @Test
    void keepsTrafficFromCrossingZones() {
        List<Link> links = List.of(constant(1, 2, 1), constant(2, 3, 1), constant(1, 4, 5), constant(4, 3, 5));

        assertThat(TrafficAssignment.solve(roads(Assignment.USER_EQUILIBRIUM, 4, 4, links, trips(1, 3, 7)))
                        .flows())
                .containsExactly(0, 0, 7, 7);
    }

    @Test
    void leavesRoadsWithNoTripsEmpty() {
        LinkFlows result =
                TrafficAssignment.solve(roads(Assignment.SYSTEM_OPTIMAL, 2, 1, List.of(constant(1, 2, 1)), List.of()));

        assertThat(result.flows()).containsExactly(0);
        assertThat(result.relativeGap()).isZero();
    }

    @Test
    void namesATripWithNoRoute() {
        Roads roads = roads(Assignment.SYSTEM_OPTIMAL, 2, 1, List.of(constant(1, 2, 1)), trips(2, 1, 1));

        assertThatThrownBy(() -> TrafficAssignment.solve(roads))
                .isInstanceOf(BadStudyException.class)
                .hasMessageContaining("from n2 to n1 have no route");
    }

    @Test
    void refusesTimesThatOverflow() {
        Roads roads =
                roads(Assignment.SYSTEM_OPTIMAL, 2, 1, List.of(new Link(1, 2, 1, 1, 1, 1, 400, 0)), trips(1, 2, 1000));

        assertThatThrownBy(() -> TrafficAssignment.solve(roads))
                .isInstanceOf(BadStudyException.class)
                .hasMessageContaining("too large");
    }

    /** Conserved flows whose cost equals that of the cheapest routes are optimal, however they were found. */
    @ParameterizedTest
    @EnumSource(Assignment.class)
    void meetsWardropsConditionsOnRandomTowns(Assignment assignment) {
        Random random = new Random(assignment.name().length());
        for (int trial = 0; trial < 100; trial++) {
            Roads roads = randomTown(assignment, random);

            LinkFlows result = TrafficAssignment.solve(roads);

            assertThat(result.relativeGap()).isLessThanOrEqualTo(TrafficAssignment.TARGET_GAP);
            assertThat(imbalance(roads, result.flows())).isLessThan(1e-8);
            assertThat(gapByBellmanFord(roads, result.flows())).isCloseTo(result.relativeGap(), within(1e-13));
            assertThat(TrafficAssignment.solve(roads).flows()).isEqualTo(result.flows());
        }
    }

    /** A ring with chords, among them parallel links, loops, free links and links that never congest. */
    private static Roads randomTown(Assignment assignment, Random random) {
        int zones = random.nextInt(4);
        int ring = 5 + random.nextInt(20);
        int nodes = zones + ring;
        List<Link> links = new ArrayList<>();
        for (int node = 1; node <= nodes; node++) {
            int next = zones + 1 + (node + 1) % ring;
            links.add(randomLink(node, node <= zones ? next : node == nodes ? zones + 1 : node + 1, random));
            links.add(randomLink(next, node, random));
            links.add(randomLink(node, 1 + random.nextInt(nodes), random));
        }
        int[] everyNode = IntStream.rangeClosed(1, nodes).toArray();
        List<Trips> trips = IntStream.rangeClosed(1, Math.min(nodes, 8))
                .mapToObj(origin -> new Trips(
                        origin, everyNode, random.doubles(nodes, 0, 60).toArray()))
                .toList();
        return roads(assignment, nodes, zones + 1, links, trips);
    }

    private static Link randomLink(int from, int to, Random random) {
        double[] powers = {0, 0.5, 1, 2, 4, 4, 4.4};
        return new Link(
                from,
                to,
                100 + random.nextInt(900),
                random.nextInt(2),
                random.nextInt(5),
                random.nextInt(6) == 0 ? 0 : 0.15,
                powers[random.nextInt(powers.length)],
                0);
    }

    private static double imbalance(Roads roads, double[] flows) {
        double[] surplus = new double[roads.nodeIds().size() + 1];
        for (int link = 0; link < flows.length; link++) {
            assertThat(flows[link]).isNotNegative();
            surplus[roads.links().get(link).from()] -= flows[link];
            surplus[roads.links().get(link).to()] += flows[link];
        }
        for (Trips trips : roads.trips()) {
            for (int entry = 0; entry < trips.flows().length; entry++) {
                surplus[trips.origin()] += trips.flows()[entry];
                surplus[trips.destinations()[entry]] -= trips.flows()[entry];
            }
        }
        return Arrays.stream(surplus).map(Math::abs).max().orElseThrow();
    }

    private static double gapByBellmanFord(Roads roads, double[] flows) {
        double[] costs = new double[flows.length];
        double total = 0;
        for (int place = 0; place < flows.length; place++) {
            Link link = roads.links().get(place);
            double b = link.b() * (roads.assignment() == Assignment.SYSTEM_OPTIMAL ? link.power() + 1 : 1);
            costs[place] = link.freeFlowTime() * (1 + b * Math.pow(flows[place] / link.capacity(), link.power()))
                    + roads.distanceWeight() * link.length();
            total += flows[place] * costs[place];
        }
        double min = 0;
        for (Trips trips : roads.trips()) {
            double[] distance = new double[roads.nodeIds().size() + 1];
            Arrays.fill(distance, Double.POSITIVE_INFINITY);
            distance[trips.origin()] = 0;
            for (int step = 0; step < distance.length * costs.length; step++) {
                Link link = roads.links().get(step % costs.length);
                if (link.from() >= roads.firstThruNode() || link.from() == trips.origin()) {
                    distance[link.to()] =
                            Math.min(distance[link.to()], distance[link.from()] + costs[step % costs.length]);
                }
            }
            for (int entry = 0; entry < trips.flows().length; entry++) {
                min += trips.flows()[entry] * distance[trips.destinations()[entry]];
            }
        }
        return total / min - 1;
    }
}
