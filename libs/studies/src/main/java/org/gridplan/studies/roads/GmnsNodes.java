package org.gridplan.studies.roads;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * A GMNS {@code node.csv}. Centroids come first, since traffic may not cross the nodes below {@code firstThruNode}.
 *
 * @param zones each zone's node: its only one, its centroid, or the one with its id. Where no node has a {@code zone_id}, every node is the zone of its own id
 */
record GmnsNodes(List<String> ids, int firstThruNode, List<Roads.Position> positions, Map<String, Integer> zones) {
    private static final List<String> COLUMNS =
            List.of("node_id", "x_coord", "y_coord", "zone_id", "node_type", "is_centroid");

    private record Node(String id, String zone, boolean centroid, double x, double y) {}

    static @Nullable GmnsNodes read(RoadText source, Problems problems) {
        Table table = Table.parse(source.text(), source.name(), COLUMNS, source.maxCells(), problems);
        if (table == null) {
            return null;
        }
        Table.Column id = table.required("node_id", "node");
        Table.Column x = table.optional("x_coord", "x", "longitude", "lon");
        Table.Column y = table.optional("y_coord", "y", "latitude", "lat");
        Table.Column zone = table.optional("zone_id");
        Table.Column type = table.optional("node_type");
        Table.Column centroid = table.optional("is_centroid");
        if (!id.present()) {
            return null;
        }
        Map<String, Node> nodes = new LinkedHashMap<>();
        for (Table.Row row : table.rows()) {
            boolean placed = !GmnsCells.isMissing(row, x) || !GmnsCells.isMissing(row, y);
            Node node = new Node(
                    GmnsCells.id(row, id),
                    GmnsCells.isMissing(row, zone) ? "" : row.id(zone),
                    Names.key(row.text(type)).equals("centroid")
                            || (!GmnsCells.isMissing(row, centroid) && row.flag(centroid, false)),
                    placed ? row.number(x) : Double.NaN,
                    placed ? row.number(y) : Double.NaN);
            if (nodes.putIfAbsent(node.id(), node) != null) {
                row.error(id, "An earlier row has this node.", "Give each node one row.");
            }
        }
        return of(nodes.values().stream()
                .sorted(Comparator.comparing(node -> !node.centroid()))
                .toList());
    }

    /** The nodes of a network that comes without a node table. */
    static GmnsNodes named(Collection<String> ids) {
        return of(ids.stream()
                .map(id -> new Node(id, "", false, Double.NaN, Double.NaN))
                .toList());
    }

    private static GmnsNodes of(List<Node> nodes) {
        List<String> ids = nodes.stream().map(Node::id).toList();
        List<Roads.Position> positions = new ArrayList<>();
        Map<String, Integer> zones = new HashMap<>();
        Set<String> withCentroid = new HashSet<>();
        int firstThruNode = 1;
        for (int number = 1; number <= nodes.size(); number++) {
            Node node = nodes.get(number - 1);
            if (!Double.isNaN(node.x() + node.y())) {
                positions.add(new Roads.Position(number, node.x(), node.y()));
            }
            if (node.centroid()) {
                firstThruNode++;
                withCentroid.add(node.zone());
            }
            if (!node.zone().isEmpty() && (node.centroid() || !withCentroid.contains(node.zone()))) {
                zones.merge(node.zone(), number, (one, another) -> RoadLayout.SEVERAL_NODES);
            }
        }
        for (int number = 1; number <= nodes.size(); number++) {
            Node node = nodes.get(number - 1);
            if (node.id().equals(node.zone()) && (node.centroid() || !withCentroid.contains(node.zone()))) {
                zones.put(node.zone(), number);
            }
        }
        return new GmnsNodes(
                ids, firstThruNode, List.copyOf(positions), zones.isEmpty() ? RoadLayout.numbered(ids) : zones);
    }
}
