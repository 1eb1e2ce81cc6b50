package org.gridplan.contracts.protocol.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.LinePrices;
import org.junit.jupiter.api.Test;

class PackedCutsTest {
    private static final double[] AWKWARD = {0, 0, -0.0, 1, 1, Double.MIN_VALUE, -Double.MAX_VALUE, 0.1 + 0.2};

    private final Random random = new Random(7);

    @Test
    void everyNumberArrivesAsItWas() throws IOException {
        for (int trial = 0; trial < 50; trial++) {
            Cuts cuts = cuts(random.nextInt(4), random.nextInt(60));
            CutsFound sent = new TrialProposed("p", "1", "m", null, null).answer(cuts);
            String json = Json.mapper().writeValueAsString(sent);

            assertThat(Json.mapper().readTree(json).fieldNames())
                    .toIterable()
                    .containsExactly("plan_id", "request_id", "packed");
            assertThat(Json.mapper()
                            .writeValueAsString(Json.mapper()
                                    .readValue(json, CutsFound.class)
                                    .unpacked()))
                    .isEqualTo(Json.mapper().writeValueAsString(cuts));
        }
    }

    @Test
    void theLayoutIsAsDocumented() {
        Cut cut = new Cut(1, 0, 0, 0, new double[] {0, 2, 2}, new double[0], new double[0], null);
        byte[] bytes = Base64.getDecoder()
                .decode(PackedCuts.pack(new Cuts(List.of(List.of(new Cuts.Outcome(cut, null, -2.0))))));

        assertThat(bytes)
                .asHexString()
                .isEqualTo("00000001" + "00000001" + "3FF0000000000000" + "00".repeat(24) + "00000003" + "02"
                        + "4000000000000000" + "00000000" + "00000000" + "00" + "00" + "01" + "C000000000000000");
    }

    @Test
    void bytesThatAreMissingOrLeftOverAreRefused() {
        byte[] whole = Base64.getDecoder().decode(PackedCuts.pack(cuts(2, 2)));
        for (int length = 0; length < whole.length + 3; length++) {
            String garbled = Base64.getEncoder().encodeToString(Arrays.copyOf(whole, length));
            if (length != whole.length) {
                assertThatThrownBy(() -> PackedCuts.unpack(garbled)).hasMessageContaining("The packed cuts");
            }
        }
    }

    @Test
    void noFieldIsLeftBehind() {
        assertThat(Stream.of(Cuts.class, Cuts.Outcome.class, Cut.class, LinePrices.class)
                        .map(type -> type.getRecordComponents().length))
                .as("a new field needs a place in PackedCuts, under a new version of cuts-found")
                .containsExactly(1, 3, 8, 7);
    }

    private Cuts cuts(int areas, int periods) {
        return new Cuts(Stream.generate(() -> Stream.generate(() -> new Cuts.Outcome(
                                cut(), random.nextBoolean() ? cut() : null, random.nextBoolean() ? number() : null))
                        .limit(periods)
                        .toList())
                .limit(areas)
                .toList());
    }

    private Cut cut() {
        LinePrices prices = random.nextBoolean()
                ? new LinePrices(number(), array(), array(), array(), array(), array(), array())
                : null;
        return new Cut(number(), number(), number(), number(), array(), array(), array(), prices);
    }

    private double[] array() {
        return random.ints(random.nextInt(20)).mapToDouble(any -> number()).toArray();
    }

    private double number() {
        return random.nextBoolean() ? AWKWARD[random.nextInt(AWKWARD.length)] : 1e6 * random.nextGaussian();
    }
}
