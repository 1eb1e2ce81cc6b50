package org.gridplan.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.gridplan.contracts.protocol.Dispatch;
import org.gridplan.contracts.protocol.DispatchRequest;
import org.gridplan.contracts.protocol.Period;
import org.gridplan.contracts.protocol.Sizing;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.gridplan.fixtures.LineSets;
import org.gridplan.fixtures.NodalFlow;
import org.gridplan.fixtures.Reinforcements;
import org.gridplan.fixtures.Studies;
import org.gridplan.grid.network.Network;
import org.junit.jupiter.api.Test;

/** The workers' operation of parallel circuits, ratios and free taps, against a nodal power flow. */
class TapsTest {
    private static final int GRIDS = 40;

    private final Random random = new Random(5);
    private int parallel;
    private int regulated;
    private int rivals;

    @Test
    void theDispatchIsATruePowerFlowAndNoOtherTapsAreCheaper() {
        for (int seed = 0; seed < GRIDS; seed++) {
            Study study = Studies.edited(
                    Reinforcements.ofLoads(seed),
                    tree -> tree.get("lines").forEach(line -> {
                        if (line instanceof ObjectNode row) {
                            row.remove(List.of("max_kw", "max_kvar"));
                        }
                    }));
            Operated grid = Operated.of(study);
            List<int[]> sets = new LineSets(study, Set.of("s0")).all();
            for (int draw = 0; draw < 3 && !sets.isEmpty(); draw++) {
                int[] closed = sets.get(random.nextInt(sets.size()));
                if (Arrays.stream(closed)
                        .allMatch(line -> grid.network().line(line).lengthKm() > 0)) {
                    check(grid, closed, random.nextInt(3), "seed " + seed);
                }
            }
        }
        assertThat(List.of(parallel, regulated, rivals)).allMatch(count -> count >= 10);
    }

    private void check(Operated grid, int[] closed, int hour, String name) {
        Network network = grid.network();
        Study study = grid.study();
        double[] ample = {1e5, 1e5};
        Sizing sizing = new Sizing(ample, ample, ample, new double[0], new double[0], new double[network.busCount()]);
        Dispatch.Operation operation = grid.subproblems()
                .dispatch(new DispatchRequest(
                        closed,
                        new int[] {0},
                        sizing,
                        List.of(new Period(hour, 0, Map.of(Profiles.WIND, 0.0))),
                        true,
                        false,
                        false))
                .periods()
                .get(0);
        List<Line> lines = Arrays.stream(closed).mapToObj(network::line).toList();
        double load = study.profiles().load()[hour];
        double ratio = Arrays.stream(operation.ratio()).max().orElse(0);
        int source = network.busIndex("s0");

        NodalFlow flow = new NodalFlow(study, lines, "s0", load, operation.voltagePu()[source], ratio);

        assertThat(operation.lossKw()).as(name).isCloseTo(flow.lossKw(), within(1e-5));
        assertThat(operation.purchasedKw()).as(name).isCloseTo(flow.supply().getReal(), within(1e-5));
        for (int line : closed) {
            Line data = network.line(line);
            assertThat(operation.currentA()[network.corridors().row(line)])
                    .as(name)
                    .isCloseTo(flow.currentA(data), within(1e-5));
            assertThat(operation.voltagePu()[network.busIndex(data.to())])
                    .as(name)
                    .isCloseTo(flow.voltagePu(data.to()), within(1e-8));
        }
        parallel += lines.stream().anyMatch(line -> line.line().equals("beside")) ? 1 : 0;
        regulated += ratio > 0 ? 1 : 0;

        Economics prices = study.economics();
        for (int draw = 0; draw < 12; draw++) {
            NodalFlow other = new NodalFlow(
                    study,
                    lines,
                    "s0",
                    load,
                    anyOrAnEnd(network.minPu(source), network.maxPu(source)),
                    anyOrAnEnd(0.96, 1.04));
            if (other.keepsLimits()) {
                rivals++;
                assertThat(operation.violations()).as(name).isEmpty();
                assertThat(operation.cost(prices))
                        .as(name)
                        .isLessThanOrEqualTo(
                                prices.energyPerKwh() * other.supply().getReal()
                                        + prices.lossPerKwh() * other.lossKw()
                                        + 1e-3);
            }
        }
    }

    private double anyOrAnEnd(double min, double max) {
        return min + (max - min) * Math.max(0, Math.min(1, random.nextDouble(-0.2, 1.2)));
    }
}
