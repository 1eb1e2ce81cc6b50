package org.gridplan.grid.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.contracts.protocol.SurrogateRequest;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.demand.Demand;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Devices;
import org.gridplan.grid.outages.Outages;
import org.gridplan.grid.outages.Protection;

/** Trains the surrogate. The study's seed fixes the sample, so the same request gives the same answer. */
public final class SurrogateTrainer {
    /** Enough against overfitting. Draws on a small grid are cheap, so that gets more. */
    private static final int DRAWS_PER_FEATURE = 20;

    private static final int FEWEST_DRAWS = 3000;
    /** Draws times lines, which bounds the time on a large grid. */
    private static final int MAX_WORK = 8_000_000;
    /** One draw in so many is a random tree, and the others are trees of short paths. */
    private static final int RANDOM_EVERY = 3;

    /** A fifth of the sample is kept back, to measure the error. */
    private static final int HOLD_OUT_EVERY = 5;
    /** With fewer plans or topologies than this, holding one out could leave a decision unseen. */
    private static final int FEWEST_TO_SPLIT = 25;

    private final Network network;
    private final Demand demand;
    /** Features are the lines, the station sites, the lines as ties and the device options. These are where each kind starts. */
    private final int firstShare;

    private final int firstTie;
    private final int firstDevice;
    private final int featureCount;
    /** The distinct plans drawn: for each topology, its rows by the rest of the plan. */
    private final Map<Topology, Map<Rest, Ridge.Row>> sample = new LinkedHashMap<>();
    /** Features count the lines, ties and devices that differ from those of this plan, the first drawn, since those are few. */
    private final BitSet base = new BitSet();

    private record Rest(List<Double> shares, Protection protection) {}

    private SurrogateTrainer(SurrogateRequest request) {
        network = new Network(request.study());
        demand = new Demand(network, request.demand().fastKw(), request.demand().pilesNeeded());
        firstShare = network.lineCount();
        firstTie = firstShare + network.stationSiteCount();
        firstDevice = firstTie + (request.study().reliability().usesTies() ? network.lineCount() : 0);
        featureCount = firstDevice + request.study().deviceOptions().size();
    }

    /**
     * Regresses ENS, weighted by each bus's price of outages, on closed lines, station shares, ties and built devices. Where a study has too few plans to hold any out, the error is
     * that on all of them. Where no radial plan is found the surrogate is 0, and the search will say why.
     */
    public static Surrogate train(SurrogateRequest request) {
        SurrogateTrainer trainer = new SurrogateTrainer(request);
        Random random = new Random(request.study().uncertainty().seed());
        trainer.draw(
                new TopologySampler(trainer.network, random),
                new ShareSampler(request.study().stationSites(), request.demand(), random),
                new ProtectionSampler(trainer.network, random));
        return trainer.fit(random);
    }

    private void draw(TopologySampler topologies, ShareSampler schemes, ProtectionSampler protections) {
        int options = featureCount - firstDevice;
        long choices = network.stationSiteCount()
                + options
                + IntStream.range(0, network.lineCount())
                        .filter(line -> network.line(line).status() != Line.Status.FIXED)
                        .count();
        long draws = Math.max(
                FEWEST_DRAWS, Math.min(DRAWS_PER_FEATURE * choices, MAX_WORK / (network.lineCount() + options + 1)));
        for (int draw = 0; draw < draws; draw++) {
            Topology topology = topologies.draw(draw % RANDOM_EVERY != 0);
            if (topology != null) {
                Forest forest = Forest.of(network, topology);
                double[] shares = schemes.draw();
                Protection protection = protections.draw(forest);
                if (sample.isEmpty()) {
                    base.or(present(forest, protection));
                }
                sample.computeIfAbsent(topology, first -> new LinkedHashMap<>())
                        .computeIfAbsent(
                                new Rest(Arrays.stream(shares).boxed().toList(), protection),
                                first -> row(forest, shares, protection));
            }
        }
    }

    /** The features of a plan that are 1: its closed lines, its ties and its devices. */
    private BitSet present(Forest forest, Protection protection) {
        BitSet present = new BitSet();
        Arrays.stream(forest.topology().closedLines()).forEach(present::set);
        Arrays.stream(new Devices(network, protection).ties(forest)).forEach(line -> present.set(firstTie + line));
        protection.devices().forEach(option -> present.set(firstDevice + option));
        return present;
    }

    private Ridge.Row row(Forest forest, double[] shares, Protection protection) {
        BitSet differing = present(forest, protection);
        differing.xor(base);
        IntStream.range(0, shares.length)
                .filter(site -> shares[site] != 0)
                .forEach(site -> differing.set(firstShare + site));
        int[] features = differing.stream().toArray();
        double[] values = Arrays.stream(features)
                .mapToDouble(feature -> feature >= firstShare && feature < firstTie
                        ? shares[feature - firstShare]
                        : base.get(feature) ? -1 : 1)
                .toArray();
        double[] weightedKw = demand.meanKw(shares);
        Arrays.setAll(weightedKw, bus -> weightedKw[bus] * network.outageWeight(bus));
        return new Ridge.Row(
                features, values, Outages.ifTiesCarryAll(forest, protection).ensKwh(weightedKw));
    }

    private Surrogate surrogate(Ridge.Fit fit, int trainingPlans, int heldOutPlans, double r2, double rmseKwh) {
        double[] terms = fit.coefficients();
        return new Surrogate(
                fit.intercept()
                        - base.stream().mapToDouble(feature -> terms[feature]).sum(),
                Arrays.copyOf(terms, firstShare),
                Arrays.copyOfRange(terms, firstShare, firstTie),
                trainingPlans,
                heldOutPlans,
                r2,
                rmseKwh,
                Arrays.copyOfRange(terms, firstTie, firstDevice),
                Arrays.copyOfRange(terms, firstDevice, featureCount));
    }

    private Surrogate fit(Random random) {
        if (sample.isEmpty()) {
            return surrogate(new Ridge.Fit(0, new double[featureCount]), 0, 0, 0, 0);
        }
        List<List<Ridge.Row>> groups = groups();
        Collections.shuffle(groups, random);
        int heldOutGroups = groups.size() < FEWEST_TO_SPLIT ? 0 : groups.size() / HOLD_OUT_EVERY;
        List<Ridge.Row> heldOut = rowsOf(groups.subList(0, heldOutGroups));
        List<Ridge.Row> training = rowsOf(groups.subList(heldOutGroups, groups.size()));
        Ridge.Fit fit = Ridge.fit(training, featureCount);
        List<Ridge.Row> tested = heldOut.isEmpty() ? training : heldOut;
        double meanSquaredError = meanSquare(tested, fit::error);
        double mean = tested.stream().mapToDouble(Ridge.Row::target).average().orElseThrow();
        double variance = meanSquare(tested, row -> row.target() - mean);
        // Where all plans have one ENS, but for rounding, there is no variance to explain.
        double rounding = 1e-18 * mean * mean;
        return surrogate(
                fit,
                training.size(),
                heldOut.size(),
                variance > rounding ? 1 - meanSquaredError / variance : meanSquaredError <= rounding ? 1 : 0,
                Math.sqrt(meanSquaredError));
    }

    /** What is held out together: a whole topology, so that the test is on unseen grids, or else a single plan. */
    private List<List<Ridge.Row>> groups() {
        List<List<Ridge.Row>> groups = new ArrayList<>();
        for (Map<Rest, Ridge.Row> plans : sample.values()) {
            if (sample.size() >= FEWEST_TO_SPLIT) {
                groups.add(List.copyOf(plans.values()));
            } else {
                plans.values().forEach(plan -> groups.add(List.of(plan)));
            }
        }
        return groups;
    }

    private static List<Ridge.Row> rowsOf(List<List<Ridge.Row>> groups) {
        return groups.stream().flatMap(List::stream).toList();
    }

    private static double meanSquare(List<Ridge.Row> rows, ToDoubleFunction<Ridge.Row> value) {
        return rows.stream()
                .mapToDouble(value)
                .map(each -> each * each)
                .average()
                .orElseThrow();
    }
}
