package org.gridplan.planning.outages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.contracts.study.Decisions;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Corridors;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.Devices;
import org.gridplan.grid.outages.Protection;
import org.gridplan.planning.model.Prices;
import org.gridplan.planning.model.Problem;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;
import org.jspecify.annotations.Nullable;

/**
 * The devices and ties of one layout in an integer program: a binary for each device option, of which a line's end takes at most
 * one, and one for each line that could be built and left open, of which a circuit takes at most one.
 */
public final class ProtectionVariables {
    /** Clear of a half, so that two alternatives at a half each are not both rounded up. */
    private static final double OVER_HALF = 0.5 + 1e-6;

    /** A line that is a tie while an expression is 1, with its variable if it has to be built. */
    private record TieLine(int line, Sum stands, int variable) {}

    /** The lines of one row and circuit. They have the same devices, and at most one of them stands. */
    record Tie(List<TransferRows.Option> options) {
        int lead() {
            return options.get(0).branchOption().lead();
        }

        Sum stands() {
            Sum any = new Sum();
            options.forEach(option -> any.add(1, option.taken()));
            return any;
        }
    }

    private final Network network;
    private final Devices existing;
    private final LinearProgram program;
    private final int[] devices;
    private final List<TieLine> tieLines = new ArrayList<>();
    private final List<Tie> ties = new ArrayList<>();
    private final Sum cost = new Sum();

    public ProtectionVariables(Problem problem, LinearProgram program, Forest layout) {
        this.program = program;
        network = problem.network();
        existing = problem.routes().stages().devices();
        List<DeviceOption> options = network.study().deviceOptions();
        devices = new int[options.size()];
        Map<List<Object>, Sum> atEnd = new LinkedHashMap<>();
        for (int option = 0; option < devices.length; option++) {
            DeviceOption row = options.get(option);
            Decisions.Range range = network.decisions().on(row).upTo(1);
            devices[option] = program.named("device", row.line()).integer(range.min(), range.max());
            cost.add(problem.prices().device(option), devices[option]);
            atEnd.computeIfAbsent(List.of(row.line(), row.end()), end -> Sum.constant(-1))
                    .add(1, devices[option]);
        }
        atEnd.values().forEach(program.named("one device at an end", "")::atMostZero);
        BitSet fed = layout.fed();
        network.corridors().all().stream()
                .filter(corridor -> network.study().reliability().usesTies()
                        && fed.get(corridor.from())
                        && fed.get(corridor.to())
                        && Arrays.stream(corridor.lines()).noneMatch(layout.topology()::closed))
                .forEach(corridor -> corridor.circuits().forEach(circuit -> addTies(problem.prices(), circuit)));
    }

    /** At most one line is built, which takes down what it replaces. */
    private void addTies(Prices prices, Corridor.Circuit circuit) {
        Corridors corridors = network.corridors();
        List<Integer> lines = Arrays.stream(circuit.lines())
                .filter(corridors::onOffer)
                .boxed()
                .toList();
        List<TieLine> added = new ArrayList<>();
        Map<Integer, Sum> standing = new TreeMap<>();
        lines.stream()
                .filter(line -> network.line(line).status() != Line.Status.CANDIDATE
                        || network.decisions().on(network.line(line)).forced())
                .forEach(line -> standing.put(line, Sum.constant(1)));
        Sum built = Sum.constant(-1);
        for (int line : lines) {
            if (!standing.containsKey(line)) {
                int variable = program.named("tie", network.line(line).line()).integer(0, 1);
                added.add(new TieLine(line, Sum.of(variable), variable));
                cost.add(prices.lineInvestment(line), variable);
                built.add(1, variable);
                standing.getOrDefault(corridors.replacedBy(line), new Sum()).add(-1, variable);
            }
        }
        if (!built.isConstant()) {
            program.atMostZero(built);
        }
        standing.forEach((line, stands) -> added.add(new TieLine(line, stands, -1)));
        tieLines.addAll(added);
        added.stream()
                .collect(Collectors.groupingBy(
                        tie -> corridors.row(tie.line),
                        TreeMap::new,
                        Collectors.mapping(
                                tie -> new TransferRows.Option(corridors.alone(tie.line), tie.stands),
                                Collectors.toList())))
                .values()
                .forEach(row -> ties.add(new Tie(row)));
    }

    List<Tie> ties() {
        return ties;
    }

    /** The yearly investment in devices and ties. */
    public Sum cost() {
        return cost;
    }

    /** What they add to a surrogate's ENS. */
    public Sum predictedKwh(Surrogate surrogate) {
        Sum kwh = new Sum();
        IntStream.range(0, surrogate.perDevice().length)
                .forEach(option -> kwh.add(surrogate.perDevice()[option], devices[option]));
        tieLines.stream()
                .filter(tie -> surrogate.perTie().length > 0)
                .forEach(tie -> kwh.add(surrogate.perTie()[tie.line], tie.stands));
        return kwh;
    }

    /** 1 if the device at a line's end, or the lack of one, passes a test. */
    Sum has(int line, int bus, boolean upstream, Predicate<@Nullable Device> test) {
        int now = test.test(existing.at(line, bus, upstream)) ? 1 : 0;
        Sum has = Sum.constant(now);
        existing.options(line, bus)
                .forEach(option -> has.add(
                        (test.test(network.study().deviceOptions().get(option).device()) ? 1 : 0) - now,
                        devices[option]));
        return has;
    }

    public IntStream variables() {
        return IntStream.concat(Arrays.stream(devices), buildable().mapToInt(TieLine::variable));
    }

    private Stream<TieLine> buildable() {
        return tieLines.stream().filter(tie -> tie.variable >= 0);
    }

    /** What a solution builds more than half of. */
    public Protection nearest(double[] values) {
        return new Protection(
                IntStream.range(0, devices.length)
                        .filter(option -> values[devices[option]] > OVER_HALF)
                        .boxed()
                        .toList(),
                buildable()
                        .filter(tie -> values[tie.variable] > OVER_HALF)
                        .map(TieLine::line)
                        .sorted()
                        .toList());
    }

    /** The values of the variables in a plan. Its ties are left free if it has one that no sizing would build. */
    public Map<Integer, Integer> taking(Protection built) {
        Map<Integer, Integer> values = new LinkedHashMap<>();
        IntStream.range(0, devices.length)
                .forEach(option -> values.put(devices[option], built.devices().contains(option) ? 1 : 0));
        if (tieLines.stream().map(TieLine::line).toList().containsAll(built.openLines())) {
            buildable()
                    .forEach(tie -> values.put(tie.variable, built.openLines().contains(tie.line) ? 1 : 0));
        }
        return values;
    }

    /** The number of devices and ties that differ from a plan's, on the lines with an end at some buses. */
    public Sum distanceFrom(Protection built, BitSet buses) {
        IntPredicate near = line -> buses.get(network.branch(line).from())
                || buses.get(network.branch(line).to());
        Sum distance = new Sum();
        BiConsumer<Integer, Boolean> count =
                (variable, taken) -> distance.plus(taken ? 1 : 0).add(taken ? -1 : 1, variable);
        IntStream.range(0, devices.length)
                .filter(option -> near.test(network.lineIndex(
                        network.study().deviceOptions().get(option).line())))
                .forEach(option -> count.accept(devices[option], built.devices().contains(option)));
        buildable()
                .filter(tie -> near.test(tie.line))
                .forEach(tie -> count.accept(tie.variable, built.openLines().contains(tie.line)));
        return distance;
    }
}
