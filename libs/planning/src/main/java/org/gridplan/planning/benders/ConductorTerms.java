package org.gridplan.planning.benders;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a cut gains with each conductor in place of the one that its trial had. The arrays are by place among the nodes
 * that offer a choice, and then by branch option.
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

    void add(double weight, int place, int branchOption, CutLifting.Term term) {
        constant[place][branchOption] += weight * term.constant();
        if (perShare[place].length > 0) {
            perShare[place][branchOption] += weight * term.perShare();
        }
        for (int channel = 0; channel < perUnit.length; channel++) {
            if (perUnit[channel][place].length > 0) {
                perUnit[channel][place][branchOption] += weight * term.perUnit()[channel];
            }
        }
    }

    /** How many figures these are. */
    long size() {
        return Stream.concat(Stream.of(constant, perShare), Arrays.stream(perUnit))
                .flatMap(Arrays::stream)
                .mapToLong(figures -> figures.length)
                .sum();
    }
}
