package org.gridplan.planning.heuristics;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.resources.Channel;
import org.gridplan.grid.resources.Control;
import org.gridplan.grid.resources.Resources;
import org.gridplan.planning.model.Block;
import org.gridplan.planning.model.Build;
import org.gridplan.planning.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The generators whose units share a limit, and so can only be moved from one bus to another. A sizing moves them to where they save
 * the most losses, and an estimate of a new layout must expect that. With u for the units added at a node, and losses that are quadratic in it:
 *
 * <pre>
 * minimise  slope · u + curvature · u² − price · u
 * </pre>
 *
 * This is solved by coordinate descent. The price is the slope at which the reference build stopped in its own layout.
 */
final class CappedGeneration {
    /** Sweeps of the coordinate descent. Every estimate pays for each, and needs only a rough minimum. */
    private static final int PASSES = 3;

    private final Resources resources;
    private final Build reference;

    /** Null where no units share a limit. */
    private final @Nullable Channel channel;

    /** By bus: the resource that stands there, or -1. */
    private final int[] resourceAt;

    /** The curvature of losses in one unit, per unit of resistance. */
    private final double curvature;

    /** Takes the blocks whose losses count. */
    CappedGeneration(Problem problem, List<Block> blocks, Build reference) {
        resources = problem.resources();
        this.reference = reference;
        channel = resources.channels().stream()
                .filter(each -> each.first().role() == Control.Role.OUTPUT
                        && resources.maxInAll(resources.of(each.first()).table()) < Integer.MAX_VALUE)
                .findFirst()
                .orElse(null);
        resourceAt = new int[problem.network().busCount()];
        Arrays.fill(resourceAt, -1);
        controls().forEach(control -> resourceAt[control.bus()] = control.resource());
        curvature = blocks.stream()
                        .mapToDouble(block -> block.hours() * Math.pow(unit(block), 2))
                        .sum()
                * (1 + Math.pow(kvarPerKw(), 2));
    }

    private List<Control> controls() {
        return channel == null ? List.of() : channel.controls();
    }

    /** What one unit gives in a block, in per unit. */
    double unit(Block block) {
        return channel == null ? 0 : channel.offeredKw(block.moment()) / Network.BASE_KVA;
    }

    double kvarPerKw() {
        return channel == null ? 0 : channel.first().q();
    }

    /** The units that the reference builds. */
    int built() {
        return controls().stream()
                .mapToInt(control -> reference.units()[control.resource()])
                .sum();
    }

    boolean standsIn(Area area) {
        return IntStream.range(0, area.size()).anyMatch(node -> resourceAt[area.bus(node)] >= 0);
    }

    /**
     * By resource, the marginal losses at which the reference builds there; empty if it builds none.
     *
     * @param offsets gives for an area, by node, the sum over the blocks of hours times the flow that one more unit would offset
     */
    double[] prices(List<Area> areas, Function<Area, double[]> offsets) {
        double[] prices = new double[reference.units().length];
        for (Area area : areas) {
            double[] offset = offsets.apply(area);
            IntStream.range(0, area.size())
                    .filter(node -> resourceAt[area.bus(node)] >= 0)
                    .forEach(node -> prices[resourceAt[area.bus(node)]] = slope(area, offset, node));
        }
        IntPredicate used = place -> reference.units()[place] > 0;
        OptionalDouble mean = controls().stream()
                .mapToInt(Control::resource)
                .filter(used)
                .mapToDouble(place -> prices[place])
                .average();
        if (mean.isEmpty()) {
            return new double[0];
        }
        Arrays.setAll(prices, place -> used.test(place) ? prices[place] : Math.min(mean.getAsDouble(), prices[place]));
        return prices;
    }

    /** How the losses change with one more unit at a node. */
    private static double slope(Area area, double[] offset, int node) {
        double slope = 0;
        for (int k = node; k > 0; k = area.parent(k)) {
            slope -= 2 * area.branchOption(k).r() * offset[k];
        }
        return slope;
    }

    /** Fills in the units added by node, updates the offsets, and returns the change in the losses less the units' price. */
    double move(Area area, double[] prices, double[] offset, double[] added) {
        double change = 0;
        for (int pass = 0; pass < PASSES && prices.length > 0; pass++) {
            for (int node = 1; node < area.size(); node++) {
                int place = resourceAt[area.bus(node)];
                double own = 0;
                for (int k = node; k > 0 && place >= 0; k = area.parent(k)) {
                    own += area.branchOption(k).r() * curvature;
                }
                if (own > 0) {
                    double slope = slope(area, offset, node) - prices[place];
                    double units = reference.units()[place] + added[node];
                    double step = Math.max(
                            -units, Math.min(resources.sized().get(place).max() - units, -slope / (2 * own)));
                    change += step * (slope + step * own);
                    added[node] += step;
                    for (int k = node; k > 0; k = area.parent(k)) {
                        offset[k] -= step * curvature;
                    }
                }
            }
        }
        return change;
    }
}
