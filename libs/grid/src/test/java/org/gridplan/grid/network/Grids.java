package org.gridplan.grid.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.ReliabilitySettings;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.fixtures.Rows;

/** Builds small studies whose ohms are per unit, for the base is 1 kV and 1 MVA. Buses are named "0", "1", and so on. */
public final class Grids {
    private final List<Bus> buses = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();
    private final List<SubstationOption> substations = new ArrayList<>();

    public Grids bus(double pKw, double qKvar, double kv, double shuntKw, double shuntKvar) {
        buses.add(Rows.bus("" + buses.size(), pKw, qKvar, "", 1, null, null, null, kv, null, null, shuntKw, shuntKvar));
        return this;
    }

    public Grids buses(double... pKw) {
        Arrays.stream(pKw).forEach(load -> bus(load, 0, 1, 0, 0));
        return this;
    }

    public Grids line(int from, int to, double rOhm, double xOhm, double chargingKvar) {
        lines.add(Rows.line(
                from + "-" + to,
                "" + from,
                "" + to,
                Line.Status.SWITCHABLE,
                1,
                rOhm,
                xOhm,
                null,
                0,
                0,
                false,
                null,
                null,
                chargingKvar));
        return this;
    }

    Grids line(int from, int to) {
        return line(from, to, 0.01, 0.01, 0);
    }

    public Grids substation(int bus, String option, double sourcePu) {
        substations.add(Rows.substationOption("" + bus, option, 1e4, 1e4, 0, 0, sourcePu));
        return this;
    }

    public Network network() {
        return new Network(Rows.study(
                Study.FORMAT,
                "grid",
                "",
                null,
                Rows.gridSettings(1, 1, 0.9, 1.1),
                null,
                null,
                null,
                Rows.reliabilitySettings(ReliabilitySettings.Method.NONE, 0, 4, 1),
                null,
                null,
                buses,
                lines,
                substations,
                List.of(),
                List.of(),
                null,
                List.of(),
                List.of(),
                List.of()));
    }

    /** All that the first substation feeds with every line closed. */
    public Area area() {
        return Area.of(network(), Topology.of(IntStream.range(0, lines.size()).toArray(), new int[] {0}), 0);
    }
}
