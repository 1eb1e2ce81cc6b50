package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.table.Zip;

/** A study in a scratch folder, with the edits that tests make to it. */
record StudyFolder(Path path) {
    static final Path ROOT = Path.of(System.getProperty("gridplan.root"));

    static StudyFolder town54(Path path) throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("examples/town54"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, path.resolve(file.getFileName()));
            }
        }
        return new StudyFolder(path);
    }

    static StudyFolder starter(Path path) throws IOException {
        StarterStudy.write(path, false);
        return new StudyFolder(path).edit("study.yaml", text -> text.replaceFirst("(?m)^name: .*", "name: village"));
    }

    /** S - A - B, with nothing that a grid alone can do without. */
    static StudyFolder smallest(Path path) throws IOException {
        return new StudyFolder(path)
                .write("study.yaml", "name: small\neconomics:\n  energy_per_kwh: 0.1\ngrid:\n  base_kv: 10\n")
                .write("buses.csv", "bus,p_kw,q_kvar\nS,,\nA,300,100\nB,200,50\n")
                .write("lines.csv", "line,from,to,status,r_ohm,x_ohm\n1,S,A,fixed,0.5,0.4\n2,A,B,fixed,0.5,0.4\n")
                .write("substations.csv", "bus,option,capacity_kw,capacity_kvar\nS,existing,1000,500\n")
                .write("profiles.csv", "hour,load\n0,1\n");
    }

    /** A 20 kV feeder and a 0.4 kV bus, with every table and column of reinforcement. */
    static StudyFolder reinforced(Path path) throws IOException {
        return smallest(path)
                .write("study.yaml", """
                        name: feeder
                        economics: {energy_per_kwh: 0.1, last_year: 2050}
                        grid: {base_kv: 20, load_scale: 1.5, epsg: 25832}
                        """)
                .write("buses.csv", """
                        bus,name,p_kw,q_kvar,base_kv
                        S,Nordstrand,0,0,
                        A,,300,100,
                        B,Old mill,200,50,
                        C,,100,20,0.4
                        """)
                .write("line_types.csv", """
                        type,r_ohm_per_km,x_ohm_per_km,max_a,cost_per_km,failures_per_km_year,charging_kvar_per_km
                        Cu25,0.75,0.25,140,,0.125,
                        Al95,0.32,0.12,250,60000,0.02,25
                        Al240,0.125,0.11,420,85000,0.02,37.5
                        """)
                .write("lines.csv", """
                        line,name,from,to,status,length_km,type,r_ohm,x_ohm,max_a,cost,upgrades,parallel,rating_kva,uk_percent,ukr_percent,ratio,min_ratio,max_ratio
                        1,Main road,S,A,fixed,2,Cu25,,,,,any,,,,,,,
                        2,,A,B,fixed,4,Cu25,2.5,,120,,Al95|Al240,,,,,,0.9,1.1
                        3,,S,A,candidate,2,Al240,,,,,,yes,,,,,,
                        T,,B,C,fixed,,,,,,,,,400,5,3,0.975,,
                        """)
                .write("substations.csv", """
                        bus,option,capacity_kw,capacity_kvar,source_pu,min_source_pu,max_source_pu
                        S,existing,5000,2500,1.01,0.98,1.04
                        """)
                .write("loads.csv", """
                        load,bus,p_kw,q_kvar,profile,year
                        depot,A,400,0,,2030
                        school,B,80.5,20,load,
                        """)
                .write("stages.csv", """
                        year,grid.load_scale,reliability.method
                        2028,1.125,
                        2035,2.5,none
                        """);
    }

    /** The starter study with every column and key of series, generators, storage, outages and decisions. */
    static StudyFolder equipped(Path path) throws IOException {
        return starter(path)
                .replace(
                        "study.yaml",
                        "economics:\n",
                        "economics:\n  price_profile: spot\n  export_discount_per_kwh: 0.02\n  life_years.device: 12\n")
                .replace("study.yaml", "charging:\n", "charging:\n  flexible_share: 0.3\n  shift_hours: 4\n")
                .replace(
                        "study.yaml",
                        "reliability:\n",
                        "reliability:\n  restoration: ties\n  remote_switching_hours: 0.1\n  max_saidi_hours: 3\n")
                .replace("study.yaml", "uncertainty:\n", "uncertainty:\n  serve_every_day: no\n")
                .edit(
                        "buses.csv",
                        text -> text.replace("\n", ",,,,,\n")
                                .replaceFirst(
                                        ",,,,,",
                                        ",profile,failures_per_year,repair_hours,outage_cost_per_kwh,max_piles")
                                .replace("1.7,,,,,\n2", "1.7,Farms,0.015,10,4,9\n2"))
                .edit(
                        "lines.csv",
                        text -> text.replace("\n", ",,,,\n")
                                .replaceFirst(",,,,", ",device_from,device_to,repair_hours,upgrades")
                                .replace("yes,,,,\nL3", "yes,Recloser,fuse,5,any\nL3"))
                .write(
                        "line_types.csv",
                        "type,r_ohm_per_km,x_ohm_per_km,cost_per_km,failures_per_km_year\nAl95,0.32,0.12,60000,0.02\nAl240,0.125,0.11,85000,0.02\n")
                .write("loads.csv", "load,bus,p_kw,q_kvar,profile\nbarn,2,40,5,farms\n")
                .write(
                        "history.csv",
                        days(
                                "day,hour,load,farms,sun,spot",
                                List.of("a", "b", "c", "d"),
                                (day, hour) -> day + "," + hour + ",0.5," + (day.equals("a") ? 0.25 : 0.75) + ","
                                        + hour / 25.0 + ",-0.01"))
                .write("generators.csv", """
   generator,bus,kind,profile,unit_kw,power_factor,unit_min_kvar,unit_max_kvar,existing_units,max_units,unit_cost,life_years,cost_per_kwh,curtailment_per_kwh
   field,3,solar,sun,500,0.98,-100,150,1,4,400000,25,0.01,0.02
   bank,4,capacitor,,0,,,300,,2,9000,,,
   """)
                .write("storage.csv", """
   storage,bus,unit_kw,unit_kwh,efficiency,existing_units,max_units,unit_cost,life_years,cost_per_kwh
   big,5,100,300,0.88,1,6,42000,12,0.002
   old,6,50,100,,2,,,,
   """)
                .write(
                        "device_options.csv",
                        "line,end,device,cost\nL3,from,switch,9000\nL3,from,remote,21000\nL3,to,fuse,500\n")
                .write("decisions.csv", """
   kind,element,choice,build,min,max
   line,L2/Al95,,must,,
   option,West,upgrade,Forbid,,
   station,3,,yes,,
   chargers,3,,,2,6
   wind,2,,,1,
   generator,field,,,,3
   storage,big,,,2,2
   piles,1,,,5,
   device,L3,Remote switch at the from end,force,,
   """);
    }

    /** A table of days, one row for each of the 24 hours. */
    static String days(String header, List<String> days, BiFunction<String, Integer, String> rowStart) {
        StringBuilder text = new StringBuilder(header + ",wind,charging\n");
        for (int day = 0; day < days.size(); day++) {
            for (int hour = 0; hour < 24; hour++) {
                text.append(rowStart.apply(days.get(day), hour) + "," + (hour + day) / 100.0 + "," + (day + 1) + "\n");
            }
        }
        return text.toString();
    }

    /** Adds the optional tables to the starter study. */
    StudyFolder withEveryTable() throws IOException {
        return write("schemes.csv", "scheme,bus,chargers\nnorth,1,\nnorth,3,4\ncross,3,\ncross,4,\n")
                .write(
                        "scenarios.csv",
                        days(
                                "scenario,probability,hour",
                                List.of("calm,0.25", "windy,0.75"),
                                (day, hour) -> day + "," + hour))
                .write("history.csv", days("day,hour", List.of("1", "2", "3"), (day, hour) -> day + "," + hour));
    }

    String text(String file) throws IOException {
        return Files.readString(path.resolve(file));
    }

    StudyFolder write(String file, String text) throws IOException {
        return write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    StudyFolder write(String file, byte[] bytes) throws IOException {
        Files.write(path.resolve(file), bytes);
        return this;
    }

    StudyFolder edit(String file, UnaryOperator<String> change) throws IOException {
        return write(file, change.apply(text(file)));
    }

    StudyFolder replace(String file, String old, String replacement) throws IOException {
        assertThat(text(file)).contains(old);
        return edit(file, text -> text.replace(old, replacement));
    }

    StudyFolder delete(String file) throws IOException {
        Files.delete(path.resolve(file));
        return this;
    }

    StudyFolder withoutSection(String section) throws IOException {
        return edit("study.yaml", text -> text.replaceFirst("(?m)^" + section + ":.*\n(  .*\n)+", ""));
    }

    Study study(String... overrides) {
        return StudyReader.read(path, List.of(overrides)).study();
    }

    /** The study but for its notes, as text, since records with arrays are not equal by their content. */
    String json(String... overrides) throws IOException {
        return json(study(overrides));
    }

    static String json(Study study) throws IOException {
        return Json.mapper().<ObjectNode>valueToTree(study).without("notes").toPrettyString();
    }

    List<String> warnings(String... overrides) {
        return lines(StudyReader.read(path, List.of(overrides)).warnings());
    }

    List<String> errors(String... overrides) {
        return lines(refusal(() -> study(overrides)).problems());
    }

    static StudyException refusal(Runnable reading) {
        return assertThrows(StudyException.class, reading::run);
    }

    static List<String> lines(List<Problem> problems) {
        return problems.stream().map(Problem::describe).toList();
    }

    /** The files by name, each under a prefix. */
    Map<String, byte[]> files(String prefix) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (Stream<Path> listed = Files.list(path)) {
            for (Path file : listed.filter(Files::isRegularFile).toList()) {
                files.put(prefix + file.getFileName(), Files.readAllBytes(file));
            }
        }
        return files;
    }

    static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static Map<String, byte[]> unzip(byte[] bytes) {
        return new Zip(1 << 24, 100).unpack(bytes, "", "", new Problems());
    }
}
