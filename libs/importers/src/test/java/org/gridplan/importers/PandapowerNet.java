package org.gridplan.importers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.contracts.Json;

/** Writes a network in the form of pandapower's {@code to_json}. Elements are numbered from 0 as they are added. */
final class PandapowerNet {
    private final Map<String, List<Map<String, Object>>> tables = new LinkedHashMap<>();
    private final Map<String, Object> options = new LinkedHashMap<>();

    /** The network of pandapower's "minimal example" tutorial: a source, a transformer, a cable and a load. */
    static PandapowerNet minimal() {
        return new PandapowerNet()
                .add("bus", "vn_kv", 20, "geo", "{\"coordinates\": [7.9, 48.4], \"type\": \"Point\"}")
                .add("bus", "vn_kv", 0.4)
                .add("bus", "vn_kv", 0.4)
                .add("ext_grid", "bus", 0, "vm_pu", 1.02)
                .add("load", "bus", 2, "p_mw", 0.1, "q_mvar", 0.05)
                .add("trafo", "hv_bus", 0, "lv_bus", 1, "sn_mva", 0.4, "vn_hv_kv", 20, "vn_lv_kv", 0.4)
                .set("trafo", "vk_percent", 6, "vkr_percent", 1.425, "pfe_kw", 1.35, "i0_percent", 0.3375)
                .set("trafo", "tap_side", "hv", "tap_neutral", 0, "tap_pos", 0, "tap_step_percent", 2.5)
                .set("trafo", "shift_degree", 150)
                .add("line", "from_bus", 1, "to_bus", 2, "length_km", 0.1, "max_i_ka", 0.142)
                .set("line", "r_ohm_per_km", 0.642, "x_ohm_per_km", 0.083, "c_nf_per_km", 210);
    }

    PandapowerNet add(String table, Object... cells) {
        tables.computeIfAbsent(table, name -> new ArrayList<>()).add(new LinkedHashMap<>());
        return (table.endsWith("geodata") ? this : set(table, "in_service", true)).set(table, cells);
    }

    /** Sets cells of a table's last row, given as column, value, column, value. */
    PandapowerNet set(String table, Object... cells) {
        List<Map<String, Object>> rows = tables.get(table);
        for (int k = 0; k < cells.length; k += 2) {
            rows.get(rows.size() - 1).put((String) cells[k], cells[k + 1]);
        }
        return this;
    }

    PandapowerNet option(String name, Object value) {
        options.put(name, value);
        return this;
    }

    String json() {
        ObjectNode root = Json.mapper().createObjectNode().put("_class", "pandapowerNet");
        ObjectNode net = root.putObject("_object").put("f_hz", 50.0).put("sn_mva", 1);
        net.putPOJO("user_pf_options", options);
        tables.forEach((name, rows) -> {
            List<String> columns = rows.stream()
                    .flatMap(row -> row.keySet().stream())
                    .distinct()
                    .toList();
            ObjectNode table = Json.mapper().createObjectNode();
            columns.forEach(table.putArray("columns")::add);
            ArrayNode index = table.putArray("index");
            ArrayNode data = table.putArray("data");
            for (Map<String, Object> row : rows) {
                index.add(index.size());
                columns.stream().map(row::get).forEach(data.addArray()::addPOJO);
            }
            net.putObject(name)
                    .put("_class", "DataFrame")
                    .put("_object", table.toString())
                    .put("orient", "split");
        });
        return root.toPrettyString();
    }

    PowerCase read() {
        return PowerCase.parse("net.json", json());
    }
}
