package org.gridplan.contracts.catalog;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.EventType;
import org.gridplan.contracts.events.PlanEvent;
import org.gridplan.contracts.events.Topic;
import org.gridplan.contracts.plan.EvaluationRequest;
import org.gridplan.contracts.plan.Plan;
import org.jspecify.annotations.Nullable;

/** A proposal in the ledger. One whose condition does not hold when its turn comes, as a repeat's never does, is void. */
public sealed interface CatalogEntry extends Event {

    /**
     * Adds a version, if its number is the study's next. The numbers go on after a deletion.
     *
     * @param keptFigures those that forecasts had set and that this version leaves as they were; all others lose their
     *     clocks
     */
    @EventType(name = "version-stored", topic = Topic.CATALOG)
    record VersionStored(
            StoredVersion version, @JsonInclude(NON_EMPTY) List<String> keptFigures) implements CatalogEntry {
        public VersionStored {
            keptFigures = Objects.requireNonNullElse(keptFigures, List.of());
        }

        @Override
        public String key() {
            return version.study();
        }
    }

    /**
     * Takes a forecast, if the study's latest version is {@code baseVersion} and its last forecast is older. The
     * version and the run are null where the forecast left the study as it was.
     *
     * @param forecast orders the entry. One that came late is dated here just after the study's last, so that gateways
     *     which keep one clock for the whole study take the same entries.
     * @param set has the forecast's own time; null where the writer kept one clock, which then holds for every figure
     */
    @EventType(name = "forecast-taken", topic = Topic.CATALOG)
    record ForecastTaken(
            String study,
            int baseVersion,
            ForecastMark forecast,
            @Nullable StoredVersion version,
            @Nullable RunAccepted accepted,
            @Nullable FiguresSet set)
            implements CatalogEntry {

        @Override
        public String key() {
            return study;
        }
    }

    /**
     * Accepts a plan or an evaluation, if no run has had its id and its version has not been deleted. It holds all
     * that is needed to ask the master for it.
     */
    @EventType(name = "run-accepted", topic = Topic.CATALOG)
    record RunAccepted(
            AcceptedRun run, @Nullable Plan start, @Nullable EvaluationRequest evaluation)
            implements CatalogEntry, PlanEvent {
        @Override
        public String planId() {
            return run.planId();
        }
    }

    /**
     * Accepts a roadmap, on the terms of a {@link RunAccepted}. An older gateway passes over this entry, where it would fail
     * the run of a {@code RunAccepted} that it cannot read.
     */
    @EventType(name = "roadmap-accepted", topic = Topic.CATALOG)
    record RoadmapAccepted(AcceptedRun run) implements CatalogEntry, PlanEvent {
        @Override
        public String planId() {
            return run.planId();
        }
    }

    /** Deletes a run that has ended. Its id is never used again. */
    @EventType(name = "run-deleted", topic = Topic.CATALOG)
    record RunDeleted(
            String run, String deletedAt, @Nullable String deletedBy) implements CatalogEntry {
        @Override
        public String key() {
            return run;
        }
    }

    /** Deletes a study with its versions and runs, if it has gained none after {@code version} and {@code lastRun}. */
    @EventType(name = "study-deleted", topic = Topic.CATALOG)
    record StudyDeleted(
            String study,
            int version,
            @Nullable String lastRun,
            String deletedAt,
            @Nullable String deletedBy) implements CatalogEntry {
        @Override
        public String key() {
            return study;
        }
    }
}
