package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.LoadedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyArchiveTest {
    private static final StudyLimits SMALL = StudyLimits.UPLOAD.withBytes(200_000, 500_000);

    @TempDir
    Path scratch;

    private static LoadedStudy read(byte[] zip, StudyLimits limits) {
        return StudyArchive.read(new ByteArrayInputStream(zip), limits);
    }

    private static StudyException refusal(Map<String, byte[]> files) throws IOException {
        byte[] zip = StudyFolder.zip(files);
        return StudyFolder.refusal(() -> read(zip, SMALL));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "./", "village/", "Desktop\\my village\\"})
    void theStudyMayLieInAFolderOfTheZip(String prefix) throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch).withEveryTable();
        Map<String, byte[]> files = folder.files(prefix);
        files.put("__MACOSX/study.yaml", new byte[4]);
        files.put(prefix + "._buses.csv", new byte[4]);

        assertThat(StudyFolder.json(read(StudyFolder.zip(files), SMALL).study()))
                .isEqualTo(folder.json());
    }

    @Test
    void roadsMayLieBesideTheStudyButNotOutsideTheZip() throws IOException {
        StudyFolder folder = StudyFolder.starter(scratch).replace("study.yaml", "streets_net", "../roads/net");
        Map<String, byte[]> files = folder.files("village/");
        files.put("roads/net.tntp", files.remove("village/streets_net.tntp"));
        assertThat(read(StudyFolder.zip(files), SMALL).study().roads().links()).hasSize(14);

        assertThat(refusal(folder.files(""))).hasMessageContaining("no file outside itself");
        folder.replace(
                "study.yaml", "../roads/net", scratch.resolve("streets_net").toString());
        assertThat(folder.study().roads()).isNotNull();
        assertThat(refusal(folder.files(""))).hasMessageContaining("no file outside itself");
    }

    @Test
    void oddZipsAreRefusedWithTheirCause() throws IOException {
        byte[] text = "x".getBytes(StandardCharsets.UTF_8);

        assertThat(refusal(Map.of("../study.yaml", text))).hasMessageContaining("outside the zip");
        assertThat(refusal(Map.of("a/study.yaml", text, "b/study.yaml", text)))
                .hasMessageContaining("more than one study");
        assertThat(refusal(Map.of("notes.txt", text))).hasMessageContaining("study.yaml: There is no such file");
        assertThatThrownBy(() -> read(text, SMALL)).hasMessageContaining("not a zip file");
    }

    @Test
    void whatIsTooLargeIsRefusedAsOverALimit() throws IOException {
        byte[] noise = new byte[250_000];
        new Random(1).nextBytes(noise);
        Map<String, byte[]> many =
                IntStream.range(0, 1001).boxed().collect(Collectors.toMap(Object::toString, name -> new byte[0]));
        Map<String, byte[]> inflating = StudyFolder.smallest(scratch).files("");
        inflating.put("study.xlsx", StudyFolder.zip(Map.of("xl/sharedStrings.xml", new byte[600_000])));

        for (Map<String, byte[]> files : List.of(
                Map.of("noise", noise),
                Map.of("zeros", new byte[600_000]),
                Map.of("a/".repeat(9) + "b", new byte[0]),
                many,
                inflating)) {
            StudyException refused = refusal(files);
            assertThat(refused.overLimit()).isTrue();
            assertThat(refused.problems())
                    .singleElement()
                    .matches(problem -> problem.message().contains("limit"));
        }
    }

    @Test
    void tablesHaveLimitsOfTheirOwn() throws IOException {
        byte[] zip =
                StudyFolder.zip(StudyFolder.starter(scratch).withEveryTable().files(""));
        StudyLimits tiny = new StudyLimits(1 << 20, 1 << 20, 99, 1, 700, 7, 8, 3, 23, 1, 1, 2);

        assertThat(StudyFolder.refusal(() -> read(zip, tiny)).getMessage())
                .contains(
                        "8 buses",
                        "9 lines",
                        "4 sites",
                        "24 periods",
                        "2 schemes",
                        "cells that the limit leaves",
                        "uncertainty.samples");
    }

    @Test
    void aCellFarBeyondASheetIsRefused() throws IOException {
        StarterStudy.write(scratch, true);
        Map<String, byte[]> parts = StudyFolder.unzip(Files.readAllBytes(scratch.resolve("study.xlsx")));
        parts.computeIfPresent(
                "xl/worksheets/sheet1.xml",
                (name, xml) -> new String(xml, StandardCharsets.UTF_8)
                        .replace("r=\"A2\"", "r=\"ZZZZZZ2\"")
                        .getBytes(StandardCharsets.UTF_8));

        assertThat(new StudyFolder(scratch)
                        .write("study.xlsx", StudyFolder.zip(parts))
                        .errors())
                .singleElement()
                .asString()
                .contains("study.xlsx", "damaged");
    }
}
