package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JacksonException;
import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Network;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.problems.StudyLimits;
import org.gridplan.studies.read.LoadedStudy;
import org.gridplan.studies.settings.Key;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damaged input gives a study that keeps every rule, or errors that say where. Each reading may allocate only a fixed
 * amount, which bounds its memory. The property {@code mutations} sets how
 * many are tried of each file.
 */
class MutationTest {
    private static final int MUTATIONS = Integer.getInteger("mutations", 100);
    private static final long MAX_ALLOCATED = 128 << 20;
    private static final Pattern WORD = Pattern.compile("[\\w.]+");
    private static final List<String> TOKENS = List.of(
            "",
            "0",
            "-1",
            "1",
            "2",
            "24",
            "0.001",
            "1e-300",
            "1e15",
            "1e999",
            "2147483648",
            "NaN",
            "null",
            "1,234",
            "13:00",
            "West",
            "fixed",
            "existing",
            "Total",
            "\"",
            "'",
            ",",
            ";",
            "\t",
            "\n",
            "\0",
            "#",
            ": ",
            "- ",
            "&a ",
            "*a",
            "[",
            "{",
            "!!",
            "|",
            "\\",
            "%",
            "<",
            "\u00FF",
            "9".repeat(400),
            ",".repeat(3000),
            " ".repeat(3000));

    @TempDir
    Path scratch;

    private int accepted;
    private int refused;

    private static byte[] mutate(byte[] original, Random random) {
        StringBuilder text = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
            int at = random.nextInt(text.length());
            int lineStart = text.lastIndexOf("\n", at - 1) + 1;
            int lineEnd = Math.max(at, text.indexOf("\n", at)) + 1;
            String token = TOKENS.get(random.nextInt(TOKENS.size()));
            switch (random.nextInt(12)) {
                case 0 -> text.setCharAt(at, (char) random.nextInt(256));
                case 1 -> text.setLength(at);
                case 2 -> text.delete(at, at + random.nextInt(20));
                case 3 -> text.insert(at, token);
                case 4 -> text.delete(lineStart, lineEnd);
                case 5 -> text.insert(lineStart, text.substring(lineStart, lineEnd));
                default -> {
                    List<MatchResult> words =
                            WORD.matcher(text.toString()).results().toList();
                    if (!words.isEmpty()) {
                        MatchResult word = words.get(random.nextInt(words.size()));
                        text.replace(word.start(), word.end(), token);
                    }
                }
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private static long allocated() {
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    private void attempt(int seed, Supplier<LoadedStudy> reading) {
        long before = allocated();
        Study study = null;
        try {
            study = reading.get().study();
            accepted++;
        } catch (StudyException e) {
            refused++;
            assertThat(e.problems())
                    .as("seed %d", seed)
                    .isNotEmpty()
                    .allMatch(problem -> !(problem.file() + problem.column()).isEmpty()
                            || problem.message().contains("not listed"));
        } catch (RuntimeException e) {
            throw new AssertionError("seed " + seed, e);
        }
        assertThat(allocated() - before).as("seed %d", seed).isLessThan(MAX_ALLOCATED);
        if (study != null) {
            assertThat(new Network(StudyChecks.check(study).study()).busCount()).isPositive();
        }
    }

    private void assertBothOutcomes() {
        assertThat(accepted).isPositive();
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "study.yaml",
                "buses.csv",
                "lines.csv",
                "substations.csv",
                "station_sites.csv",
                "wind_sites.csv",
                "profiles.csv",
                "schemes.csv",
                "scenarios.csv",
                "history.csv"
            })
    void textFiles(String file) throws IOException {
        StudyFolder folder =
                StudyFolder.starter(scratch).withEveryTable().edit("study.yaml", text -> text.replaceAll(" *#.*", ""));
        byte[] original = folder.files("").get(file);
        attempt(-1, () -> StudyReader.read(scratch));
        for (int seed = 0; seed < MUTATIONS; seed++) {
            folder.write(file, mutate(original, random(seed)));
            attempt(seed, () -> StudyReader.read(scratch));
        }
        assertBothOutcomes();
    }

    @Test
    void workbooks() throws IOException {
        StarterStudy.write(scratch, true);
        byte[] original = Files.readAllBytes(scratch.resolve("study.xlsx"));
        for (int seed = 0; seed < MUTATIONS; seed++) {
            Random random = random(seed);
            Map<String, byte[]> parts = StudyFolder.unzip(original);
            parts.compute(
                    List.copyOf(parts.keySet()).get(random.nextInt(parts.size())),
                    (name, part) -> mutate(part, random));
            new StudyFolder(scratch)
                    .write("study.xlsx", seed % 5 == 0 ? mutate(original, random) : StudyFolder.zip(parts));
            attempt(seed, () -> StudyReader.read(scratch));
        }
        assertBothOutcomes();
    }

    @Test
    void zips() throws IOException {
        byte[] original = StudyFolder.zip(StudyFolder.starter(scratch).files("village/"));
        for (int seed = 0; seed < MUTATIONS; seed++) {
            Random random = random(seed);
            byte[] zip = seed % 2 == 0 ? mutate(original, random) : original.clone();
            // The directory at the end holds the sizes and offsets.
            if (seed % 2 == 1) {
                zip[zip.length - 1 - random.nextInt(800)] ^= (byte) (1 << random.nextInt(8));
            }
            attempt(seed, () -> StudyArchive.read(new ByteArrayInputStream(zip), StudyLimits.UPLOAD));
        }
        assertBothOutcomes();
    }

    @Test
    void overrides() throws IOException {
        Study study = StudyFolder.starter(scratch).study();
        List<Key> keys = List.of(Key.values());
        for (int seed = 0; seed < 4 * MUTATIONS; seed++) {
            Random random = random(seed);
            String override =
                    keys.get(random.nextInt(keys.size())).path() + "=" + TOKENS.get(random.nextInt(TOKENS.size()));
            String typed = seed % 2 == 0
                    ? override
                    : new String(mutate(override.getBytes(StandardCharsets.UTF_8), random), StandardCharsets.UTF_8);
            attempt(seed, () -> Overrides.apply(study, List.of(typed)));
        }
        assertBothOutcomes();
    }

    @Test
    void json() throws IOException {
        byte[] original = StudyFolder.starter(scratch).withEveryTable().json().getBytes(StandardCharsets.UTF_8);
        for (int seed = 0; seed < 10 * MUTATIONS; seed++) {
            Study study = parsed(mutate(original, random(seed)));
            if (study != null) {
                attempt(seed, () -> StudyChecks.check(study));
            }
        }
        assertBothOutcomes();
    }

    private static Study parsed(byte[] json) throws IOException {
        try {
            return Json.mapper().readValue(json, Study.class);
        } catch (JacksonException | CharConversionException e) {
            return null;
        }
    }

    /** Neighbouring seeds would give {@link Random} nearly the same first number. */
    private static Random random(int seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }
}
