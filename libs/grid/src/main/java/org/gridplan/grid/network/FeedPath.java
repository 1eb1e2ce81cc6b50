package org.gridplan.grid.network;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The closed lines from a bus up to its substation. A branch exchange closes a line between two buses, and then opens one of
 * the loop that their two paths make.
 *
 * @param substation -1 if the bus is not fed
 */
public record FeedPath(int substation, List<Integer> lines) {
    public static final FeedPath UNFED = new FeedPath(-1, List.of());

    public static FeedPath of(Area area, int node) {
        return new FeedPath(
                area.substation(),
                IntStream.iterate(node, at -> at > 0, area::parent)
                        .mapToObj(area::line)
                        .toList());
    }

    /** The two sides of the loop that a line to another path's bus would close, each from that line outwards. */
    public Stream<List<Integer>> loopWith(FeedPath other) {
        return Stream.of(until(other), other.until(this));
    }

    private List<Integer> until(FeedPath other) {
        Set<Integer> shared = new HashSet<>(other.lines);
        return lines.stream().takeWhile(line -> !shared.contains(line)).toList();
    }
}
