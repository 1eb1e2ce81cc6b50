package org.gridplan.grid.flow;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;

/**
 * Some of the feeders of a substation, for power flows of them alone. The substation holds its voltage, so its other feeders
 * matter only as a load at its bus. All is in per unit.
 */
public record Section(BranchFlow flow, Limits limits) {
    /** Active and reactive power. */
    public record Power(double p, double q) {
        public static final Power NONE = new Power(0, 0);

        public Power plus(Power other) {
            return new Power(p + other.p, q + other.q);
        }

        public Power minus(Power other) {
            return new Power(p - other.p, q - other.q);
        }
    }

    /** The net loads by node, and the taps. */
    public record Loading(double[] p, double[] q, Taps taps) {}

    /** All that a topology's closed lines reach from a substation. */
    public static Section of(Network network, Topology topology, int substation, Sizing sizing) {
        Area area = Area.of(network, topology, substation);
        return new Section(new BranchFlow(area), Limits.of(area, sizing));
    }

    /** The substation of an area with none of its feeders. */
    public static Section bare(Area area, Sizing sizing) {
        return of(area, new int[0], sizing);
    }

    /** Each feeder of an area by itself. */
    public static List<Section> feeders(Area area, Sizing sizing) {
        return nodesByFeeder(area).stream()
                .map(nodes -> of(area, lines(area, Arrays.stream(nodes)).toArray(), sizing))
                .toList();
    }

    /** The nodes of each of an area's feeders, its head first. */
    public static List<int[]> nodesByFeeder(Area area) {
        int[] heads = area.feederHeads();
        return IntStream.range(1, area.size())
                .boxed()
                .collect(Collectors.groupingBy(node -> heads[node], TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(nodes -> nodes.stream().mapToInt(node -> node).toArray())
                .toList();
    }

    private static Section of(Area whole, int[] lines, Sizing sizing) {
        return of(whole.network(), Topology.of(lines, new int[] {whole.substation()}), whole.substation(), sizing);
    }

    private static IntStream lines(Area area, IntStream nodes) {
        return nodes.flatMap(node -> Arrays.stream(area.branchOption(node).lines()));
    }

    public Area area() {
        return flow.area();
    }

    public IntStream lines() {
        return lines(area(), IntStream.range(1, area().size()));
    }

    /** A period's loads, with what the substation's other feeders draw. */
    public Loading loading(Snapshot period, Power others) {
        Area area = area();
        double[] p = new double[area.size()];
        double[] q = new double[area.size()];
        Arrays.setAll(p, node -> period.loadKw()[area.bus(node)] / Network.BASE_KVA);
        Arrays.setAll(q, node -> period.loadKvar()[area.bus(node)] / Network.BASE_KVA);
        p[0] += others.p;
        q[0] += others.q;
        return new Loading(p, q, period.taps(area));
    }

    public BranchFlow.State solve(Loading loading) {
        return flow.solve(loading.p, loading.q, loading.taps);
    }

    /** What these feeders draw from the substation's bus in a period; their loads alone if their voltage collapses. */
    public Power draw(Snapshot period) {
        Loading loading = loading(period, Power.NONE);
        return draw(loading, solve(loading));
    }

    /** The same from their solved flow. */
    public Power draw(Loading loading, BranchFlow.State state) {
        Power own = new Power(loading.p[0], loading.q[0]);
        double v = loading.taps.sourceV();
        return state.converged()
                ? new Power(state.p()[0] - flow.g(0) * v, state.q()[0] + flow.shuntB(0) * v).minus(own)
                : new Power(
                                Arrays.stream(loading.p).sum(),
                                Arrays.stream(loading.q).sum())
                        .minus(own);
    }
}
