package org.gridplan.grid.headroom;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.flow.Limits;
import org.gridplan.grid.flow.Section;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;

/**
 * Hosting capacity: for each fed bus, the most further load, and the most further generation, with which the AC power flow keeps every limit
 * in every period. Feeders are searched separately, by {@link RoomSearch}, unless the substation's tap couples them.
 */
public final class HostingCapacity {
    /** The sweeps that it takes to find a room in one period. Every other period takes about one. */
    private static final int SWEEPS_TO_FIND = 30;

    /** A flow whose taps move is about this many times the work. */
    private static final int WORK_OF_TAPS = 3;

    private HostingCapacity() {}

    /** The rooms over some periods, at least one, in the study's order of buses. */
    public static Headroom of(Forest forest, Sizing sizing, List<Snapshot> periods) {
        Network network = forest.network();
        return new Headroom(
                forest.areas().stream()
                        .flatMap(area -> rooms(area, sizing, periods).stream())
                        .sorted(Comparator.comparingInt(room -> network.busIndex(room.bus())))
                        .toList(),
                List.of());
    }

    /** About how many times {@link #of} visits a bus. */
    public static double work(Forest forest, int periods) {
        double pairs = forest.areas().stream()
                .mapToDouble(area -> (Taps.anyFree(area) ? WORK_OF_TAPS : 1) * pairs(area))
                .sum();
        return 2 * pairs * (SWEEPS_TO_FIND + periods);
    }

    private static double pairs(Area area) {
        return sourceMoves(area)
                ? Math.pow(area.size(), 2)
                : Section.nodesByFeeder(area).stream()
                        .mapToDouble(nodes -> Math.pow(nodes.length, 2))
                        .sum();
    }

    /** A source's tap moves all of its feeders, which must then be solved together. */
    private static boolean sourceMoves(Area area) {
        return area.network().minPu(area.bus(0)) < area.network().maxPu(area.bus(0));
    }

    private static List<Headroom.Room> rooms(Area area, Sizing sizing, List<Snapshot> periods) {
        if (sourceMoves(area)) {
            Section whole = new Section(new BranchFlow(area), Limits.of(area, sizing));
            return rooms(whole, 0, periods, period -> Section.Power.NONE);
        }
        List<Section> sections = Stream.concat(
                        Stream.of(Section.bare(area, sizing)), Section.feeders(area, sizing).stream())
                .toList();
        List<List<Section.Power>> draws = sections.stream()
                .map(section -> periods.stream().map(section::draw).toList())
                .toList();
        List<Section.Power> totals = IntStream.range(0, periods.size())
                .mapToObj(period ->
                        draws.stream().map(own -> own.get(period)).reduce(Section.Power.NONE, Section.Power::plus))
                .toList();
        return IntStream.range(0, sections.size())
                .parallel()
                .mapToObj(k -> rooms(
                        sections.get(k),
                        k == 0 ? 0 : 1,
                        periods,
                        period -> totals.get(period).minus(draws.get(k).get(period))))
                .flatMap(List::stream)
                .toList();
    }

    /** The rooms of a section's buses from some node on, given what the substation's other feeders draw in each period. */
    private static List<Headroom.Room> rooms(
            Section section, int firstNode, List<Snapshot> snapshots, IntFunction<Section.Power> otherFeeders) {
        Area area = section.area();
        TapControl control = Taps.anyFree(area) ? new TapControl(section.flow()) : null;
        List<FeederPeriod> periods = IntStream.range(0, snapshots.size())
                .mapToObj(
                        period -> new FeederPeriod(section, control, snapshots.get(period), otherFeeders.apply(period)))
                .toList();
        List<List<RoomSearch.Room>> found = Stream.of(1, -1)
                .parallel()
                .map(sign -> new RoomSearch(area, periods, sign).byNode())
                .toList();
        return IntStream.range(firstNode, area.size())
                .mapToObj(node -> {
                    RoomSearch.Room load = found.get(0).get(node);
                    RoomSearch.Room generation = found.get(1).get(node);
                    return new Headroom.Room(
                            area.network().bus(area.bus(node)).bus(),
                            load.kw(),
                            load.binding(),
                            generation.kw(),
                            generation.binding());
                })
                .toList();
    }
}
