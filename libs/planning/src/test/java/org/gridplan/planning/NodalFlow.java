package org.gridplan.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Study;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowFieldMatrix;
import org.hipparchus.linear.ArrayFieldVector;
import org.hipparchus.linear.FieldDecompositionSolver;
import org.hipparchus.linear.FieldLUDecomposition;

/**
 * An AC power flow that shares nothing with the product's: complex voltages on the bus admittance matrix, with every
 * line and its ratio entered by itself as MATPOWER does. It is for grids of 10 kV.
 */
final class NodalFlow {
    private static final double KV = 10;
    private static final double BASE_KVA = 1000;

    private final Study study;
    private final List<Bus> buses;
    private final List<String> ids;
    private final List<Line> lines;
    private final String source;
    private final Function<String, Complex> demand;
    private final Complex[] v;
    private final double sourcePu;
    private final double regulator;

    /** Solves the area of one substation at some share of its peak loads, with the taps where they are given. */
    NodalFlow(Study study, List<Line> lines, String source, double load, double sourcePu, double regulator) {
        this(study, lines, source, bus -> peak(study, bus).multiply(load), sourcePu, regulator);
    }

    /** The same for the kW and kvar that each bus takes. */
    NodalFlow(
            Study study,
            List<Line> lines,
            String source,
            Function<String, Complex> demand,
            double sourcePu,
            double regulator) {
        this.study = study;
        this.lines = lines;
        this.source = source;
        this.demand = demand;
        this.sourcePu = sourcePu;
        this.regulator = regulator;
        buses = study.buses().stream()
                .filter(bus -> bus.bus().equals(source)
                        || lines.stream()
                                .anyMatch(line -> line.from().equals(bus.bus())
                                        || line.to().equals(bus.bus())))
                .toList();
        ids = buses.stream().map(Bus::bus).toList();
        v = new Complex[buses.size()];
        solve();
    }

    private double ratio(Line line) {
        return line.minRatio() != null ? regulator : Objects.requireNonNullElse(line.ratio(), 1.0);
    }

    private static Complex admittance(Line line) {
        return new Complex(line.rOhm(), line.xOhm()).divide(KV * KV).reciprocal();
    }

    private Complex[][] matrix() {
        Complex[][] y = new Complex[v.length][v.length];
        for (int k = 0; k < v.length; k++) {
            Arrays.fill(y[k], Complex.ZERO);
            y[k][k] = new Complex(buses.get(k).shuntKw(), buses.get(k).shuntKvar()).divide(BASE_KVA);
        }
        for (Line line : lines) {
            int from = ids.indexOf(line.from());
            int to = ids.indexOf(line.to());
            Complex own = admittance(line).add(new Complex(0, line.chargingKvar() / BASE_KVA / 2));
            y[from][from] = y[from][from].add(own.divide(ratio(line) * ratio(line)));
            y[to][to] = y[to][to].add(own);
            y[from][to] = y[from][to].subtract(admittance(line).divide(ratio(line)));
            y[to][from] = y[from][to];
        }
        return y;
    }

    private static Complex peak(Study study, String id) {
        Bus bus = study.buses().stream()
                .filter(each -> each.bus().equals(id))
                .findFirst()
                .orElseThrow();
        Complex peak = new Complex(bus.pKw(), bus.qKvar());
        for (Load further : study.loads()) {
            peak = further.bus().equals(id) ? peak.add(new Complex(further.pKw(), further.qKvar())) : peak;
        }
        return peak.multiply(study.grid().loadFactor());
    }

    private Complex demand(int k) {
        return demand.apply(ids.get(k)).divide(BASE_KVA);
    }

    private void solve() {
        int slack = ids.indexOf(source);
        Complex[][] y = matrix();
        Arrays.setAll(y[slack], k -> k == slack ? Complex.ONE : Complex.ZERO);
        FieldDecompositionSolver<Complex> solver =
                new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(y)).getSolver();
        Arrays.fill(v, Complex.ONE);
        for (int step = 0; step < 20; step++) {
            Complex[] currents = new Complex[v.length];
            Arrays.setAll(
                    currents,
                    k -> k == slack
                            ? new Complex(sourcePu)
                            : demand(k).divide(v[k]).conjugate().negate());
            System.arraycopy(solver.solve(new ArrayFieldVector<>(currents)).toArray(), 0, v, 0, v.length);
        }
    }

    double voltagePu(String bus) {
        return v[ids.indexOf(bus)].norm();
    }

    private Complex current(Line line) {
        return v[ids.indexOf(line.from())]
                .divide(ratio(line))
                .subtract(v[ids.indexOf(line.to())])
                .multiply(admittance(line));
    }

    double currentA(Line line) {
        return current(line).norm() * BASE_KVA / Math.sqrt(3) / KV;
    }

    double lossKw() {
        return lines.stream()
                .mapToDouble(line -> Math.pow(current(line).norm(), 2) * line.rOhm() / (KV * KV) * BASE_KVA)
                .sum();
    }

    /** What the substation supplies, in kW and kvar. */
    Complex supply() {
        int slack = ids.indexOf(source);
        Complex[] row = matrix()[slack];
        Complex current = IntStream.range(0, v.length)
                .mapToObj(k -> row[k].multiply(v[k]))
                .reduce(Complex::add)
                .orElseThrow();
        return v[slack].multiply(current.conjugate()).add(demand(slack)).multiply(BASE_KVA);
    }

    /** Whether the voltages and currents are within their limits. */
    boolean keepsLimits() {
        return ids.stream()
                        .allMatch(bus -> bus.equals(source)
                                || (voltagePu(bus) >= study.grid().minPu()
                                        && voltagePu(bus) <= study.grid().maxPu()))
                && lines.stream().allMatch(line -> line.maxA() == null || currentA(line) <= line.maxA());
    }
}
