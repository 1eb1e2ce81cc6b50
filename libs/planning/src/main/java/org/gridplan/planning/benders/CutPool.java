package org.gridplan.planning.benders;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.grid.network.Area;
import org.jspecify.annotations.Nullable;

/**
 * Cuts kept by area. An area's operation depends on nothing outside it, so they hold in every layout that has the
 * same area, whatever its conductors. Immutable, so that topologies sized side by side all start from the same cuts.
 */
public final class CutPool {
    public static final CutPool EMPTY = new CutPool(new LinkedHashMap<>());

    /** Every layout can bring new areas, so the pool needs a limit. A cut that is dropped only has to be found again. */
    private static final int MAX_AREAS = 200;

    /** Each becomes a row of a later master with that area. The newest are kept. */
    private static final int MAX_CUTS_PER_AREA = 30;

    /** The terms for conductors of all cuts together, which is 40 MB of them. */
    private static final long MAX_TERMS = 5_000_000;

    /** An optimality cut under a distribution; or, with none, a feasibility cut. */
    record Entry(Area area, @Nullable WorstCase distribution, AreaCut cut) {}

    private final Map<Area, List<Entry>> cuts;

    private CutPool(Map<Area, List<Entry>> cuts) {
        this.cuts = cuts;
    }

    List<Entry> of(Area area) {
        return cuts.getOrDefault(area, List.of());
    }

    /** The distributions that the cuts hold under. */
    public Stream<WorstCase> distributions() {
        return cuts.values().stream()
                .flatMap(List::stream)
                .map(Entry::distribution)
                .filter(Objects::nonNull)
                .distinct();
    }

    /** This pool with what a sizing has found. The areas that have gone unused longest make room. */
    public CutPool with(SizingResult sized) {
        Map<Area, List<Entry>> next = new LinkedHashMap<>(cuts);
        sized.cuts().cuts.forEach((area, found) -> {
            List<Entry> all = Stream.concat(next.getOrDefault(area, List.of()).stream(), found.stream())
                    .toList();
            next.remove(area);
            next.put(area, all.subList(Math.max(0, all.size() - MAX_CUTS_PER_AREA), all.size()));
        });
        next.keySet().stream()
                .limit(Math.max(0, next.size() - MAX_AREAS))
                .toList()
                .forEach(next::remove);
        long terms = next.values().stream().mapToLong(CutPool::terms).sum();
        for (Iterator<List<Entry>> oldest = next.values().iterator(); terms > MAX_TERMS; oldest.remove()) {
            terms -= terms(oldest.next());
        }
        return new CutPool(next);
    }

    private static long terms(List<Entry> entries) {
        return entries.stream()
                .mapToLong(entry -> entry.cut().conductors().size())
                .sum();
    }

    static CutPool of(List<Area> areas, List<Entry> entries) {
        Map<Area, List<Entry>> cuts = new LinkedHashMap<>();
        areas.forEach(area -> cuts.put(
                area,
                entries.stream().filter(entry -> entry.area().equals(area)).toList()));
        return new CutPool(cuts);
    }
}
