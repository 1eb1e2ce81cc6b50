package org.gridplan.gateway.catalog;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.api.Refusal;

/** Hands accepted runs to the master. A run whose gateway died before doing so is picked up by any other. */
@Singleton
public final class Dispatcher {
    private static final System.Logger LOG = System.getLogger(Dispatcher.class.getName());

    private final Store store;
    private final Catalog catalog;

    public Dispatcher(Store store, Catalog catalog) {
        this.store = store;
        this.catalog = catalog;
    }

    /** Hands over a run that the catalog log holds. Where the broker does not answer, a later sweep does it. */
    public void dispatch(CatalogEntry.RunAccepted accepted, Supplier<Study> study) {
        AcceptedRun run = accepted.run();
        try {
            if (run.supersedes() != null) {
                store.cancel(run.supersedes());
            }
            store.request(accepted, study.get());
            catalog.runs().dispatched(run.planId());
        } catch (Refusal e) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Plan {0} is accepted but not yet sent: {1}",
                    run.planId(),
                    e.getMessage());
        }
    }

    /** Hands over every run that was accepted before a time and is not known to have been handed over. */
    public void sweep(Instant acceptedBefore) {
        if (overdue(acceptedBefore).isEmpty()) {
            return;
        }
        store.catchUp();
        for (CatalogEntry.RunAccepted accepted : overdue(acceptedBefore)) {
            dispatch(accepted, () -> store.study(accepted.run().content()));
        }
    }

    private List<CatalogEntry.RunAccepted> overdue(Instant acceptedBefore) {
        return catalog.runs().undispatched().stream()
                .filter(accepted -> Instant.parse(accepted.run().acceptedAt()).isBefore(acceptedBefore))
                .toList();
    }
}
