package org.gridplan.planning.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.Devices;

/**
 * An outage as a sum over stages. Stage 0 lasts from the fault until the first switching, and the last until the repair. A bus is
 * out for a whole stage or not at all, and which buses are depends only on the devices and ties that have acted by its start:
 *
 * <pre>
 * ENS = Σ_faults Σ_stages failures a year · the stage's length · the demand that is out in it
 * </pre>
 */
public final class FaultStages {

    private final Network network;
    private final Devices devices;

    /** The times at which stages after the first start. */
    private final double[] starts;

    private final boolean decided;

    /** Whether a stage's length is left negative where switching is slower than the repair. Otherwise stages end at the repair. */
    private final boolean signedLengths;

    FaultStages(Network network, List<Route> routes) {
        this.network = network;
        Study study = network.study();
        ReliabilitySettings settings = study.reliability();
        devices = new Devices(network);
        List<Device> all = Stream.concat(
                        study.lines().stream().flatMap(line -> Stream.of(line.deviceFrom(), line.deviceTo())),
                        study.deviceOptions().stream().map(DeviceOption::device))
                .filter(Objects::nonNull)
                .toList();
        starts = DoubleStream.of(
                        settings.switchingHours(),
                        all.contains(Device.REMOTE) ? settings.remoteHours() : settings.switchingHours())
                .distinct()
                .sorted()
                .toArray();
        decided = settings.method() == ReliabilitySettings.Method.EXACT
                && (settings.maxSaidiHours() != null
                        || (network.outagePrice() > 0
                                && (settings.usesTies()
                                        || !study.deviceOptions().isEmpty()
                                        || (!all.isEmpty() && routes.stream().anyMatch(this::devicesDiffer)))));
        signedLengths = !decided
                && all.isEmpty()
                && study.lines().stream().allMatch(line -> line.repairHours() == null)
                && study.buses().stream().allMatch(bus -> bus.repairHours() == null);
    }

    private boolean devicesDiffer(Route route) {
        Corridor corridor = route.corridor();
        return route.branchOptions().stream()
                        .map(branchOption -> Stream.of(true, false)
                                .flatMap(upstream -> Stream.of(
                                        devices.ability(branchOption, corridor.from(), upstream),
                                        devices.ability(branchOption, corridor.to(), upstream)))
                                .toList())
                        .distinct()
                        .count()
                > 1;
    }

    /** The devices that exist. */
    public Devices devices() {
        return devices;
    }

    /** Whether a sizing decides who waits for which fault, or must keep a limit on that. */
    public boolean decided() {
        return decided;
    }

    public int count() {
        return starts.length + 1;
    }

    /** When a stage after the first starts. */
    public double start(int stage) {
        return starts[stage - 1];
    }

    /** Whether a device has been opened by hand or from afar by the start of a stage. */
    public boolean opens(Devices.Ability device, int stage) {
        return stage > 0 && device.hours() <= start(stage);
    }

    /** Whether a device keeps a fault below it from the buses above it during a stage. */
    public boolean isolates(Devices.Ability device, int stage) {
        return device.trips() || opens(device, stage);
    }

    /** The hours a year that a branch option's faults spend in a stage. */
    public double hours(BranchOption branchOption, int stage) {
        double hours = 0;
        for (int line : branchOption.lines()) {
            hours += network.line(line).failuresPerYear() * length(stage, devices.lineRepairHours(line));
        }
        return hours;
    }

    /** The same for a bus's own faults. */
    public double hours(int bus, int stage) {
        return network.bus(bus).failuresPerYear() * length(stage, devices.busRepairHours(bus));
    }

    /** Where the masters choose who waits, or only bound it, nobody is taken to wait beyond the repair, which can only lower a bound. */
    private double length(int stage, double repair) {
        double end = stage == starts.length ? repair : starts[stage];
        double start = stage == 0 ? 0 : start(stage);
        return signedLengths ? end - start : Math.min(end, repair) - Math.min(start, repair);
    }

    /** Whether some plan has a device at one end of a route that passes a test. */
    public boolean mayHave(Route route, int bus, boolean upstream, Predicate<Devices.Ability> test) {
        return route.branchOptions().stream()
                .anyMatch(branchOption -> Arrays.stream(branchOption.lines())
                        .allMatch(line -> test.test(devices.ability(devices.at(line, bus, upstream), bus))
                                || devices.options(line, bus).stream()
                                        .map(network.study().deviceOptions()::get)
                                        .anyMatch(option ->
                                                !network.decisions().on(option).forbidden()
                                                        && test.test(devices.ability(option.device(), bus)))));
    }
}
