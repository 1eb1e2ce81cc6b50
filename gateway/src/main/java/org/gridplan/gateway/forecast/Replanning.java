package org.gridplan.gateway.forecast;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.ForecastMark;
import org.gridplan.contracts.catalog.Place;
import org.gridplan.contracts.catalog.StoredVersion;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.api.ForecastReceipt;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.api.Remarks;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.CatalogStamps;
import org.gridplan.gateway.catalog.Dispatcher;
import org.gridplan.gateway.catalog.Run;
import org.gridplan.gateway.catalog.RunOutcome;
import org.gridplan.gateway.catalog.Store;
import org.gridplan.gateway.catalog.StudyIndex;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.read.FileSettings;
import org.gridplan.studies.read.LoadedStudy;
import org.jspecify.annotations.Nullable;

/** Turns a forecast into a study's next version and a plan of it, in one entry of the catalog log. */
record Replanning(Store store, Catalog catalog, Dispatcher dispatcher, Admission admission) {
    /** A forecast with its sender. */
    record Order(String study, Forecast forecast, ForecastMark mark, Caller caller, boolean dryRun) {}

    /** What a forecast makes of a study as it stands. */
    private record Draft(Order order, StudyIndex.Head head, StaleFigures precedence, LoadedStudy updated) {
        List<Problem> warnings() {
            return Stream.concat(precedence.warnings().stream(), updated.warnings().stream())
                    .toList();
        }

        ForecastReceipt receipt(
                ForecastReceipt.Outcome outcome, int version, @Nullable String plan, @Nullable String superseded) {
            return new ForecastReceipt(
                    outcome,
                    order.study(),
                    version,
                    plan,
                    superseded,
                    warnings(),
                    precedence.passedOver(),
                    order.dryRun());
        }

        /** The entry holds only if no other has come since the head was read, and so since the clocks were. */
        CatalogEntry.ForecastTaken entry(@Nullable StoredVersion version, CatalogEntry.@Nullable RunAccepted accepted) {
            ForecastMark mark = order.mark();
            ForecastMark last = head.forecast();
            ForecastMark ordering = last == null || head.isOlderThan(mark)
                    ? mark
                    : new ForecastMark(
                            Instant.parse(last.issuedAt()).plusNanos(1).toString(), mark.id(), mark.fingerprint());
            return new CatalogEntry.ForecastTaken(
                    order.study(), head.latest().version(), ordering, version, accepted, precedence.set());
        }
    }

    ForecastReceipt take(Order order) {
        store.catchUp();
        // A turn of this loop fails only because another writer has moved the study on.
        while (true) {
            Draft draft = draft(order);
            ForecastReceipt receipt = draft.precedence().isOvertaken() ? overtaken(draft) : propose(draft);
            if (receipt != null) {
                return receipt;
            }
        }
    }

    private Draft draft(Order order) {
        StudyIndex.Head head = catalog.studies().require(order.study());
        StaleFigures precedence = new StaleFigures(catalog.studies().clocks(order.study()), order.mark());
        LoadedStudy updated;
        try {
            updated = ForecastUpdate.apply(store.study(head.latest().content()), order.forecast(), precedence::claim);
        } catch (StudyException e) {
            throw Refusal.of(e);
        }
        if (precedence.isOvertaken()) {
            return new Draft(order, head, precedence, updated);
        }
        LoadedStudy checked = admission.check(updated.study());
        List<Problem> warnings = Stream.concat(updated.warnings().stream(), checked.warnings().stream())
                .toList();
        return new Draft(order, head, precedence, new LoadedStudy(checked.study(), warnings, FileSettings.UNSTATED));
    }

    private ForecastReceipt overtaken(Draft draft) {
        int latest = draft.head().latest().version();
        if (!draft.precedence().wasTakenBefore()) {
            return draft.receipt(ForecastReceipt.Outcome.STALE, latest, null, null);
        }
        String plan = catalog.studies().versions(draft.order().study()).stream()
                .filter(version ->
                        StaleFigures.isSame(version.forecast(), draft.order().mark()))
                .findFirst()
                .map(StoredVersion::planId)
                .orElse(null);
        return draft.receipt(ForecastReceipt.Outcome.REPEATED, latest, plan, null);
    }

    /** The receipt, or null where another writer got in first. */
    private @Nullable ForecastReceipt propose(Draft draft) {
        Order order = draft.order();
        StoredVersion base = draft.head().latest();
        Study study = draft.updated().study();
        String fingerprint = Json.fingerprint(study);
        if (fingerprint.equals(base.content().key())) {
            return order.dryRun() || moveClocks(draft)
                    ? draft.receipt(ForecastReceipt.Outcome.UNCHANGED, base.version(), null, null)
                    : null;
        }
        int number = base.version() + 1;
        if (order.dryRun()) {
            return draft.receipt(ForecastReceipt.Outcome.APPLIED, number, null, null);
        }
        String planId = CatalogStamps.planId(null);
        StoredVersion version = CatalogStamps.version(
                        order.study(), number, study, store.putStudy(fingerprint, study), order.mark(), planId)
                .signed(order.caller().name(), Remarks.toKeep(draft.warnings()));
        CatalogEntry.RunAccepted accepted = replan(draft, version, planId);
        store.append(draft.entry(version, accepted));
        if (catalog.runs().find(planId).isEmpty()) {
            return null;
        }
        dispatcher.dispatch(accepted, () -> study);
        return draft.receipt(
                ForecastReceipt.Outcome.APPLIED, number, planId, accepted.run().supersedes());
    }

    private boolean moveClocks(Draft draft) {
        CatalogEntry.ForecastTaken entry = draft.entry(null, null);
        store.append(entry);
        return entry.forecast().equals(catalog.studies().require(entry.study()).forecast());
    }

    private CatalogEntry.RunAccepted replan(Draft draft, StoredVersion version, String planId) {
        Run last = lastPlan(version.study());
        Place lastResult = last == null ? null : last.result();
        String older = draft.head().forecastPlan();
        AcceptedRun run = new AcceptedRun(
                planId,
                AcceptedRun.Kind.PLAN,
                version.study(),
                version.version(),
                List.of(),
                version.storedAt(),
                draft.order().mark().fingerprint(),
                version.content(),
                last == null ? null : last.accepted().planId(),
                older != null && catalog.runs().isOpen(older) ? older : null,
                version.madeBy(),
                draft.updated().study().currency(),
                false);
        return new CatalogEntry.RunAccepted(
                run, lastResult == null ? null : store.result(lastResult).plan(), null);
    }

    /**
     * The study's newest plan. One that was cut short, or made with overrides or of a draft, counts only where there is no better:
     * a comparison with it would show more than the forecast's effect.
     */
    private @Nullable Run lastPlan(String study) {
        List<Run> plans = catalog.runs().select(run -> {
            RunOutcome ending = run.ending();
            return run.accepted().study().equals(study)
                    && run.accepted().kind() == AcceptedRun.Kind.PLAN
                    && ending != null
                    && ending.totalCost() != null;
        });
        return plans.stream()
                .min(Comparator.comparing((Run run) -> run.view().status() == PlanStatus.CANCELLED)
                        .thenComparing(run -> run.accepted().draft()
                                || !run.accepted().overrides().isEmpty()))
                .orElse(null);
    }
}
