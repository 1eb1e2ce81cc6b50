package org.gridplan.importers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.studies.flow.PeakFlow;
import org.gridplan.studies.problems.StudyException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a valid case, the outcome is a sound result or an error that names the file. */
class CaseMutationTest {
    private static final int MUTANTS = 2500;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
    private static final List<String> NUMBERS = List.of(
            "0", "1", "2", "3", "4", "-1", "0.5", "20", "1e-11", "1e-300", "1e11", "1e308", "NaN", "Inf", "null",
            "true");
    private static final String SYMBOLS = "[](){};:,.'\"%\\\n -+*/^=e0\u0000\u2212";

    static Stream<Arguments> cases() {
        PandapowerNet net = PandapowerNet.minimal()
                .add("line", "from_bus", 1, "to_bus", 2, "length_km", 0.2, "r_ohm_per_km", 0.3, "x_ohm_per_km", 0.1)
                .set("line", "c_nf_per_km", 100, "parallel", 1)
                .add("switch", "et", "l", "bus", 2, "element", 1, "closed", false)
                .add("shunt", "bus", 1, "q_mvar", -0.01, "vn_kv", 0.4, "step", 1)
                .set("bus", "min_vm_pu", 0.9, "max_vm_pu", 1.1)
                .set("line", "std_type", "NAYY")
                .set("trafo", "tap_pos", 1, "tap_min", -4, "tap_max", 4, "parallel", 2);
        return Stream.of(Arguments.of("village.m", Cases.village()), Arguments.of("net.json", net.json()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void givesAResultOrALocatedError(String file, String valid) {
        int accepted = 0;
        for (int seed = 0; seed < MUTANTS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String text = valid;
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                text = mutate(text, random);
            }
            try {
                check(PowerCase.parse(file, text));
                accepted++;
            } catch (StudyException e) {
                assertThat(e.problems())
                        .as(text)
                        .isNotEmpty()
                        .allMatch(problem -> problem.file().equals(file));
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("Seed " + seed + ":\n" + text, e);
            }
        }
        assertThat(accepted).isBetween(MUTANTS / 20, MUTANTS - MUTANTS / 20);
    }

    private static void check(PowerCase read) {
        assertThat(Json.mapper()
                        .valueToTree(List.of(
                                read.study().study(), Cases.widened(read).study()))
                        .toString())
                .doesNotContain("NaN", "Infinity");
        PeakFlow flow = read.powerFlow();
        assertThat(flow.lossKw()).isFinite();
        assertThat(flow.minVoltagePu()).isPositive();
    }

    private static String mutate(String text, SplittableRandom random) {
        int at = random.nextInt(text.length() + 1);
        int end = Math.min(text.length(), at + random.nextInt(40));
        List<MatchResult> numbers = NUMBER.matcher(text).results().toList();
        return switch (numbers.isEmpty() ? 0 : random.nextInt(12)) {
            case 0, 1 -> text.substring(0, at) + SYMBOLS.charAt(random.nextInt(SYMBOLS.length())) + text.substring(at);
            case 2 -> text.substring(0, at) + text.substring(end);
            case 3 -> text.substring(0, end) + text.substring(at);
            case 4 -> text.substring(0, at);
            default -> {
                MatchResult number = numbers.get(random.nextInt(numbers.size()));
                yield text.substring(0, number.start())
                        + NUMBERS.get(random.nextInt(NUMBERS.size()))
                        + text.substring(number.end());
            }
        };
    }
}
