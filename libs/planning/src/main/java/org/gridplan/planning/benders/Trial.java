package org.gridplan.planning.benders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.search.WorstCase;
import org.gridplan.grid.demand.Tariff;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.resources.Control;
import org.gridplan.planning.model.Problem;
import org.gridplan.planning.workers.SubproblemClient;
import org.jspecify.annotations.Nullable;

/**
 * One round of Benders subproblems: a sizing operated on a topology, with each area's outcome in each period, and the cuts from
 * those.
 */
final class Trial {
    /** A shortfall below this share of the substation's capacity is put down to the cuts' outer approximation of a curved limit. */
    private static final double SLIVER = 1e-4;

    /** A substation's limit counts as binding once its dual exceeds this share of the price of losses. */
    private static final double MIN_SCARCITY = 0.1;

    /** A span that an area cannot serve: its hardest period, and the kW that it lacks. */
    record Shortfall(int period, double kw) {}

    private final Problem problem;
    private final List<AreaIndex> areas;
    private final List<Area> held;
    private final Sizing sizing;
    private final List<List<Cuts.Outcome>> outcomes;
    private final double[] costs;

    /** Has a topology's conductors operated with a sizing. The areas are those of its layout. */
    Trial(
            Problem problem,
            SubproblemClient client,
            List<AreaIndex> areas,
            Topology topology,
            Sizing sizing,
            boolean exact) {
        this.problem = problem;
        this.areas = areas;
        this.sizing = sizing;
        held = Forest.of(problem.network(), topology).areas();
        outcomes = client.cut(
                topology,
                held,
                sizing,
                exact,
                areas.stream().anyMatch(area -> area.offers().nodes.length > 0 || (exact && area.span() > 1)));
        costs = new double[problem.periods().size()];
        for (int area = 0; area < areas.size(); area++) {
            for (int period = 0; period < costs.length; period++) {
                costs[period] += areas.get(area).valueOf(costCuts(area), problem, period, sizing);
            }
        }
    }

    /** By area and period. */
    List<List<Cuts.Outcome>> outcomes() {
        return outcomes;
    }

    private IntFunction<Cut> costCuts(int area) {
        return period -> outcomes.get(area).get(period).cost();
    }

    private IntFunction<Cut> feasibilityCuts(int area) {
        return period -> Objects.requireNonNull(outcomes.get(area).get(period).feasibility());
    }

    /** An area with the conductors that it was operated with. */
    Area held(int area) {
        return held.get(area);
    }

    /** Whether an area has a dispatch that passes the AC power flow in every period. */
    boolean passes(int area) {
        return outcomes.get(area).stream().allMatch(outcome -> outcome.acCost() != null);
    }

    /** The relaxation's cost of an hour, by period. */
    double[] costs() {
        return costs;
    }

    /** The cost of an hour of AC-feasible operation, by period; null unless every period has one. */
    double @Nullable [] acCosts() {
        double[] sums = new double[costs.length];
        for (List<Cuts.Outcome> area : outcomes) {
            for (int period = 0; period < sums.length; period++) {
                Double cost = area.get(period).acCost();
                if (cost == null) {
                    return null;
                }
                sums[period] += cost;
            }
        }
        return sums;
    }

    /**
     * The marginal costs by period: of a kWh more of generation, of a kWh more of slow charging, and then of a kW more at each
     * substation. The first two are means over where the sizing has units and piles.
     */
    double[][] margins() {
        double[][] margins = new double[costs.length][2 + areas.size()];
        double piles = Arrays.stream(sizing.piles()).sum();
        for (int period = 0; period < costs.length; period++) {
            double offeredKw = 0;
            double perOffer = 0;
            for (int area = 0; area < areas.size(); area++) {
                AreaIndex index = areas.get(area);
                Cut cut = costCuts(area).apply(period);
                margins[period][2 + area] = -scarcity(area, period);
                for (int k = 0; k < index.sized().length; k++) {
                    for (Control control :
                            problem.resources().all().get(index.sized()[k]).controls()) {
                        if (control.role() == Control.Role.OUTPUT) {
                            double units = problem.resources().units(control.resource(), sizing);
                            offeredKw += units * control.offeredKw(problem.moment(period));
                            perOffer += units * cut.perUnit()[k];
                        }
                    }
                }
                for (int k = 0; k < cut.perPileKw().length && piles > 0; k++) {
                    margins[period][1] += cut.perPileKw()[k] * sizing.piles()[index.buses()[k]] / piles;
                }
            }
            margins[period][0] = offeredKw > 0
                    ? perOffer / offeredKw
                    : -problem.tariff(period).energy();
        }
        return margins;
    }

    /** The price of a kWh by period and bus, for a whole trial with stores; otherwise none. */
    double[][] busPrices() {
        if (areas.stream().allMatch(area -> area.span() == 1)) {
            return new double[0][];
        }
        double[][] prices = new double[costs.length][problem.network().busCount()];
        for (int area = 0; area < areas.size(); area++) {
            for (int period = 0; period < costs.length; period++) {
                double[] byNode = Objects.requireNonNull(
                                costCuts(area).apply(period).linePrices())
                        .p();
                for (int node = 0; node < byNode.length; node++) {
                    prices[period][held.get(area).bus(node)] = byNode[node];
                }
            }
        }
        return prices;
    }

    boolean serves() {
        return outcomes.stream().flatMap(List::stream).allMatch(outcome -> outcome.feasibility() == null);
    }

    /** Whether no shortfall is more than a {@link #SLIVER}. */
    boolean nearlyServes() {
        return IntStream.range(0, areas.size())
                .allMatch(area -> shortfalls(area).stream()
                        .allMatch(shortfall -> shortfall.kw()
                                <= SLIVER
                                        * sizing.capacityKw()[
                                                areas.get(area).area().substation()]));
    }

    /** The period with the largest shortfall in any area, or -1 if there is none. */
    int hardestPeriod() {
        return IntStream.range(0, areas.size())
                .boxed()
                .flatMap(area -> shortfalls(area).stream())
                .max(Comparator.comparingDouble(Shortfall::kw))
                .map(Shortfall::period)
                .orElse(-1);
    }

    /** What a kW more of an area's substation would save in an hour, either way. */
    private double scarcity(int area, int period) {
        Cut cut = costCuts(area).apply(period);
        return -cut.perCapacityKw() - cut.perExportKw();
    }

    /** The periods in which a substation's limit has a price. */
    List<Integer> scarcePeriods() {
        return IntStream.range(0, costs.length)
                .filter(period -> IntStream.range(0, areas.size())
                        .anyMatch(area -> scarcity(area, period)
                                > MIN_SCARCITY * Math.abs(problem.tariff(period).ofLoss())))
                .boxed()
                .toList();
    }

    /** The spans that an area cannot serve, worst first. */
    List<Shortfall> shortfalls(int area) {
        List<Shortfall> shortfalls = new ArrayList<>();
        AreaIndex index = areas.get(area);
        for (int first = 0; first < costs.length; first += index.span()) {
            if (outcomes.get(area).get(first).feasibility() != null) {
                int[] span = IntStream.range(first, first + index.span()).toArray();
                // A period's constant is high where its firm load is, and has a price.
                int hardest = Arrays.stream(span)
                        .boxed()
                        .max(Comparator.comparingDouble(
                                period -> feasibilityCuts(area).apply(period).constant()))
                        .orElseThrow();
                shortfalls.add(new Shortfall(
                        hardest,
                        Arrays.stream(span)
                                .mapToDouble(period -> index.valueOf(feasibilityCuts(area), problem, period, sizing))
                                .sum()));
            }
        }
        shortfalls.sort(Comparator.comparingDouble(shortfall -> -shortfall.kw()));
        return shortfalls;
    }

    /** A lower bound on an area's yearly operating cost under a distribution. */
    AreaCut optimalityCut(int area, WorstCase distribution) {
        return cut(area, problem.yearlyHours(distribution), costCuts(area), problem::tariff);
    }

    /** A lower bound on a span's shortfall in kW, which no feasible sizing makes positive. */
    AreaCut feasibilityCut(int area, Shortfall shortfall) {
        double[] weights = new double[costs.length];
        int span = areas.get(area).span();
        int first = shortfall.period() / span * span;
        Arrays.fill(weights, first, first + span, 1);
        return cut(area, weights, feasibilityCuts(area), period -> Tariff.FREE);
    }

    private AreaCut cut(int area, double[] weights, IntFunction<Cut> cutOfPeriod, IntFunction<Tariff> tariff) {
        Offers offers = areas.get(area).offers();
        ConductorTerms terms = ConductorTerms.zero(offers);
        for (int period = 0; period < weights.length && offers.nodes.length > 0; period++) {
            if (weights[period] != 0) {
                new CutLifting(offers, held.get(area), sizing, period, cutOfPeriod.apply(period))
                        .addTo(terms, weights[period], tariff.apply(period));
            }
        }
        return AreaCut.of(problem, areas.get(area), weights, cutOfPeriod, terms);
    }
}
