package org.gridplan.studies.roads;

import java.util.List;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;

/** Reads trips from a table with a row for each origin and destination. */
final class DemandTable {
    private static final List<String> COLUMNS = List.of(
            "o_zone_id",
            "d_zone_id",
            "volume",
            "o_node_id",
            "d_node_id",
            "origin",
            "destination",
            "trips",
            "demand",
            "orig_taz",
            "dest_taz",
            "from",
            "to");

    private DemandTable() {}

    static void read(RoadText source, TripTable trips, Problems problems) {
        Table table = Table.parse(source.text(), source.name(), COLUMNS, source.maxCells(), problems);
        if (table == null) {
            return;
        }
        boolean byNode = table.optional("o_node_id").present();
        Table.Column origin = byNode
                ? table.required("o_node_id")
                : table.required("o_zone_id", "origin", "from_zone_id", "orig_taz", "from");
        Table.Column destination = byNode
                ? table.required("d_node_id")
                : table.required("d_zone_id", "destination", "to_zone_id", "dest_taz", "to");
        Table.Column volume = table.required("volume", "trips", "demand", "flow", "total");
        if (!origin.present() || !destination.present() || !volume.present()) {
            return;
        }
        if (byNode) {
            trips.nameNodes();
        }
        if (table.rows().isEmpty()) {
            problems.warn(Problem.inFile(source.name(), "The file has no trips.", "The roads will be empty."));
        }
        for (Table.Row row : table.rows()) {
            String from = GmnsCells.id(row, origin);
            String to = GmnsCells.id(row, destination);
            double flow = GmnsCells.amount(row, volume);
            if (flow > 0 && !from.isEmpty() && !to.isEmpty()) {
                trips.add(row.line(), from, to, flow);
            }
        }
    }
}
