package org.gridplan.gateway.catalog;

import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.forecast.ForecastAnswered;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;

/**
 * The topics, as the gateway uses them. Every call blocks until the broker has the record, and throws a {@link
 * org.gridplan.gateway.api.Refusal} where it does not answer.
 */
public interface Store {

    /** Returns once the {@link Catalog} holds every entry, result and failure that was written before this call. */
    void catchUp();

    /** Returns once the catalog holds all that was written before this store was made. After that it asks no broker. */
    void awaitReplay();

    /** Adds an entry to the catalog log, and returns once the catalog has had it. The entry may have lost a race. */
    void append(CatalogEntry entry);

    Place putStudy(String fingerprint, Study study);

    Study study(Place place);

    PlanResult result(Place place);

    Evaluation evaluation(Place place);

    RoadmapResult roadmap(Place place);

    /** Asks the master for a run. Asking twice does no harm. */
    void request(CatalogEntry.RunAccepted accepted, Study study);

    void cancel(String planId);

    /** Publishes a forecast's receipt.  */
    void answer(ForecastAnswered receipt);
}
