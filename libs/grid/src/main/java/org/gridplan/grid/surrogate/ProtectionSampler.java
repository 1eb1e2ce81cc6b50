package org.gridplan.grid.surrogate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.network.Corridor;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.outages.Devices;
import org.gridplan.grid.outages.Protection;

/** Draws the devices and ties that a plan builds. Each draw has its own densities, so that bare and full grids both occur. */
final class ProtectionSampler {
    private final Network network;
    private final Random random;
    /** The options of each line end that has any. */
    private final List<List<Integer>> ends;
    /** The candidates of each corridor that has any; none where ties restore nothing. */
    private final List<int[]> candidates;

    ProtectionSampler(Network network, Random random) {
        this.network = network;
        this.random = random;
        Devices devices = new Devices(network);
        ends = IntStream.range(0, network.study().lines().size())
                .boxed()
                .flatMap(row -> Stream.of(
                        devices.options(row, network.branch(row).from()),
                        devices.options(row, network.branch(row).to())))
                .filter(options -> !options.isEmpty())
                .toList();
        candidates = network.corridors().all().stream()
                .filter(corridor -> network.study().reliability().usesTies())
                .map(corridor -> Arrays.stream(corridor.lines())
                        .filter(line -> network.line(line).status() == Line.Status.CANDIDATE)
                        .toArray())
                .filter(lines -> lines.length > 0)
                .toList();
    }

    Protection draw(Forest forest) {
        if (ends.isEmpty() && candidates.isEmpty()) {
            return Protection.NONE;
        }
        double chanceOfDevice = random.nextDouble();
        // Plans build few of the ties on offer.
        double chanceOfTie = Math.pow(random.nextDouble(), 2);
        BitSet fed = forest.fed();
        return new Protection(
                ends.stream()
                        .filter(options -> random.nextDouble() < chanceOfDevice)
                        .map(options -> options.get(random.nextInt(options.size())))
                        .sorted()
                        .toList(),
                candidates.stream()
                        .filter(lines -> {
                            Corridor corridor = network.corridors().of(lines[0]);
                            return fed.get(corridor.from())
                                    && fed.get(corridor.to())
                                    && network.corridors().closedIn(corridor, forest.topology()) == null
                                    && random.nextDouble() < chanceOfTie;
                        })
                        .map(lines -> lines[random.nextInt(lines.length)])
                        .sorted()
                        .toList());
    }
}
