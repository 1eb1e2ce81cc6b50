package org.gridplan.master.topology;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.grid.Network;
import org.gridplan.grid.internal.Channel;
import org.gridplan.grid.internal.Control;
import org.gridplan.grid.internal.Resource;
import org.gridplan.master.model.BuildVariables;
import org.gridplan.master.model.Problem;
import org.gridplan.solver.linear.Sum;

/** Amounts at buses, as a quantity to sum below each arc: a certain part, and a part that decisions set. */
final class BusAmounts implements Below.Quantity {
    private final double[] certain;
    private final Sum[] chosen;
    private final double[] mostChosen;
    private final double allChosen;

    /** Takes the certain part by bus, and the most that the chosen parts can add up to. */
    private BusAmounts(int buses, IntToDoubleFunction certainAt, double allChosen) {
        certain = IntStream.range(0, buses).mapToDouble(certainAt).toArray();
        chosen = IntStream.range(0, buses).mapToObj(bus -> new Sum()).toArray(Sum[]::new);
        mostChosen = new double[buses];
        this.allChosen = allChosen;
    }

    static BusAmounts certain(Network network, IntToDoubleFunction amount) {
        return new BusAmounts(network.busCount(), amount, 0);
    }

    /** Certain amounts, and for each station site its share of an amount of its own. */
    static BusAmounts withStations(
            Problem problem, BuildVariables build, IntToDoubleFunction amount, IntToDoubleFunction shared) {
        Network network = problem.network();
        BusAmounts amounts = new BusAmounts(
                network.busCount(),
                amount,
                IntStream.range(0, network.stationSiteCount())
                        .mapToDouble(shared)
                        .max()
                        .orElse(0));
        for (int site = 0; site < network.stationSiteCount(); site++) {
            amounts.chosen[network.stationBus(site)].add(shared.applyAsDouble(site), build.share(site));
            amounts.mostChosen[network.stationBus(site)] +=
                    shared.applyAsDouble(site) * problem.stations().mostShare(site);
        }
        return amounts;
    }

    /** A channel's units, the existing ones among them. */
    static BusAmounts units(Problem problem, BuildVariables build, Channel channel) {
        BusAmounts amounts = new BusAmounts(problem.network().busCount(), bus -> 0, channel.mostBuilt());
        for (Control control : channel.controls()) {
            Resource resource = problem.resources().of(control);
            amounts.certain[control.bus()] += channel.weightOf(control) * resource.existing();
            amounts.chosen[control.bus()].add(channel.weightOf(control), build.units(control.resource()));
            amounts.mostChosen[control.bus()] += channel.weightOf(control) * resource.most();
        }
        return amounts;
    }

    double certainAt(int bus) {
        return certain[bus];
    }

    Sum chosenAt(int bus) {
        return chosen[bus];
    }

    @Override
    public Sum at(int bus) {
        return Sum.constant(certain[bus]).add(1, chosen[bus]);
    }

    @Override
    public double mostAt(int bus) {
        return certain[bus] + mostChosen[bus];
    }

    @Override
    public double least(Arc arc) {
        return ArcGraph.sum(arc.must(), certain);
    }

    @Override
    public double most(Arc arc) {
        return ArcGraph.sum(arc.may(), certain) + Math.min(allChosen, ArcGraph.sum(arc.may(), mostChosen));
    }
}
