package org.gridplan.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Scheme;
import org.gridplan.fixtures.Rows;
import org.gridplan.gateway.Samples;
import org.gridplan.studies.StudyReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class StudyRoutesTest {
    private Kafka kafka;
    private Gateway gateway;

    @BeforeEach
    void connect() {
        kafka = Kafka.shared();
        gateway = kafka.one;
    }

    @Test
    void aZipAndItsJsonAreOneVersionAndAChangeIsTheNext() throws IOException {
        Gateway.Answer first = gateway.post(
                        "/studies?id=forms", Samples.zip(Samples.studyFiles()), "Content-Type", "application/zip")
                .is(201);
        assertThat(first.header("Location")).isEqualTo("/api/v1/studies/forms/versions/1");

        ObjectNode json = (ObjectNode)
                kafka.other.get("/studies/forms/versions/1").is(200).json();
        assertThat(kafka.other.store("forms", json).is(200).text("/fingerprint"))
                .isEqualTo(first.text("/fingerprint"));
        assertThat(kafka.other
                        .store("forms", json.put("currency", "EUR"))
                        .is(201)
                        .text("/version"))
                .isEqualTo("2");

        assertThat(gateway.get("/studies/forms/versions").json().findValuesAsText("version"))
                .containsExactly("2", "1");
        assertThat(gateway.get("/studies/forms/versions/latest").text("/currency"))
                .isEqualTo("EUR");
        assertThat(gateway.get("/studies").json().findValuesAsText("study")).containsOnlyOnce("forms");
        assertThat(gateway.get("/studies/forms/versions/3").is(404).text("/detail"))
                .contains("latest is 2");
        gateway.get("/studies/nowhere/versions").is(404);
    }

    @Test
    void theIdIsMadeFromTheNameInAnyScript() {
        Gateway.Answer stored = gateway.post(
                        "/studies", Samples.bytes(Samples.studyJson().put("name", "<城区> 2030/a")))
                .is(201);
        assertThat(stored.text("/study")).isEqualTo("城区-2030-a");
        assertThat(gateway.get(stored.header("Location").replace(Route.API, "")).text("/name"))
                .isEqualTo("<城区> 2030/a");
        gateway.store("..%2Fup", Samples.studyJson()).is(400);
    }

    @Test
    void racingGatewaysGiveEachUploadItsOwnNumber() throws InterruptedException {
        List<Gateway.Answer> answers = Race.of(
                8,
                i -> (i % 2 == 0 ? gateway : kafka.other)
                        .store("race", Samples.studyJson().put("currency", "C" + i)));

        assertThat(answers)
                .extracting(answer -> answer.is(201).text("/version"))
                .containsExactlyInAnyOrder("1", "2", "3", "4", "5", "6", "7", "8");
        for (int i = 0; i < answers.size(); i++) {
            assertThat(gateway.get("/studies/race/versions/" + answers.get(i).text("/version"))
                            .text("/currency"))
                    .isEqualTo("C" + i);
        }
        assertThat(gateway.get("/studies/race/versions").json())
                .isEqualTo(kafka.other.get("/studies/race/versions").json());
    }

    @Test
    void aStudyAboveKafkasMegabyteComesBackWhole() {
        ObjectNode study = Samples.studyJson();
        Random random = new Random(1);
        study.set(
                "history",
                Json.mapper()
                        .valueToTree(IntStream.range(0, 2000)
                                .mapToObj(day -> Rows.day(
                                        "d" + day,
                                        random.doubles(24).toArray(),
                                        random.doubles(24, 0.5, 1.5).toArray()))
                                .toList()));
        assertThat(study.toString().length()).isGreaterThan(1_500_000);

        gateway.store("large", study).is(201);
        assertThat(kafka.other.get("/studies/large/versions/1").json().get("history"))
                .isEqualTo(study.get("history"));
    }

    @Test
    void everyProblemOfAnUploadIsListedWithItsPlaceAndNothingIsStored() throws IOException {
        Map<String, String> files = Samples.studyFiles();
        files.put("wind_sites.csv", "bus,max_units\nnowhere,3\n20,many\n");

        Gateway.Answer refused =
                gateway.post("/studies?id=faulty", Samples.zip(files)).is(422);

        assertThat(refused.json().get("problems").findValuesAsText("value")).contains("nowhere", "many");
        assertThat(refused.text("/problems/0/file")).isEqualTo("wind_sites.csv");
        gateway.get("/studies/faulty/versions").is(404);
    }

    @Test
    void jsonIsCheckedLikeFiles() {
        ObjectNode study = Samples.studyJson();
        study.withObject("/lines/0").put("to", "nowhere");
        assertThat(gateway.store("dangling", study).is(422).text("/detail")).contains("nowhere");
        assertThat(gateway.post("/studies", "name: town54").is(400).text("/detail"))
                .contains("zip", "JSON");
        gateway.post("/studies", "").is(400);
        gateway.post("/studies", "--x", "Content-Type", "multipart/form-data; boundary=x")
                .is(415);
    }

    @Test
    void anUploadCanNameNoFileOutsideItself(@TempDir Path folder) throws IOException {
        Map<String, String> files = Samples.studyFiles();
        Path outside = Files.writeString(folder.resolve("net.tntp"), files.get("streets_net.tntp"));
        for (String name : List.of(outside.toString(), "../../../../../.." + outside)) {
            files.put("study.yaml", Samples.studyFiles().get("study.yaml").replace("streets_net.tntp", name));
            gateway.post("/studies?id=outside", Samples.zip(files)).is(422);
        }
        gateway.store("inside", Samples.studyJson());
        gateway.post("/plans", "{'study':'inside','overrides':['roads.network=" + outside + "']}")
                .is(422);
    }

    @Test
    void whatIsOverALimitIsRefusedByName() throws IOException {
        Map<String, String> limits = Map.of(
                "gridplan.limits.upload-megabytes", "1",
                "gridplan.limits.unpacked-megabytes", "1",
                "gridplan.limits.buses", "54",
                "gridplan.limits.periods", "24",
                "gridplan.limits.schemes", "1");
        try (Gateway small = new Gateway(kafka, limits)) {
            small.store("within", Samples.studyJson()).is(201);

            byte[] large = new byte[3 << 20];
            assertThat(small.post("/studies", large).is(413).text("/detail")).contains("1 MB");
            small.send(small.request("/studies")
                            .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large))))
                    .is(413);

            Map<String, String> files = Samples.studyFiles();
            files.merge("buses.csv", "\n".repeat(2 << 20), String::concat);
            small.post("/studies", Samples.zip(files)).is(413);

            ObjectNode buses = Samples.studyJson();
            ((ArrayNode) buses.get("buses"))
                    .add(buses.withObject("/buses/0").deepCopy().put("bus", "extra"));
            assertThat(small.store("over", buses).is(413).text("/detail")).contains("55", "54");

            ObjectNode periods = Samples.studyJson();
            periods.withArray("/profiles/load").add(1.0);
            assertThat(small.store("over", periods).is(413).text("/detail")).contains("25", "24");

            ObjectNode schemes = Samples.studyJson();
            schemes.set(
                    "schemes",
                    Json.mapper().valueToTree(List.of(new Scheme("a", List.of()), new Scheme("b", List.of()))));
            small.store("over", schemes).is(413);

            small.post("/studies", "{'deep':" + "[".repeat(100) + "]".repeat(100) + "}")
                    .is(413);
        }
    }

    @Test
    void unfinishedUploadsFillOnlySoMuchMemoryAndFreeItWhenTheyBreakOff() throws IOException {
        byte[] head = "POST /api/v1/studies HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1048576\r\n\r\n"
                .getBytes(StandardCharsets.US_ASCII);
        byte[] next = new byte[500_000];
        try (Gateway small = new Gateway(kafka, Map.of("gridplan.limits.upload-megabytes", "1"))) {
            List<Socket> unfinished = new ArrayList<>();
            Awaitility.await().atMost(Kafka.PATIENCE).until(() -> {
                Socket upload = new Socket(InetAddress.getLoopbackAddress(), small.port);
                unfinished.add(upload);
                upload.getOutputStream().write(head);
                upload.getOutputStream().write(new byte[1_000_000]);
                return small.post("/studies", next).status() == 429;
            });
            assertThat(unfinished).hasSizeGreaterThanOrEqualTo(4);

            for (Socket upload : unfinished) {
                upload.close();
            }
            Awaitility.await()
                    .atMost(Kafka.PATIENCE)
                    .until(() -> small.post("/studies", next).status() == 400);
        }
    }

    @Test
    void aStudyWithNoNameIsWarnedOfUnlessItIsGivenAnId() throws IOException {
        Map<String, String> files = Samples.studyFiles();
        files.put("study.yaml", files.get("study.yaml").replaceFirst("(?m)^name:.*$", ""));

        Gateway.Answer tried =
                gateway.post("/studies?dry_run=true", Samples.zip(files)).is(200);
        gateway.get("/studies/study").is(404);
        Gateway.Answer stored = gateway.post("/studies", Samples.zip(files)).is(201);

        assertThat(stored.text("/warnings/0/remedy")).contains("?id=");
        assertThat(tried.json().get("warnings")).isEqualTo(stored.json().get("warnings"));
        assertThat(gateway.post("/studies?id=named", Samples.zip(files))
                        .is(201)
                        .json()
                        .get("warnings"))
                .isEmpty();

        byte[] otherGrid = Json.mapper()
                .writeValueAsBytes(StudyReader.read(
                                Path.of(System.getProperty("gridplan.root"), "examples", "cineldi"),
                                List.of("name=study"))
                        .study());
        assertThat(gateway.post("/studies", otherGrid).is(422).text("/detail")).contains("other buses");
        gateway.post("/studies?id=study", otherGrid).is(201);
    }

    @Test
    void aVersionDownloadsAsFilesThatUploadAsTheSameVersion() {
        gateway.store("城区", Samples.studyJson()).is(201);

        gateway.post("/studies?id=城区", gateway.download("/studies/城区/versions/1/zip"))
                .is(200);
        assertThat(gateway.get("/studies/城区/versions/latest/zip").header("Content-Disposition"))
                .isEqualTo("attachment; filename*=UTF-8''%E5%9F%8E%E5%8C%BA-v1.zip");
    }

    @Test
    void aYearOfSeriesIsStoredAsJsonAndAsTablesAndAForecastReplacesIt() throws IOException {
        ObjectNode study = Samples.equip(Samples.studyJson());
        study.set("history", year(0.5));
        gateway.store("year", study).is(201);

        gateway.post("/studies?id=year", gateway.download("/studies/year/versions/1/zip"))
                .is(200);
        gateway.post("/studies/year/forecasts", "{'issued_at':'2025-03-01T06:00:00Z','history':" + year(0.25) + "}")
                .is(202);

        JsonNode stored = gateway.get("/studies/year/versions/2").is(200).json();
        assertThat(stored.get("history")).hasSize(366);
        assertThat(stored.at("/history/365/series/sun/12").asDouble()).isEqualTo(0.25);
        assertThat(stored.at("/storage/0/unit_kwh").asDouble()).isEqualTo(100);
    }

    private static JsonNode year(double sun) {
        return Json.mapper()
                .valueToTree(LocalDate.of(2024, 1, 1)
                        .datesUntil(LocalDate.of(2025, 1, 1))
                        .map(day -> Map.of(
                                "day",
                                day.toString(),
                                "series",
                                Map.of(
                                        "sun",
                                        Collections.nCopies(24, sun),
                                        "spot",
                                        Collections.nCopies(24, day.getDayOfMonth() / 100.0))))
                        .toList());
    }
}
