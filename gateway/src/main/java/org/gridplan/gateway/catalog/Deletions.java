package org.gridplan.gateway.catalog;

import jakarta.inject.Singleton;
import java.util.Locale;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.api.Refusal;

/** Deletes runs and studies from the catalog. Their records are erased from Kafka afterwards. */
@Singleton
public final class Deletions {
    private static final System.Logger LOG = System.getLogger(Deletions.class.getName());

    private final Store store;
    private final Catalog catalog;

    public Deletions(Store store, Catalog catalog) {
        this.store = store;
        this.catalog = catalog;
    }

    public void deleteRun(String id, Caller caller) {
        store.catchUp();
        checkEnded(catalog.runs().find(id).orElseThrow(() -> catalog.missingRun(id)));
        store.append(new CatalogEntry.RunDeleted(id, CatalogStamps.now(), caller.name()));
        LOG.log(System.Logger.Level.INFO, "{0} deleted the run {1}", caller.name(), id);
    }

    public void deleteStudy(String id, Caller caller) {
        // A turn of this loop fails only because the study has gained a version or a run.
        while (true) {
            store.catchUp();
            int version = catalog.studies().require(id).latest().version();
            String lastRun = catalog.references().lastRun(id);
            catalog.runs().select(run -> run.accepted().study().equals(id)).forEach(Deletions::checkEnded);
            store.append(new CatalogEntry.StudyDeleted(id, version, lastRun, CatalogStamps.now(), caller.name()));
            if (catalog.studies().isDeleted(id, version)) {
                LOG.log(System.Logger.Level.INFO, "{0} deleted the study {1}", caller.name(), id);
                return;
            }
        }
    }

    private static void checkEnded(Run run) {
        if (!run.state().ended()) {
            throw new Refusal(
                    Refusal.Reason.STILL_RUNNING,
                    "Run " + run.accepted().planId() + " is "
                            + run.state().name().toLowerCase(Locale.ROOT)
                            + ". Cancel it or wait for its end, and then delete.");
        }
    }
}
