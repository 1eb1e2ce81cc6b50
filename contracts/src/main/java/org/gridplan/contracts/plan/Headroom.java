package org.gridplan.contracts.plan;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What each fed bus alone can take in every period of every day, at power factor 1. Taps are free to move, and all else runs as it is
 * dispatched.
 *
 * @param notes what a reader must know beside the figures; empty within a plan's result, which has its own
 */
public record Headroom(
        List<Room> buses, @JsonInclude(NON_EMPTY) List<String> notes) {

    public Headroom {
        notes = Objects.requireNonNullElse(notes, List.of());
    }

    /** One bus. A room is 0 where it would push a limit further that is reached or broken already. */
    public record Room(String bus, double loadKw, Binding loadLimit, double generationKw, Binding generationLimit) {
        private Room min(Room other) {
            Room load = other.loadKw < loadKw ? other : this;
            Room generation = other.generationKw < generationKw ? other : this;
            return new Room(bus, load.loadKw, load.loadLimit, generation.generationKw, generation.generationLimit);
        }
    }

    /** The limit that breaks first, and when. */
    public record Binding(Limit.Kind kind, String element, String scenario, double hour) {}

    /** The rooms that also hold in the periods of another headroom of the same buses. */
    public Headroom min(Headroom other) {
        return new Headroom(
                IntStream.range(0, buses.size())
                        .mapToObj(bus -> buses.get(bus).min(other.buses.get(bus)))
                        .toList(),
                notes);
    }
}
