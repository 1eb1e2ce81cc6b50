package org.gridplan.planning.tightening;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.resources.Channel;
import org.gridplan.grid.resources.Resources;
import org.gridplan.planning.model.Problem;

/** The station sites and the channels at and below each node of an area, whose sizing moves the flow on the node's line. */
public final class SitesBelow {
    private final Area area;
    private final int[] nodes;
    private final double[] maxShare;

    /** Those that have units here in some plan, each with only its controls in this area. */
    public final List<Channel> channels;

    /** By channel and node, in the channel's units. */
    private final double[][] existing;

    private final double[][] maxBuilt;

    public SitesBelow(Problem problem, Area area) {
        this.area = area;
        nodes = area.nodesByBus();
        maxShare = Arrays.stream(shares(problem.stations()::maxShare))
                .map(share -> Math.min(1, share))
                .toArray();
        Resources resources = problem.resources();
        channels = resources.channels().stream()
                .map(channel -> new Channel(
                        channel.first(),
                        channel.controls().stream()
                                .filter(control -> nodes[control.bus()] >= 0
                                        && resources.of(control).existing()
                                                        + resources.of(control).max()
                                                > 0)
                                .toList(),
                        channel.unitKw(),
                        channel.maxBuilt()))
                .filter(channel -> !channel.controls().isEmpty())
                .toList();
        existing = units(place -> resources.all().get(place).existing());
        maxBuilt = units(place -> resources.all().get(place).max());
        IntStream.range(0, maxBuilt.length)
                .forEach(channel -> Arrays.setAll(
                        maxBuilt[channel],
                        node -> Math.min(channels.get(channel).maxBuilt(), maxBuilt[channel][node])));
    }

    public double maxShare(int node) {
        return maxShare[node];
    }

    public double existing(int channel, int node) {
        return existing[channel][node];
    }

    public double maxBuilt(int channel, int node) {
        return maxBuilt[channel][node];
    }

    /** By node, the sum of a figure over the station sites. */
    public double[] shares(IntToDoubleFunction ofSite) {
        return sums(area.stationSites(), area.network()::stationBus, ofSite);
    }

    /** By channel and node, the sum of a number of units of each resource. */
    public double[][] units(IntToDoubleFunction ofResource) {
        return channels.stream()
                .map(channel -> sums(
                        IntStream.range(0, channel.controls().size()).toArray(),
                        k -> channel.controls().get(k).bus(),
                        k -> channel.weightOf(channel.controls().get(k))
                                * ofResource.applyAsDouble(
                                        channel.controls().get(k).resource())))
                .toArray(double[][]::new);
    }

    private double[] sums(int[] sites, IntUnaryOperator busOf, IntToDoubleFunction ofSite) {
        double[] sums = new double[area.size()];
        for (int site : sites) {
            path(busOf.applyAsInt(site)).forEach(node -> sums[node] += ofSite.applyAsDouble(site));
        }
        return sums;
    }

    /** The node of a bus of this area, and those above it. */
    public IntStream path(int bus) {
        return IntStream.iterate(nodes[bus], node -> node >= 0, area::parent);
    }
}
