package org.gridplan.planning.outages;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.grid.network.BranchOption;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.Devices;
import org.gridplan.planning.model.Choice;
import org.gridplan.planning.model.FaultStages;
import org.gridplan.planning.model.Problem;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/**
 * Who is out after which fault on one layout, as rows in its devices, ties and conductors. For each zone's faults and each stage,
 * with o for "is out", and o = 1 in the faulted zone:
 *
 * <pre>
 * on the way to the substation   o(parent) ≥ o(zone) − the device between them isolates
 * elsewhere                      o(zone) ≥ o(parent) − its device is open
 *                                o(zone) ≥ o(parent) − Σ ties from below it that are ready, can carry it,
 *                                                      and lead to a bus that is not out
 * </pre>
 *
 * The rows are exact where outages are minimised, those choices are whole, and {@link TransferRows} is right about what each tie
 * can carry. Constants are folded, so a device that is not a decision adds no variable.
 */
final class OutageRows {

    /**
     * Some buses that are out while an expression is 1.
     *
     * @param buses a place in {@link Zones#totals}
     */
    private record Out(int buses, Sum when) {}

    /** A tie as seen from one of its ends, with 1 by stage if it can be closed by then. */
    private record Way(ProtectionVariables.Tie tie, int near, int far, int farBus, List<Sum> ready) {}

    /** An expression with its range. */
    record Bounded(Sum value, double min, double max) {}

    private final Problem problem;
    private final LinearProgram program;
    private final FaultStages stages;
    private final List<AreaConductors> areas;

    private final ProtectionVariables protection;
    private final TransferRows transfers;
    private final Zones zones;
    private final List<Way> ways = new ArrayList<>();

    /** By stage and zone. */
    private final Sum[][] isolates;

    private final Sum[][] opens;

    /** By zone with faults, and then by stage. */
    private final Map<Integer, List<List<Out>>> outs = new TreeMap<>();

    OutageRows(
            Problem problem,
            LinearProgram program,
            List<AreaConductors> areas,
            ProtectionVariables protection,
            TransferRows transfers) {
        this.transfers = transfers;
        this.problem = problem;
        this.program = program;
        this.areas = areas;

        this.protection = protection;
        stages = problem.routes().stages();
        zones = new Zones(problem, areas.stream().map(AreaConductors::area).toList());
        program.named("device can act", "");
        isolates = abilities(stages::isolates);
        opens = abilities(stages::opens);
        protection.ties().forEach(this::addWays);
        IntStream.range(0, zones.count()).filter(this::fails).forEach(zone -> {
            program.named(
                    "out after a fault near",
                    problem.network()
                            .bus(Zones.bus(
                                    areas.get(zones.get(zone).head().area()).area(),
                                    zones.get(zone).head()))
                            .bus());
            outs.put(
                    zone,
                    IntStream.range(0, stages.count())
                            .mapToObj(stage -> after(zone, stage))
                            .toList());
        });
    }

    private boolean fails(int zone) {
        Zones.Zone parts = zones.get(zone);
        return parts.buses().stream().anyMatch(bus -> problem.network().bus(bus).failuresPerYear() > 0)
                || parts.nodes().stream()
                        .flatMap(node -> areas.get(parts.head().area()).offers().apply(node).stream())
                        .anyMatch(branchOption -> branchOption.failuresPerYear() > 0);
    }

    private Sum[][] abilities(BiPredicate<Devices.Ability, Integer> test) {
        Sum[][] can = new Sum[stages.count()][zones.count()];
        IntStream.range(0, can.length)
                .forEach(stage -> Arrays.setAll(
                        can[stage], zone -> ability(zones.get(zone).head(), device -> test.test(device, stage))));
        return can;
    }

    /** An end of parallel circuits can do what the end of each closed one can. */
    private Sum ability(Zones.Head head, Predicate<Devices.Ability> test) {
        if (head.node() == 0) {
            return new Sum();
        }
        int bus = Zones.bus(areas.get(head.area()).area(), head);
        int[] lines = areas.get(head.area()).offers().apply(head.node()).stream()
                .flatMapToInt(branchOption -> Arrays.stream(branchOption.lines()))
                .distinct()
                .toArray();
        IntFunction<Sum> own = line -> protection.has(
                line, bus, head.upstream(), device -> test.test(stages.devices().ability(device, bus)));
        Choice choice = areas.get(head.area()).choices().apply(head.node());
        if (choice == null
                || Arrays.stream(lines)
                                .map(problem.network().corridors()::row)
                                .distinct()
                                .count()
                        == 1) {
            return own.apply(lines[0]);
        }
        return all(Arrays.stream(lines)
                .mapToObj(line -> {
                    Sum can = own.apply(line);
                    return is(can, 1)
                            ? can
                            : can.add(
                                    1,
                                    choice.weighted(branchOption ->
                                            Arrays.binarySearch(branchOption.lines(), line) < 0 ? 1 : 0));
                })
                .toList());
    }

    private void addWays(ProtectionVariables.Tie tie) {
        Network.Branch ends = problem.network().branch(tie.lead());
        ReliabilitySettings times = problem.study().reliability();
        Sum from = protection.has(tie.lead(), ends.from(), false, Device.REMOTE::equals);
        Sum to = protection.has(tie.lead(), ends.to(), false, Device.REMOTE::equals);
        program.named("tie can close", problem.network().line(tie.lead()).line());
        List<Sum> ready = new ArrayList<>(List.of(new Sum()));
        for (int stage = 1; stage < stages.count(); stage++) {
            List<Sum> needs = new ArrayList<>(List.of(tie.stands()));
            if (times.switchingHours() > stages.start(stage)) {
                needs.add(new Sum().add(1, from).add(1, to));
            }
            if (times.remoteHours() > stages.start(stage)) {
                needs.addAll(List.of(not(from), not(to)));
            }
            ready.add(all(needs));
        }
        ways.add(new Way(tie, zones.ofBus(ends.from()), zones.ofBus(ends.to()), ends.to(), ready));
        ways.add(new Way(tie, zones.ofBus(ends.to()), zones.ofBus(ends.from()), ends.from(), ready));
    }

    /** Who is out during a stage after a fault in a zone. */
    private List<Out> after(int fault, int stage) {
        Map<Integer, Sum> path = new LinkedHashMap<>();
        Sum out = Sum.constant(1);
        for (int zone = fault; zone >= 0 && !is(out, 0); zone = zones.get(zone).parent()) {
            path.put(zone, out);
            out = unless(out, List.of(isolates[stage][zone]));
        }
        Map<Way, Sum> usable = new HashMap<>();
        Function<Way, Sum> ofWay = way -> usable.computeIfAbsent(
                way,
                key -> all(List.of(
                        way.ready.get(stage),
                        not(path.entrySet().stream()
                                .filter(entry -> zones.within(way.far, entry.getKey()))
                                .map(Map.Entry::getValue)
                                .findFirst()
                                .orElse(new Sum())))));
        List<Out> found = new ArrayList<>();
        Deque<Map.Entry<Integer, Sum>> open = new ArrayDeque<>(path.entrySet());
        while (!open.isEmpty()) {
            Map.Entry<Integer, Sum> dark = open.pop();
            found.add(new Out(dark.getKey(), dark.getValue()));
            for (int child : zones.get(dark.getKey()).children()) {
                if (!path.containsKey(child)) {
                    Zones.Head head = zones.get(child).head();
                    int island = areas.get(head.area()).area().bus(head.node());
                    Sum fed = new Sum();
                    boolean limited = false;
                    for (Way way : ways) {
                        if (zones.within(way.near, child)
                                && !zones.within(way.far, child)
                                && !is(ofWay.apply(way), 0)) {
                            Sum carries = transfers.carries(island, way.tie, way.farBus);
                            limited |= !is(carries, 1);
                            fed.add(1, is(carries, 1) ? ofWay.apply(way) : all(List.of(ofWay.apply(way), carries)));
                        }
                    }
                    Sum still = unless(dark.getValue(), List.of(opens[stage][child], fed));
                    // A tie that can carry all of an island that is open has no need to feed a part of it.
                    if (!limited && (is(fed, 0) || is(opens[stage][child], 1))) {
                        found.add(new Out(zones.count() + child, still));
                    } else {
                        open.push(Map.entry(child, still));
                    }
                }
            }
        }
        return found;
    }

    private static boolean is(Sum sum, double value) {
        return sum.isConstant() && Math.min(1, sum.constantPart()) == value;
    }

    private static Sum not(Sum sum) {
        return Sum.constant(1).add(-1, sum);
    }

    /** A logical AND, bounded from above: at most 1, and at most each of some expressions. */
    private Sum all(List<Sum> needs) {
        List<Sum> open = needs.stream().filter(need -> !is(need, 1)).toList();
        if (open.isEmpty() || open.stream().anyMatch(need -> is(need, 0))) {
            return Sum.constant(open.isEmpty() ? 1 : 0);
        }
        int both = program.variable(0, 1);
        open.forEach(need -> program.atMostZero(Sum.of(both).add(-1, need)));
        return Sum.of(both);
    }

    /** "Out, unless every remedy applies", bounded from below: at least 0, and at least {@code out} less each remedy. */
    private Sum unless(Sum out, List<Sum> remedies) {
        List<Sum> open = remedies.stream().filter(remedy -> !is(remedy, 1)).toList();
        if (open.isEmpty() || open.stream().anyMatch(remedy -> is(remedy, 0))) {
            return open.isEmpty() ? new Sum() : out;
        }
        int still = program.variable(0, 1);
        open.forEach(remedy -> program.atLeastZero(Sum.of(still).add(-1, out).add(1, remedy)));
        return Sum.of(still);
    }

    /** The sum over the buses of their outage hours a year times a weight that is not negative. */
    Bounded hours(IntToDoubleFunction weight) {
        double[] totals = zones.totals(weight);
        List<Bounded> parts = new ArrayList<>();
        program.named("outage by conductor", "");
        outs.forEach((zone, byStage) -> IntStream.range(0, stages.count()).forEach(stage -> {
            Zones.Zone faults = zones.get(zone);
            Bounded reach = sum(byStage.get(stage).stream()
                    .filter(out -> totals[out.buses] > 0)
                    .map(out -> times(
                            totals[out.buses],
                            out.when.isConstant()
                                    ? new Bounded(out.when, out.when.constantPart(), out.when.constantPart())
                                    : new Bounded(out.when, 0, 1)))
                    .toList());
            if (reach.max > 0) {
                faults.buses().forEach(bus -> parts.add(times(stages.hours(bus, stage), reach)));
                faults.nodes().forEach(node -> parts.add(ofLine(faults.head().area(), node, stage, reach)));
            }
        }));
        return sum(parts);
    }

    private Bounded ofLine(int area, int node, int stage, Bounded reach) {
        ToDoubleFunction<BranchOption> hours = branchOption -> stages.hours(branchOption, stage);
        Choice choice = areas.get(area).choices().apply(node);
        if (choice == null) {
            return times(hours.applyAsDouble(areas.get(area).area().branchOption(node)), reach);
        }
        double[] values = choice.values(hours);
        Bounded share = times(1 / reach.max, reach);
        return new Bounded(
                new Sum()
                        .add(
                                reach.max,
                                choice.split(hours, share.value, share.min, share.max)
                                        .weighted(values)),
                values[0] * reach.min,
                values[values.length - 1] * reach.max);
    }

    private static Bounded times(double factor, Bounded part) {
        return new Bounded(new Sum().add(factor, part.value), factor * part.min, factor * part.max);
    }

    private static Bounded sum(List<Bounded> parts) {
        Sum value = new Sum();
        parts.forEach(part -> value.add(1, part.value));
        return new Bounded(
                value,
                parts.stream().mapToDouble(Bounded::min).sum(),
                parts.stream().mapToDouble(Bounded::max).sum());
    }
}
