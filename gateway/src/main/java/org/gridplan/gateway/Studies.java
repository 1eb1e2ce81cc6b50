package org.gridplan.gateway;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.catalog.StoredVersion;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.admission.Limits;
import org.gridplan.gateway.api.Page;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.api.Remarks;
import org.gridplan.gateway.api.StudyReceipt;
import org.gridplan.gateway.api.StudyVersion;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.CatalogStamps;
import org.gridplan.gateway.catalog.FigureClocks;
import org.gridplan.gateway.catalog.Store;
import org.gridplan.gateway.catalog.StudyIndex;
import org.gridplan.gateway.forecast.Figures;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.read.LoadedStudy;
import org.jspecify.annotations.Nullable;

/** The stored studies. Calls block, and throw a {@link Refusal} for what cannot be done. */
@Singleton
public final class Studies {
    private static final int LONGEST_ID = 100;

    /** The name of a study that states none and comes in no folder, and the id where a name gives none. */
    private static final String UNNAMED = "study";

    private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._-]*");

    private final Store store;
    private final StudyIndex index;
    private final Limits limits;

    public Studies(Store store, Catalog catalog, Limits limits) {
        this.store = store;
        this.index = catalog.studies();
        this.limits = limits;
    }

    /** What an upload does to a study that is there already. */
    public enum Mode {
        /** It becomes the next version, unless the latest is the same. */
        NEXT_VERSION,
        /** The study stays as it is, and the receipt says which version has this content. */
        KEEP_LATEST
    }

    /**
     * Stores a checked study. A dry run gives the receipt and stores nothing.
     *
     * @param givenId null to make one from the study's name
     */
    public StudyReceipt store(@Nullable String givenId, LoadedStudy loaded, Mode mode, Caller caller, boolean dryRun) {
        Study study = loaded.study();
        String id = givenId == null ? idOf(study.name()) : checked(givenId);
        caller.checkStudy(id);
        String fingerprint = Json.fingerprint(study);
        store.catchUp();
        checkRoom(id);
        Place content = null;
        // A turn of this loop fails only because another writer has taken the number, so someone always gets on.
        while (true) {
            int number = index.nextVersion(id);
            StoredVersion latest = index.head(id).map(StudyIndex.Head::latest).orElse(null);
            List<Problem> warnings = new ArrayList<>(loaded.warnings());
            if (givenId == null && id.equals(UNNAMED)) {
                warnings.add(0, unnamed(study));
            }
            if (latest != null && latest.content().key().equals(fingerprint)) {
                return new StudyReceipt(id, latest.version(), fingerprint, false, warnings, dryRun, false);
            }
            if (latest != null && mode == Mode.KEEP_LATEST) {
                return besideLatest(latest, fingerprint, warnings, dryRun);
            }
            if (latest != null && givenId == null && id.equals(UNNAMED)) {
                checkSameGrid(store.study(latest.content()), study);
            }
            List<String> kept = latest == null ? List.of() : keptFigures(latest, study, warnings);
            if (dryRun) {
                return new StudyReceipt(id, number, fingerprint, true, warnings, true, false);
            }
            content = content == null ? store.putStudy(fingerprint, study) : content;
            StoredVersion next = CatalogStamps.version(id, number, study, content, null, null)
                    .signed(caller.name(), Remarks.toKeep(warnings));
            store.append(new CatalogEntry.VersionStored(next, kept));
            StoredVersion winner = index.version(id, number).orElse(null);
            if (winner != null && winner.content().key().equals(fingerprint)) {
                return new StudyReceipt(id, number, fingerprint, winner.equals(next), warnings, false, false);
            }
        }
    }

    private StudyReceipt besideLatest(
            StoredVersion latest, String fingerprint, List<Problem> warnings, boolean dryRun) {
        Optional<StoredVersion> same = index.versions(latest.study()).stream()
                .filter(version -> version.content().key().equals(fingerprint))
                .findFirst();
        Problem differs = Problem.inFile(
                "study",
                same.map(version -> "This is version " + version.version()).orElse("This is no stored version")
                        + " of '" + latest.study() + "'. The latest, version " + latest.version()
                        + ", differs and stays as it is.",
                "To make this the latest, store it: with --store, or without keep_latest.");
        return new StudyReceipt(
                latest.study(),
                same.orElse(latest).version(),
                fingerprint,
                false,
                Stream.concat(Stream.of(differs), warnings.stream()).toList(),
                dryRun,
                same.isEmpty());
    }

    /** Studies without a name share an id by accident, and the forecasts for one grid must not come to another. */
    private static void checkSameGrid(Study stored, Study upload) {
        if (!busIds(upload).equals(busIds(stored))) {
            throw new Refusal(
                    Refusal.Reason.INVALID_INPUT,
                    List.of(new Problem(
                            "study",
                            0,
                            "name",
                            upload.name(),
                            "The study has no name of its own, and would replace '" + UNNAMED
                                    + "', which has other buses.",
                            "Set name in study.yaml, or send it with ?id=NAME. To replace that study, send it with ?id="
                                    + UNNAMED + ".")));
        }
    }

    private static Set<String> busIds(Study study) {
        return study.buses().stream().map(Bus::bus).collect(Collectors.toSet());
    }

    private void checkRoom(String id) {
        if (index.head(id).isEmpty() && index.size() >= limits.studies()) {
            throw new Refusal(
                    Refusal.Reason.OVER_LIMIT,
                    "There are " + limits.studies() + " studies, which is the limit (gridplan.limits.studies)."
                            + " Delete one, or store this one as a version of another.");
        }
    }

    private static Problem unnamed(Study study) {
        return new Problem(
                "study",
                0,
                "name",
                study.name(),
                "The study has no name of its own, so it is a version of '" + UNNAMED
                        + "', like every other that has none.",
                "Set name in study.yaml, or send it with ?id=NAME.");
    }

    /** The forecasts' figures that an upload leaves as they are. Adds a warning of those that it does not. */
    private List<String> keptFigures(StoredVersion latest, Study upload, List<Problem> warnings) {
        FigureClocks clocks = index.clocks(latest.study());
        if (clocks.isEmpty()) {
            return List.of();
        }
        Set<String> lost =
                Figures.differing(store.study(latest.content()), upload, figure -> clocks.of(figure) != null);
        if (!lost.isEmpty()) {
            warnings.add(
                    0,
                    Problem.inFile(
                            "study",
                            "This upload replaces what forecasts had set: " + Figures.named(lost) + ".",
                            "Send those forecasts again to apply them to it. Version " + latest.version()
                                    + " keeps their figures."));
        }
        return clocks.figures().stream()
                .filter(figure -> !lost.contains(figure))
                .sorted()
                .toList();
    }

    private static String idOf(String name) {
        String id = name.codePoints()
                .limit(LONGEST_ID)
                .mapToObj(Character::toString)
                .collect(Collectors.joining())
                .replaceAll("[^\\p{L}\\p{M}\\p{N}._-]+", "-")
                .replaceAll("^[^\\p{L}\\p{N}]+|-+$", "");
        return id.isEmpty() ? UNNAMED : id;
    }

    private static String checked(String id) {
        if (id.codePointCount(0, id.length()) > LONGEST_ID || !ID.matcher(id).matches()) {
            throw new Refusal(
                    Refusal.Reason.MALFORMED,
                    "A study's id has up to " + LONGEST_ID
                            + " letters, digits, dots, hyphens and underscores, and starts"
                            + " with a letter or a digit.");
        }
        return id;
    }

    /** The latest version of each study, in the order of their ids. */
    public Page<StudyVersion> list(int page, int size) {
        return list(id -> true, page, size);
    }

    /** The same for the studies whose ids pass a test. */
    public Page<StudyVersion> list(Predicate<String> wanted, int page, int size) {
        store.catchUp();
        List<StoredVersion> latest = index.latest().stream()
                .filter(version -> wanted.test(version.study()))
                .toList();
        return Page.of(latest, page, size, StudyVersion::of);
    }

    /** What is known of a version, or of the latest where it is null. */
    public StudyVersion version(String id, @Nullable Integer version) {
        return StudyVersion.of(find(id, version));
    }

    /** A study's versions, newest first. */
    public Page<StudyVersion> versions(String id, int page, int size) {
        store.catchUp();
        index.require(id);
        return Page.of(index.versions(id), page, size, StudyVersion::of);
    }

    /** The content of a version, or of the latest where it is null. */
    public Study content(String id, @Nullable Integer version) {
        return store.study(find(id, version).content());
    }

    StoredVersion find(String id, @Nullable Integer version) {
        store.catchUp();
        StoredVersion latest = index.require(id).latest();
        return version == null
                ? latest
                : index.version(id, version)
                        .orElseThrow(() -> new Refusal(
                                Refusal.Reason.NOT_FOUND,
                                "The study '" + id + "' has no version " + version + ". Its latest is "
                                        + latest.version() + "."));
    }
}
