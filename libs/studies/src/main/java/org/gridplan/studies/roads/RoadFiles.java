package org.gridplan.studies.roads;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Reads roads and trips. Each file's content tells whether it is TNTP or a table, and the two may be mixed. */
public final class RoadFiles {
    private static final Pattern TNTP_TRIPS =
            Pattern.compile("^[ \\t\"]*+(origin[ \\t:]*+\\d|<total od)", Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);
    private static final Pattern METADATA = Pattern.compile("^[ \\t\"]*+<[^<>\\n]++>", Pattern.MULTILINE);
    private static final Pattern TABLE_NAME = Pattern.compile("\\.[ct]sv$", Pattern.CASE_INSENSITIVE);

    /** The folder of the network file, in which GMNS keeps {@code node.csv} and {@code config.csv}. */
    @FunctionalInterface
    public interface Folder {
        /** The file of that name, or null if there is none. */
        @Nullable
        RoadText find(String fileName);
    }

    private RoadFiles() {}

    /**
     * Reads files from disk.
     *
     * @return null if there was an error, which is then among the problems
     */
    public static @Nullable Roads read(
            Path network, Path trips, @Nullable Path nodes, RoadOptions options, Problems problems) {
        int errors = problems.errorCount();
        RoadText networkText = decode(network, problems);
        RoadText tripsText = decode(trips, problems);
        RoadText nodesText = nodes == null ? null : decode(nodes, problems);
        if (networkText == null || tripsText == null || problems.errorCount() > errors) {
            return null;
        }
        Folder folder = name ->
                Files.exists(network.resolveSibling(name)) ? decode(network.resolveSibling(name), problems) : null;
        return read(networkText, tripsText, nodesText, folder, options, problems);
    }

    /**
     * Reads decoded files, and checks that every trip has a route.
     *
     * @return null if there was an error, which is then among the problems
     */
    public static @Nullable Roads read(
            RoadText network,
            RoadText trips,
            @Nullable RoadText nodes,
            Folder folder,
            RoadOptions options,
            Problems problems) {
        int errors = problems.errorCount();
        RoadLayout layout = layout(network, nodes, folder, options, problems);
        if (layout == null) {
            return null;
        }
        TripTable table = new TripTable(trips.name(), layout, problems);
        Roads.Assignment assignment = options.assignment();
        RoadLayout.Stated stated = layout.stated();
        double distanceWeight = Objects.requireNonNullElse(options.distanceWeight(), stated.distanceWeight());
        double tollWeight = Objects.requireNonNullElse(options.tollWeight(), stated.tollWeight());
        if (isTntp(trips)) {
            TntpMetadata metadata = TntpTrips.read(trips, table, problems);
            if (options.distanceWeight() == null) {
                distanceWeight = metadata.number(TntpMetadata.DISTANCE_FACTOR, distanceWeight);
            }
            if (options.tollWeight() == null) {
                tollWeight = metadata.number(TntpMetadata.TOLL_FACTOR, tollWeight);
            }
        } else {
            DemandTable.read(trips, table, problems);
        }
        Roads roads = new Roads(
                kmPerLengthUnit(network, stated, options, problems),
                assignment,
                distanceWeight,
                tollWeight,
                layout.nodeIds(),
                layout.firstThruNode(),
                layout.links(),
                table.byOrigin(),
                layout.positions());
        if (layout.everyLinkRead()) {
            RouteCheck.check(roads, trips.name(), table::lineOf, problems);
        }
        return problems.errorCount() > errors ? null : roads;
    }

    private static @Nullable RoadLayout layout(
            RoadText network, @Nullable RoadText nodes, Folder folder, RoadOptions options, Problems problems) {
        String opening = network.opening();
        if (TNTP_TRIPS.matcher(opening).find()) {
            problems.error(Problem.inFile(
                    network.name(),
                    "This is a trips file, where the road network was expected.",
                    "Name the network first, then the trips."));
            return null;
        }
        boolean table =
                TABLE_NAME.matcher(network.name()).find() || Names.key(opening).contains("fromnodeid");
        return table && !METADATA.matcher(opening).find()
                ? GmnsNetwork.read(
                        network,
                        nodes == null ? folder.find("node.csv") : nodes,
                        folder.find("config.csv"),
                        options.kmPerLengthUnit(),
                        problems)
                : TntpNetwork.read(network, nodes, problems);
    }

    private static boolean isTntp(RoadText trips) {
        return TNTP_TRIPS.matcher(trips.opening()).find()
                || METADATA.matcher(trips.opening()).find()
                || trips.name().endsWith(".tntp");
    }

    private static double kmPerLengthUnit(
            RoadText network, RoadLayout.Stated stated, RoadOptions options, Problems problems) {
        Double given = options.kmPerLengthUnit();
        Double own = stated.kmPerLengthUnit();
        if (given != null && own != null && Math.abs(given - own) > 0.01 * own) {
            problems.warn(Problem.inFile(
                    network.name(),
                    "By the files a unit of length is " + own + " km, but km_per_length_unit is " + given + ".",
                    "The latter is used for the spacing of stations; leave it out to use the former."));
        }
        return given != null ? given : Objects.requireNonNullElse(own, 1.0);
    }

    private static @Nullable RoadText decode(Path file, Problems problems) {
        String text = TextDecoder.read(file, file.toString(), problems);
        return text == null ? null : new RoadText(file.toString(), text, Table.MAX_CELLS);
    }
}
