package org.gridplan.planning.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.SchemeRules;
import org.gridplan.contracts.study.Decisions;
import org.gridplan.solver.linear.LinearProgram;
import org.gridplan.solver.linear.Sum;

/**
 * The choice of stations in an integer program, with z for "this site has a station" and s for its share of the fast charging.
 * Listed schemes are a convex combination:
 *
 * <pre>
 * Σ λ = 1,      z = Σ λ·z(scheme),      s = Σ λ·s(scheme)
 * </pre>
 *
 * Unlisted schemes choose n sites directly. A chosen site's share is its traffic f times τ, the reciprocal of the chosen sites'
 * traffic, scaled so that 1 ≤ τ ≤ T. The product w = τ·z has its McCormick envelope, which is exact for a whole z:
 *
 * <pre>
 * z ≤ w ≤ T·z,      τ − T(1 − z) ≤ w ≤ τ − (1 − z)
 * s = f·w,      Σ s = 1,      Σ z = n,      Σ w = n·τ
 * z + z' ≤ 1      for two sites that are too close
 * </pre>
 */
final class SchemeVariables {
    /** Keeps a number of chargers on offer that serves a site's least share exactly. */
    private static final double ROUNDING = 1e-9;

    final Sum cost = new Sum();
    final Sum[] chosen;
    final Sum[] share;
    /** By site, the variable that says whether it has a station. */
    final int[] sites;

    private final List<Integer> choices = new ArrayList<>();

    private final Problem problem;
    private final LinearProgram program;

    /** Unless {@code whole}, the sites and chargers of unlisted schemes may be fractions, which gives a lower bound. */
    SchemeVariables(Problem problem, LinearProgram program, boolean whole) {
        this.problem = problem;
        this.program = program;
        chosen = new Sum[problem.network().stationSiteCount()];
        share = new Sum[chosen.length];
        sites = new int[chosen.length];
        Arrays.setAll(chosen, site -> new Sum());
        Arrays.setAll(share, site -> new Sum());
        SchemeRules rules = problem.charging().unlisted();
        if (rules == null) {
            chooseOneListed();
        } else {
            chooseByRules(rules, whole);
        }
    }

    private int choice(boolean whole) {
        int variable = whole ? program.integer(0, 1) : program.variable(0, 1);
        choices.add(variable);
        return variable;
    }

    /** λ need not be whole: whole sites leave a mix only of schemes on the same sites, of which the cheapest is as good. */
    private void chooseOneListed() {
        Sum one = Sum.constant(-1);
        for (Stations.Choice scheme : problem.stations().listed()) {
            int taken = choice(false);
            one.add(1, taken);
            cost.add(problem.prices().stations(scheme), taken);
            for (int site : scheme.sites()) {
                chosen[site].add(1, taken);
                share[site].add(scheme.shares()[site], taken);
            }
        }
        program.zero(one);
        // A variable of its own for each share keeps many rows short, and one for each site gives a tree its branches.
        for (int site = 0; site < share.length; site++) {
            int own = program.variable(0, problem.stations().maxShare(site));
            program.zero(share[site].add(-1, own));
            share[site] = Sum.of(own);
            sites[site] = program.integer(0, 1);
            program.zero(chosen[site].add(-1, sites[site]));
            chosen[site] = Sum.of(sites[site]);
        }
    }

    /** Traffic is counted in that of the n busiest sites, which makes τ at least 1. */
    private void chooseByRules(SchemeRules rules, boolean whole) {
        double[] sorted = Arrays.stream(problem.charging().siteFlows()).sorted().toArray();
        double max = Arrays.stream(sorted)
                .skip(sorted.length - (long) rules.stations())
                .sum();
        double min = Math.max(
                Arrays.stream(sorted).limit(rules.stations()).sum(),
                Arrays.stream(sorted).filter(flow -> flow > 0).min().orElse(max));
        double maxTau = max / min;
        int tau = program.variable(1, maxTau);
        Sum count = Sum.constant(-rules.stations());
        Sum shares = Sum.constant(-1);
        Sum products = new Sum().add(-rules.stations(), tau);
        for (int site = 0; site < share.length; site++) {
            int taken = choice(whole);
            sites[site] = taken;
            Decisions.Range range = problem.stations().stationAt(site);
            if (range.min() == range.max()) {
                program.zero(Sum.of(taken).plus(-range.min()));
            }
            int product = program.variable(0, maxTau);
            program.atMostZero(Sum.of(product).add(-maxTau, taken));
            program.atLeastZero(Sum.of(product).add(-1, taken));
            program.atMostZero(Sum.of(product).add(-1, tau).add(-1, taken).plus(1));
            program.atLeastZero(Sum.of(product).add(-1, tau).add(-maxTau, taken).plus(maxTau));
            double flow = problem.charging().siteFlows()[site] / max;
            chosen[site].add(1, taken);
            share[site].add(flow, product);
            count.add(1, taken);
            shares.add(1, share[site]);
            products.add(1, product);
            cost.add(problem.prices().station(site), taken);
            addChargers(rules.shareServed(), site, flow, whole);
        }
        program.zero(count);
        program.zero(shares);
        program.zero(products);
        rules.conflicts()
                .forEach(pair -> program.atMostZero(new Sum()
                        .add(1, chosen[pair[0]])
                        .add(1, chosen[pair[1]])
                        .plus(-1)));
    }

    /** A chosen site takes one number of chargers that serves its share. */
    private void addChargers(double[] shareServed, int site, double minShare, boolean whole) {
        Sum one = new Sum().add(-1, chosen[site]);
        Sum spare = new Sum().add(-1, share[site]);
        Decisions.Range range = problem.stations()
                .chargersAt(site)
                .upTo(Math.max(
                        shareServed.length - 1,
                        problem.stations().chargersAt(site).min()));
        for (int chargers = Math.max(1, range.min()); chargers <= range.max(); chargers++) {
            double served = shareServed[Math.min(chargers, shareServed.length - 1)];
            if (served >= minShare * (1 - ROUNDING)) {
                int taken = whole ? program.integer(0, 1) : program.variable(0, 1);
                one.add(1, taken);
                spare.add(Math.min(served, problem.stations().maxShare(site)), taken);
                cost.add(chargers * problem.prices().charger(site), taken);
            }
            if (served >= problem.stations().maxShare(site)) {
                break;
            }
        }
        program.zero(one);
        program.atLeastZero(spare);
    }

    /**
     * A site's share s times a quantity q within a range, for a program that minimises it. These are McCormick's underestimators:
     *
     * <pre>
     * s·q ≥ min·s,      s·q ≥ max·s − (the largest share)·(max − q)
     * </pre>
     *
     * Listed schemes add such a row for each share that the site can have, which makes the product exact.
     */
    Sum timesShare(int site, Sum quantity, double min, double max) {
        Sum product = new Sum().add(min, share[site]);
        if (max <= min) {
            return product;
        }
        int more = program.nonnegative();
        double largest = problem.stations().maxShare(site);
        program.atLeastZero(
                Sum.of(more).add(-largest, quantity).add(min - max, share[site]).plus(largest * max));
        List<Stations.Choice> listed =
                problem.charging().unlisted() == null ? problem.stations().listed() : List.of();
        for (double level : listed.stream()
                .mapToDouble(scheme -> scheme.shares()[site])
                .filter(each -> each > 0)
                .distinct()
                .toArray()) {
            Sum row = Sum.of(more).add(-level, quantity).plus(level * max);
            IntStream.range(0, listed.size())
                    .forEach(scheme -> row.add(
                            Math.min(level, listed.get(scheme).shares()[site]) * (min - max), choices.get(scheme)));
            program.atLeastZero(row);
        }
        return product.add(1, more);
    }

    /** The scheme that a solution comes closest to. */
    Stations.Choice nearest(double[] values) {
        SchemeRules rules = problem.charging().unlisted();
        List<Stations.Choice> listed = problem.stations().listed();
        List<Integer> ranked = IntStream.range(0, choices.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -values[choices.get(k)]))
                .toList();
        return rules == null
                ? listed.get(ranked.get(0))
                : problem.stations()
                        .on(ranked.stream().limit(rules.stations()).sorted().toList())
                        .orElse(listed.get(0));
    }
}
