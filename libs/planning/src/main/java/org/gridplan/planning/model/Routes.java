package org.gridplan.planning.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;

/**
 * A network's routes. A corridor is one route; or two, if outages are counted exactly and only some of its branch options have
 * a switch, since a switch changes what every other line's faults cost.
 *
 * <p>A <em>layout</em> is a topology that has each closed route's lead in place of its conductors. It names all the
 * plans that differ only in sizing.
 */
public final class Routes {
    /** The topology master has flows of its own for each branch option, and takes about 1 GB for this many. */
    private static final int MAX_FOR_TOPOLOGY_MASTER = 4000;

    private final Network network;
    private final boolean switchesMatter;
    private final List<Route> all;
    private final FaultStages stages;
    private final List<List<Route>> byCorridor;
    private final List<List<Route>> byBus;

    public Routes(Network network) {
        this.network = network;
        ReliabilitySettings outages = network.study().reliability();
        switchesMatter = outages.method() == ReliabilitySettings.Method.EXACT
                && (network.outagePrice() > 0 || outages.maxSaidiHours() != null);
        byCorridor = network.corridors().all().stream().map(this::split).toList();
        all = byCorridor.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Route::lead))
                .toList();
        stages = new FaultStages(network, all);
        byBus = IntStream.range(0, network.busCount())
                .mapToObj(bus -> Arrays.stream(network.corridors().at(bus))
                        .flatMap(corridor -> in(corridor).stream())
                        .toList())
                .toList();
    }

    private List<Route> split(Corridor corridor) {
        Map<Boolean, List<BranchOption>> kinds = network.corridors().branchOptions(corridor).stream()
                .collect(Collectors.groupingBy(this::switched, TreeMap::new, Collectors.toList()));
        return kinds.entrySet().stream()
                .map(kind -> new Route(
                        kind.getValue().stream()
                                .flatMapToInt(branchOption -> Arrays.stream(branchOption.lines()))
                                .filter(line ->
                                        !switchesMatter || network.line(line).hasDevice() == kind.getKey())
                                .min()
                                .orElseThrow(),
                        corridor,
                        kind.getValue(),
                        corridor.fixed() && kinds.size() == 1))
                .toList();
    }

    private boolean switched(BranchOption branchOption) {
        return switchesMatter && branchOption.separable();
    }

    public Network network() {
        return network;
    }

    public FaultStages stages() {
        return stages;
    }

    /** In the order of their leads. */
    public List<Route> all() {
        return all;
    }

    public List<Route> in(Corridor corridor) {
        return byCorridor.get(corridor.index());
    }

    public List<Route> at(int bus) {
        return byBus.get(bus);
    }

    /** The route that some closed lines belong to. */
    public Route of(BranchOption branchOption) {
        List<Route> routes = in(network.corridors().of(branchOption.lead()));
        return routes.get(routes.size() > 1 && switched(branchOption) ? 1 : 0);
    }

    /** Whether any route stands for more than its lead. */
    public boolean offerChoices() {
        return all.stream().anyMatch(Route::beyondLead);
    }

    /** How many branch options there are beyond one a route. */
    public int furtherBranchOptions() {
        return all.stream().mapToInt(route -> route.branchOptions().size() - 1).sum();
    }

    /** Whether the conductors are few enough to bound all layouts at once. */
    public boolean fitTopologyMaster() {
        return furtherBranchOptions() <= MAX_FOR_TOPOLOGY_MASTER;
    }

    /** The layout of a topology, which may be one already. */
    public Topology layout(Topology topology) {
        return Topology.of(
                network.corridors().all().stream()
                        .map(corridor -> network.corridors().closedIn(corridor, topology))
                        .filter(Objects::nonNull)
                        .mapToInt(branchOption -> of(branchOption).lead())
                        .toArray(),
                topology.substations());
    }

    /** Whether a layout is the only one: it closes every route, and no substation or bus may be left out. */
    public boolean only(Topology layout) {
        return layout.closedLines().length == all.size()
                && IntStream.range(0, network.substations().size()).allMatch(network::alwaysInService)
                && IntStream.range(0, network.busCount()).noneMatch(network::optional);
    }

    /** The topology that closes some areas' lines. */
    public static Topology closing(List<Area> areas) {
        return Topology.of(
                areas.stream()
                        .flatMapToInt(area -> IntStream.range(1, area.size())
                                .flatMap(node ->
                                        Arrays.stream(area.branchOption(node).lines())))
                        .toArray(),
                areas.stream().mapToInt(Area::substation).toArray());
    }
}
