package org.gridplan.planning.outages;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.network.Feeders;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.Outages;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Design;
import org.gridplan.planning.model.Problem;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/**
 * A layout's ENS and SAIDI in an integer program. {@link OutageRows} may count on a transfer that the AC power flow refuses. A no-good cut
 * then holds the feeder's true figure against that one plan:
 *
 * <pre>
 * figure + surplus ≥ true figure · (1 − the distance from the plan, in all that bears on the feeder's transfers)
 * </pre>
 */
public final class OutageTotals {
    /** A figure that falls short by less than this share is taken to be exact. */
    private static final double ROUNDING = 1e-7;

    /** A feeder, or the buses that no tie can help, with their weighted kWh and their part of SAIDI. */
    private record Part(BitSet buses, Sum kwh, Sum saidi) {}

    private final Problem problem;
    private final LinearProgram program;
    private final List<Part> parts = new ArrayList<>();
    private final Sum kwh = new Sum();
    private final TransferRows transfers;

    /**
     * Adds the rows of a layout's outages, and the limit on SAIDI.
     *
     * @param loads those under which ties must carry their islands; asked for only where there are ties
     */
    public OutageTotals(
            Problem problem,
            LinearProgram program,
            Forest layout,
            BuildVariables build,
            List<AreaConductors> areas,
            ProtectionVariables protection,
            Supplier<List<Snapshot>> loads) {
        this.problem = problem;
        this.program = program;
        Feeders feeders = new Feeders(layout);
        transfers = new TransferRows(
                program, layout, build, areas, protection.ties().isEmpty() ? List.of() : loads.get());
        OutageRows rows = new OutageRows(problem, program, areas, protection, transfers);
        List<BitSet> tied = protection.ties().stream()
                .map(tie -> problem.network().branch(tie.lead()))
                .flatMapToInt(tie -> IntStream.of(tie.from(), tie.to()))
                .map(feeders::head)
                .filter(head -> head >= 0)
                .distinct()
                .mapToObj(head -> feeders.buses(head).collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        BitSet rest = new BitSet();
        rest.set(0, problem.network().busCount());
        tied.forEach(rest::andNot);
        for (BitSet buses : tied) {
            Part part = part(buses, rows, build);
            program.named("outage beyond the rows", "");
            Stream.of(part.kwh, part.saidi).forEach(figure -> figure.add(1, program.nonnegative()));
            parts.add(part);
        }
        Sum saidi = new Sum();
        Stream.concat(parts.stream(), Stream.of(part(rest, rows, build))).forEach(part -> {
            kwh.add(1, part.kwh);
            saidi.add(1, part.saidi);
        });
        problem.maxSaidi().ifPresent(max -> program.named("limit on SAIDI", "").atMostZero(saidi.plus(-max)));
    }

    private Part part(BitSet buses, OutageRows rows, BuildVariables build) {
        Network network = problem.network();
        Sum saidi = problem.maxSaidi().isEmpty()
                ? new Sum()
                : rows.hours(bus -> buses.get(bus) ? problem.customerShare(bus) : 0)
                        .value();
        Sum lost = rows.hours(bus -> buses.get(bus) ? problem.outageKw(bus) : 0).value();
        for (int site = 0; site < network.stationSiteCount(); site++) {
            int bus = network.stationBus(site);
            if (buses.get(bus)) {
                OutageRows.Bounded hours = rows.hours(other -> other == bus ? 1 : 0);
                program.named("outage of a station", network.bus(bus).bus());
                lost.add(problem.outageFastKw(site), build.timesShare(site, hours.value(), hours.min(), hours.max()));
            }
        }
        return new Part(buses, lost, saidi);
    }

    /** The whole variables that it has added. */
    public IntStream variables() {
        return transfers.variables();
    }

    /** The ENS that the search counts. */
    public Sum kwh() {
        return kwh;
    }

    /**
     * Cuts off a solution that underestimates its plan's outages.
     *
     * @param distance from the plan, given a feeder's buses; empty where no cut is to be made
     * @return false if some feeder needed a cut and got none
     */
    public boolean cutOff(Design design, Outages actual, double[] values, Function<BitSet, Optional<Sum>> distance) {
        double[] outageKw = problem.outageKw(design.build().stations().shares());
        boolean tooLong = !problem.keepsSaidi(actual);
        boolean all = true;
        for (Part part : parts) {
            double trueKwh = part.buses.stream()
                    .mapToDouble(bus -> actual.hours()[bus] * outageKw[bus])
                    .sum();
            double trueSaidi = part.buses.stream()
                    .mapToDouble(bus -> actual.hours()[bus] * problem.customerShare(bus))
                    .sum();
            boolean ofKwh = problem.prices().ensPerKwh() > 0 && part.kwh.valueAt(values) < (1 - ROUNDING) * trueKwh;
            if (ofKwh || tooLong) {
                Optional<Sum> away = distance.apply(part.buses);
                away.ifPresent(steps -> {
                    program.named("no-good cut on transfers", "");
                    hold(part.kwh, trueKwh, steps);
                    hold(part.saidi, trueSaidi, steps);
                });
                all &= away.isPresent();
            }
        }
        return all;
    }

    private void hold(Sum figure, double value, Sum distance) {
        if (value > 0) {
            program.atLeastZero(Sum.constant(-1).add(1 / value, figure).add(1, distance));
        }
    }
}
