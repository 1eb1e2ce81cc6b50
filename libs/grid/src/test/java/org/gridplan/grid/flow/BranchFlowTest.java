package org.gridplan.grid.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.grid.network.Area;
import org.gridplan.grid.network.Grids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BranchFlowTest {
    private static final double EXACT = 1e-10;

    private static BranchFlow.State solve(Area area) {
        double[] p = new double[area.size()];
        double[] q = new double[area.size()];
        Arrays.setAll(p, node -> area.network().bus(area.bus(node)).pKw() / 1000);
        Arrays.setAll(q, node -> area.network().bus(area.bus(node)).qKvar() / 1000);
        return new BranchFlow(area).solve(p, q);
    }

    private static BranchFlow.State oneLine(double r, double x, double chargingKvar, double pKw, double qKvar) {
        return solve(new Grids()
                .buses(0)
                .bus(pKw, qKvar, 1, 0, 0)
                .line(0, 1, r, x, chargingKvar)
                .substation(0, SubstationOption.EXISTING, 1)
                .area());
    }

    @ParameterizedTest
    @CsvSource({"0.02, 0.05, 1.5, 0.7", "0.1, 0, 2.4, 0", "0.03, 0.04, -2, -0.5", "0, 0, 3, 1"})
    void oneLineSolvesItsQuadratic(double r, double x, double p, double q) {
        double half = 0.5 - r * p - x * q;
        double v = half + Math.sqrt(half * half - (r * r + x * x) * (p * p + q * q));
        BranchFlow.State state = oneLine(r, x, 0, 1000 * p, 1000 * q);

        assertThat(state.converged()).isTrue();
        assertThat(state.v()[1]).isCloseTo(v, within(EXACT));
        assertThat(state.loss()).isCloseTo(r * (p * p + q * q) / v, within(EXACT));
        assertThat(state.q()[0]).isCloseTo(q + x * (p * p + q * q) / v, within(EXACT));
    }

    @Test
    void aResistorCarriesNoMoreThanAQuarterOfItsShortCircuitPower() {
        assertThat(oneLine(0.1, 0, 0, 2490, 0).converged()).isTrue();
        assertThat(oneLine(0.1, 0, 0, 2510, 0).converged()).isFalse();
    }

    @Test
    void anUnloadedCableRaisesItsFarEnd() {
        assertThat(Math.sqrt(oneLine(0, 0.2, 500, 0, 0).v()[1])).isCloseTo(1 / (1 - 0.2 * 0.25), within(EXACT));
    }

    /** Random trees with generation, shunts, charging and several voltage levels, their lines written either way. */
    @Test
    void agreesWithGaussSeidelOnTheAdmittanceMatrix() {
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int size = 2 + random.nextInt(10);
            Grids grid = new Grids();
            Phasors phasors = new Phasors(size);
            double[] kv = random.doubles(size, 0.4, 30).toArray();
            for (int bus = 0; bus < size; bus++) {
                Complex load = new Complex(random.nextDouble(-0.1, 0.3), random.nextDouble(-0.05, 0.15));
                Complex shunt = new Complex(random.nextDouble(0.02), random.nextDouble(-0.1, 0.1));
                grid.bus(1000 * load.re, 1000 * load.im, kv[bus], 1000 * shunt.re, 1000 * shunt.im);
                phasors.loads[bus] = load;
                phasors.add(bus, bus, shunt);
            }
            for (int bus = 1; bus < size; bus++) {
                int parent = random.nextInt(bus);
                int from = random.nextBoolean() ? bus : parent;
                Complex z = new Complex(random.nextDouble(0.005, 0.03), random.nextDouble(0.005, 0.03));
                double charging = random.nextDouble(0.05);
                double baseOhm = kv[from] * kv[from];
                grid.line(from, bus + parent - from, z.re * baseOhm, z.im * baseOhm, 1000 * charging);
                phasors.connect(bus, parent, z, charging);
            }
            Area area = grid.substation(0, SubstationOption.EXISTING, 1.03).area();
            BranchFlow.State state = solve(area);
            Complex[] voltages = phasors.solve(1.03);

            for (int node = 0; node < size; node++) {
                assertThat(state.v()[node]).isCloseTo(voltages[area.bus(node)].squaredSize(), within(1e-9));
            }
            Complex supply =
                    voltages[0].times(phasors.current(0, voltages).conjugate()).plus(phasors.loads[0]);
            assertThat(state.p()[0]).isCloseTo(supply.re, within(1e-8));
            assertThat(state.q()[0]).isCloseTo(supply.im, within(1e-8));
        }
    }

    private record Complex(double re, double im) {
        static final Complex ZERO = new Complex(0, 0);

        Complex plus(Complex other) {
            return new Complex(re + other.re, im + other.im);
        }

        Complex times(Complex other) {
            return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
        }

        Complex negated() {
            return new Complex(-re, -im);
        }

        Complex conjugate() {
            return new Complex(re, -im);
        }

        Complex inverse() {
            return new Complex(re / squaredSize(), -im / squaredSize());
        }

        double squaredSize() {
            return re * re + im * im;
        }
    }

    /** The nodal equations Y·V = −conj(S / V), which know nothing of trees. */
    private static final class Phasors {
        final Complex[] loads;
        private final Complex[][] admittance;

        Phasors(int size) {
            loads = new Complex[size];
            admittance = new Complex[size][size];
            Arrays.stream(admittance).forEach(row -> Arrays.fill(row, Complex.ZERO));
        }

        void add(int row, int column, Complex value) {
            admittance[row][column] = admittance[row][column].plus(value);
        }

        void connect(int one, int other, Complex impedance, double charging) {
            for (int end : new int[] {one, other}) {
                add(end, end, impedance.inverse().plus(new Complex(0, charging / 2)));
                add(end, one + other - end, impedance.inverse().negated());
            }
        }

        Complex current(int bus, Complex[] voltages) {
            Complex sum = Complex.ZERO;
            for (int other = 0; other < voltages.length; other++) {
                sum = sum.plus(admittance[bus][other].times(voltages[other]));
            }
            return sum;
        }

        Complex[] solve(double sourcePu) {
            Complex[] voltages = new Complex[loads.length];
            Arrays.fill(voltages, new Complex(sourcePu, 0));
            for (double worst = 1; worst > 1e-22; ) {
                worst = 0;
                for (int bus = 1; bus < voltages.length; bus++) {
                    Complex mismatch = current(bus, voltages)
                            .plus(loads[bus].times(voltages[bus].inverse()).conjugate());
                    voltages[bus] = voltages[bus].plus(
                            mismatch.times(admittance[bus][bus].inverse()).negated());
                    worst = Math.max(worst, mismatch.squaredSize());
                }
            }
            return voltages;
        }
    }
}
