package org.gridplan.reports.map;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.BuiltDevice;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.view.BuildList;
import org.gridplan.reports.view.GridMap;
import org.gridplan.reports.view.OutageMap;
import org.gridplan.reports.view.PlanView;
import org.gridplan.reports.view.Plant;
import org.gridplan.reports.view.UnitGroup;
import org.gridplan.reports.view.Violation;
import org.jspecify.annotations.Nullable;

/** The places of a study's buses and roads, on which any of its plans can be drawn. */
public final class MapLayout {
    /** Roads farther than this from the grid's centre, in map units, are left out. */
    private static final double REACH = 2;

    private final Study study;
    private final Map<String, Point> buses;
    private final RoadFrame roads;
    private final List<String> notes = new ArrayList<>();
    private final Point centre;
    private final double span;
    private final @Nullable Double kmPerUnit;

    public MapLayout(Study study) {
        this.study = study;
        Coordinates coordinates = new Coordinates(study);
        Map<String, Point> given = new HashMap<>(coordinates.given());
        int unplaced = study.buses().size() - given.size();
        UnaryOperator<Point> projection = null;
        Double km = null;
        if (unplaced > given.size() || new HashSet<>(given.values()).size() < 2) {
            buses = new Schematic(study).layOut();
            notes.add("The study does not place its buses, so this map is a schematic: it shows what is joined to"
                    + " what, and not where.");
        } else {
            boolean degrees = coordinates.inDegrees();
            UnaryOperator<Point> toPlane = degrees ? coordinates.projection() : UnaryOperator.identity();
            km = degrees ? Double.valueOf(1) : coordinates.kmPerUnit();
            given.replaceAll((bus, point) -> toPlane.apply(point));
            projection = toPlane;
            buses = unplaced == 0 ? given : new Schematic(study).complete(given);
            if (unplaced > 0) {
                notes.add("Buses without coordinates (" + unplaced + ") are drawn beside a neighbour.");
            }
        }
        List<Point> places = List.copyOf(buses.values());
        centre = Point.centre(places);
        span = Math.max(
                1e-12, 2 * places.stream().mapToDouble(centre::distanceTo).max().orElse(0));
        kmPerUnit = km == null ? null : km * span;
        roads = study.roads() == null ? RoadFrame.NONE : RoadFrame.of(study, study.roads(), buses, projection);
        if (!roads.note().isEmpty()) {
            notes.add(roads.note());
        }
    }

    /** What a reader must know about how the map was made. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** A result over the roads, with the buses and lines that leave it without a plan flagged. */
    public GridMap map(PlanResult result) {
        Set<String> faultyBuses = new HashSet<>();
        Set<String> faultyLines = new HashSet<>();
        for (PlanResult.Cause cause : result.infeasibility()) {
            Limit limit = cause.limit();
            if (limit != null) {
                (Violation.onLine(limit) ? faultyLines : faultyBuses).add(limit.element());
            }
        }
        return draw(new PlanView(study, result), roadsWith(result.details()), faultyBuses, faultyLines, true);
    }

    /** A view without the roads, with some buses and lines flagged. */
    public GridMap flagged(PlanView view, Set<String> flaggedBuses, Set<String> flaggedLines) {
        return draw(view, List.of(), flaggedBuses, flaggedLines, false);
    }

    /** A view without the roads. */
    public GridMap map(PlanView view) {
        return draw(view, List.of(), Set.of(), Set.of(), false);
    }

    /** A plan without the roads. What it builds or closes differently from another is flagged, except for wind and piles. */
    public GridMap changes(PlanResult result, PlanResult other) {
        Set<String> changedBuses = differing(
                        result.substations().entrySet(), other.substations().entrySet())
                .stream()
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(HashSet::new));
        changedBuses.addAll(
                differing(result.stations().keySet(), other.stations().keySet()));
        differing(sized(result.plan()), sized(other.plan())).forEach(row -> changedBuses.add(row.bus()));
        PlanView view = new PlanView(study, result);
        Set<String> changedLines =
                new HashSet<>(differing(Set.copyOf(result.closedLines()), Set.copyOf(other.closedLines())));
        changedLines.addAll(differing(Set.copyOf(result.builtLines()), Set.copyOf(other.builtLines())));
        Set<String> refitted = differing(Set.copyOf(result.devices()), Set.copyOf(other.devices())).stream()
                .map(BuiltDevice::line)
                .collect(Collectors.toSet());
        view.lines().listed().stream()
                .map(Line::line)
                .filter(line -> refitted.contains(view.lines().row(line)))
                .forEach(changedLines::add);
        return draw(view, List.of(), changedBuses, changedLines, false);
    }

    private Set<UnitGroup> sized(@Nullable Plan plan) {
        return UnitGroup.inPlace(study, plan).stream().filter(UnitGroup::named).collect(Collectors.toSet());
    }

    private static <T> Set<T> differing(Set<T> a, Set<T> b) {
        return Stream.concat(a.stream(), b.stream())
                .filter(member -> a.contains(member) != b.contains(member))
                .collect(Collectors.toSet());
    }

    private GridMap draw(
            PlanView view,
            List<GridMap.Road> drawn,
            Set<String> flaggedBuses,
            Set<String> flaggedLines,
            boolean withFaults) {
        OutageReport outages = withFaults ? view.outages() : null;
        Map<String, double[]> roadNodes = drawn.isEmpty() ? Map.of() : stationNodes();
        List<GridMap.Node> nodes = new ArrayList<>();
        for (Bus bus : view.buses()) {
            String id = bus.bus();
            double[] place = scaled(Objects.requireNonNull(buses.get(id)));
            nodes.add(new GridMap.Node(
                    id,
                    place[0],
                    place[1],
                    bus.pKw(),
                    view.state(bus),
                    view.substation(bus),
                    view.supply(bus),
                    view.chargers(bus),
                    view.windUnits(bus),
                    view.piles(bus),
                    view.chargers(bus) > 0 ? roadNodes.get(id) : null,
                    flaggedBuses.contains(id),
                    view.facts(bus),
                    view.resources(bus).stream()
                            .filter(row -> row.kind() != BuildList.Kind.PILES)
                            .map(Plant::of)
                            .toList()));
        }
        List<GridMap.Edge> edges = view.lines().listed().stream()
                .filter(line -> !view.lines().spare(line))
                .map(line -> new GridMap.Edge(
                        line.line(),
                        line.from(),
                        line.to(),
                        view.use(line),
                        line.lengthKm(),
                        view.state(line),
                        flaggedLines.contains(line.line()),
                        view.facts(line)))
                .toList();
        return new GridMap(
                view.planned(),
                nodes,
                edges,
                drawn,
                kmPerUnit,
                study.grid().minPu(),
                study.grid().maxPu(),
                outages == null || outages.faults().isEmpty() ? null : OutageMap.of(outages),
                study.currency());
    }

    private Map<String, double[]> stationNodes() {
        List<String> nodeIds = Objects.requireNonNull(study.roads()).nodeIds();
        Map<String, double[]> places = new HashMap<>();
        for (StationSite site : study.stationSites()) {
            Point node = roads.nodes().get(nodeIds.indexOf(site.roadNode()) + 1);
            if (node != null) {
                places.put(site.bus(), scaled(node));
            }
        }
        return places;
    }

    private List<GridMap.Road> roadsWith(@Nullable PlanDetails details) {
        Roads network = study.roads();
        if (network == null) {
            return List.of();
        }
        double[] flows = details == null ? new double[0] : details.linkFlows();
        Map<List<Integer>, GridMap.Road> byEnds = new LinkedHashMap<>();
        for (int i = 0; i < network.links().size(); i++) {
            Roads.Link link = network.links().get(i);
            Point from = roads.nodes().get(link.from());
            Point to = roads.nodes().get(link.to());
            if (from == null || to == null || Math.min(from.distanceTo(centre), to.distanceTo(centre)) > REACH * span) {
                continue;
            }
            double[] a = scaled(from);
            double[] b = scaled(to);
            byEnds.merge(
                    List.of(Math.min(link.from(), link.to()), Math.max(link.from(), link.to())),
                    new GridMap.Road(
                            network.nodeIds().get(link.from() - 1) + " – "
                                    + network.nodeIds().get(link.to() - 1),
                            new double[] {a[0], a[1], b[0], b[1]},
                            i < flows.length ? Math.rint(flows[i]) : 0),
                    (one, other) -> new GridMap.Road(one.name(), one.ends(), one.flow() + other.flow()));
        }
        return List.copyOf(byEnds.values());
    }

    private double[] scaled(Point point) {
        return new double[] {
            Math.rint((point.x() - centre.x()) / span * 1e6) / 1e6,
            Math.rint((point.y() - centre.y()) / span * 1e6) / 1e6
        };
    }
}
