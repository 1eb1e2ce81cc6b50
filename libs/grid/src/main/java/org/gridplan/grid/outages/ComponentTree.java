package org.gridplan.grid.outages;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.gridplan.contracts.protocol.RestoredIsland;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;

/**
 * Some areas as one tree of the things that can fail, with each device on the step from an element to its parent. Element 0 is the
 * upstream grid. Below it each area's buses and lines take turns, so that an element's number is above its parent's.
 */
final class ComponentTree {
    /** An open line between two buses' elements, and the lowest element that has both below it. */
    record Tie(int line, int from, int to, int fork, double hours) {}

    private final Network network;
    private final int[] parent;
    /** The bus that an element is, or that it feeds. */
    private final int[] bus;
    /** The nearest element at or above each that a fuse or breaker heads. A substation counts as one, for its own faults. */
    private final int[] tripped;
    /** Until the device that heads an element can be opened. */
    private final double[] openHours;

    private final double[] failures;
    /** Failures a year times their repair hours. */
    private final double[] repairs;

    private final List<Tie> ties = new ArrayList<>();
    private int size = 1;

    /** Takes the open lines that are ties, each with both its buses in these areas. */
    ComponentTree(Network network, List<Area> areas, Devices devices, int[] tieLines) {
        this.network = network;
        int elements = 1;
        for (Area area : areas) {
            elements += 2 * area.size() - 1;
        }
        parent = new int[elements];
        bus = new int[elements];
        tripped = new int[elements];
        openHours = new double[elements];
        failures = new double[elements];
        repairs = new double[elements];
        areas.forEach(area -> add(area, devices));
        if (tieLines.length > 0) {
            join(tieLines, devices);
        }
    }

    /** The tree of a forest, with what a plan builds for its outages. */
    static ComponentTree of(Forest forest, Protection protection) {
        Devices devices = new Devices(forest.network(), protection);
        return new ComponentTree(forest.network(), forest.areas(), devices, devices.ties(forest));
    }

    private void add(Area area, Devices devices) {
        int root = size;
        addBus(0, area.bus(0), new Devices.Ability(true, Double.POSITIVE_INFINITY), devices);
        for (int node = 1; node < area.size(); node++) {
            BranchOption branchOption = area.branchOption(node);
            int element = addElement(
                    root + 2 * area.parent(node),
                    area.bus(node),
                    devices.ability(branchOption, area.bus(area.parent(node)), true));
            for (int line : branchOption.lines()) {
                addFaults(element, network.line(line).failuresPerYear(), devices.lineRepairHours(line));
            }
            addBus(element, area.bus(node), devices.ability(branchOption, area.bus(node), false), devices);
        }
    }

    private void addBus(int above, int at, Devices.Ability head, Devices devices) {
        addFaults(addElement(above, at, head), network.bus(at).failuresPerYear(), devices.busRepairHours(at));
    }

    private int addElement(int above, int at, Devices.Ability head) {
        parent[size] = above;
        bus[size] = at;
        tripped[size] = head.trips() ? size : tripped[above];
        openHours[size] = head.hours();
        return size++;
    }

    private void addFaults(int element, double perYear, double repairHours) {
        failures[element] += perYear;
        repairs[element] += perYear * repairHours;
    }

    /** Finds each tie's fork, the lowest common ancestor of its ends, in logarithmic time by skew-binary jump pointers. */
    private void join(int[] tieLines, Devices devices) {
        int[] depth = new int[size];
        int[] jump = new int[size];
        for (int element = 1; element < size; element++) {
            int above = parent[element];
            int far = jump[above];
            depth[element] = depth[above] + 1;
            jump[element] = depth[above] - depth[far] == depth[far] - depth[jump[far]] ? jump[far] : above;
        }
        int[] elements = elementsByBus();
        for (int line : tieLines) {
            int from = elements[network.branch(line).from()];
            int to = elements[network.branch(line).to()];
            int deep = depth[from] > depth[to] ? from : to;
            int other = from + to - deep;
            while (depth[deep] > depth[other]) {
                deep = depth[jump[deep]] >= depth[other] ? jump[deep] : parent[deep];
            }
            while (deep != other) {
                int[] step = jump[deep] == jump[other] ? parent : jump;
                deep = step[deep];
                other = step[other];
            }
            ties.add(new Tie(line, from, to, deep, devices.tieHours(line)));
        }
    }

    /** For each bus of the network its element, or 0. The line that feeds a bus is the element before it. */
    int[] elementsByBus() {
        int[] elements = new int[network.busCount()];
        for (int element = 1; element < size; element++) {
            elements[bus[element]] = element;
        }
        return elements;
    }

    /** By element, how often a year it loses supply. */
    double[] interruptions() {
        double[] sums = new double[size];
        for (int element = 1; element < size; element++) {
            sums[tripped[element]] += failures[element];
        }
        for (int element = 1; element < size; element++) {
            sums[element] += sums[parent[element]];
        }
        return sums;
    }

    /** By element, its hours a year without supply where ties bring back some islands. */
    double[] hours(List<RestoredIsland> restored) {
        List<Switching> steps = steps();
        return hours(
                steps,
                (step, weights) -> steps.get(step)
                        .stillOut(
                                weights,
                                restored.stream()
                                        .filter(island -> island.step() == step)
                                        .toList()));
    }

    /** The same where they bring back every island that they reach. */
    double[] hoursIfTiesCarryAll() {
        List<Switching> steps = steps();
        return hours(steps, (step, weights) -> steps.get(step).stillOutIfTiesCarryAll(weights));
    }

    /** Takes, for a step and weights of the faults, the summed weights of those after which each element is still out. */
    private double[] hours(List<Switching> steps, BiFunction<Integer, double[], double[]> stillOut) {
        double[] hours = new double[size];
        double[] waiting = interruptions();
        for (int step = 0; step < steps.size(); step++) {
            double[] left = stillOut.apply(step, failures);
            for (int element = 1; element < size; element++) {
                hours[element] += steps.get(step).hours() * (waiting[element] - left[element]);
            }
            waiting = left;
        }
        double[] repairing = stillOut.apply(steps.size() - 1, repairs);
        for (int element = 1; element < size; element++) {
            hours[element] = Math.max(0, hours[element] + repairing[element]);
        }
        return hours;
    }

    /** The switching that is done by each time at which any is, the earliest first. */
    List<Switching> steps() {
        double manual = network.study().reliability().switchingHours();
        double remote = network.study().reliability().remoteHours();
        boolean anyRemote = ties.stream().anyMatch(tie -> tie.hours() == remote);
        for (int element = 1; element < size; element++) {
            anyRemote |= openHours[element] == remote;
        }
        return anyRemote && remote != manual
                ? List.of(new Switching(this, Math.min(remote, manual)), new Switching(this, Math.max(remote, manual)))
                : List.of(new Switching(this, manual));
    }

    int size() {
        return size;
    }

    int parent(int element) {
        return parent[element];
    }

    int bus(int element) {
        return bus[element];
    }

    /** Whether an element is a bus, and not the line that feeds one. */
    boolean isBus(int element) {
        return parent[element] == 0 || bus[parent[element]] == bus[element];
    }

    /** Whether an element is another or lies below it. */
    boolean within(int element, int top) {
        int above = element;
        while (above > top) {
            above = parent[above];
        }
        return above == top;
    }

    boolean fails(int element) {
        return failures[element] > 0;
    }

    int tripped(int element) {
        return tripped[element];
    }

    double openHours(int element) {
        return openHours[element];
    }

    List<Tie> ties() {
        return ties;
    }
}
