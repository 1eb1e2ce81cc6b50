package org.gridplan.planning.roadmap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.roadmap.RoadmapRequest;

/**
 * All plans found for each stage, in whatever branch, and the cheapest roadmap among them. That is a shortest path, by
 * dynamic programming over the stages:
 *
 * <pre>
 * V(s, plan) = w(s) · cost(plan) + min of V(s − 1, before) + premium(before, plan)
 * </pre>
 *
 * The minimum is over the plans of the stage before whose assets this plan keeps, and w(s) is the stage's discounted
 * weight.
 */
final class PlanPool {
    /** A plan for each stage, each keeping what the one before it has built. */
    record Chain(List<Candidate> plans, double presentValue) {
        List<Holdings> holdings() {
            return plans.stream().map(Candidate::holdings).toList();
        }
    }

    /** A plan, with the indices of the plans of the stage before that it can follow. */
    private record Link(Candidate plan, List<Integer> follows) {}

    private final RoadmapRequest request;
    private final Payments payments;
    private final List<List<Link>> stages;

    PlanPool(RoadmapRequest request, Payments payments) {
        this.request = request;
        this.payments = payments;
        stages = Stream.<List<Link>>generate(ArrayList::new)
                .limit(request.stages().size())
                .toList();
    }

    void add(int stage, Candidate plan) {
        List<Link> before = stage == 0 ? List.of() : stages.get(stage - 1);
        List<Link> after = stage + 1 == stages.size() ? List.of() : stages.get(stage + 1);
        after.stream()
                .filter(link -> plan.holdings().keptIn(link.plan().holdings()))
                .forEach(link -> link.follows().add(stages.get(stage).size()));
        stages.get(stage)
                .add(new Link(
                        plan,
                        IntStream.range(0, before.size())
                                .filter(k -> before.get(k).plan().holdings().keptIn(plan.holdings()))
                                .boxed()
                                .collect(Collectors.toCollection(ArrayList::new))));
    }

    /** A stage's plans in the order in which they were added. */
    Stream<Candidate> of(int stage) {
        return stages.get(stage).stream().map(Link::plan);
    }

    /** The cheapest chain through the most stages from the first on. Of equals, it has the plans that came first. */
    Chain longest() {
        Chain longest = new Chain(List.of(), 0);
        List<Optional<Chain>> ending = List.of();
        for (int stage = 0; stage < stages.size(); stage++) {
            List<Optional<Chain>> next = new ArrayList<>();
            for (Link link : stages.get(stage)) {
                Stream<Optional<Chain>> heads = stage == 0
                        ? Stream.of(Optional.of(longest))
                        : link.follows().stream().map(ending::get);
                next.add(heads.flatMap(Optional::stream)
                        .min(Comparator.comparingDouble(head -> head.presentValue() + premium(head, link.plan())))
                        .map(head -> extended(head, link.plan())));
            }
            ending = next;
            longest = cheapest(ending.stream()).orElse(longest);
        }
        return longest;
    }

    /** The chain of a plan for each stage. */
    Chain through(List<Candidate> plans) {
        Chain chain = new Chain(List.of(), 0);
        for (Candidate plan : plans) {
            chain = extended(chain, plan);
        }
        return chain;
    }

    private Chain extended(Chain head, Candidate plan) {
        return new Chain(
                Stream.concat(head.plans().stream(), Stream.of(plan)).toList(),
                head.presentValue() + request.weight(head.plans().size()) * plan.cost() + premium(head, plan));
    }

    private double premium(Chain head, Candidate plan) {
        int stage = head.plans().size();
        return stage == 0
                ? 0
                : payments.premium(stage, head.plans().get(stage - 1).holdings(), plan.holdings());
    }

    private static Optional<Chain> cheapest(Stream<Optional<Chain>> planPool) {
        return planPool.flatMap(Optional::stream).min(Comparator.comparingDouble(Chain::presentValue));
    }
}
