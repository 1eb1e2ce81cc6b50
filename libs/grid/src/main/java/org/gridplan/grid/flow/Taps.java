package org.gridplan.grid.flow;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Ratio;

/**
 * Where an area's taps stand in a power flow. A regulator that is given a range holds the bus that it feeds as near to
 * that bus's ceiling as it can.
 *
 * @param sourceV the substation's squared voltage
 * @param min by node, the ratio of the line that feeds it
 */
public record Taps(double sourceV, double[] min, double[] max) {

    /** Each tap at one setting. */
    public static Taps held(double sourceV, double[] ratios) {
        return new Taps(sourceV, ratios, ratios);
    }

    /** The settings that the study states. */
    public static Taps today(Area area) {
        double sourcePu = area.network().substations().get(area.substation()).sourcePu();
        return held(sourcePu * sourcePu, byNode(area, Ratio::today));
    }

    /** Each tap as high as the ceiling of the buses next to it allows, which gives the least losses where only loads are fed. */
    public static Taps raised(Area area) {
        Network network = area.network();
        double ceiling = network.maxPu(area.bus(0));
        for (int node = 1; node < area.size() && area.parent(node) == 0; node++) {
            if (area.branchOption(node).ratio().equals(Ratio.NONE)) {
                ceiling = Math.min(ceiling, network.maxPu(area.bus(node)));
            }
        }
        double sourcePu = Math.max(ceiling, network.minPu(area.bus(0)));
        return new Taps(sourcePu * sourcePu, byNode(area, Ratio::min), byNode(area, Ratio::max));
    }

    /** Whether any of an area's taps is free. */
    public static boolean anyFree(Area area) {
        return area.network().minPu(area.bus(0)) < area.network().maxPu(area.bus(0))
                || IntStream.range(1, area.size())
                        .anyMatch(node -> area.branchOption(node).ratio().regulates());
    }

    private static double[] byNode(Area area, ToDoubleFunction<Ratio> setting) {
        double[] ratios = new double[area.size()];
        Arrays.setAll(
                ratios,
                node -> node == 0
                        ? 1
                        : setting.applyAsDouble(area.branchOption(node).ratio()));
        return ratios;
    }
}
