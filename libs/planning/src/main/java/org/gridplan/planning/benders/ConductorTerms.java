package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The terms that {@link CutLifting} adds to a cut for each branch option, which are 0 for the trial's own. The arrays are by
 * place in {@link Offers#nodes}, and then by branch option.
 *
 * @param perShare for each whole share of fast charging below the node
 * @param perUnit by channel first, for each of its units that is built below the node
 */
record ConductorTerms(double[][] constant, double[][] perShare, double[][][] perUnit) {

    static ConductorTerms zero(Offers offers) {
        return new ConductorTerms(
                zeros(offers, node -> true),
                zeros(offers, node -> offers.sites.maxShare(node) > 0),
                IntStream.range(0, offers.sites.channels.size())
                        .mapToObj(channel -> zeros(offers, node -> offers.sites.maxBuilt(channel, node) > 0))
                        .toArray(double[][][]::new));
    }

    private static double[][] zeros(Offers offers, IntPredicate needed) {
        return Arrays.stream(offers.nodes)
                .mapToObj(node -> new double[needed.test(node) ? offers.at(node).size() : 0])
                .toArray(double[][]::new);
    }

    void add(double weight, int place, int option, CutLifting.Term term) {
        constant[place][option] += weight * term.constant();
        if (perShare[place].length > 0) {
            perShare[place][option] += weight * term.perShare();
        }
        for (int channel = 0; channel < perUnit.length; channel++) {
            if (perUnit[channel][place].length > 0) {
                perUnit[channel][place][option] += weight * term.perUnit()[channel];
            }
        }
    }

    /** The number of coefficients. */
    long size() {
        return Stream.concat(Stream.of(constant, perShare), Arrays.stream(perUnit))
                .flatMap(Arrays::stream)
                .mapToLong(figures -> figures.length)
                .sum();
    }
}
