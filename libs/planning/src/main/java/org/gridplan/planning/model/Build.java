package org.gridplan.planning.model;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.Protection;
import org.gridplan.grid.resources.Resources;

/**
 * A plan's integer decisions other than its closed lines.
 *
 * @param options by substation: the place of the option built among its options, or {@link #NO_OPTION}
 * @param units those that are built, by sized resource
 * @param piles by bus
 */
public record Build(int[] options, Stations.Choice stations, int[] units, int[] piles, Protection protection) {

    public static final int NO_OPTION = -1;

    /** The units built of the resource at a place among them all. */
    public int built(Resources resources, int place) {
        return place < units.length
                ? units[place]
                : piles[resources.all().get(place).bus()];
    }

    public Build with(Protection other) {
        return new Build(options, stations, units, piles, other);
    }

    /** The buses with a station or with built units. */
    public IntStream buses(Network network) {
        return IntStream.concat(
                stations.sites().stream().mapToInt(network::stationBus),
                IntStream.range(0, units.length)
                        .filter(place -> units[place] > 0)
                        .map(place -> network.resources().sized().get(place).bus()));
    }

    public Stream<SubstationOption> builtOptions(Network network) {
        return IntStream.range(0, options.length)
                .filter(s -> options[s] != NO_OPTION)
                .mapToObj(s -> network.substations().get(s).options().get(options[s]));
    }

    /** What the operation sees of these decisions. */
    public Sizing sizing(Network network) {
        return new Sizing(
                capacity(network, SubstationOption::capacityKw),
                capacity(network, SubstationOption::capacityKvar),
                capacity(network, SubstationOption::exportKw),
                stations.shares(),
                Arrays.stream(units).asDoubleStream().toArray(),
                Arrays.stream(piles).asDoubleStream().toArray());
    }

    private double[] capacity(Network network, ToDoubleFunction<SubstationOption> part) {
        return IntStream.range(0, options.length)
                .mapToDouble(s -> capacity(network.substations().get(s), options[s], part))
                .toArray();
    }

    /** A substation's kW, kvar or export with one of its options, or none, built. */
    public static double capacity(Network.Substation substation, int option, ToDoubleFunction<SubstationOption> part) {
        SubstationOption existing = substation.existing();
        return (existing == null ? 0 : part.applyAsDouble(existing))
                + (option == NO_OPTION
                        ? 0
                        : part.applyAsDouble(substation.options().get(option)));
    }

    public boolean sameAs(Build other) {
        return Arrays.equals(options, other.options)
                && stations.sites().equals(other.stations.sites())
                && Arrays.equals(stations.chargers(), other.stations.chargers())
                && protection.equals(other.protection)
                && Arrays.equals(units, other.units)
                && Arrays.equals(piles, other.piles);
    }
}
