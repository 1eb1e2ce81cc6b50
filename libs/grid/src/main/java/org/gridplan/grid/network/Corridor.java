package org.gridplan.grid.network;

import java.util.List;

/**
 * A pair of buses with all its lines.
 *
 * @param lines in rising order
 * @param circuits which run side by side
 * @param gain the most by which any of its ratios multiplies a voltage or a current
 * @param maxHalfCharging the most that its lines together can inject or draw at one end, per unit of squared voltage
 * @param maxNoLoad the most that they lose together at no load
 */
public record Corridor(
        int index,
        int from,
        int to,
        int[] lines,
        List<Circuit> circuits,
        double gain,
        double maxHalfCharging,
        double maxNoLoad) {

    /**
     * Lines that are alternatives to each other: at most one is closed.
     *
     * @param lines those that a plan may close
     * @param fixed whether one must be
     */
    public record Circuit(int[] lines, boolean fixed) {}

    public int other(int bus) {
        return bus == from ? to : from;
    }

    /** Whether it stays closed in every plan that has both its buses. */
    public boolean fixed() {
        return circuits.stream().anyMatch(Circuit::fixed);
    }

    /** In how many ways its lines can be closed, at most. */
    public double ways() {
        return circuits.stream()
                        .mapToDouble(circuit -> circuit.lines.length + (circuit.fixed ? 0 : 1))
                        .reduce(1, (a, b) -> a * b)
                - (fixed() ? 0 : 1);
    }
}
