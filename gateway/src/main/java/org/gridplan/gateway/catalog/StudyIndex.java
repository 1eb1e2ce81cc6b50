package org.gridplan.gateway.catalog;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.ForecastMark;
import org.gridplan.contracts.catalog.StoredVersion;
import org.gridplan.gateway.api.Refusal;
import org.jspecify.annotations.Nullable;

/** The stored studies and their versions. */
public final class StudyIndex {

    /**
     * A study as it stands.
     *
     * @param forecast the last that was taken, under the time that orders its entry
     * @param forecastPlan the newest plan that a forecast started
     */
    public record Head(
            StoredVersion latest,
            @Nullable ForecastMark forecast,
            @Nullable String forecastPlan) {

        /** Whether a forecast was issued after every one taken so far. */
        public boolean isOlderThan(ForecastMark mark) {
            return forecast == null || Instant.parse(mark.issuedAt()).isAfter(Instant.parse(forecast.issuedAt()));
        }
    }

    private final int kept;
    private final Map<String, Head> heads = new TreeMap<>();
    private final Map<String, NavigableMap<Integer, StoredVersion>> versions = new HashMap<>();
    private final Deque<StoredVersion> replaced = new ArrayDeque<>();
    private final Map<String, FigureClocks> clocks = new HashMap<>();

    /**
     * Each deleted study as it last stood. A gateway that knows no deletions still counts versions from there, and all
     * must agree on which entry takes which number.
     */
    private final Map<String, Head> deleted = new HashMap<>();

    StudyIndex(int kept) {
        this.kept = kept;
    }

    synchronized void upload(CatalogEntry.VersionStored stored) {
        StoredVersion version = stored.version();
        if (version.version() == nextVersion(version.study())) {
            add(version);
            clocksOf(version.study()).keepOnly(stored.keptFigures());
        }
    }

    private void add(StoredVersion version) {
        Head head = heads.get(version.study());
        versions.computeIfAbsent(version.study(), study -> new TreeMap<>()).put(version.version(), version);
        if (head == null) {
            Head gone = deleted.get(version.study());
            heads.put(version.study(), new Head(version, gone == null ? null : gone.forecast(), null));
            return;
        }
        String forecastPlan = version.planId() == null ? head.forecastPlan() : version.planId();
        heads.put(version.study(), new Head(version, head.forecast(), forecastPlan));
        replaced.addLast(head.latest());
        if (replaced.size() > kept) {
            StoredVersion oldest = replaced.removeFirst();
            Objects.requireNonNull(versions.get(oldest.study())).remove(oldest.version());
        }
    }

    synchronized boolean admits(CatalogEntry.ForecastTaken taken) {
        Head head = last(taken.study());
        return head != null && head.latest().version() == taken.baseVersion() && head.isOlderThan(taken.forecast());
    }

    synchronized void take(CatalogEntry.ForecastTaken taken) {
        StoredVersion version = taken.version();
        if (!heads.containsKey(taken.study())) {
            deleted.computeIfPresent(
                    taken.study(),
                    (study, gone) -> new Head(version == null ? gone.latest() : version, taken.forecast(), null));
            return;
        }
        if (version != null) {
            add(version);
        }
        clocksOf(taken.study()).take(taken);
        heads.computeIfPresent(
                taken.study(), (study, head) -> new Head(head.latest(), taken.forecast(), head.forecastPlan()));
    }

    /** Deletes a study if this is its latest version, and says whether it did. */
    synchronized boolean delete(String study, int version) {
        Head head = heads.get(study);
        if (head == null || head.latest().version() != version) {
            return false;
        }
        heads.remove(study);
        versions.remove(study);
        clocks.remove(study);
        replaced.removeIf(old -> old.study().equals(study));
        deleted.put(study, head);
        return true;
    }

    private @Nullable Head last(String study) {
        return heads.getOrDefault(study, deleted.get(study));
    }

    private FigureClocks clocksOf(String study) {
        return clocks.computeIfAbsent(study, id -> new FigureClocks());
    }

    /** A copy of the clocks of a study's figures. */
    public synchronized FigureClocks clocks(String study) {
        return clocks.getOrDefault(study, new FigureClocks()).copy();
    }

    /** The number that a study's next version must have. */
    public synchronized int nextVersion(String study) {
        Head head = last(study);
        return head == null ? 1 : head.latest().version() + 1;
    }

    public synchronized boolean isDeleted(String study, int version) {
        Head gone = deleted.get(study);
        return gone != null && version <= gone.latest().version();
    }

    public synchronized Optional<Head> head(String study) {
        return Optional.ofNullable(heads.get(study));
    }

    /** The same, for a study that a caller names: one that is not there is refused. */
    public Head require(String study) {
        return head(study)
                .orElseThrow(() -> new Refusal(
                        Refusal.Reason.NOT_FOUND,
                        "There is no study '" + study + "'. Store it first: POST /api/v1/studies."));
    }

    public synchronized Optional<StoredVersion> version(String study, int version) {
        return Optional.ofNullable(versions.get(study)).map(all -> all.get(version));
    }

    /** A study's versions, newest first. */
    public synchronized List<StoredVersion> versions(String study) {
        NavigableMap<Integer, StoredVersion> all = versions.get(study);
        return all == null ? List.of() : List.copyOf(all.descendingMap().values());
    }

    /** Each study's latest version, in the order of their ids. */
    public synchronized List<StoredVersion> latest() {
        return heads.values().stream().map(Head::latest).toList();
    }

    public synchronized int size() {
        return heads.size();
    }
}
