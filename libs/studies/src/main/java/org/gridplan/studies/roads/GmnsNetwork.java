package org.gridplan.studies.roads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridplan.contracts.study.Roads;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Table;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** Reads a GMNS {@code link.csv}, with the delay-function columns that assignment tools add to the specification's. */
final class GmnsNetwork {
    private static final List<String> COLUMNS = List.of(
            "from_node_id", "to_node_id", "length", "free_speed", "capacity", "lanes", "link_id", "directed", "toll");
    private static final Set<String> NOT_CARS =
            Set.of("walk", "ped", "pedestrian", "bike", "bicycle", "bus", "transit", "rail", "railway", "truck");

    /** With {@link #USUAL_POWER}, the usual coefficients of the BPR delay function. */
    private static final double USUAL_B = 0.15;

    private static final double USUAL_POWER = 4;

    /** Links this slow, or as long as {@link #IMPLAUSIBLE_KM}, suggest that lengths are in another unit. */
    private static final double IMPLAUSIBLE_MINUTES = 60;

    private static final double IMPLAUSIBLE_KM = 15;

    private final Table table;
    private final GmnsUnits units;
    private final Problems problems;
    private final Table.Column from;
    private final Table.Column to;
    private final Table.Column length;
    private final Table.Column time;
    private final double minutesPerUnit;
    private final Table.Column speed;
    private final Table.Column directed;
    private final Table.Column lanes;
    private final Table.Column laneCapacity;
    private final Table.Column linkCapacity;
    private final Table.Column b;
    private final Table.Column power;
    private final Table.Column toll;
    private final Table.Column uses;
    private final List<Roads.Link> links = new ArrayList<>();
    private final List<Table.Row> closedToCars = new ArrayList<>();
    private final List<Table.Row> withoutCapacity = new ArrayList<>();
    private final List<Table.Row> slow = new ArrayList<>();

    private GmnsNetwork(Table table, GmnsUnits units, Problems problems) {
        this.table = table;
        this.problems = problems;
        from = table.required("from_node_id", "from_node", "from", "init_node", "a_node");
        to = table.required("to_node_id", "to_node", "to", "term_node", "b_node");
        length = table.required("length", "length_m", "length_km", "length_ft", "length_mi");
        time = table.optional("vdf_fftt", "vdf_fftt1", "free_flow_time", "fftt");
        speed = time.present() ? table.optional("free_speed") : table.required("free_speed");
        this.units = units.withHeader(table, length, speed, problems);
        minutesPerUnit = GmnsUnits.minutesPerUnit(table, time, problems);
        directed = table.optional("directed");
        lanes = table.optional("lanes");
        laneCapacity = table.optional("capacity", "lane_capacity");
        linkCapacity = table.optional("vdf_cap", "vdf_cap1", "link_capacity");
        b = table.optional("vdf_alpha", "vdf_alpha1", "bpr_alpha", "alpha", "b");
        power = table.optional("vdf_beta", "vdf_beta1", "bpr_beta", "beta", "power");
        toll = table.optional("toll", "vdf_toll");
        uses = table.optional("allowed_uses");
    }

    static @Nullable RoadLayout read(
            RoadText source,
            @Nullable RoadText nodeFile,
            @Nullable RoadText config,
            @Nullable Double givenKm,
            Problems problems) {
        GmnsNodes nodes = nodeFile == null ? null : GmnsNodes.read(nodeFile, problems);
        GmnsUnits units = GmnsUnits.read(config, givenKm, problems);
        Table table = Table.parse(source.text(), source.name(), COLUMNS, source.maxCells(), problems);
        if (table == null) {
            return null;
        }
        GmnsNetwork network = new GmnsNetwork(table, units, problems);
        if (table.rows().isEmpty()) {
            problems.error(Problem.inFile(source.name(), "The file has no links.", "Give each link a row."));
            return null;
        }
        if (!network.from.present() || !network.to.present() || (nodeFile != null && nodes == null)) {
            return null;
        }
        return network.layout(nodes == null ? network.nodesOfLinks() : nodes);
    }

    private GmnsNodes nodesOfLinks() {
        Set<String> ids = new LinkedHashSet<>();
        for (Table.Row row : table.rows()) {
            ids.add(row.id(from));
            ids.add(row.id(to));
        }
        return GmnsNodes.named(ids);
    }

    private RoadLayout layout(GmnsNodes nodes) {
        Map<String, Integer> numbers = RoadLayout.numbered(nodes.ids());
        boolean everyLinkRead = true;
        for (Table.Row row : table.rows()) {
            int tail = node(row, from, numbers);
            int head = node(row, to, numbers);
            if (tail == 0 || head == 0) {
                everyLinkRead = false;
            } else if (isForCars(row)) {
                add(row, tail, head);
            } else {
                closedToCars.add(row);
            }
        }
        warnOf(closedToCars, "", "have no lanes or allow no cars", "They are left out.");
        reportUnreadCapacity();
        warnOf(withoutCapacity, "capacity", "have no capacity", "They never congest; give one if they should.");
        if (2 * slow.size() > table.rows().size()) {
            warnOf(
                    slow,
                    "length",
                    "would be over 15 km long, or take over an hour",
                    "If lengths are in metres, set km_per_length_unit to 0.001, or state long_length and speed in config.csv.");
        }
        return new RoadLayout(
                nodes.ids(),
                nodes.firstThruNode(),
                List.copyOf(links),
                nodes.positions(),
                nodes.zones(),
                new RoadLayout.Stated(units.kmPerLengthUnit(), 0, 0),
                everyLinkRead);
    }

    private void reportUnreadCapacity() {
        for (String title : table.unusedTitles()) {
            int at = table.titles().indexOf(title);
            if (Names.words(title).stream().anyMatch(word -> word.matches("cap\\d?|capacit.*"))
                    && withoutCapacity.stream()
                            .anyMatch(row -> Numeral.of(row.cell(at)).value() > 0)) {
                problems.error(
                        table.atHeader(
                                "",
                                title,
                                "This column is not read, and looks like the capacity of links that would never congest without it.",
                                "Call it 'capacity' if it is a lane's, or 'link_capacity'. To leave it out, begin its name with #."));
            }
        }
    }

    private static int node(Table.Row row, Table.Column column, Map<String, Integer> numbers) {
        int node = numbers.getOrDefault(GmnsCells.id(row, column), 0);
        if (node == 0) {
            row.error(column, "The node table has no such node.", "Correct it, or add the node there.");
        }
        return node;
    }

    private boolean isForCars(Table.Row row) {
        List<String> allowed = Arrays.stream(row.text(uses).split("[,;|]", -1))
                .map(Names::key)
                .filter(use -> !use.isEmpty())
                .toList();
        return (allowed.isEmpty() || !NOT_CARS.containsAll(allowed)) && GmnsCells.amount(row, lanes, 1) != 0;
    }

    private void add(Table.Row row, int tail, int head) {
        double distance = GmnsCells.amount(row, length);
        boolean perLane = GmnsCells.isMissing(row, linkCapacity);
        boolean congests = !perLane || !GmnsCells.isMissing(row, laneCapacity);
        if (!congests) {
            withoutCapacity.add(row);
        }
        Roads.Link link = new Roads.Link(
                tail,
                head,
                perLane
                        ? GmnsCells.amount(row, laneCapacity, 0) * GmnsCells.amount(row, lanes, 1)
                        : GmnsCells.amount(row, linkCapacity),
                distance,
                minutes(row, distance),
                congests ? GmnsCells.amount(row, b, USUAL_B) : 0,
                GmnsCells.amount(row, power, USUAL_POWER),
                GmnsCells.amount(row, toll, 0));
        if (RoadChecks.lacksCapacity(link)) {
            row.error(
                    perLane ? laneCapacity : linkCapacity,
                    RoadChecks.NO_CAPACITY,
                    "Give it a capacity, or leave the cell empty for a link that never congests.");
        } else if (Double.isInfinite(link.capacity() + link.freeFlowTime())) {
            row.error(length, "The link's capacity or time is too large to compute.", "Check the row's numbers.");
        }
        links.add(link);
        if (!GmnsCells.isMissing(row, directed) && !row.flag(directed, true)) {
            links.add(new Roads.Link(
                    head, tail, link.capacity(), distance, link.freeFlowTime(), link.b(), link.power(), link.toll()));
        }
    }

    private double minutes(Table.Row row, double distance) {
        if (!GmnsCells.isMissing(row, time) || (time.present() && !speed.present())) {
            return GmnsCells.amount(row, time) * minutesPerUnit;
        }
        if (distance == 0) {
            return 0;
        }
        double freeSpeed = GmnsCells.amount(row, speed);
        if (freeSpeed == 0) {
            row.error(speed, "At no speed the link takes for ever.", "Give its speed, or remove it.");
            return Double.NaN;
        }
        double minutes = units.minutes(distance, freeSpeed);
        if (minutes > IMPLAUSIBLE_MINUTES
                || (units.kmPerLengthUnit() == null && distance * units.km() > IMPLAUSIBLE_KM)) {
            slow.add(row);
        }
        return minutes;
    }

    private void warnOf(List<Table.Row> rows, String column, String fault, String remedy) {
        if (!rows.isEmpty()) {
            problems.warn(new Problem(
                    table.file(),
                    rows.get(0).line(),
                    column,
                    "",
                    "Links that " + fault + ": " + rows.size() + ", the first of them here.",
                    remedy));
        }
    }
}
