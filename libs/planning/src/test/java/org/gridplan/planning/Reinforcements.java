package org.gridplan.planning;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.LineType;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;
import org.gridplan.fixtures.Rows;

/** Adds catalogues, parallel circuits, ratios, taps, further loads and empty junctions to the random studies. */
public final class Reinforcements {
    private final Random random;
    private final ObjectNode study;
    private final ArrayNode lines;
    private final int loads;

    private Reinforcements(long seed, ObjectNode study) {
        random = new Random(seed * 104_729 + 7);
        this.study = study;
        lines = (ArrayNode) study.get("lines");
        loads = (int) study.get("buses")
                .valueStream()
                .filter(bus -> bus.get("bus").asText().startsWith("b"))
                .count();
    }

    /** A study in which only lines and substations are chosen, and only taps dispatched. */
    public static Study ofLoads(long seed) {
        return Studies.edited(RandomStudies.of(seed, UncertaintySettings.Method.DETERMINISTIC), tree -> {
            tree.putArray("wind_sites");
            tree.putArray("station_sites");
            ((ObjectNode) tree.get("charging")).put("fast_share", 0).put("stations", 0);
            tree.get("buses").forEach(bus -> ((ObjectNode) bus).put("max_piles", 0));
            new Reinforcements(seed, tree).add(3, 0.6);
        });
    }

    /** A study with wind, stations and piles too, and so with fewer lines to choose among. */
    public static Study ofEverything(long seed, UncertaintySettings.Method method) {
        return Studies.edited(RandomStudies.of(seed, method), tree -> {
            ((ObjectNode) tree.at("/buses/0")).put("max_piles", 0);
            ((ObjectNode) tree.at("/wind_sites/0")).put("max_units", 1);
            new Reinforcements(seed, tree).add(1, 0.35);
        });
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private ObjectNode anyOfTheTree() {
        return (ObjectNode) lines.get(random.nextInt(loads));
    }

    private void add(int upgrades, double often) {
        double peakA = study.get("buses")
                        .valueStream()
                        .mapToDouble(bus -> bus.get("p_kw").asDouble())
                        .sum()
                / Math.sqrt(300);
        study.putArray("line_types")
                .addPOJO(new LineType(
                        "thin",
                        0.3,
                        0.3,
                        peakA * random.nextDouble(0.7, 1.3),
                        random.nextDouble(1e4, 6e4),
                        random.nextDouble(0.01, 0.1),
                        0,
                        null))
                .addPOJO(new LineType(
                        "thick",
                        0.15,
                        0.25,
                        peakA * 2,
                        random.nextDouble(5e4, 1.5e5),
                        random.nextDouble(0.01, 0.1),
                        chance(0.3) ? 15 : 0,
                        null));
        for (int k = 0; k < upgrades; k++) {
            anyOfTheTree().putArray("upgrades").add(chance(0.7) ? "any" : "thick");
        }
        if (chance(often / 2)) {
            anyOfTheTree().put("ratio", random.nextDouble(0.98, 1.01));
        }
        if (chance(often)) {
            addParallelCircuit();
        }
        if (chance(often)) {
            addRegulator();
        }
        if (chance(often / 2)) {
            study.get("substations")
                    .valueStream()
                    .filter(row -> row.get("bus").asText().equals("s0"))
                    .forEach(
                            row -> ((ObjectNode) row).put("min_source_pu", 0.99).put("max_source_pu", 1.045));
        }
        if (chance(often)) {
            addJunctions();
        }
        if (chance(often)) {
            study.putArray("loads").addPOJO(Rows.load("new", "b" + random.nextInt(loads), 300, 80, 2030));
            ((ObjectNode) study.get("grid")).put("load_scale", random.nextDouble(0.7, 1.1));
        }
    }

    private ObjectNode copy(ObjectNode line, String id) {
        ObjectNode copy = line.deepCopy().put("line", id).put("status", "candidate");
        copy.remove("upgrades");
        lines.add(copy);
        return copy;
    }

    private void addParallelCircuit() {
        ObjectNode first = anyOfTheTree();
        ObjectNode second = copy(first, "beside")
                .put("r_ohm", first.get("r_ohm").asDouble() * random.nextDouble(0.4, 1.5))
                .put("cost", random.nextDouble(2e4, 2e5))
                .put("switch", chance(0.5));
        if (first.get("status").asText().equals("fixed") && chance(0.5)) {
            second.put("status", "fixed");
        } else {
            second.put("parallel", true);
        }
    }

    /** At either end of a line, as its alternative or for good. */
    private void addRegulator() {
        ObjectNode plain = anyOfTheTree();
        if (lines.valueStream()
                .anyMatch(line -> line.get("line").asText().equals("beside")
                        && line.get("to").equals(plain.get("to")))) {
            return;
        }
        ObjectNode regulated = plain.get("status").asText().equals("fixed")
                ? plain
                : copy(plain, "regulated").put("cost", random.nextDouble(1e3, 6e4));
        regulated.put("min_ratio", 0.96).put("max_ratio", 1.04).remove("ratio");
        if (chance(0.5)) {
            JsonNode from = regulated.get("from");
            regulated.set("from", regulated.get("to"));
            regulated.set("to", from);
        }
    }

    /** One or two in a row, on a short way from the substation to a load. A wind site or a station site may stand there. */
    private void addJunctions() {
        List<String> way = new ArrayList<>(List.of("s0"));
        for (int k = chance(0.3) ? 2 : 1; k > 0; k--) {
            way.add("j" + k);
            ((ArrayNode) study.get("buses"))
                    .addPOJO(Rows.bus("j" + k, 0, 0, "home", 0, null, null, 0, null, null, null, 0, 0));
        }
        way.add("b" + (loads - 1));
        for (int k = 1; k < way.size(); k++) {
            lines.addPOJO(Rows.line(
                    "via" + k,
                    way.get(k - 1),
                    way.get(k),
                    Line.Status.CANDIDATE,
                    1,
                    0.4,
                    0.3,
                    null,
                    random.nextDouble(2e4, 4e5),
                    0.04,
                    chance(0.5),
                    null,
                    null,
                    0));
        }
        String sites = chance(0.5) ? "/wind_sites/1" : "/station_sites/1";
        if (study.at(sites) instanceof ObjectNode site && chance(0.6)) {
            site.put("bus", "j1");
        }
    }
}
