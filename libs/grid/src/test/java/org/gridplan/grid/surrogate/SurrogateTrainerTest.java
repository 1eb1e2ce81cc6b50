package org.gridplan.grid.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.SchemeRules;
import org.gridplan.contracts.protocol.Surrogate;
import org.gridplan.contracts.protocol.SurrogateRequest;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.grid.network.Forest;
import org.gridplan.grid.network.Network;
import org.gridplan.grid.network.Topology;
import org.gridplan.grid.outages.Outages;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

class SurrogateTrainerTest {
    private static Surrogate train(RandomGrid grid) {
        return SurrogateTrainer.train(new SurrogateRequest(grid.study(), grid.demand()));
    }

    private static double predicted(Surrogate surrogate, Topology topology, double[] shares) {
        return surrogate.intercept()
                + Arrays.stream(topology.closedLines())
                        .mapToDouble(line -> surrogate.perLine()[line])
                        .sum()
                + shares[0] * surrogate.perShare()[0]
                + shares[1] * surrogate.perShare()[1];
    }

    private static double trueEns(RandomGrid grid, Network network, Topology topology, double[] shares) {
        double[] meanKw = IntStream.range(0, network.busCount())
                .mapToDouble(bus -> grid.meanKw(bus, shares))
                .toArray();
        return Outages.ifTiesCarryAll(Forest.of(network, topology)).ensKwh(meanKw);
    }

    @Test
    void drawsEveryAllowedTopologyOfASmallGridAndNoOther() {
        for (int seed = 0; seed < 15; seed++) {
            Network network = new Network(RandomGrid.of(seed, 8, 4).study());
            TopologySampler sampler = new TopologySampler(network, new Random(seed));

            Set<Topology> drawn = IntStream.range(0, 5000)
                    .mapToObj(draw -> sampler.draw(draw % 5 == 0))
                    .filter(Objects::nonNull)
                    .collect(Collectors.toSet());

            assertThat(drawn).isEqualTo(allowedTopologies(network));
        }
    }

    private static Set<Topology> allowedTopologies(Network network) {
        Set<Topology> allowed = new HashSet<>();
        for (long mask = 0; mask < 2L << network.lineCount(); mask++) {
            boolean built = mask % 2 == 1;
            Topology topology =
                    new Topology(BitSet.valueOf(new long[] {mask / 2}), BitSet.valueOf(new long[] {built ? 7 : 3}));
            boolean obeysStatus = IntStream.range(0, network.lineCount()).allMatch(line -> {
                boolean leftOut = !built
                        && (network.branch(line).from() == 2
                                || network.branch(line).to() == 2);
                return topology.closed(line)
                        ? !leftOut
                        : leftOut || network.line(line).status() != Line.Status.FIXED;
            });
            if (obeysStatus && isRadial(network, topology)) {
                allowed.add(topology);
            }
        }
        return allowed;
    }

    private static boolean isRadial(Network network, Topology topology) {
        try {
            return !Forest.of(network, topology).areas().isEmpty();
        } catch (BadStudyException e) {
            return false;
        }
    }

    @Test
    void statesTheErrorThatFreshPlansShow() {
        RandomGrid grid = RandomGrid.of(3, 60, 25);
        Network network = new Network(grid.study());
        Random random = new Random(99);
        TopologySampler topologies = new TopologySampler(network, random);
        ShareSampler schemes = new ShareSampler(grid.study().stationSites(), grid.demand(), random);

        Surrogate surrogate = train(grid);

        double meanSquare = IntStream.range(0, 2000)
                .mapToObj(draw -> topologies.draw(draw % 3 != 0))
                .filter(Objects::nonNull)
                .mapToDouble(topology -> {
                    double[] shares = schemes.draw();
                    return Math.pow(
                            predicted(surrogate, topology, shares) - trueEns(grid, network, topology, shares), 2);
                })
                .average()
                .orElseThrow();
        assertThat(surrogate.heldOutPlans()).isGreaterThan(100);
        assertThat(surrogate.heldOutR2()).isBetween(0.6, 1.0);
        assertThat(Math.sqrt(meanSquare)).isCloseTo(surrogate.heldOutRmseKwh(), withinPercentage(35));
        assertThat(train(grid)).usingRecursiveComparison().isEqualTo(surrogate);
    }

    @Test
    void isExactWhereOnlyTheSharesVary() {
        RandomGrid grid = RandomGrid.of(5, 12, 0);
        Network network = new Network(grid.study());
        Topology only = Topology.of(network, grid.plan());
        double[] shares = {0.3, 0.7};

        Surrogate surrogate = train(grid);

        assertThat(surrogate.heldOutPlans()).isZero();
        assertThat(predicted(surrogate, only, shares))
                .isCloseTo(trueEns(grid, network, only, shares), withinPercentage(0.01));
    }

    /** Two feeders of one line each, which a candidate may tie. A switch lets the tie feed the first one's bus; the option would bring no bus back sooner. */
    @Test
    void valuesTiesAndDevicesByTheWeightedEnergyThatTheySave() {
        Study plain = RandomGrid.of(1, 5, 0).study();
        ObjectNode study = Json.mapper().valueToTree(plain);
        study.withObjectProperty("reliability").put("restoration", "ties");
        study.putArray("lines")
                .addPOJO(line("a", "0", "3", Line.Status.FIXED, Device.SWITCH))
                .addPOJO(line("b", "1", "4", Line.Status.FIXED, null))
                .addPOJO(line("tie", "3", "4", Line.Status.CANDIDATE, null));
        study.putArray("device_options").addPOJO(new DeviceOption("a", Device.End.FROM, Device.REMOTE, 1));
        ((ObjectNode) study.at("/buses/3")).put("p_kw", 100).put("outage_cost_per_kwh", 3);

        Surrogate surrogate = SurrogateTrainer.train(
                new SurrogateRequest(Json.mapper().convertValue(study, Study.class), ChargingDemand.none(2, 5)));

        double savedKwh = 0.1 * (RandomGrid.REPAIR_HOURS - RandomGrid.SWITCHING_HOURS) * 70;
        assertThat(surrogate.perTie()).containsExactly(new double[] {0, 0, -3 * savedKwh}, within(0.1));
        assertThat(surrogate.perDevice()).containsExactly(new double[] {0}, within(0.1));
    }

    private static Line line(String id, String from, String to, Line.Status status, Device deviceTo) {
        return new Line(
                id, from, to, status, 1, 1, 1, null, 0, 0.1, false, null, null, 0, null, null, List.of(), false, null,
                null, null, null, null, null, null, deviceTo, null, 0);
    }

    @Test
    void drawsUnlistedSchemesByTheirRules() {
        List<StationSite> sites = Stream.of("a", "b", "c")
                .map(bus -> new StationSite(bus, "", 0, 0))
                .toList();
        SchemeRules rules = new SchemeRules(2, List.of(new int[] {0, 1}), new double[] {0, 1});
        ChargingDemand demand =
                new ChargingDemand(new double[1], new double[1], new double[] {1, 3, 1}, List.of(), rules, new int[0]);
        ShareSampler sampler = new ShareSampler(sites, demand, new Random(1));

        assertThat(Stream.generate(sampler::draw).limit(50))
                .containsOnly(new double[] {0.5, 0, 0.5}, new double[] {0, 0.75, 0.25});
    }

    @Test
    void fitsLikeOrdinaryLeastSquaresDespiteCollinearFeatures() {
        Random random = new Random(2);
        double[][] free =
                Stream.generate(() -> random.doubles(3).toArray()).limit(200).toArray(double[][]::new);
        double[] targets = Arrays.stream(free)
                .mapToDouble(x -> 7 + 3 * x[0] - x[2] + random.nextGaussian())
                .toArray();
        OLSMultipleLinearRegression reference = new OLSMultipleLinearRegression();
        reference.newSampleData(targets, free);
        List<Ridge.Row> rows = IntStream.range(0, free.length)
                .mapToObj(row -> new Ridge.Row(
                        new int[] {0, 1, 2, 3, 4},
                        new double[] {free[row][0], free[row][1], free[row][2], 1 - free[row][0], 1},
                        targets[row]))
                .toList();

        Ridge.Fit fit = Ridge.fit(rows, 6);

        assertThat(rows.stream().mapToDouble(row -> -fit.error(row)).toArray())
                .containsExactly(reference.estimateResiduals(), within(1e-3));
        assertThat(fit.coefficients()[3]).isCloseTo(-fit.coefficients()[0], within(1e-6));
        assertThat(fit.coefficients()[5]).isZero();
    }
}
