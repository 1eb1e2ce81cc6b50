package org.gridplan.studies.roads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.roads.TntpRows.Column;
import org.gridplan.studies.roads.TntpRows.Row;
import org.jspecify.annotations.Nullable;

/** Reads a TNTP network file. Node numbers may have gaps, and no declared count decides how much memory is taken. */
final class TntpNetwork {
    private static final Column FROM = new Column(
            "init_node", 0, true, Set.of("init", "tail", "tailnode", "from", "fromnode", "fromnodeid", "anode"));
    private static final Column TO =
            new Column("term_node", 1, true, Set.of("term", "head", "headnode", "to", "tonode", "tonodeid", "bnode"));
    private static final Column CAPACITY = new Column("capacity", 2, true, Set.of("cap"));
    private static final Column LENGTH = new Column("length", 3, true, Set.of("distance"));
    private static final Column TIME = new Column("free_flow_time", 4, true, Set.of("fftt", "fft", "ftime", "time"));
    private static final Column B = new Column("b", 5, true, Set.of("alpha"));
    private static final Column POWER = new Column("power", 6, true, Set.of("beta"));
    private static final Column SPEED = new Column("speed", 7, false, Set.of("speedlimit"));
    private static final Column TOLL = new Column("toll", 8, false, Set.of("tolls"));
    private static final List<Column> COLUMNS = List.of(FROM, TO, CAPACITY, LENGTH, TIME, B, POWER, SPEED, TOLL);

    /** Declared nodes with no links are kept up to this many for each link. More can only be a faulty header. */
    private static final int MAX_NODES_PER_LINK = 20;

    private record Ends(Row row, long from, long to) {}

    private final TntpRows table;
    private final Problems problems;

    private TntpNetwork(TntpRows table, Problems problems) {
        this.table = table;
        this.problems = problems;
    }

    static @Nullable RoadLayout read(RoadText network, @Nullable RoadText nodes, Problems problems) {
        if (!TntpRows.fits(network, problems)) {
            return null;
        }
        TntpRows table = new TntpRows(network, COLUMNS, problems);
        if (table.rows().isEmpty()) {
            problems.error(Problem.inFile(
                    network.name(), "The file has no links.", "Name a TNTP network file or a GMNS link.csv."));
            return null;
        }
        return table.locateColumns() ? new TntpNetwork(table, problems).layout(nodes) : null;
    }

    private RoadLayout layout(@Nullable RoadText nodeFile) {
        List<Ends> ends = new ArrayList<>();
        for (Row row : table.rows()) {
            if (table.isWhole(row)) {
                Ends link = new Ends(row, table.node(row, FROM), table.node(row, TO));
                if (link.from() >= 0 && link.to() >= 0) {
                    ends.add(link);
                }
            }
        }
        checkLinkCount();
        long[] nodes = nodeNumbers(ends);
        List<Roads.Link> links = ends.stream().map(link -> link(link, nodes)).toList();
        List<String> ids = Arrays.stream(nodes).mapToObj(Long::toString).toList();
        Map<String, Integer> numbers = RoadLayout.numbered(ids);
        TntpMetadata metadata = table.metadata();
        return new RoadLayout(
                ids,
                firstThruNode(nodes),
                links,
                nodeFile == null ? List.of() : TntpNodes.read(nodeFile, numbers, problems),
                numbers,
                new RoadLayout.Stated(
                        null,
                        metadata.number(TntpMetadata.DISTANCE_FACTOR, 0),
                        metadata.number(TntpMetadata.TOLL_FACTOR, 0)),
                ends.size() == table.rows().size());
    }

    private Roads.Link link(Ends ends, long[] nodes) {
        Row row = ends.row();
        Roads.Link link = new Roads.Link(
                Arrays.binarySearch(nodes, ends.from()) + 1,
                Arrays.binarySearch(nodes, ends.to()) + 1,
                amount(row, CAPACITY),
                amount(row, LENGTH),
                amount(row, TIME),
                amount(row, B),
                amount(row, POWER),
                amount(row, TOLL));
        if (RoadChecks.lacksCapacity(link)) {
            table.error(row, CAPACITY, RoadChecks.NO_CAPACITY, RoadChecks.GIVE_CAPACITY);
        }
        return link;
    }

    private double amount(Row row, Column column) {
        double value = table.number(row, column);
        if (value < 0) {
            table.error(row, column, RoadChecks.NEGATIVE, RoadChecks.NOT_NEGATIVE);
        }
        return value;
    }

    private void checkLinkCount() {
        TntpMetadata metadata = table.metadata();
        long declared = metadata.count(TntpMetadata.LINKS);
        int found = table.rows().size();
        String message = "The file has " + found + " links.";
        if (declared > found) {
            problems.error(metadata.problem(
                    TntpMetadata.LINKS, message, "Check that it is not cut short, or else correct this count."));
        } else if (declared >= 0 && declared < found) {
            problems.warn(metadata.problem(TntpMetadata.LINKS, message, "All are used; correct this count."));
        }
    }

    /** The nodes in rising order: 1 to the declared count, or those that links name where they are numbered freely. */
    private long[] nodeNumbers(List<Ends> ends) {
        long[] linked = ends.stream()
                .flatMapToLong(link -> LongStream.of(link.from(), link.to()))
                .sorted()
                .distinct()
                .toArray();
        TntpMetadata metadata = table.metadata();
        long declared = metadata.count(TntpMetadata.NODES);
        if (declared < 0 || linked.length == 0 || linked.length == declared) {
            return linked;
        }
        long highest = linked[linked.length - 1];
        if (linked.length > declared && highest > declared) {
            for (Ends link : ends) {
                if (Math.max(link.from(), link.to()) > declared) {
                    table.error(
                            link.row(),
                            link.from() > declared ? FROM : TO,
                            "The file declares only " + declared + " nodes.",
                            "Correct the node, or <NUMBER OF NODES>.");
                }
            }
        } else if (highest > declared || declared > MAX_NODES_PER_LINK * (ends.size() + 50L)) {
            problems.warn(metadata.problem(
                    TntpMetadata.NODES,
                    "The links name " + linked.length + " nodes, numbered up to " + highest + ".",
                    "Those are used; check them and this count."));
        } else {
            return LongStream.rangeClosed(Math.min(1, linked[0]), declared).toArray();
        }
        return linked;
    }

    private int firstThruNode(long[] nodes) {
        long first = table.metadata().count(TntpMetadata.FIRST_THRU_NODE);
        if (first <= 1) {
            return 1;
        }
        int place = Arrays.binarySearch(nodes, first);
        return place >= 0 ? place + 1 : -place;
    }
}
