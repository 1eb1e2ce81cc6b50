package org.gridplan.contracts.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The voltage level of each bus. */
public final class Levels {
    private final Map<String, Double> own = new HashMap<>();
    private final double gridKv;

    public Levels(List<Bus> buses, GridSettings grid) {
        gridKv = grid.baseKv();
        for (Bus bus : buses) {
            if (bus.baseKv() != null) {
                own.putIfAbsent(bus.bus(), bus.baseKv());
            }
        }
    }

    public double kv(String bus) {
        return own.getOrDefault(bus, gridKv);
    }

    /** Whether a line has a nameplate, or joins two levels. */
    public boolean isTransformer(Line line) {
        return line.ratingKva() != null || Math.abs(kv(line.from()) / kv(line.to()) - 1) > 1e-6;
    }
}
