package org.gridplan.grid.outages;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.protocol.RestoredIsland;
import org.gridplan.grid.flow.Snapshot;
import org.gridplan.grid.network.Forest;
import org.jspecify.annotations.Nullable;

/**
 * Which islands the ties bring back after each fault, as far as they can carry them.
 *
 * <p>A step keeps the transfers of the step before. It then takes the islands by falling mean demand, and gives each the quickest tie with
 * which all its transfers hold together. Where there is none, the smaller islands within that one are tried in its place.
 */
public final class Restoration {
    /** An element's subtree, fed through a line. */
    record Transfer(int island, int tie) {}

    /** An island that no tie can carry, with the tie that comes closest. */
    record Refusal(Transfer transfer, TransferCheck.Breach breach) {}

    /** What is done by some time for the faults that one element isolates. Only the topmost refusals are listed. */
    record Outcome(List<Transfer> transfers, List<Refusal> refusals) {}

    private final Forest forest;
    private final Protection protection;
    private final ComponentTree tree;
    private final @Nullable TransferCheck check;
    private final List<List<Integer>> children = new ArrayList<>();

    /** By element, the ties that lead out of its subtree, the quickest first. */
    private final List<List<ComponentTree.Tie>> leaving = new ArrayList<>();

    /** By element, the mean demand of the subtree at its bus. */
    private final double[] islandKw;

    /** By step, and there by the element that is isolated. */
    private final List<Map<Integer, Outcome>> outcomes = new ArrayList<>();

    /**
     * Works out the switching after every fault.
     *
     * @param meanKw by bus
     * @param check asked for only where there are ties
     */
    public Restoration(Forest forest, Protection protection, double[] meanKw, Supplier<TransferCheck> check) {
        this.forest = forest;
        this.protection = protection;
        tree = ComponentTree.of(forest, protection);
        this.check = tree.ties().isEmpty() ? null : check.get();
        islandKw = new double[tree.size()];
        index(meanKw);
        List<Switching> steps = tree.steps();
        for (Switching step : steps) {
            int earlier = outcomes.size() - 1;
            outcomes.add(
                    IntStream.range(1, tree.size())
                            .filter(tree::fails)
                            .map(step::isolated)
                            .distinct()
                            .boxed()
                            .toList()
                            .parallelStream()
                            .collect(Collectors.toMap(
                                    isolated -> isolated,
                                    isolated -> restore(
                                            step,
                                            isolated,
                                            earlier < 0
                                                    ? List.of()
                                                    : after(
                                                                    earlier,
                                                                    steps.get(earlier)
                                                                            .isolated(isolated))
                                                            .transfers))));
        }
    }

    private void index(double[] meanKw) {
        for (int element = 0; element < tree.size(); element++) {
            children.add(new ArrayList<>());
            leaving.add(new ArrayList<>());
        }
        for (int element = tree.size() - 1; element > 0; element--) {
            children.get(tree.parent(element)).add(element);
            islandKw[element] += tree.isBus(element) ? meanKw[tree.bus(element)] : 0;
            islandKw[tree.parent(element)] += islandKw[element];
        }
        tree.ties().stream()
                .sorted(Comparator.comparingDouble(ComponentTree.Tie::hours))
                .forEach(tie -> IntStream.of(tie.from(), tie.to())
                        .flatMap(end -> IntStream.iterate(end, element -> element > tie.fork(), tree::parent))
                        .forEach(element -> leaving.get(element).add(tie)));
    }

    private Outcome restore(Switching step, int isolated, List<Transfer> earlier) {
        List<Transfer> made = List.of();
        for (Transfer transfer : earlier) {
            List<Transfer> more = with(made, transfer);
            if (transfer.island != isolated
                    && tree.within(transfer.island, isolated)
                    && breach(isolated, more).isEmpty()) {
                made = more;
            }
        }
        List<Refusal> refusals = new ArrayList<>();
        Queue<Integer> islands = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(island -> -islandKw[island]).thenComparing(island -> island));
        islands.addAll(islandsBelow(isolated, step, isolated));
        while (!islands.isEmpty()) {
            int island = islands.remove();
            List<Refusal> failed = new ArrayList<>();
            for (ComponentTree.Tie tie : tiesOf(island, step, isolated)) {
                if (feeds(made, island)) {
                    break;
                }
                Transfer transfer = new Transfer(island, tie.line());
                List<Transfer> more = with(made, transfer);
                Optional<TransferCheck.Breach> breach = breach(isolated, more);
                breach.ifPresent(found -> failed.add(new Refusal(transfer, found)));
                made = breach.isEmpty() ? more : made;
            }
            if (!feeds(made, island)) {
                islands.addAll(islandsBelow(island, step, isolated));
                if (refusals.stream().noneMatch(above -> tree.within(island, above.transfer.island))) {
                    refusals.add(Collections.min(
                            failed, Comparator.comparing(Refusal::breach, TransferCheck.Breach.BY_SEVERITY)));
                }
            }
        }
        return new Outcome(made, refusals);
    }

    private static boolean feeds(List<Transfer> transfers, int island) {
        return transfers.stream().anyMatch(transfer -> transfer.island == island);
    }

    /** A transfer takes the place of any within its island. */
    private List<Transfer> with(List<Transfer> made, Transfer next) {
        return Stream.concat(made.stream().filter(other -> !tree.within(other.island, next.island)), Stream.of(next))
                .toList();
    }

    /** The topmost elements below one whose devices are open, and from which a tie leads out of the isolated element. */
    private List<Integer> islandsBelow(int top, Switching step, int isolated) {
        List<Integer> islands = new ArrayList<>();
        for (Deque<Integer> open = new ArrayDeque<>(children.get(top)); !open.isEmpty(); ) {
            int element = open.pop();
            if (tiesOf(element, step, isolated).isEmpty()) {
                continue;
            }
            if (tree.openHours(element) <= step.hours()) {
                islands.add(element);
            } else {
                open.addAll(children.get(element));
            }
        }
        return islands;
    }

    private List<ComponentTree.Tie> tiesOf(int island, Switching step, int isolated) {
        return leaving.get(island).stream()
                .filter(tie -> tie.hours() <= step.hours() && tie.fork() < isolated)
                .toList();
    }

    private Optional<TransferCheck.Breach> breach(int isolated, List<Transfer> transfers) {
        return Objects.requireNonNull(check)
                .breach(
                        tree.bus(isolated),
                        transfers.stream()
                                .map(transfer -> new TransferCheck.Feed(tree.bus(transfer.island), transfer.tie))
                                .toList());
    }

    ComponentTree tree() {
        return tree;
    }

    Forest forest() {
        return forest;
    }

    Protection protection() {
        return protection;
    }

    /** Those in which the transfers are checked; none where there is no tie. */
    List<Snapshot> periods() {
        return check == null ? List.of() : check.periods();
    }

    Outcome after(int step, int isolated) {
        return Objects.requireNonNull(outcomes.get(step).get(isolated));
    }

    /** Whether some island waits because no tie can carry it. */
    public boolean anyRefused() {
        return outcomes.stream().flatMap(step -> step.values().stream()).anyMatch(done -> !done.refusals.isEmpty());
    }

    /** The transfers that hold. */
    public List<RestoredIsland> islands() {
        return IntStream.range(0, outcomes.size())
                .boxed()
                .flatMap(step -> new TreeMap<>(outcomes.get(step))
                        .entrySet().stream()
                                .flatMap(done -> done.getValue().transfers.stream()
                                        .map(transfer -> new RestoredIsland(step, done.getKey(), transfer.island))))
                .toList();
    }

    public Outages outages() {
        return Outages.of(tree, islands());
    }
}
