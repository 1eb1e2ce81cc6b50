package org.gridplan.grid.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.gridplan.contracts.BadStudyException;

/** A radial topology as its areas, one for each substation in service. */
public record Forest(Network network, Topology topology, List<Area> areas) {
    /**
     * Splits a topology into its areas.
     *
     * @throws BadStudyException if it is not radial or leaves a bus unfed that needs supply
     */
    public static Forest of(Network network, Topology topology) {
        Forest forest = reached(network, topology);
        BitSet fed = forest.fed();
        for (int bus = 0; bus < network.busCount(); bus++) {
            int substation = network.substationAt(bus);
            if (!fed.get(bus) && (substation < 0 ? !network.optional(bus) : network.alwaysInService(substation))) {
                throw new BadStudyException("Bus '" + network.bus(bus).bus()
                        + "' is not fed. Close a line that leads to it from a substation in service.");
            }
        }
        return forest;
    }

    /**
     * The areas that a topology's substations reach, whatever that leaves unfed.
     *
     * @throws BadStudyException if they are not radial
     */
    public static Forest reached(Network network, Topology topology) {
        List<Area> areas = new ArrayList<>();
        for (int substation : topology.substations()) {
            areas.add(Area.of(network, topology, substation));
        }
        return new Forest(network, topology, List.copyOf(areas));
    }

    /** The buses that have supply. */
    public BitSet fed() {
        BitSet fed = new BitSet();
        for (Area area : areas) {
            for (int node = 0; node < area.size(); node++) {
                fed.set(area.bus(node));
            }
        }
        return fed;
    }
}
