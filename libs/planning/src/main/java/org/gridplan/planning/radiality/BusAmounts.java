package org.gridplan.planning.radiality;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Channel;
import org.gridplan.grid.resources.Control;
import org.gridplan.grid.resources.Resource;
import org.gridplan.planning.model.BuildVariables;
import org.gridplan.planning.model.Problem;
import org.gridplan.solver.linear.Sum;

/**
 * A quantity at each bus, for a {@link DownstreamSum}: a constant ("certain") part, plus a part that is linear in the
 * build variables ("chosen").
 */
public final class BusAmounts implements DownstreamSum.Quantity {
    private final double[] certain;
    private final Sum[] chosen;
    private final double[] maxChosen;
    private final double allChosen;

    /** Takes the certain part by bus, and the most that the chosen parts can add up to. */
    private BusAmounts(int buses, IntToDoubleFunction certainAt, double allChosen) {
        certain = IntStream.range(0, buses).mapToDouble(certainAt).toArray();
        chosen = IntStream.range(0, buses).mapToObj(bus -> new Sum()).toArray(Sum[]::new);
        maxChosen = new double[buses];
        this.allChosen = allChosen;
    }

    public static BusAmounts certain(Network network, IntToDoubleFunction amount) {
        return new BusAmounts(network.busCount(), amount, 0);
    }

    /** Constant amounts by bus, plus at each station site the site's share times {@code shared}. */
    public static BusAmounts withStations(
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
            amounts.maxChosen[network.stationBus(site)] +=
                    shared.applyAsDouble(site) * problem.stations().maxShare(site);
        }
        return amounts;
    }

    /** A channel's units, the existing ones among them. */
    public static BusAmounts units(Problem problem, BuildVariables build, Channel channel) {
        BusAmounts amounts = new BusAmounts(problem.network().busCount(), bus -> 0, channel.maxBuilt());
        for (Control control : channel.controls()) {
            Resource resource = problem.resources().of(control);
            amounts.certain[control.bus()] += channel.weightOf(control) * resource.existing();
            amounts.chosen[control.bus()].add(channel.weightOf(control), build.units(control.resource()));
            amounts.maxChosen[control.bus()] += channel.weightOf(control) * resource.max();
        }
        return amounts;
    }

    public double certainAt(int bus) {
        return certain[bus];
    }

    public Sum chosenAt(int bus) {
        return chosen[bus];
    }

    @Override
    public Sum at(int bus) {
        return Sum.constant(certain[bus]).add(1, chosen[bus]);
    }

    @Override
    public double maxAt(int bus) {
        return certain[bus] + maxChosen[bus];
    }

    @Override
    public double min(Arc arc) {
        return ArcGraph.sum(arc.must(), certain);
    }

    @Override
    public double max(Arc arc) {
        return ArcGraph.sum(arc.may(), certain) + Math.min(allChosen, ArcGraph.sum(arc.may(), maxChosen));
    }
}
