package org.gridplan.studies.roads;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.roads.TntpRows.Column;
import org.gridplan.studies.roads.TntpRows.Row;

/** Reads a TNTP node file, which only places the nodes on maps. */
final class TntpNodes {
    private static final Column NODE = new Column("node", 0, true, Set.of("nodeid", "id", "n"));
    private static final Column X = new Column("x", 1, true, Set.of("xcoord", "lon", "lng", "long", "longitude"));
    private static final Column Y = new Column("y", 2, true, Set.of("ycoord", "lat", "latitude"));

    private TntpNodes() {}

    static List<Roads.Position> read(RoadText source, Map<String, Integer> nodes, Problems problems) {
        if (!TntpRows.fits(source, problems)) {
            return List.of();
        }
        TntpRows table = new TntpRows(source, List.of(NODE, X, Y), problems);
        if (table.rows().isEmpty() || table.metadata().has(TntpMetadata.LINKS)) {
            problems.error(Problem.inFile(
                    source.name(), "The file has no nodes.", "Give each node a row with its number, x and y."));
            return List.of();
        }
        if (!table.locateColumns()) {
            return List.of();
        }
        Map<Integer, Roads.Position> positions = new TreeMap<>();
        for (Row row : table.rows()) {
            Integer node = table.isWhole(row) ? nodes.get(Long.toString(table.node(row, NODE))) : null;
            if (node != null) {
                Roads.Position position = new Roads.Position(node, table.number(row, X), table.number(row, Y));
                Roads.Position earlier = positions.put(node, position);
                if (earlier != null && !earlier.equals(position)) {
                    table.error(row, NODE, "An earlier row puts this node elsewhere.", "Keep one of the rows.");
                }
            }
        }
        return List.copyOf(positions.values());
    }
}
