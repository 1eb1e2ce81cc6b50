package org.gridplan.grid.outages;

import java.util.List;
import org.gridplan.contracts.protocol.RestoredIsland;

/**
 * What the devices and ties that act within some time can do about each fault. A fault is isolated at the nearest element above it
 * whose device trips or opens by then, and all outside that element is back. Below it, each topmost device that opens heads an
 * island, which is back too if one of its ties leads out of the isolated element. So all depends on where a fault is isolated.
 */
final class Switching {
    private final ComponentTree tree;
    private final double hours;
    private final int[] isolated;
    /** The nearest element at or above each whose device opens, or 0. */
    private final int[] zone;
    /** The highest fork of the ties that end at or below each element, which is its own number if none leads out of it. */
    private final int[] fork;

    Switching(ComponentTree tree, double hours) {
        this.tree = tree;
        this.hours = hours;
        isolated = new int[tree.size()];
        zone = new int[tree.size()];
        fork = new int[tree.size()];
        for (int element = 1; element < tree.size(); element++) {
            zone[element] = tree.openHours(element) <= hours ? element : zone[tree.parent(element)];
            isolated[element] = Math.max(zone[element], tree.tripped(element));
            fork[element] = element;
        }
        for (ComponentTree.Tie tie : tree.ties()) {
            if (tie.hours() <= hours) {
                fork[tie.from()] = Math.min(fork[tie.from()], tie.fork());
                fork[tie.to()] = Math.min(fork[tie.to()], tie.fork());
            }
        }
        for (int element = tree.size() - 1; element > 0; element--) {
            fork[tree.parent(element)] = Math.min(fork[tree.parent(element)], fork[element]);
        }
    }

    double hours() {
        return hours;
    }

    /** The element that stays cut off from its substation after a fault of one. */
    int isolated(int fault) {
        return isolated[fault];
    }

    /** A tie brings an island back if the isolated element lies above the island and below this one, which is its parent if none does. */
    private int reach(int island) {
        int above = tree.parent(island);
        return zone[island] == island ? Math.min(above, Math.max(fork[island], tree.parent(zone[above]))) : above;
    }

    private double[] cutOff(double[] weights) {
        double[] cutOff = new double[tree.size()];
        for (int fault = 1; fault < tree.size(); fault++) {
            cutOff[isolated[fault]] += weights[fault];
        }
        return cutOff;
    }

    /** By element, the summed weights of the faults after which it is still without supply, where ties bring back some islands. */
    double[] stillOut(double[] weights, List<RestoredIsland> restored) {
        double[] cutOff = cutOff(weights);
        double[] out = cutOff.clone();
        restored.forEach(back -> out[back.island()] -= cutOff[back.isolated()]);
        for (int element = 1; element < tree.size(); element++) {
            out[element] += out[tree.parent(element)];
        }
        return out;
    }

    /** The same where they bring back every island that they reach, in linear time. */
    double[] stillOutIfTiesCarryAll(double[] weights) {
        double[] cutOff = cutOff(weights);
        double[] out = new double[tree.size()];
        for (int element = 1; element < tree.size(); element++) {
            int above = tree.parent(element);
            out[element] = out[above] - (cutOff[above] - cutOff[reach(element)]) + cutOff[element];
            cutOff[element] += cutOff[above];
        }
        return out;
    }
}
