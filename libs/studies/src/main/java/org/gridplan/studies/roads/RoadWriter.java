package org.gridplan.studies.roads;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.table.Cells;

/** Writes roads, and the flows on them, to files. */
public final class RoadWriter {
    public static final String NETWORK = "link.csv";
    public static final String NODES = "node.csv";
    public static final String TRIPS = "demand.csv";

    private static final List<String> CSV_FLOWS = List.of("from_node_id", "to_node_id", "volume", "cost");
    private static final List<String> TNTP_FLOWS = List.of("From", "To", "Volume", "Cost");

    private RoadWriter() {}

    /** Writes GMNS tables that {@link RoadFiles} reads back as the same nodes, links and trips. */
    public static void write(Roads roads, Path folder) throws IOException {
        writeNodes(roads, folder.resolve(NODES));
        writeLinks(roads, folder.resolve(NETWORK));
        try (CsvWriter out = open(folder.resolve(TRIPS), ',')) {
            out.writeRecord("o_zone_id", "d_zone_id", "volume");
            for (Roads.Trips trips : roads.trips()) {
                for (int entry = 0; entry < trips.flows().length; entry++) {
                    out.writeRecord(
                            id(roads, trips.origin()),
                            id(roads, trips.destinations()[entry]),
                            plain(trips.flows()[entry]));
                }
            }
        }
    }

    /** Writes each link's flow and cost: as CSV where the name ends so, and otherwise as a TNTP flow file. */
    public static void writeFlows(Roads roads, double[] flows, double[] costs, Path file) throws IOException {
        boolean csv = file.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
        try (CsvWriter out = open(file, csv ? ',' : '\t')) {
            out.writeRecord(csv ? CSV_FLOWS : TNTP_FLOWS);
            for (int place = 0; place < flows.length; place++) {
                Roads.Link link = roads.links().get(place);
                out.writeRecord(id(roads, link.from()), id(roads, link.to()), plain(flows[place]), plain(costs[place]));
            }
        }
    }

    /** Whether a text starts with a header exactly as {@link #writeFlows} writes it. */
    public static boolean isFlowFile(String start) {
        return start.startsWith(String.join(",", CSV_FLOWS) + "\n")
                || start.startsWith(String.join("\t", TNTP_FLOWS) + "\n");
    }

    private static void writeNodes(Roads roads, Path file) throws IOException {
        Map<Integer, Roads.Position> positions = new HashMap<>();
        roads.positions().forEach(position -> positions.put(position.node(), position));
        try (CsvWriter out = open(file, ',')) {
            out.writeRecord("node_id", "x_coord", "y_coord", "node_type");
            for (int node = 1; node <= roads.nodeIds().size(); node++) {
                Roads.Position position = positions.get(node);
                out.writeRecord(
                        id(roads, node),
                        position == null ? "" : plain(position.x()),
                        position == null ? "" : plain(position.y()),
                        node < roads.firstThruNode() ? "centroid" : "");
            }
        }
    }

    private static void writeLinks(Roads roads, Path file) throws IOException {
        try (CsvWriter out = open(file, ',')) {
            out.writeRecord(
                    "link_id",
                    "from_node_id",
                    "to_node_id",
                    "directed",
                    "length",
                    "capacity",
                    "vdf_fftt",
                    "vdf_alpha",
                    "vdf_beta",
                    "toll");
            int number = 0;
            for (Roads.Link link : roads.links()) {
                out.writeRecord(
                        Integer.toString(++number),
                        id(roads, link.from()),
                        id(roads, link.to()),
                        "true",
                        plain(link.length()),
                        plain(link.capacity()),
                        plain(link.freeFlowTime()),
                        plain(link.b()),
                        plain(link.power()),
                        plain(link.toll()));
            }
        }
    }

    private static CsvWriter open(Path file, char separator) throws IOException {
        return CsvWriter.builder()
                .fieldSeparator(separator)
                .lineDelimiter(LineDelimiter.LF)
                .build(file);
    }

    private static String id(Roads roads, int node) {
        return Cells.guard(roads.nodeIds().get(node - 1));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
