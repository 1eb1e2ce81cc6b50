package org.gridplan.grid.outages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.ProtectedGrid;
import org.jspecify.annotations.Nullable;

/** The rules of restoration taken word for word, for one fault and one bus at a time. It shares no code with the product. */
final class FaultSimulation {
    /** An end of the lines that feed a bus. */
    private record Spot(int fed, boolean upper) {}

    /** A fault, with the line ends between it and its substation, the nearest first. */
    record Fault(String name, int substation, double perYear, double repairHours, List<Spot> path) {}

    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final ProtectedGrid grid;
    private final Study study;
    private final Map<Integer, List<Spot>> paths = new HashMap<>();
    private final Map<Spot, List<Set<Device>>> devicesAt = new HashMap<>();

    FaultSimulation(ProtectedGrid grid) {
        this.grid = grid;
        study = grid.network().study();
    }

    List<Fault> faults() {
        List<Fault> faults = new ArrayList<>();
        for (int bus = 0; bus < grid.parents().length; bus++) {
            Bus row = study.buses().get(bus);
            List<Spot> path = path(bus);
            faults.add(new Fault(row.bus(), root(bus), row.failuresPerYear(), repair(row.repairHours()), path));
            for (Line line : feeding(bus)) {
                faults.add(new Fault(
                        line.line(),
                        root(bus),
                        line.failuresPerYear(),
                        repair(line.repairHours()),
                        path.subList(1, path.size())));
            }
        }
        return faults;
    }

    private double repair(@Nullable Double own) {
        return own == null ? study.reliability().repairHours() : own;
    }

    private int root(int bus) {
        return bus < 2 ? bus : root(grid.parents()[bus]);
    }

    private List<Spot> path(int bus) {
        return paths.computeIfAbsent(
                bus,
                first -> Stream.iterate(bus, next -> next >= 2, next -> grid.parents()[next])
                        .flatMap(fed -> Stream.of(new Spot(fed, false), new Spot(fed, true)))
                        .toList());
    }

    private List<Line> feeding(int bus) {
        return study.lines().stream()
                .filter(line -> line.status() == Line.Status.FIXED
                        && Math.max(Integer.parseInt(line.from()), Integer.parseInt(line.to())) == bus)
                .toList();
    }

    private Set<Device> devices(Line line, int bus, boolean upper) {
        Device.End end = line.from().equals("" + bus) ? Device.End.FROM : Device.End.TO;
        Optional<Device> device = grid.protection().devices().stream()
                .map(study.deviceOptions()::get)
                .filter(option -> option.line().equals(line.line()) && option.end() == end)
                .map(DeviceOption::device)
                .findAny()
                .or(() -> Optional.ofNullable(end == Device.End.FROM ? line.deviceFrom() : line.deviceTo()))
                .or(() -> Optional.of(Device.SWITCH).filter(any -> upper && line.hasSwitch()));
        return Stream.concat(device.stream(), Stream.of(Device.BREAKER).filter(any -> upper && bus < 2))
                .collect(Collectors.toSet());
    }

    private Stream<Set<Device>> devices(Spot spot) {
        return devicesAt
                .computeIfAbsent(
                        spot,
                        first -> feeding(spot.fed).stream()
                                .map(line ->
                                        devices(line, spot.upper ? grid.parents()[spot.fed] : spot.fed, spot.upper))
                                .toList())
                .stream();
    }

    private double hours(boolean remote) {
        return remote ? study.reliability().remoteHours() : study.reliability().switchingHours();
    }

    private double opens(Spot spot) {
        return devices(spot)
                .mapToDouble(here -> here.stream()
                        .mapToDouble(device -> hours(device == Device.REMOTE))
                        .min()
                        .orElse(NEVER))
                .max()
                .orElseThrow();
    }

    boolean interrupts(Fault fault, int bus) {
        return fault.path.stream()
                .filter(spot ->
                        devices(spot).allMatch(here -> here.contains(Device.FUSE) || here.contains(Device.BREAKER)))
                .findFirst()
                .map(path(bus)::contains)
                .orElse(root(bus) == fault.substation);
    }

    private double byRuleOne(Fault fault, int bus) {
        List<Spot> supply = path(bus);
        return interrupts(fault, bus)
                ? fault.path.stream()
                        .filter(spot -> !supply.contains(spot))
                        .mapToDouble(this::opens)
                        .min()
                        .orElse(NEVER)
                : 0;
    }

    /** How long a bus is without supply after a fault. */
    double waits(Fault fault, int bus) {
        double back = byRuleOne(fault, bus);
        for (Line tie : back > 0 && study.reliability().usesTies() ? study.lines() : List.<Line>of()) {
            int from = Integer.parseInt(tie.from());
            int to = Integer.parseInt(tie.to());
            boolean stands = tie.status() == Line.Status.OPEN
                    || grid.protection().openLines().contains(study.lines().indexOf(tie));
            if (stands && grid.parents()[from] != to && grid.parents()[to] != from) {
                double closes = hours(devices(tie, from, false).contains(Device.REMOTE)
                        || devices(tie, to, false).contains(Device.REMOTE));
                for (Spot spot : path(bus)) {
                    if (!fault.path.contains(spot) && path(from).contains(spot) != path(to).contains(spot)) {
                        int far = path(from).contains(spot) ? to : from;
                        back = Math.min(back, Math.max(Math.max(opens(spot), closes), byRuleOne(fault, far)));
                    }
                }
            }
        }
        return back < NEVER ? back : fault.repairHours;
    }
}
