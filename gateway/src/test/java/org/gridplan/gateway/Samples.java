package org.gridplan.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.Bounds;
import org.gridplan.contracts.plan.Costs;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.StudyReader;

/** The example study in its several forms, made-up results, and settings. */
public final class Samples {
    private static final Path TOWN = Path.of(System.getProperty("gridplan.root"), "examples", "town54");
    public static final Study STUDY = StudyReader.read(TOWN, List.of()).study();

    private Samples() {}

    public static ObjectNode studyJson() {
        return Json.mapper().valueToTree(STUDY);
    }

    /** The example's files by name, to be changed and zipped. */
    public static Map<String, String> studyFiles() throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.list(TOWN)) {
            for (Path path : paths.toList()) {
                files.put(path.getFileName().toString(), Files.readString(path));
            }
        }
        return files;
    }

    public static byte[] zip(Map<String, String> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** JSON that is written with single quotes. */
    public static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    /** Sets the fields of some JSON that is written with single quotes. */
    public static void merge(ObjectNode into, String fields) throws IOException {
        into.setAll((ObjectNode) Json.mapper().readTree(json(fields)));
    }

    /** Gives the example's JSON series, generators, storage, smart charging, devices and a decision. */
    public static ObjectNode equip(ObjectNode study) throws IOException {
        String line = STUDY.lines().get(0).line();
        merge(study, """
{'generators':[{'generator':'roofs','bus':'1','kind':'solar','profile':'sun','unit_kw':100,'power_factor':1,
                'max_units':5,'unit_cost':1000,'life_years':20}],
 'storage':[{'storage':'pack','bus':'2','unit_kw':50,'unit_kwh':100,'efficiency':0.9,'max_units':4,
             'unit_cost':300,'life_years':15}],
 'device_options':[{'line':'%s','end':'to','device':'remote','cost':70}],
 'decisions':[{'kind':'storage','element':'pack','most':3}]}""".formatted(line));
        merge(
                study.withObject("/profiles"),
                "{'series':{'sun':%s,'spot':%s}}"
                        .formatted(Collections.nCopies(24, 0.25), Collections.nCopies(24, -0.01)));
        merge(study.withObject("/economics"), "{'price_profile':'spot','export_discount_per_kwh':0.02}");
        merge(study.withObject("/charging"), "{'flexible_share':0.4,'shift_hours':6}");
        merge(study.withObject("/reliability"), "{'restoration':'ties','remote_switching_hours':0.1}");
        merge(
                study.withObject("/buses/0"),
                "{'profile':'sun','failures_per_year':0.01,'repair_hours':9,'outage_cost_per_kwh':40}");
        merge(study.withObject("/lines/0"), "{'device_from':'breaker','repair_hours':3}");
        return study;
    }

    /** A result with some fields changed, which are written with single quotes. */
    public static PlanResult changed(PlanResult result, String fields) throws IOException {
        ObjectNode json = Json.mapper().valueToTree(result);
        merge(json, fields);
        return Json.mapper().treeToValue(json, PlanResult.class);
    }

    public static Bounds bounds(double seconds, double lower, double upper) {
        return new Bounds(Bounds.Stage.SIZING, seconds, lower, upper, (upper - lower) / upper, 1, 1);
    }

    /** A result that closes the fixed line F, and whose whole cost is energy. */
    public static PlanResult result(
            PlanStatus status, double cost, List<String> built, Map<String, Integer> windUnits) {
        return result(
                status, cost, Stream.concat(Stream.of("F"), built.stream()).toList(), built, windUnits);
    }

    public static PlanResult result(
            PlanStatus status, double cost, List<String> closed, List<String> built, Map<String, Integer> windUnits) {
        Costs costs = new Costs(new Costs.Investment(0, 0, 0, 0, 0, 0, 0, 0), 0, 0, cost, 0, 0, 0, 0, 0, 0);
        return new PlanResult(
                PlanResult.FORMAT,
                "town54",
                "CNY",
                status,
                cost,
                cost,
                0.0,
                costs,
                null,
                closed,
                built,
                Map.of(),
                Map.of(),
                windUnits,
                Map.of(),
                null,
                List.of(),
                null,
                null,
                List.of(bounds(1, cost / 2, cost), bounds(2, cost, cost)),
                List.of(),
                List.of(),
                new PlanResult.Timing(2, 0, 0, 0, 0, 0, List.of()),
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                null,
                null,
                null,
                List.of());
    }

    public static <T> T settings(Class<T> mapping, Map<String, String> values) {
        return new SmallRyeConfigBuilder()
                .withMapping(mapping)
                .withValidateUnknown(false)
                .withSources(new PropertiesConfigSource(values, "test", 500))
                .build()
                .getConfigMapping(mapping);
    }

    public static byte[] bytes(JsonNode json) {
        return json.toString().getBytes(StandardCharsets.UTF_8);
    }
}
