package org.gridplan.gateway.catalog;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.api.RunView;
import org.gridplan.messaging.Progress;

/** The accepted runs, oldest first, and those who follow the ones that have not ended. */
public final class RunIndex {
    /** The most bounds kept of an open run for a follower who comes late. Beyond it, every other one is dropped. */
    private static final int MAX_BOUNDS = 256;

    private static final System.Logger LOG = System.getLogger(RunIndex.class.getName());

    private record Follower(Consumer<Bounds> progress, CompletableFuture<RunView> end) {}

    private record Open(List<Bounds> history, List<Follower> followers) {}

    private final int kept;
    private final Map<String, Run> runs = new LinkedHashMap<>();
    private final Map<String, Open> open = new HashMap<>();
    private final Map<String, CatalogEntry.RunAccepted> undispatched = new LinkedHashMap<>();

    RunIndex(int kept) {
        this.kept = kept;
    }

    synchronized void accept(CatalogEntry.RunAccepted entry) {
        String id = entry.run().planId();
        if (runs.putIfAbsent(id, new Run(entry.run(), false, null, null, null)) != null) {
            return;
        }
        open.put(id, new Open(new ArrayList<>(), new ArrayList<>()));
        undispatched.put(id, entry);
        String older = entry.run().supersedes();
        if (older != null) {
            runs.computeIfPresent(
                    older, (key, run) -> new Run(run.accepted(), run.running(), run.progress(), run.ending(), id));
        }
        if (runs.size() > kept) {
            forget(runs.keySet().iterator().next());
        }
    }

    synchronized void forget(String id) {
        runs.remove(id);
        undispatched.remove(id);
        Open forgotten = open.remove(id);
        if (forgotten != null) {
            forgotten.followers().forEach(follower -> follower.end().completeExceptionally(unknown(id)));
        }
    }

    /** Notes that the master has been asked for a run. */
    public synchronized void dispatched(String id) {
        undispatched.remove(id);
    }

    /** Notes that a master has taken up a run, or has put it back in the queue. */
    public synchronized void activity(String id, boolean running) {
        runs.computeIfPresent(
                id, (key, run) -> new Run(run.accepted(), running, run.progress(), run.ending(), run.supersededBy()));
    }

    /** Notes new bounds, as far as they are news. A run's last ones may come after its end, from their own topic. */
    public synchronized void progress(String id, Bounds reported) {
        Run run = runs.get(id);
        if (run == null) {
            return;
        }
        Bounds bounds = Progress.after(run.progress(), reported);
        runs.put(id, new Run(run.accepted(), run.running(), bounds, run.ending(), run.supersededBy()));
        Open running = open.get(id);
        if (running == null || bounds.equals(run.progress())) {
            return;
        }
        List<Bounds> history = running.history();
        if (history.size() == MAX_BOUNDS) {
            for (int i = MAX_BOUNDS - 1; i > 0; i -= 2) {
                history.remove(i);
            }
        }
        history.add(bounds);
        running.followers().removeIf(follower -> follower.end().isDone());
        running.followers().forEach(follower -> tell(follower, bounds));
    }

    private static void tell(Follower follower, Bounds bounds) {
        try {
            follower.progress().accept(bounds);
        } catch (RuntimeException e) {
            LOG.log(System.Logger.Level.WARNING, "A follower could not take a run's progress", e);
        }
    }

    /** Notes a run's end. The first stands. */
    public synchronized void end(String id, RunOutcome ending) {
        Run run = runs.get(id);
        if (run == null || run.ending() != null) {
            return;
        }
        Run ended = new Run(run.accepted(), false, run.progress(), ending, run.supersededBy());
        runs.put(id, ended);
        undispatched.remove(id);
        Open closed = open.remove(id);
        if (closed != null) {
            // On another thread: what a follower does next may wait for the thread that reads the topics.
            closed.followers().forEach(follower -> follower.end().completeAsync(ended::view));
        }
    }

    /** Gives a listener the bounds so far and then each new one, until the future completes or is cancelled. */
    public synchronized CompletableFuture<RunView> follow(String id, Consumer<Bounds> progress) {
        Open running = open.get(id);
        if (running == null) {
            return CompletableFuture.completedFuture(
                    find(id).orElseThrow(() -> unknown(id)).view());
        }
        Follower follower = new Follower(progress, new CompletableFuture<>());
        running.history().forEach(bounds -> tell(follower, bounds));
        running.followers().removeIf(earlier -> earlier.end().isDone());
        running.followers().add(follower);
        return follower.end();
    }

    public synchronized Optional<Run> find(String id) {
        return Optional.ofNullable(runs.get(id));
    }

    /** The runs that pass a test, newest first. */
    public synchronized List<Run> select(Predicate<Run> wanted) {
        List<Run> found = runs.values().stream().filter(wanted).collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(found);
        return found;
    }

    /** The accepted runs that the master may not have been asked for, oldest first. */
    public synchronized List<CatalogEntry.RunAccepted> undispatched() {
        return List.copyOf(undispatched.values());
    }

    public synchronized boolean isOpen(String id) {
        return open.containsKey(id);
    }

    public synchronized int queued() {
        return (int) open.keySet().stream()
                .map(runs::get)
                .filter(run -> run != null && !run.running())
                .count();
    }

    public synchronized int running() {
        return open.size() - queued();
    }

    /** How many runs are queued or running. */
    public synchronized int unfinished() {
        return open.size();
    }

    public static Refusal unknown(String id) {
        return new Refusal(Refusal.Reason.NOT_FOUND, "There is no plan '" + id + "'. GET /api/v1/plans lists them.");
    }
}
