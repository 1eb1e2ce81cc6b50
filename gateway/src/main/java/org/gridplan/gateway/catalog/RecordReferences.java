package org.gridplan.gateway.catalog;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.catalog.StoredVersion;
import org.jspecify.annotations.Nullable;

/**
 * Which Kafka records each study and run refers to, and which ones deletions have freed. Versions and runs with equal content share
 * one record of it. Unlike the indexes this forgets nothing, so that a study's oldest runs are deleted with it.
 */
public final class RecordReferences {
    /** A study's content and runs. */
    private static final class Held {
        private final Set<String> content = new HashSet<>();
        private final Map<String, String> contentByRun = new HashMap<>();
        private @Nullable String lastRun;
    }

    private record Use(Place place, int holders) {}

    private final Map<String, Held> studies = new HashMap<>();
    private final Map<String, Use> uses = new HashMap<>();
    private final Map<String, String> studyOfRun = new HashMap<>();
    private final Set<String> released = new HashSet<>();
    private final Set<String> deletedRuns = new HashSet<>();
    private long revision;

    public synchronized void hold(StoredVersion version) {
        if (held(version.study()).content.add(version.content().key())) {
            use(version.content());
        }
    }

    public synchronized void hold(AcceptedRun run) {
        if (studyOfRun.putIfAbsent(run.planId(), run.study()) == null) {
            Held held = held(run.study());
            held.contentByRun.put(run.planId(), run.content().key());
            held.lastRun = run.planId();
            use(run.content());
        }
    }

    /** Notes content that was written for a study that has been deleted. */
    public synchronized void discard(Place content) {
        released.add(content.key());
        revision++;
    }

    public synchronized void deleteRun(String id) {
        String study = studyOfRun.remove(id);
        if (study != null) {
            deletedRuns.add(id);
            release(Objects.requireNonNull(held(study).contentByRun.remove(id)));
        }
    }

    /** Gives the ids of the study's runs, which go with it. */
    public synchronized List<String> deleteStudy(String study) {
        Held held = held(study);
        List<String> runs = List.copyOf(held.contentByRun.keySet());
        runs.forEach(this::deleteRun);
        held.content.forEach(this::release);
        studies.remove(study);
        return runs;
    }

    /** The run that the study gained last, even if it has been deleted since. */
    public synchronized @Nullable String lastRun(String study) {
        Held held = studies.get(study);
        return held == null ? null : held.lastRun;
    }

    public synchronized boolean isDeletedRun(String id) {
        return deletedRuns.contains(id);
    }

    /** Whether there was a time when nothing held this content any more. It may be held again. */
    public synchronized boolean wasReleased(String fingerprint) {
        return released.contains(fingerprint);
    }

    /** Where content is, or null where nothing holds it. */
    public synchronized @Nullable Place placeOf(String fingerprint) {
        Use use = uses.get(fingerprint);
        return use == null ? null : use.place();
    }

    /** Rises from 0 whenever something is let go of, or content that was is held again. */
    public synchronized long revision() {
        return revision;
    }

    private Held held(String study) {
        return studies.computeIfAbsent(study, id -> new Held());
    }

    private void use(Place content) {
        Use before = uses.get(content.key());
        uses.put(content.key(), new Use(content, before == null ? 1 : before.holders() + 1));
        if (before == null && released.contains(content.key())) {
            revision++;
        }
    }

    private void release(String fingerprint) {
        Use left = uses.computeIfPresent(
                fingerprint, (key, use) -> use.holders() == 1 ? null : new Use(use.place(), use.holders() - 1));
        if (left == null) {
            released.add(fingerprint);
        }
        revision++;
    }
}
