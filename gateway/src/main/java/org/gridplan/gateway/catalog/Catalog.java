package org.gridplan.gateway.catalog;

import java.util.Objects;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.StoredVersion;
import org.gridplan.gateway.api.Refusal;

/** The studies and runs, as the entries of the catalog log (the topic gridplan.catalog) make them, in their order. */
public final class Catalog {
    private final StudyIndex studies;
    private final RunIndex runs;
    private final RecordReferences references = new RecordReferences();

    /** A catalog that remembers the newest {@code kept} runs, and as many versions besides each study's latest. */
    public Catalog(int kept) {
        studies = new StudyIndex(kept);
        runs = new RunIndex(kept);
    }

    public StudyIndex studies() {
        return studies;
    }

    public RunIndex runs() {
        return runs;
    }

    public RecordReferences references() {
        return references;
    }

    /** The refusal for a run that is not there. */
    public Refusal missingRun(String id) {
        return references.isDeletedRun(id)
                ? new Refusal(Refusal.Reason.NOT_FOUND, "The plan '" + id + "' has been deleted.")
                : RunIndex.unknown(id);
    }

    /** Applies the catalog log's next entry. One thread calls this. */
    public void apply(CatalogEntry entry) {
        if (entry instanceof CatalogEntry.VersionStored stored) {
            studies.upload(stored);
            hold(stored.version());
        } else if (entry instanceof CatalogEntry.RunAccepted accepted) {
            accept(accepted);
        } else if (entry instanceof CatalogEntry.RoadmapAccepted roadmap) {
            accept(new CatalogEntry.RunAccepted(roadmap.run(), null, null));
        } else if (entry instanceof CatalogEntry.ForecastTaken taken) {
            take(taken);
        } else if (entry instanceof CatalogEntry.RunDeleted deleted) {
            references.deleteRun(deleted.run());
            runs.forget(deleted.run());
        } else if (entry instanceof CatalogEntry.StudyDeleted deleted
                && Objects.equals(deleted.lastRun(), references.lastRun(deleted.study()))
                && studies.delete(deleted.study(), deleted.version())) {
            references.deleteStudy(deleted.study()).forEach(runs::forget);
        }
    }

    private void take(CatalogEntry.ForecastTaken taken) {
        if (studies.admits(taken)) {
            // The run goes in first, so that no reader sees a version that names an unknown plan.
            if (taken.accepted() != null && studies.head(taken.study()).isPresent()) {
                accept(taken.accepted());
            }
            studies.take(taken);
        }
        if (taken.version() != null) {
            hold(taken.version());
        }
    }

    private void accept(CatalogEntry.RunAccepted accepted) {
        AcceptedRun run = accepted.run();
        if (studies.isDeleted(run.study(), run.version())) {
            references.discard(run.content());
        } else if (!references.isDeletedRun(run.planId())) {
            // In this order, so that whoever learns of the run as a study's last also finds that it is open.
            runs.accept(accepted);
            references.hold(run);
        }
    }

    /** A version that lost a race has written its content too. */
    private void hold(StoredVersion version) {
        if (studies.head(version.study()).isPresent()) {
            references.hold(version);
        } else {
            references.discard(version.content());
        }
    }
}
