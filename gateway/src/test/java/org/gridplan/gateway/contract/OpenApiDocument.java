package org.gridplan.gateway.contract;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.openapi.api.SmallRyeOpenAPI;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.Paths;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.catalog.AcceptedRun;
import org.gridplan.contracts.forecast.Forecast;
import org.gridplan.contracts.plan.Evaluation;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.roadmap.RoadmapResult;
import org.gridplan.contracts.study.Study;
import org.gridplan.gateway.api.Builds;
import org.gridplan.gateway.api.DeadLetter;
import org.gridplan.gateway.api.EvaluationOrder;
import org.gridplan.gateway.api.ForecastReceipt;
import org.gridplan.gateway.api.Page;
import org.gridplan.gateway.api.PlanChanges;
import org.gridplan.gateway.api.PlanOrder;
import org.gridplan.gateway.api.ProblemDetails;
import org.gridplan.gateway.api.Release;
import org.gridplan.gateway.api.RoadmapOrder;
import org.gridplan.gateway.api.RunView;
import org.gridplan.gateway.api.StudyReceipt;
import org.gridplan.gateway.api.StudyVersion;
import org.gridplan.gateway.http.PageResource;
import org.jboss.jandex.Indexer;

/** The OpenAPI document, as SmallRye OpenAPI derives it from the resources. Bodies refer to the published JSON Schemas. */
final class OpenApiDocument implements OASFilter {
    private static final Map<Class<?>, String> FORMATS = Map.of(
            Study.class,
            "study",
            Forecast.class,
            "forecast",
            PlanResult.class,
            "plan",
            Evaluation.class,
            "evaluation",
            RoadmapResult.class,
            "roadmap");

    private static final List<Class<?>> API = List.of(
            Builds.class,
            DeadLetter.class,
            EvaluationOrder.class,
            ForecastReceipt.class,
            PlanChanges.class,
            PlanOrder.class,
            ProblemDetails.class,
            Release.class,
            RoadmapOrder.class,
            RunView.class,
            StudyReceipt.class,
            StudyVersion.class);

    private OpenApiDocument() {}

    static String yaml() throws IOException {
        Map<String, String> settings = new HashMap<>(Map.of(
                "mp.openapi.scan.exclude.classes", PageResource.class.getName(),
                "mp.openapi.extensions.smallrye.operationIdStrategy", "METHOD",
                "mp.openapi.extensions.smallrye.defaultConsumes", "application/json"));
        Map<Class<?>, Map<String, Object>> schemas = new HashMap<>();
        FORMATS.forEach((type, name) -> schemas.put(type, Map.of("$ref", "schemas/" + name + ".schema.json")));
        API.forEach(
                type -> schemas.put(type, Map.of("$ref", "schemas/api.schema.json#/$defs/" + type.getSimpleName())));
        List.of(RunView.State.class, AcceptedRun.Kind.class)
                .forEach(type -> schemas.put(type, Map.of("enum", type.getEnumConstants())));
        Indexer classes = new Indexer();
        for (Class<?> type : schemas.keySet()) {
            ObjectNode schema = Json.mapper().valueToTree(schemas.get(type));
            settings.put(
                    "mp.openapi.schema." + type.getName(),
                    schema.put("name", type.getSimpleName()).toString());
            classes.indexClass(type);
        }
        classes.indexClass(Page.class);
        Path sources = Path.of(System.getProperty("gridplan.root"), "gateway/src/main/java/org/gridplan/gateway/http");
        try (Stream<Path> files = Files.list(sources)) {
            for (Path file : files.sorted().toList()) {
                try (InputStream compiled = PageResource.class.getResourceAsStream(
                        file.getFileName().toString().replace(".java", ".class"))) {
                    classes.index(compiled);
                }
            }
        }
        return SmallRyeOpenAPI.builder()
                .withConfig(new SmallRyeConfigBuilder()
                        .withSources(new PropertiesConfigSource(settings, "openapi", 500))
                        .build())
                .withIndex(classes.complete())
                .enableStandardStaticFiles(false)
                .addFilter(new OpenApiDocument())
                .build()
                .toYAML();
    }

    /** Any operation can answer with a problem. */
    @Override
    public Operation filterOperation(Operation operation) {
        operation
                .getResponses()
                .addAPIResponse("default", OASFactory.createAPIResponse().ref("Problem"));
        return operation;
    }

    /** Paths are given from the server's URL, against which the schemas' references resolve too. */
    @Override
    public void filterOpenAPI(OpenAPI document) {
        String server = document.getServers().get(0).getUrl();
        Paths relative = OASFactory.createPaths();
        document.getPaths()
                .getPathItems()
                .forEach((path, item) -> relative.addPathItem(path.substring(server.length()), item));
        document.setPaths(relative);
        // Only its forms for each kind of item are used.
        document.getComponents().removeSchema(Page.class.getSimpleName());
    }
}
