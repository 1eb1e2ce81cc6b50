package org.gridplan.importers;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.studies.flow.PeakState;
import org.jgrapht.alg.util.UnionFind;

/**
 * Looks for a radial configuration of a case that keeps its limits, by branch exchange: it closes an open corridor, and opens
 * another of its loop. Each is judged by an exact power flow at the peak, since an import has no costs to search by.
 */
final class Reconfiguration {
    /** The buses that one search may solve in all. It is a count, so that every machine imports the same study. */
    private static final long MAX_BUS_SOLVES = 10_000_000;

    private Reconfiguration() {}

    /** The radial topology that feeds every bus and keeps as many of today's closed lines as can be kept. */
    static Topology nearestToToday(Network network) {
        UnionFind<Integer> joined =
                new UnionFind<>(IntStream.range(0, network.busCount()).boxed().collect(Collectors.toSet()));
        int firstSource = network.substations().get(0).bus();
        network.substations().forEach(substation -> joined.union(firstSource, substation.bus()));
        Topology present = network.corridors().today();
        IntStream.Builder closed = IntStream.builder();
        for (boolean today : new boolean[] {true, false}) {
            for (Corridor corridor : network.corridors().all()) {
                if (!joined.inSameSet(corridor.from(), corridor.to()) && isClosed(corridor, present) == today) {
                    joined.union(corridor.from(), corridor.to());
                    closing(corridor, present, network).forEach(closed);
                }
            }
        }
        return PeakState.topology(network, closed.build());
    }

    private static boolean isClosed(Corridor corridor, Topology topology) {
        return Arrays.stream(corridor.lines()).anyMatch(topology::closed);
    }

    /** The lines by which a corridor is closed: today's, or else its first and those parallel to it. */
    private static IntStream closing(Corridor corridor, Topology today, Network network) {
        boolean closed = isClosed(corridor, today);
        return Arrays.stream(corridor.lines())
                .filter(line -> closed
                        ? today.closed(line)
                        : line == corridor.lines()[0] || network.line(line).parallel());
    }

    /** Descends from a state until its score is 0, no exchange lowers it, or the budget is spent. */
    static PeakState minimise(PeakState start, ToDoubleFunction<PeakState> measure) {
        ToDoubleFunction<PeakState> score =
                state -> state.converged() ? measure.applyAsDouble(state) : Double.POSITIVE_INFINITY;
        Network network = start.network();
        long solves = MAX_BUS_SOLVES / network.busCount();
        PeakState best = start;
        double min = score.applyAsDouble(start);
        List<Corridor> corridors = network.corridors().all();
        Topology today = network.corridors().today();
        int unimproved = 0;
        for (int at = 0; unimproved++ < corridors.size() && min > 0; at = (at + 1) % corridors.size()) {
            Corridor corridor = corridors.get(at);
            Topology present = best.topology();
            for (int opened : isClosed(corridor, present) ? List.<Integer>of() : loop(best, corridor)) {
                int gone = network.corridors().of(opened).index();
                PeakState next = best.switched(IntStream.concat(
                        Arrays.stream(present.closedLines())
                                .filter(line -> network.corridors().of(line).index() != gone),
                        closing(corridor, today, network)));
                // A power flow without a solution takes many times the sweeps of one that has it.
                solves -= next.converged() ? 1 : 10;
                double value = score.applyAsDouble(next);
                if (value < min * (1 - 1e-9)) {
                    best = next;
                    min = value;
                    unimproved = 0;
                }
                if (solves < 0) {
                    return best;
                }
            }
        }
        return best;
    }

    /** The closed lines of the loop that an open corridor would close, in the study's order. */
    private static List<Integer> loop(PeakState state, Corridor open) {
        return state.feedPath(open.from())
                .loopWith(state.feedPath(open.to()))
                .flatMap(List::stream)
                .sorted()
                .toList();
    }
}
