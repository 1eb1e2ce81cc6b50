package org.gridplan.contracts.plan;

import java.util.List;

/** How a plan's stations queue through the day. */
public record StationQueues(List<Station> stations) {
    /**
     * One station, with its load and mean wait by period.
     *
     * @param waitMinutes {@link #UNBOUNDED} in a period whose arrivals outrun the chargers
     */
    public record Station(String bus, int chargers, double share, double[] loadKw, double[] waitMinutes) {}

    /** Stands for the wait of a queue that grows without end. */
    public static final double UNBOUNDED = -1;
}
