package org.gridplan.grid.outages;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.jspecify.annotations.Nullable;

/** A network's devices and device options by line end, and the times that repairs and ties take. Immutable. */
public final class Devices {
    /**
     * What one end of a line, or of parallel circuits, can do after a fault.
     *
     * @param trips whether it opens by itself at a fault beyond it
     * @param hours until it can be opened; infinite where there is no device
     */
    public record Ability(boolean trips, double hours) {
        public static final Ability NONE = new Ability(false, Double.POSITIVE_INFINITY);

        /** What this and the end of a parallel circuit can both do. */
        public Ability and(Ability other) {
            return new Ability(trips && other.trips, Math.max(hours, other.hours));
        }
    }

    private final Network network;
    private final ReliabilitySettings settings;
    /** By {@link #place}, like {@code built}. */
    private final Map<Integer, List<Integer>> options;

    private final Map<Integer, Device> built = new HashMap<>();
    private final List<Integer> openLines;

    /** The devices that exist. */
    public Devices(Network network) {
        this(network, Protection.NONE);
    }

    /** The devices that stand once a plan has built its own. */
    public Devices(Network network, Protection protection) {
        this.network = network;
        settings = network.study().reliability();
        openLines = protection.openLines();
        List<DeviceOption> offered = network.study().deviceOptions();
        options = IntStream.range(0, offered.size())
                .boxed()
                .collect(Collectors.groupingBy(option -> place(offered.get(option))));
        protection.devices().stream().map(offered::get).forEach(option -> built.put(place(option), option.device()));
    }

    private int place(DeviceOption option) {
        return place(network.lineIndex(option.line()), option.end());
    }

    /** A number for an end of a row, which the row's upgrades share. */
    private int place(int line, Device.End end) {
        return 2 * network.corridors().row(line) + (end == Device.End.FROM ? 0 : 1);
    }

    /** Which of a line's ends is at a bus. */
    public Device.End end(int line, int bus) {
        return network.branch(line).from() == bus ? Device.End.FROM : Device.End.TO;
    }

    /** The options at a line's end at a bus, by their places in the study's table. */
    public List<Integer> options(int line, int bus) {
        return Collections.unmodifiableList(options.getOrDefault(place(line, end(line, bus)), List.of()));
    }

    /** The device that the plan builds at a line's end at a bus, if any. */
    public @Nullable Device built(int line, int bus) {
        return built.isEmpty() ? null : built.get(place(line, end(line, bus)));
    }

    /**
     * The device at a line's end at a bus: the one built, or else the one stated, or else the line's {@code switch} if that end is
     * upstream. A substation's breaker stands beside it, and {@link #ability} counts that.
     */
    public @Nullable Device at(int line, int bus, boolean upstream) {
        Device fresh = built(line, bus);
        if (fresh != null) {
            return fresh;
        }
        Line row = network.line(line);
        Device stated = end(line, bus) == Device.End.FROM ? row.deviceFrom() : row.deviceTo();
        return stated == null && upstream && row.hasSwitch() ? Device.SWITCH : stated;
    }

    /** What the end of a closed line at a bus can do with a device there, or none. At a substation it has a breaker as well. */
    public Ability ability(@Nullable Device device, int bus) {
        if (network.substationAt(bus) >= 0) {
            return new Ability(true, Math.min(settings.switchingHours(), hours(device)));
        }
        return device == null ? Ability.NONE : new Ability(device.trips(), hours(device));
    }

    /** What the end of closed parallel circuits at a bus can do, which is what all their ends can. */
    public Ability ability(BranchOption branchOption, int bus, boolean upstream) {
        int[] lines = branchOption.lines();
        Ability all = ability(at(lines[0], bus, upstream), bus);
        for (int k = 1; k < lines.length; k++) {
            all = all.and(ability(at(lines[k], bus, upstream), bus));
        }
        return all;
    }

    private double hours(@Nullable Device device) {
        return device == Device.REMOTE ? settings.remoteHours() : settings.switchingHours();
    }

    public double lineRepairHours(int line) {
        Double own = network.line(line).repairHours();
        return own == null ? settings.repairHours() : own;
    }

    public double busRepairHours(int bus) {
        Double own = network.bus(bus).repairHours();
        return own == null ? settings.repairHours() : own;
    }

    /** The time that closing an open line takes: the remote one if either end is remote. */
    public double tieHours(int line) {
        Network.Branch branch = network.branch(line);
        return hours(at(line, branch.from(), false) == Device.REMOTE ? Device.REMOTE : at(line, branch.to(), false));
    }

    /**
     * A forest's ties in rising order, or none where the study restores nothing through them. A tie exists or is built, joins two
     * fed buses, has no closed line in its corridor, and has not been taken down for a replacement. A forced line counts as built.
     */
    public int[] ties(Forest forest) {
        if (!settings.usesTies()) {
            return new int[0];
        }
        BitSet standing = new BitSet();
        for (int line = 0; line < network.lineCount(); line++) {
            standing.set(line, network.line(line).status() != Line.Status.CANDIDATE);
        }
        IntStream.concat(
                        openLines.stream().mapToInt(line -> line),
                        network.corridors().forced())
                .forEach(line -> {
                    standing.set(line);
                    int replaced = network.corridors().replacedBy(line);
                    if (replaced >= 0) {
                        standing.clear(replaced);
                    }
                });
        BitSet fed = forest.fed();
        return standing.stream()
                .filter(line -> {
                    Corridor corridor = network.corridors().of(line);
                    return fed.get(corridor.from()) && fed.get(corridor.to()) && isOpen(corridor, forest.topology());
                })
                .toArray();
    }

    private static boolean isOpen(Corridor corridor, Topology topology) {
        for (int line : corridor.lines()) {
            if (topology.closed(line)) {
                return false;
            }
        }
        return true;
    }
}
