package org.gridplan.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Decision.Kind;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.LineSets;
import org.gridplan.planning.edge.Plans;
import org.gridplan.planning.model.Problem;

/**
 * The best roadmap of a tiny study, by dynamic programming over every plan of every stage. A state is all that has been
 * built. A unit is charged when it is bought, with that year's yearly amount for every year to the end. Lines and chargers
 * may stand idle, also before they are first needed; all else is part of each stage's plan.
 */
final class RoadmapBruteForce {
    private record Thing(Kind kind, String element, String choice) {
        Thing(Kind kind, String element) {
            this(kind, element, "");
        }

        boolean mayIdle() {
            return kind == Kind.LINE || kind == Kind.CHARGERS;
        }
    }

    /** A stage's plan, with what it uses and what it costs a year beside those things' yearly amounts. */
    private record Operated(Plan plan, Map<Thing, Integer> used, double runningCost) {}

    private final RoadmapRequest request;
    private final Map<String, Line> lines;
    private final LineSets sets;
    /** Infinite where there is no roadmap. */
    final double presentValue;
    /** The same if each stage could start afresh, at its own prices. */
    final double apart;

    final boolean inexact;

    RoadmapBruteForce(RoadmapRequest request) {
        this.request = request;
        lines = request.first().allLines().stream().collect(Collectors.toMap(Line::line, line -> line));
        sets = new LineSets(request.first(), Set.of());
        List<List<Operated>> stages = new ArrayList<>();
        double sum = 0;
        boolean anyInexact = false;
        for (RoadmapRequest.StageStudy stage : request.stages()) {
            Problem problem = DirectWorkers.problem(stage.study());
            List<BruteForce.Entry> entries = new BruteForce(problem).feasiblePlans();
            anyInexact |= entries.stream().anyMatch(BruteForce.Entry::inexact);
            sum += years(stage.year(), request.endOf(stages.size()))
                    * entries.stream().mapToDouble(BruteForce.Entry::cost).min().orElse(Double.POSITIVE_INFINITY);
            Map<Thing, Double> amounts = yearlyAmounts(stage.study());
            stages.add(entries.stream()
                    .map(entry -> operated(Plans.plan(problem.network(), entry.design()), entry.cost(), amounts))
                    .toList());
        }
        presentValue = cheapest(stages);
        apart = sum;
        inexact = anyInexact;
    }

    private double cheapest(List<List<Operated>> stages) {
        Map<Thing, Integer> everUsed = stages.stream()
                .flatMap(List::stream)
                .flatMap(plan -> plan.used().entrySet().stream())
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Math::max));
        Map<Map<Thing, Integer>, Double> states = Map.of(Map.of(), 0.0);
        for (int stage = 0; stage < stages.size(); stage++) {
            int year = request.stages().get(stage).year();
            Map<Thing, Double> amounts =
                    yearlyAmounts(request.stages().get(stage).study());
            Map<Map<Thing, Integer>, Double> running = new HashMap<>();
            for (Operated plan : stages.get(stage)) {
                withIdleUnits(plan, everUsed).forEach(built -> running.merge(built, plan.runningCost(), Math::min));
            }
            double ownYears = years(year, request.endOf(stage));
            double toTheEnd = years(year, request.lastYear());
            Map<Map<Thing, Integer>, Double> next = new HashMap<>();
            states.forEach((before, spent) -> running.forEach((built, cost) -> {
                if (before.entrySet().stream()
                        .allMatch(held -> built.getOrDefault(held.getKey(), 0) >= held.getValue())) {
                    next.merge(
                            built,
                            spent + ownYears * cost + toTheEnd * (yearly(built, amounts) - yearly(before, amounts)),
                            Math::min);
                }
            }));
            states = next;
        }
        return states.values().stream().min(Double::compare).orElse(Double.POSITIVE_INFINITY);
    }

    /** What one unit of money in each of some years is worth in the first stage. */
    private double years(int first, int last) {
        double growth = 1 + request.first().economics().discountRate();
        return IntStream.rangeClosed(first, last)
                .mapToDouble(year ->
                        1 / Math.pow(growth, year - request.stages().get(0).year()))
                .sum();
    }

    /** All that may stand while a plan is run. */
    private List<Map<Thing, Integer>> withIdleUnits(Operated plan, Map<Thing, Integer> everUsed) {
        List<Map<Thing, Integer>> all = new ArrayList<>(List.of(plan.used()));
        everUsed.forEach((thing, max) -> {
            for (Map<Thing, Integer> built : thing.mayIdle() ? List.copyOf(all) : List.<Map<Thing, Integer>>of()) {
                for (int units = built.getOrDefault(thing, 0) + 1;
                        units <= max && fits(thing, built, plan.plan());
                        units++) {
                    Map<Thing, Integer> more = new HashMap<>(built);
                    more.put(thing, units);
                    all.add(more);
                }
            }
        });
        return all;
    }

    private boolean fits(Thing idle, Map<Thing, Integer> built, Plan plan) {
        if (idle.kind() == Kind.CHARGERS) {
            return plan.stations().containsKey(idle.element());
        }
        List<String> others = new ArrayList<>(plan.closedLines());
        built.keySet().stream().filter(thing -> thing.kind() == Kind.LINE).forEach(line -> others.add(line.element()));
        return others.stream().allMatch(other -> sets.compatible(lines.get(idle.element()), lines.get(other)));
    }

    private Operated operated(Plan plan, double cost, Map<Thing, Double> amounts) {
        Map<Thing, Integer> used = new HashMap<>();
        plan.closedLines().stream()
                .filter(line -> lines.get(line).status() == Line.Status.CANDIDATE)
                .forEach(line -> used.put(new Thing(Kind.LINE, line), 1));
        plan.builtLines().forEach(line -> used.put(new Thing(Kind.LINE, line), 1));
        plan.substations().forEach((bus, option) -> used.put(new Thing(Kind.OPTION, bus, option), 1));
        plan.stations().keySet().forEach(bus -> used.put(new Thing(Kind.STATION, bus), 1));
        plan.devices()
                .forEach(built -> used.put(
                        new Thing(Kind.DEVICE, built.line(), Decision.choiceOf(built.end(), built.device())), 1));
        Map.of(
                        Kind.CHARGERS,
                        plan.stations(),
                        Kind.WIND,
                        plan.windUnits(),
                        Kind.PILES,
                        plan.piles(),
                        Kind.GENERATOR,
                        plan.generators(),
                        Kind.STORAGE,
                        plan.storage())
                .forEach((kind, rows) -> rows.forEach((row, units) -> used.put(new Thing(kind, row), units)));
        used.values().removeIf(units -> units == 0);
        return new Operated(plan, used, cost - yearly(used, amounts));
    }

    private static double yearly(Map<Thing, Integer> built, Map<Thing, Double> amounts) {
        return built.entrySet().stream()
                .mapToDouble(held -> held.getValue() * amounts.get(held.getKey()))
                .sum();
    }

    private static Map<Thing, Double> yearlyAmounts(Study study) {
        Economics prices = study.economics();
        Economics.LifeYears life = prices.lifeYears();
        Map<Thing, Double> amounts = new HashMap<>();
        study.allLines()
                .forEach(line ->
                        amounts.put(new Thing(Kind.LINE, line.line()), line.cost() * prices.annuity(life.line())));
        study.substations()
                .forEach(row -> amounts.put(
                        new Thing(Kind.OPTION, row.bus(), row.option()),
                        row.cost() * prices.annuity(life.substation())));
        study.stationSites().forEach(site -> {
            amounts.put(new Thing(Kind.STATION, site.bus()), site.fixedCost() * prices.annuity(life.station()));
            amounts.put(new Thing(Kind.CHARGERS, site.bus()), site.costPerCharger() * prices.annuity(life.station()));
        });
        study.buses().forEach(bus -> {
            amounts.put(new Thing(Kind.WIND, bus.bus()), study.wind().unitCost() * prices.annuity(life.wind()));
            amounts.put(new Thing(Kind.PILES, bus.bus()), study.charging().pileCost() * prices.annuity(life.pile()));
        });
        study.generators()
                .forEach(row -> amounts.put(
                        new Thing(Kind.GENERATOR, row.generator()), row.unitCost() * prices.annuity(row.lifeYears())));
        study.storage()
                .forEach(row -> amounts.put(
                        new Thing(Kind.STORAGE, row.storage()), row.unitCost() * prices.annuity(row.lifeYears())));
        study.deviceOptions()
                .forEach(row -> amounts.put(
                        new Thing(Kind.DEVICE, row.line(), Decision.choiceOf(row.end(), row.device())),
                        row.cost() * prices.annuity(life.ofDevice())));
        return amounts;
    }
}
