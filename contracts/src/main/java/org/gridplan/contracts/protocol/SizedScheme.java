package org.gridplan.contracts.protocol;

import java.util.List;

/** A set of stations with the chargers that each needs. */
public record SizedScheme(String id, List<Station> stations) {
    /** A station and its share of all fast charging. */
    public record Station(String bus, int chargers, double share) {}
}
