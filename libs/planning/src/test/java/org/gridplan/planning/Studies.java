package org.gridplan.planning;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.contracts.study.WindSettings;
import org.gridplan.contracts.study.WindSite;
import org.gridplan.fixtures.Rows;
import org.gridplan.studies.Overrides;
import org.gridplan.studies.StudyReader;

/** Studies for tests. */
public final class Studies {
    private Studies() {}

    /** A file of the shared test data. The test is skipped if that is absent. */
    static Path shared(String name) {
        Path path = Path.of(System.getProperty("gridplan.shared"), name);
        assumeTrue(Files.exists(path), () -> "Skipped: the shared test data has no " + name);
        return path;
    }

    static Study sharedStudy(String name, String... overrides) {
        return StudyReader.read(shared("studies/" + name), List.of(overrides)).study();
    }

    static Study town54(String... overrides) {
        return StudyReader.read(Path.of(System.getProperty("gridplan.root"), "examples/town54"), List.of(overrides))
                .study();
    }

    static Study with(Study study, String... overrides) {
        return Overrides.apply(study, List.of(overrides)).study();
    }

    /** A study with its JSON form changed. */
    static Study edited(Study study, Consumer<ObjectNode> edit) {
        ObjectNode tree = Json.mapper().valueToTree(study);
        edit.accept(tree);
        return Json.mapper().convertValue(tree, Study.class);
    }

    /** A study with some JSON, written with single quotes, merged into its own. An array takes the place of the one that was there. */
    public static Study merged(Study study, String json) {
        return edited(study, tree -> merge(tree, (ObjectNode) parsed(json)));
    }

    private static JsonNode parsed(String json) {
        try {
            return Json.mapper().readTree(json.replace('\'', '"'));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(json, e);
        }
    }

    private static void merge(ObjectNode tree, ObjectNode changes) {
        changes.forEachEntry((key, value) -> {
            if (tree.get(key) instanceof ObjectNode old && value instanceof ObjectNode more) {
                merge(old, more);
            } else {
                tree.set(key, value);
            }
        });
    }

    /**
     * One substation, one line and one load at 10 kV, for a single period, with wind on offer at the load.
     *
     * <pre>
     * source ──line── load
     * </pre>
     */
    public static Study twoBuses(double loadKw, Line line, double exportKw, double curtailmentPerKwh, int windUnits) {
        return Rows.study(
                1,
                "two buses",
                "EUR",
                Rows.economics(0.05, 365, 0.1, 0.05, curtailmentPerKwh, 0, 0, Rows.lifeYears(30, 30, 30, 30, 30)),
                Rows.gridSettings(10, 1, 0.95, 1.02),
                null,
                null,
                new WindSettings(1000, 0, 1, 100),
                Rows.reliabilitySettings(ReliabilitySettings.Method.NONE, 0, 4, 1),
                Rows.uncertaintySettings(
                        UncertaintySettings.Method.DETERMINISTIC, 10, 1, 0, 0, 0, 1, null, 0.9, 0.9, 0),
                Rows.solverSettings(1e-4, null),
                List.of(bus("source", 0), bus("load", loadKw)),
                List.of(line),
                List.of(Rows.substationOption("source", SubstationOption.EXISTING, 1e5, 1e5, 0, exportKw, null)),
                List.of(),
                List.of(new WindSite("load", windUnits)),
                Rows.profiles(new double[] {1}, new double[] {1}, new double[1], Map.of()),
                List.of(),
                List.of(),
                List.of());
    }

    private static Bus bus(String id, double kw) {
        return Rows.bus(id, kw, 0, "", 1, null, null, null, null, null, null, 0, 0);
    }

    public static Line line(String id, Line.Status status, double ohm, double xOhm, Double maxA) {
        return Rows.line(id, "source", "load", status, 1, ohm, xOhm, maxA, 1000, 0, false, null, null, 0);
    }
}
