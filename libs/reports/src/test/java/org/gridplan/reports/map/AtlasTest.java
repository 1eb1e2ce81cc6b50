package org.gridplan.reports.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.reports.Comb;
import org.gridplan.reports.view.GridMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AtlasTest {
    private static GridMap map(Comb comb) {
        return new MapLayout(comb.study()).map(comb.result(PlanStatus.OPTIMAL));
    }

    private static double distance(GridMap.Node a, GridMap.Node b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }

    @ParameterizedTest
    @EnumSource(names = {"KILOMETRES", "DEGREES"})
    void theScaleIsTrueInBothDirections(Comb.Places places) {
        GridMap map = map(new Comb(12).placed(places));
        List<GridMap.Node> buses = map.buses();
        assertThat(distance(buses.get(1), buses.get(5)) * map.kmPerUnit()).isCloseTo(4, within(0.01));
        assertThat(distance(buses.get(1), buses.get(11)) * map.kmPerUnit()).isCloseTo(2, within(0.01));
    }

    @Test
    void roadsInAnotherFrameAreFittedThroughTheStationSitesAndSaidToBe() {
        Comb comb = new Comb(12);
        GridMap map = map(comb);
        assertThat(map.roads()).hasSize(Comb.ROAD_NODES - 1);
        for (int road = 0; road < map.roads().size(); road++) {
            GridMap.Node bus = map.buses().get(road);
            assertThat(map.roads().get(road).ends()).startsWith(new double[] {bus.x(), bus.y()}, within(1e-5));
        }
        assertThat(new MapLayout(comb.study()).notes())
                .singleElement()
                .asString()
                .contains("fit the 4 station sites");
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 138, 1000})
    void aGridWithoutCoordinatesIsLaidOutWithEvenLinesAndNoScale(int size) {
        GridMap map = map(new Comb(size).gridOnly().placed(Comb.Places.NONE));
        Map<String, GridMap.Node> buses = map.buses().stream().collect(Collectors.toMap(GridMap.Node::id, bus -> bus));
        double[] lengths = map.lines().stream()
                .mapToDouble(line -> distance(buses.get(line.from()), buses.get(line.to())))
                .sorted()
                .toArray();
        double median = lengths[lengths.length / 2];
        assertThat(lengths[0]).isGreaterThan(median / 3);
        assertThat(lengths[lengths.length - 1]).isLessThan(median * 3);
        assertThat(distance(map.buses().get(0), map.buses().get(size - 1))).isGreaterThan(median * size / 10);
        assertThat(map.kmPerUnit()).isNull();
    }

    @Test
    void aBusWithoutCoordinatesIsPutBesideItsNeighbour() {
        Map<String, Point> given = new HashMap<>(new Coordinates(new Comb(12).study()).given());
        given.remove("b5");
        Map<String, Point> places = new Schematic(new Comb(12).study()).complete(given);
        assertThat(places).containsAllEntriesOf(given);
        assertThat(places.get("b5").distanceTo(places.get("b4"))).isBetween(0.1, 1.0);
    }

    @Test
    void theLineAtFaultIsFlaggedOnTodaysGrid() {
        Comb comb = new Comb(12);
        GridMap map = new MapLayout(comb.study()).map(comb.withoutPlan(PlanStatus.INFEASIBLE));
        assertThat(map.lines())
                .filteredOn(GridMap.Edge::flagged)
                .extracting(GridMap.Edge::id)
                .containsExactly("b1's");
        assertThat(map.lines().get(10).use()).isEqualTo(GridMap.LineUse.NOT_BUILT);
    }
}
