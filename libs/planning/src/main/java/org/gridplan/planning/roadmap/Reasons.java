package org.gridplan.planning.roadmap;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult.Reason;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Network;
import org.gridplan.planning.control.QuietJournal;
import org.gridplan.planning.control.StopSignal;
import org.gridplan.planning.run.EvaluationRun;
import org.gridplan.planning.workers.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Says what calls for each thing that one stage adds. The stage's plan is run without it: either a limit breaks, or the
 * difference in cost is its saving.
 */
final class Reasons {
    private static final Reason NOT_EXAMINED =
            new Reason(Reason.Kind.UNKNOWN, "The run was stopped before this was examined by itself.", null, null);

    /**
     * A price rise: the next stage offers an asset at a higher yearly amount.
     *
     * @param steep whether a unit is cheaper bought now and left idle until then
     */
    record Rise(int year, double before, double after, boolean steep) {}

    private final Workers workers;
    private final Study study;
    private final Network network;
    private final Candidate stage;
    private final Holdings added;
    private final Map<Asset, Rise> rises;
    private final Omissions omissions;

    /** Takes a study whose scenarios are the days to run the plan on. */
    Reasons(
            Workers workers,
            Study study,
            AssetCatalogue catalogue,
            Candidate stage,
            Holdings added,
            Map<Asset, Rise> rises) {
        this.rises = rises;
        this.workers = workers;
        this.study = study;
        this.stage = stage;
        this.added = added;
        network = catalogue.network();
        omissions = new Omissions(network, stage);
    }

    /** The reason for each asset that is added. A year's piles are examined together, since every bus has some. */
    Map<Asset, Reason> find(StagePool pool, BooleanSupplier outOfTime) {
        Map<Asset, Reason> reasons = new HashMap<>();
        Map<Asset, Map<Asset, Integer>> groups = new TreeMap<>();
        added.counts()
                .forEach((asset, units) -> given(asset)
                        .ifPresentOrElse(
                                reason -> reasons.put(asset, reason),
                                () -> groups.computeIfAbsent(
                                                asset.kind() == Decision.Kind.PILES
                                                        ? Asset.of(asset.kind(), "")
                                                        : asset,
                                                key -> new TreeMap<>())
                                        .put(asset, units)));
        if (!groups.isEmpty()) {
            Optional<Evaluation> with =
                    pool.all(List.of(stage.plan()), this::evaluate, outOfTime).get(0);
            List<Map<Asset, Integer>> examined = List.copyOf(groups.values());
            List<Reason> found = pool.all(
                    examined,
                    (units, stop) ->
                            with.map(whole -> examine(units, whole, stop)).orElse(NOT_EXAMINED),
                    outOfTime);
            IntStream.range(0, found.size())
                    .forEach(k -> examined.get(k).keySet().forEach(asset -> reasons.put(asset, found.get(k))));
        }
        reasons.replaceAll(this::withSteepRise);
        return reasons;
    }

    /** What serves a demand or saves money may be there sooner, or in greater number, than its own year calls for. */
    private Reason withSteepRise(Asset asset, Reason reason) {
        Rise rise = rises.get(asset);
        if (rise == null
                || !rise.steep()
                || (reason.kind() != Reason.Kind.DEMAND && reason.kind() != Reason.Kind.SAVING)) {
            return reason;
        }
        return new Reason(
                reason.kind(),
                reason.message() + " Buying now also escapes a steep rise: " + words(rise),
                reason.limit(),
                reason.yearlySaving());
    }

    private String words(Rise rise) {
        return format(
                "one bought now costs %s a year, and one bought in %d would cost %s.",
                money(rise.before()), rise.year(), money(rise.after()));
    }

    private String money(double amount) {
        return format("%,.0f %s", amount, study.currency()).strip();
    }

    /** The reason for an asset in whose place the stage, planned alone, would build another. */
    static Reason insteadOf(Asset rival, Reason reason) {
        String name = rival.choice().isEmpty() ? rival.element() : rival.choice();
        return new Reason(
                reason.kind(),
                reason.message() + " For this year alone '" + name
                        + "' would be chosen, but it could not be changed later.",
                reason.limit(),
                reason.yearlySaving());
    }

    /** A reason that needs no run. */
    private Optional<Reason> given(Asset asset) {
        int held = stage.holdings().of(asset);
        ChargingSettings charging = study.charging();
        if (study.decisions().stream().anyMatch(rule -> Asset.of(rule).equals(asset) && rule.least() >= held)) {
            return Optional.of(new Reason(Reason.Kind.FORCED, "The study's decisions force it.", null, null));
        } else if (charging != null && asset.kind() == Decision.Kind.STATION) {
            int stations = stage.result().stations().size();
            return Optional.of(demand(
                    "Fast charging is to be offered at %d %s.", stations, stations == 1 ? "station" : "stations"));
        } else if (charging != null && asset.kind() == Decision.Kind.CHARGERS) {
            return Optional.of(demand(
                    "The station has %d in all for its share of %,.0f fast sessions a day.",
                    held, charging.sessionsPerDay() * charging.fastShare()));
        } else if (asset.kind() == Decision.Kind.OPTION
                && network.substations()
                                .get(network.substationAt(network.busIndex(asset.element())))
                                .existing()
                        == null) {
            return Optional.of(newSubstation(asset.element()));
        }
        return Optional.empty();
    }

    /** The plan cannot be run without a substation that has an area of its own, so today's grid shows the need. */
    private Reason newSubstation(String bus) {
        Optional<PlanDetails> details = Optional.ofNullable(stage.result().details());
        String supplies = details.stream()
                .flatMap(known -> known.substations().stream())
                .filter(supply -> supply.bus().equals(bus))
                .findFirst()
                .map(supply -> format("It supplies up to %,.0f kW.", supply.peakKw()))
                .orElse("It supplies an area of its own.");
        return details.map(PlanDetails::today).stream()
                .flatMap(today -> today.violations().stream())
                .filter(limit -> limit.kind() == Limit.Kind.SUBSTATION_KW)
                .findFirst()
                .map(limit -> new Reason(
                        Reason.Kind.LIMIT,
                        format(
                                "%s On today's grid, the substation at bus '%s' would have to supply %,.0f kW, and is limited to %,.0f kW.",
                                supplies, limit.element(), limit.value(), limit.limit()),
                        limit,
                        null))
                .orElse(new Reason(Reason.Kind.DEMAND, supplies, null, null));
    }

    private Reason examine(Map<Asset, Integer> units, Evaluation with, StopSignal stop) {
        Asset first = units.keySet().iterator().next();
        List<Plan> ways = omissions.without(units);
        if (ways.isEmpty()) {
            return connects(first.element());
        }
        List<Evaluation> outcomes = new ArrayList<>();
        try {
            ways.forEach(way -> evaluate(way, stop).ifPresent(outcomes::add));
        } catch (BadStudyException unfit) {
            return demand("The rest of this year's plan cannot be run without it.");
        }
        if (outcomes.size() < ways.size()) {
            return NOT_EXAMINED;
        }
        Evaluation without = Collections.min(
                outcomes,
                Comparator.comparing((Evaluation outcome) -> breach(outcome) != null)
                        .thenComparingDouble(Evaluation::meanCost));
        Reason breach = breach(without);
        return breach != null ? breach : saving(units.size(), rises.get(first), with, without);
    }

    private Reason connects(String line) {
        BitSet cut = omissions.cutOffWithout(line);
        Network.Branch ends = network.branch(network.lineIndex(line));
        String bus = network.bus(cut.get(ends.to()) ? ends.to() : ends.from()).bus();
        int more = cut.cardinality() - 1;
        return demand(
                "It connects bus '%s'%s, which no other line in place reaches.",
                bus, more == 0 ? "" : " and " + more + " more");
    }

    private @Nullable Reason breach(Evaluation without) {
        Double maxSaidi = study.reliability().maxSaidiHours();
        if (!without.shortfalls().isEmpty()) {
            PlanResult.Cause worst = without.shortfalls().get(0);
            String sentence = worst.message().split("(?<=\\.) (?=It is a row)", 2)[0];
            return new Reason(
                    Reason.Kind.LIMIT,
                    "Without it, " + Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1),
                    worst.limit(),
                    null);
        } else if (maxSaidi != null && without.reliability().saidiHours() > maxSaidi) {
            return new Reason(
                    Reason.Kind.LIMIT,
                    format(
                            "Without it, SAIDI is %.3f hours a year, and is limited to %.3f.",
                            without.reliability().saidiHours(), maxSaidi),
                    null,
                    null);
        }
        return null;
    }

    private Reason saving(int examined, @Nullable Rise rise, Evaluation with, Evaluation without) {
        double saving = without.meanCost() - with.meanCost();
        String subject = examined == 1
                ? "It"
                : "With this year's piles at " + (examined - 1) + " more " + (examined == 2 ? "bus" : "buses") + ", it";
        String amount = money(Math.abs(saving));
        Double ownSaving = examined == 1 ? saving : null;
        if (saving <= 0 && rise != null) {
            return new Reason(
                    Reason.Kind.PRICE,
                    subject + " costs " + amount
                            + " a year more than it saves so far, and is bought before its price rises: " + words(rise),
                    null,
                    ownSaving);
        }
        String message = saving > 0
                ? subject + " saves " + amount + " a year beyond its own cost, mostly in "
                        + mainSaving(with.costs(), without.costs()) + "."
                : subject + " keeps no limit, and costs " + amount
                        + " a year more than it saves. The search stopped before it had told the two apart.";
        return new Reason(Reason.Kind.SAVING, message, null, ownSaving);
    }

    private static String mainSaving(Costs with, Costs without) {
        Map<String, ToDoubleFunction<Costs>> parts = new TreeMap<>(Map.of(
                "energy bought", costs -> costs.energy() + costs.generation() + costs.storage(),
                "losses", Costs::losses,
                "outages", Costs::reliability,
                "curtailment", costs -> costs.windCurtailment() + costs.curtailment(),
                "unserved charging", Costs::unservedCharging,
                "line upkeep", Costs::lineUpkeep));
        return Collections.max(
                        parts.entrySet(),
                        Comparator.comparingDouble(part -> part.getValue().applyAsDouble(without)
                                - part.getValue().applyAsDouble(with)))
                .getKey();
    }

    private Optional<Evaluation> evaluate(Plan plan, StopSignal stop) {
        return stop.reason() != null
                ? Optional.empty()
                : Optional.ofNullable(new EvaluationRun(workers, new QuietJournal(), stop)
                        .run(study, new EvaluationRequest(plan, EvaluationRequest.Source.SCENARIOS, 0, 0)));
    }

    private static Reason demand(String sentence, Object... figures) {
        return new Reason(Reason.Kind.DEMAND, format(sentence, figures), null, null);
    }

    private static String format(String sentence, Object... figures) {
        return String.format(Locale.ROOT, sentence, figures);
    }
}
