package org.gridplan.cli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridplan.cli.Gridplan;
import org.gridplan.cli.Launcher;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.plan.PlanStatus;
import org.gridplan.contracts.study.Stage;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.Rows;
import org.gridplan.studies.StudyReader;

/** The studies that the fault tests plan, and what makes two results the same. */
final class Plannable {
    /** Overrides of town54 for a search that lasts far longer than any test waits for it. */
    static final String[] ENDLESS = {"uncertainty.scenarios=150", "reliability.method=none", "solver.gap=0.0000001"};

    private Plannable() {}

    static Study town54(String... overrides) {
        return StudyReader.read(Launcher.TOWN54, List.of(overrides)).study();
    }

    /** A study whose search lasts long enough to be struck in the middle. */
    static Study lasting() {
        return town54("reliability.method=none");
    }

    /** Writes the small study of {@code gridplan init}, and returns its folder. */
    static Path small(Path parent) {
        Path folder = parent.resolve("small");
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        assertThat(Gridplan.run(nowhere, nowhere, "init", folder.toString())).isZero();
        return folder;
    }

    /** Writes the small study with a depot that comes in its second stage, and returns its folder. */
    static Path growing(Path parent, double depotKw) throws IOException {
        Path folder = small(Files.createTempDirectory(parent, "growing"));
        Files.writeString(folder.resolve("stages.csv"), "year\n2027\n");
        Files.writeString(folder.resolve("loads.csv"), "load,bus,p_kw,q_kvar,year\ndepot,5," + depotKw + ",0,2030\n");
        return folder;
    }

    /** A study whose roadmap has one stage, in 2027. */
    static Study staged(Study study) {
        ObjectNode json = Json.mapper().valueToTree(study);
        json.putArray("stages").addPOJO(new Stage(2027, Map.of()));
        return Json.mapper().convertValue(json, Study.class);
    }

    /** A study of several megabytes, named large, which Kafka carries in parts. */
    static Study withLongHistory(Study study) {
        Random random = new Random(1);
        int periods = study.profiles().load().length;
        ObjectNode json = Json.mapper().valueToTree(study);
        json.put("name", "large");
        json.putPOJO(
                "history",
                IntStream.range(0, 3000)
                        .mapToObj(day -> Rows.day(
                                "d" + day,
                                random.doubles(periods).toArray(),
                                random.doubles(periods).toArray()))
                        .toList());
        return Json.mapper().convertValue(json, Study.class);
    }

    /** Both are proven, and each lies within the gap of the other. */
    static void assertSameOptimum(PlanResult found, PlanResult expected, Study study) {
        assertThat(found.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(expected.status()).isEqualTo(PlanStatus.OPTIMAL);
        assertThat(found.acCheck().passed()).isTrue();
        assertThat(found.totalCost())
                .isCloseTo(
                        expected.totalCost(),
                        withinPercentage(101 * study.solver().gap()));
        assertThat(found.lowerBound()).isLessThanOrEqualTo(expected.totalCost() * (1 + 1e-6));
    }
}
