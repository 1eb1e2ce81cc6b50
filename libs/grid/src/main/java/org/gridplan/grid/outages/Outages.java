package org.gridplan.grid.outages;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.gridplan.contracts.protocol.RestoredIsland;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;

/** How often and how long each bus is without supply in a year, by bus; 0 at a bus left out. */
public record Outages(double[] interruptions, double[] hours) {
    /** A lower bound with the devices and ties that exist. */
    public static Outages ifTiesCarryAll(Forest forest) {
        return ifTiesCarryAll(forest, Protection.NONE);
    }

    /** A lower bound on the outages that needs no power flow: every tie is taken to carry any island. */
    public static Outages ifTiesCarryAll(Forest forest, Protection protection) {
        ComponentTree tree = ComponentTree.of(forest, protection);
        return byBus(tree, tree.hoursIfTiesCarryAll());
    }

    /**
     * A fault trips the nearest fuse or breaker above it. A bus beyond that is back once a device has parted the fault from its path,
     * or once a tie feeds an island with it in, or else after the repair.
     */
    static Outages of(ComponentTree tree, List<RestoredIsland> restored) {
        return byBus(tree, tree.hours(restored));
    }

    private static Outages byBus(ComponentTree tree, double[] hours) {
        int[] elements = tree.elementsByBus();
        return new Outages(
                at(tree.interruptions(), elements.length, bus -> elements[bus]),
                at(hours, elements.length, bus -> elements[bus]));
    }

    /** The outage hours of one area by node, with the devices that exist and no ties. */
    public static double[] hoursByNode(Area area) {
        ComponentTree tree = new ComponentTree(area.network(), List.of(area), new Devices(area.network()), new int[0]);
        return at(tree.hours(List.of()), area.size(), node -> 1 + 2 * node);
    }

    private static double[] at(double[] byElement, int count, IntUnaryOperator element) {
        double[] values = new double[count];
        Arrays.setAll(values, place -> byElement[element.applyAsInt(place)]);
        return values;
    }

    /** The energy not supplied in a year, given each bus's mean demand. */
    public double ensKwh(double[] meanKw) {
        double ens = 0;
        for (int bus = 0; bus < hours.length; bus++) {
            ens += hours[bus] * meanKw[bus];
        }
        return ens;
    }
}
