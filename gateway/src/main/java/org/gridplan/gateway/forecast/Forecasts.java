package org.gridplan.gateway.forecast;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.forecast.ForecastAnswered;
import org.gridplan.gateway.access.Caller;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.api.ForecastReceipt;
import org.gridplan.gateway.api.Refusal;
import org.gridplan.gateway.api.Remarks;
import org.gridplan.gateway.api.StrictJson;
import org.gridplan.gateway.catalog.Catalog;
import org.gridplan.gateway.catalog.Dispatcher;
import org.gridplan.gateway.catalog.Store;
import org.gridplan.studies.problems.Problem;
import org.jspecify.annotations.Nullable;

/** Takes forecasts, posted or published, and publishes a receipt for each. */
@Singleton
public final class Forecasts {
    /** The topic's records do not say who sent them. */
    private static final Caller PUBLISHER = Caller.unlimited("kafka");

    private final Store store;
    private final Admission admission;
    private final MeterRegistry meters;
    private final Replanning replanning;

    /**
     * How a forecast came.
     *
     * @param study that of its route, or its record's key
     * @param routed whether it was posted, and may then name no other study
     */
    private record Envelope(
            String study, boolean routed, @Nullable String record, Caller caller, boolean dryRun) {}

    public Forecasts(Store store, Catalog catalog, Dispatcher dispatcher, Admission admission, MeterRegistry meters) {
        this.store = store;
        this.admission = admission;
        this.meters = meters;
        this.replanning = new Replanning(store, catalog, dispatcher, admission);
        // An alert on a rate needs the counter to be there before its first count.
        Stream.of(ForecastAnswered.Outcome.values()).forEach(this::counter);
    }

    /**
     * Takes a forecast that was posted to a study.
     *
     * @throws Refusal where the forecast cannot be read or would spoil the study, which then stays as it is
     */
    public ForecastReceipt posted(String study, byte[] json) {
        return posted(study, json, Caller.PROGRAM, false);
    }

    /** The same for a caller. A dry run gives the receipt and changes nothing. */
    public ForecastReceipt posted(String study, byte[] json, Caller caller, boolean dryRun) {
        return take(new Envelope(study, true, null, caller, dryRun), json);
    }

    /** The same for a forecast from the topic. The record's key names the study where the forecast does not. */
    public ForecastReceipt published(String key, byte[] json) {
        return published(key, json, null);
    }

    /**
     * The same, with the record's place in the receipt. A record with no value comes as no bytes.
     *
     * @param record where it stands, as {@code topic/partition/offset}
     */
    public ForecastReceipt published(String key, byte[] json, @Nullable String record) {
        return take(new Envelope(key, false, record, PUBLISHER, false), json);
    }

    private ForecastReceipt take(Envelope envelope, byte[] json) {
        ForecastReceipt receipt;
        Forecast forecast;
        try {
            if (json.length == 0) {
                throw new Refusal(Refusal.Reason.MALFORMED, "The forecast is empty. Send a JSON object.");
            }
            admission.checkUpload(json.length);
            forecast = StrictJson.read(json, Forecast.class, "forecast");
            receipt = replanning.take(new Replanning.Order(
                    studyOf(envelope, forecast.study()),
                    forecast,
                    ForecastMarks.of(forecast),
                    envelope.caller(),
                    envelope.dryRun() || Boolean.TRUE.equals(forecast.dryRun())));
        } catch (Refusal refusal) {
            if (refusal.badInput()) {
                answer(refused(envelope, json, refusal));
            }
            throw refusal;
        }
        answer(new ForecastAnswered(
                ForecastAnswered.Outcome.valueOf(receipt.outcome().name()),
                receipt.study(),
                envelope.record(),
                forecast.id(),
                forecast.issuedAt(),
                receipt.dryRun(),
                receipt.version(),
                receipt.plan(),
                receipt.superseded(),
                receipt.passedOver(),
                Remarks.of(receipt.warnings()),
                List.of()));
        return receipt;
    }

    private static String studyOf(Envelope envelope, @Nullable String named) {
        if (named == null && envelope.study().isEmpty()) {
            throw ForecastMarks.invalid(
                    "study", "", "The forecast names no study.", "Give a stored study's id here or as the key.");
        }
        if (named != null && envelope.routed() && !named.equals(envelope.study())) {
            throw ForecastMarks.invalid(
                    "study",
                    named,
                    "It was posted to the study '" + envelope.study() + "'.",
                    "Name one study in both places.");
        }
        return named == null ? envelope.study() : named;
    }

    private static ForecastAnswered refused(Envelope envelope, byte[] json, Refusal refusal) {
        ForecastHeader heading = ForecastHeader.of(json);
        String study = envelope.routed() || heading.study() == null ? envelope.study() : heading.study();
        List<Problem> problems = refusal.problems().isEmpty()
                ? List.of(Problem.inFile("forecast", refusal.getMessage(), ""))
                : refusal.problems();
        return new ForecastAnswered(
                ForecastAnswered.Outcome.REFUSED,
                ForecastHeader.shortened(study),
                envelope.record(),
                heading.id(),
                heading.issuedAt(),
                envelope.dryRun() || heading.dryRun(),
                null,
                null,
                null,
                List.of(),
                List.of(),
                Remarks.of(problems));
    }

    private void answer(ForecastAnswered receipt) {
        if (!receipt.dryRun()) {
            counter(receipt.outcome()).increment();
        }
        store.answer(receipt);
    }

    private Counter counter(ForecastAnswered.Outcome outcome) {
        return meters.counter(
                "gridplan.gateway.forecasts", "outcome", outcome.name().toLowerCase(Locale.ROOT));
    }
}
