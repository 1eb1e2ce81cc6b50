package org.gridplan.grid.outages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.grid.flow.BranchFlow;
import org.gridplan.grid.flow.Limits;
import org.gridplan.grid.flow.Section;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Feeders;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;

/**
 * Holds a restored grid against its limits by AC power flow, in every period. Only the feeders that take an island are judged, and their
 * substations. All stays as it is dispatched, except that regulators may move. Safe on several threads.
 */
public final class TransferCheck {
    /** The subtree at a bus, fed through an open line. */
    record Feed(int island, int tie) {}

    /** The limits that are broken in one period: the worst of each kind. */
    record Breach(Snapshot period, List<Limit> limits) {
        static final Comparator<Breach> BY_SEVERITY = Comparator.comparingDouble(breach ->
                breach.limits.stream().mapToDouble(Breach::excess).max().orElse(0));

        static Optional<Breach> of(Snapshot period, List<Limit> broken) {
            Map<Limit.Kind, Limit> worst = new EnumMap<>(Limit.Kind.class);
            broken.forEach(limit ->
                    worst.merge(limit.kind(), limit, (one, other) -> excess(other) > excess(one) ? other : one));
            return worst.isEmpty() ? Optional.empty() : Optional.of(new Breach(period, List.copyOf(worst.values())));
        }

        private static double excess(Limit limit) {
            return Math.abs(limit.value() - limit.limit()) / Math.max(limit.limit(), Limits.POWER_TOLERANCE);
        }
    }

    /** What a feeder draws by period, and the worst breach of its own limits. */
    private record FeederRun(List<Section.Power> draws, Optional<Breach> breach) {}

    private final Network network;
    private final Sizing sizing;
    private final List<Snapshot> periods;
    private final Feeders feeders;

    /** The same feeder comes about after many faults. */
    private final Map<Area, FeederRun> runs = new ConcurrentHashMap<>();

    /** By substation and period, what its feeders draw with no fault. */
    private final Map<Integer, List<Section.Power>> intactDraws = new ConcurrentHashMap<>();

    /** Takes the dispatch of a forest in each period. */
    public TransferCheck(Forest forest, Sizing sizing, List<Snapshot> periods) {
        network = forest.network();
        this.sizing = sizing;
        this.periods = periods;
        feeders = new Feeders(forest);
    }

    List<Snapshot> periods() {
        return periods;
    }

    /** The worst breach with the subtree at a bus cut off, and some islands within it fed through ties. */
    Optional<Breach> breach(int isolated, List<Feed> feeds) {
        int[] ties = feeds.stream().mapToInt(Feed::tie).toArray();
        int[] ends = Arrays.stream(ties)
                .flatMap(tie -> IntStream.of(
                        network.branch(tie).from(), network.branch(tie).to()))
                .toArray();
        int[] changed = Arrays.stream(ends)
                .map(feeders::head)
                .filter(head -> head >= 0)
                .distinct()
                .toArray();
        Topology restored = feeders.switched(
                changed, IntStream.concat(IntStream.of(isolated), feeds.stream().mapToInt(Feed::island)), ties);
        return Arrays.stream(ends)
                .map(feeders::substation)
                .distinct()
                .mapToObj(substation -> breach(Area.of(network, restored, substation), changed, ties))
                .flatMap(Optional::stream)
                .max(Breach.BY_SEVERITY);
    }

    /** Takes what has become of a substation's changed feeders, which are given by their heads among those of any substation. */
    private Optional<Breach> breach(Area restored, int[] changed, int[] ties) {
        List<Section> sections = Section.feeders(restored, sizing);
        List<Section> receiving = sections.stream()
                .filter(section ->
                        section.lines().anyMatch(line -> Arrays.stream(ties).anyMatch(tie -> tie == line)))
                .toList();
        if (receiving.isEmpty()) {
            return Optional.empty();
        }
        List<Section.Power> all = intactDraws.computeIfAbsent(
                restored.substation(), substation -> drawsOf(intact(feeders.headsAt(substation))));
        List<Section.Power> before = drawsOf(
                intact(Arrays.stream(changed).filter(head -> feeders.substation(head) == restored.substation())));
        List<Section.Power> after = drawsOf(sections);
        Section bare = Section.bare(restored, sizing);
        return Stream.concat(
                        receiving.stream().map(section -> run(section).breach),
                        IntStream.range(0, periods.size()).mapToObj(k -> {
                            Section.Power draw = all.get(k).minus(before.get(k)).plus(after.get(k));
                            BranchFlow.State supply = bare.solve(bare.loading(periods.get(k), draw));
                            return Breach.of(periods.get(k), bare.limits().violations(supply, 0));
                        }))
                .flatMap(Optional::stream)
                .max(Breach.BY_SEVERITY);
    }

    private List<Section> intact(IntStream heads) {
        return heads.mapToObj(head -> Section.of(
                        network,
                        feeders.switched(new int[] {head}, IntStream.empty()),
                        feeders.substation(head),
                        sizing))
                .toList();
    }

    private List<Section.Power> drawsOf(List<Section> sections) {
        List<FeederRun> each = sections.stream().map(this::run).toList();
        return IntStream.range(0, periods.size())
                .mapToObj(period ->
                        each.stream().map(run -> run.draws.get(period)).reduce(Section.Power.NONE, Section.Power::plus))
                .toList();
    }

    private FeederRun run(Section feeder) {
        return runs.computeIfAbsent(feeder.area(), area -> {
            double none = Double.POSITIVE_INFINITY;
            Limits own = new Limits(area, none, none, none);
            Taps ranges = Taps.raised(area);
            boolean regulated = !Arrays.equals(ranges.min(), ranges.max());
            List<Section.Power> draws = new ArrayList<>();
            List<Breach> breaches = new ArrayList<>();
            for (Snapshot period : periods) {
                Section.Loading loading = feeder.loading(period, Section.Power.NONE);
                BranchFlow.State state = feeder.solve(loading);
                if (regulated && own.worstExcess(state) > 1) {
                    Taps moving = new Taps(loading.taps().sourceV(), ranges.min(), ranges.max());
                    state = feeder.flow().solve(loading.p(), loading.q(), moving);
                }
                draws.add(feeder.draw(loading, state));
                Breach.of(
                                period,
                                own.violations(state, Arrays.stream(loading.p()).sum()))
                        .ifPresent(breaches::add);
            }
            return new FeederRun(draws, breaches.stream().max(Breach.BY_SEVERITY));
        });
    }
}
