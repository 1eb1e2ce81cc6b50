package org.gridplan.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.catalog.CatalogEntry;
import org.gridplan.contracts.catalog.ForecastMark;
import org.gridplan.contracts.forecast.ForecastAnswered;
import org.gridplan.contracts.study.Roads;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.Samples;
import org.gridplan.gateway.catalog.CatalogStamps;
import org.gridplan.gateway.forecast.Figures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ForecastClocksTest {
    private Kafka kafka;
    private Gateway gateway;
    private final String study = "s" + CatalogStamps.planId(null);

    @BeforeEach
    void connect() {
        kafka = Kafka.shared();
        gateway = kafka.one;
        gateway.store(study, Samples.studyJson()).is(201);
    }

    private static String forecast(int hour, String figures) {
        return String.format(
                Locale.ROOT, "{'issued_at':'2025-03-01T%02d:00:00Z','id':'at-%d',%s}", hour, hour, figures);
    }

    private Gateway.Answer post(int hour, String figures) {
        return (hour % 2 == 0 ? gateway : kafka.other)
                .post("/studies/" + study + "/forecasts", forecast(hour, figures));
    }

    private ObjectNode latest() {
        return (ObjectNode)
                gateway.get("/studies/" + study + "/versions/latest").json();
    }

    @Test
    void aLateForecastSetsWhatNothingNewerHasAndSaysWhatItPassedOver() {
        post(9, "'loads':[{'bus':'1','p_kw':900}],'sessions_per_day':2900").is(202);
        String figures = "'loads':[{'bus':'1','p_kw':600},{'bus':'2','p_kw':260}],'sessions_per_day':2600";

        Gateway.Answer late = post(6, figures).is(202);

        assertThat(late.json().get("passed_over").findValuesAsText("figure"))
                .containsExactlyInAnyOrder("loads/1", "sessions_per_day");
        assertThat(late.json().get("passed_over").findValuesAsText("id")).containsOnly("at-9");
        assertThat(Stream.of("/buses/0/p_kw", "/buses/1/p_kw", "/charging/sessions_per_day")
                        .map(latest()::at)
                        .map(JsonNode::asInt))
                .containsExactly(900, 260, 2900);
        Gateway.Answer version = kafka.other.get("/studies/" + study);
        assertThat(version.text("/forecast/issued_at")).isEqualTo("2025-03-01T06:00:00Z");
        assertThat(version.text("/warnings/0/message")).contains("Passed over", "loads/1");
        Gateway.Answer again = post(6, figures).is(200);
        assertThat(List.of(again.text("/outcome"), again.text("/plan")))
                .containsExactly("repeated", late.text("/plan"));
        assertThat(post(5, figures).is(200).text("/outcome")).isEqualTo("stale");
        post(9, "'loads':[{'bus':'3','p_kw':300}]").is(202);
    }

    @Test
    void inAnyOrderOrRaceEachFigureEndsAsItsNewestForecastHasItAndOneClockGatewaysAgree() throws InterruptedException {
        Random random = new Random(5);
        List<Integer> hours = IntStream.rangeClosed(1, 8).boxed().collect(Collectors.toCollection(ArrayList::new));
        Map<Integer, List<Integer>> buses = new HashMap<>();
        Map<Integer, Integer> newest = new HashMap<>();
        for (int hour : hours) {
            buses.put(hour, random.ints(1, 9).distinct().limit(2).boxed().toList());
            buses.get(hour).forEach(bus -> newest.put(bus, 300 + hour));
        }
        Collections.shuffle(hours, random);

        Race.of(
                hours.size(),
                i -> post(
                        hours.get(i),
                        "'loads':"
                                + buses.get(hours.get(i)).stream()
                                        .map(bus -> "{'bus':'" + bus + "','p_kw':" + (300 + hours.get(i)) + "}")
                                        .toList()));

        JsonNode stored = latest().get("buses");
        newest.forEach(
                (bus, kw) -> assertThat(stored.get(bus - 1).get("p_kw").asInt()).isEqualTo(kw));
        // The rule of a gateway with one clock for the whole study, which must arrive at the same versions.
        int version = 1;
        Instant clock = Instant.MIN;
        for (CatalogEntry.ForecastTaken entry : kafka.keyed(CatalogEntry.ForecastTaken.class, study)) {
            if (entry.baseVersion() == version
                    && Instant.parse(entry.forecast().issuedAt()).isAfter(clock)) {
                clock = Instant.parse(entry.forecast().issuedAt());
                version = entry.version() == null ? version : entry.version().version();
            }
        }
        assertThat(gateway.get("/studies/" + study).json().get("version").asInt())
                .isEqualTo(version)
                .isGreaterThan(2);
    }

    @Test
    void anUploadWarnsOfTheFiguresThatItDiscardsAndOnlyThoseCanBeSentAgain() {
        Roads.Trips from = Samples.STUDY.roads().trips().get(0);
        List<String> nodes = Samples.STUDY.roads().nodeIds();
        String origin = nodes.get(from.origin() - 1);
        String destination = nodes.get(from.destinations()[0] - 1);
        String day = Collections.nCopies(24, 0.5).toString();
        String figures = "'loads':[{'bus':'1','p_kw':900}],'sessions_per_day':2900,'profiles':{'wind':" + day
                + ",'parking':{'commercial':" + day + "}},'history':[{'day':'d','wind':" + day + ",'charging':" + day
                + "}],"
                + "'trips':[{'origin':'" + origin + "','destination':'" + destination + "','flow':0}]";
        post(9, figures).is(202);

        Gateway.Answer edited =
                gateway.store(study, latest().put("currency", "EUR")).is(201);
        assertThat(edited.response().body()).doesNotContain("forecasts had set");
        assertThat(post(8, "'sessions_per_day':2800").text("/outcome")).isEqualTo("stale");
        ObjectNode sent = latest();

        Gateway.Answer original = kafka.other
                .store(study, Samples.studyJson().put("currency", "EUR"))
                .is(201);
        assertThat(original.text("/warnings/0/message"))
                .endsWith("days, loads/1, profiles/parking/commercial, profiles/wind, sessions_per_day and 1 more.");
        assertThat(gateway.get("/studies/" + study).json().get("warnings"))
                .isEqualTo(original.json().get("warnings"));
        assertThat(post(9, figures).is(202).json().get("passed_over")).isEmpty();
        assertThat(Figures.differing(
                        Json.mapper().convertValue(sent, Study.class),
                        Json.mapper().convertValue(latest(), Study.class),
                        figure -> true))
                .isEmpty();
    }

    @Test
    void anEntryThatNamesNoFiguresHoldsForAllUntilAnUploadChangesThem() {
        kafka.publish(new CatalogEntry.ForecastTaken(
                study, 1, new ForecastMark("2025-03-01T09:00:00Z", null, "f"), null, null, null));
        assertThat(post(8, "'sessions_per_day':2800").text("/passed_over/0/issued_at"))
                .isEqualTo("2025-03-01T09:00:00Z");

        ObjectNode changed = Samples.studyJson();
        changed.withObject("/charging").put("sessions_per_day", 2100);
        assertThat(gateway.store(study, changed).text("/warnings/0/message")).contains("sessions_per_day");
        post(8, "'sessions_per_day':2800").is(202);
    }

    @Test
    void aLoadInWattsIsWarnedOfInADryRunInTheReceiptAndWithTheVersion() {
        String watts = "'loads':[{'bus':'2','p_kw':267500}]";

        Gateway.Answer tried = gateway.post("/studies/" + study + "/forecasts?dry_run=true", forecast(6, watts))
                .is(200);
        assertThat(post(6, watts + ",'dry_run':true").is(200).json()).isEqualTo(tried.json());
        assertThat(List.of(tried.text("/outcome"), tried.text("/dry_run"), tried.text("/warnings/0/remedy")))
                .containsExactly("applied", "true", "Check that this is in kW, not watts.");
        assertThat(gateway.get("/studies/" + study).text("/version")).isEqualTo("1");
        assertThat(gateway.get("/plans?study=" + study).text("/total")).isEqualTo("0");

        String plan = post(6, watts).is(202).text("/plan");

        assertThat(kafka.other.get("/studies/" + study).json().get("warnings"))
                .isEqualTo(tried.json().get("warnings"));
        assertThat(kafka.keyed(ForecastAnswered.class, study))
                .extracting(
                        ForecastAnswered::dryRun,
                        ForecastAnswered::plan,
                        receipt -> receipt.warnings().get(0).column())
                .containsExactly(
                        tuple(true, null, "loads[0].p_kw"),
                        tuple(true, null, "loads[0].p_kw"),
                        tuple(false, plan, "loads[0].p_kw"));
    }

    @Test
    void aRefusedForecastsReceiptRepeatsWhatCouldBeReadOfIt() {
        post(6, "'sessions_per_day':").is(400);

        assertThat(kafka.keyed(ForecastAnswered.class, study)).singleElement().satisfies(receipt -> {
            assertThat(receipt.outcome()).isEqualTo(ForecastAnswered.Outcome.REFUSED);
            assertThat(receipt.id()).isEqualTo("at-6");
            assertThat(receipt.problems().get(0).message()).contains("not JSON");
        });
    }
}
