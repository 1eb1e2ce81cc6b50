package org.gridplan.planning;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.StudyReader;
import org.hipparchus.complex.Complex;

/**
 * A seeded study of firm loads and fixed generation, read from files, whose history is finer than its periods and may have a gap.
 * Cables, a tie, a regulator and a transformer are on offer, and the source may have a tap.
 *
 * @param readings what each bus takes in kW and kvar at each time that was measured, worked out beside the reader
 */
record MeteredStudy(Study study, List<Map<String, Complex>> readings) {
    private static final List<String> SERIES = List.of("load", "depot", "sun");
    private static final List<String> METHODS = List.of("deterministic", "stochastic", "dro", "robust");
    private static final int DAYS = 4;
    private static final int READINGS_A_DAY = 6;

    private record Load(String bus, double kw, double kvar, String series) {}

    static MeteredStudy of(long seed, Path folder) throws IOException {
        Random random = new Random(seed * 104_729 + 7);
        List<Load> loads = new ArrayList<>();
        for (int bus = 0, count = 4 + random.nextInt(2); bus < count; bus++) {
            String series = SERIES.get(bus < 2 ? bus : random.nextInt(3));
            double kw = random.nextInt(200, 900);
            boolean generates = series.equals("sun");
            loads.add(new Load("b" + bus, generates ? -kw : kw, generates ? 0 : kw / 4, series));
        }
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("study.yaml"), """
                economics: {energy_per_kwh: 0.1, loss_per_kwh: 0.02}
                grid: {base_kv: 10, min_pu: 0.96, max_pu: 1.03}
                uncertainty: {method: %s, scenarios: 2}
                solver: {gap: 0.05, headroom: yes}
                """.formatted(METHODS.get((int) (seed % 4))));
        List<String> buses = new ArrayList<>(List.of("bus,p_kw,q_kvar,profile", "s,0,0,"));
        loads.forEach(load -> buses.add(row(load.bus, load.kw, load.kvar, load.series)));
        Files.write(folder.resolve("buses.csv"), buses);
        Files.writeString(
                folder.resolve("profiles.csv"), "hour,load,depot,sun\n0,0.3,0.3,0\n8,0.4,0.2,0.3\n16,0.5,0.2,0\n");
        writeGrid(folder, loads.size(), random);
        List<Map<String, Complex>> readings = writeHistory(folder, loads, random);
        return new MeteredStudy(StudyReader.read(folder).study(), readings);
    }

    private static void writeGrid(Path folder, int buses, Random random) throws IOException {
        List<String> lines = new ArrayList<>(
                List.of("line,from,to,status,length_km,r_ohm,x_ohm,max_a,cost,upgrades,min_ratio,max_ratio"));
        int regulated = random.nextInt(2 * buses);
        for (int bus = 0; bus < buses; bus++) {
            String parent = bus == 0 || random.nextInt(4) == 0 ? "s" : "b" + (bus - 1);
            double km = random.nextDouble(1, 4);
            int amperes = random.nextInt(40, 160);
            boolean regulates = bus == regulated;
            lines.add(row(
                    "l" + bus,
                    parent,
                    "b" + bus,
                    "switchable",
                    km,
                    0.6 * km,
                    0.35 * km,
                    regulates ? 2 * amperes : amperes,
                    0,
                    regulates ? "" : "big",
                    regulates ? 0.96 : "",
                    regulates ? 1.04 : ""));
        }
        lines.add(row("tie", "b0", "b" + (buses - 1), "candidate", 2, 0.8, 0.7, 120, 90_000, "", "", ""));
        Files.write(folder.resolve("lines.csv"), lines);
        Files.writeString(
                folder.resolve("line_types.csv"),
                "type,r_ohm_per_km,x_ohm_per_km,max_a,cost_per_km\nbig,0.2,0.12,250,60000\n");
        String tap = random.nextBoolean() ? "0.97,1.04" : ",";
        Files.write(
                folder.resolve("substations.csv"),
                List.of(
                        "bus,option,capacity_kw,capacity_kvar,cost,export_kw,min_source_pu,max_source_pu",
                        row("s", "existing", random.nextInt(1200, 4000), 1500, 0, random.nextInt(500, 4000), tap),
                        row("s", "more", 3000, 1000, 400_000, 2000, tap)));
    }

    /** Each series has a few spikes, which neither the periods' means nor the typical days show. */
    private static List<Map<String, Complex>> writeHistory(Path folder, List<Load> loads, Random random)
            throws IOException {
        List<String> rows = new ArrayList<>(List.of("time," + String.join(",", SERIES)));
        List<Map<String, Complex>> readings = new ArrayList<>();
        int missing = random.nextInt(2 * DAYS * READINGS_A_DAY);
        for (int reading = 0; reading < DAYS * READINGS_A_DAY; reading++) {
            if (reading == missing) {
                continue;
            }
            double[] values = random.doubles(SERIES.size())
                    .map(draw -> Math.rint(1000 * (draw < 0.9 ? 0.6 * draw : 10 * draw - 8.4)) / 1000)
                    .toArray();
            String time = String.format(
                    Locale.ROOT,
                    "2025-02-%02d %02d:00",
                    1 + reading / READINGS_A_DAY,
                    reading % READINGS_A_DAY * 24 / READINGS_A_DAY);
            rows.add(row(time, values[0], values[1], values[2]));
            Map<String, Complex> demand = new HashMap<>();
            loads.forEach(load -> demand.put(
                    load.bus, new Complex(load.kw, load.kvar).multiply(values[SERIES.indexOf(load.series)])));
            readings.add(demand);
        }
        Files.write(folder.resolve("history.csv"), rows);
        return readings;
    }

    private static String row(Object... cells) {
        return String.join(",", List.of(cells).stream().map(String::valueOf).toList());
    }
}
