package org.gridplan.importers.pandapower;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.gridplan.contracts.study.Device;
import org.gridplan.importers.pandapower.PandapowerFile.Row;

/** Tells what kind of device each of a pandapower network's switches is, by its type or by the protection that acts on it. */
final class PandapowerDevices {
    private static final Set<String> PLAIN = Set.of("", "nan", "none", "ls", "lbs", "ds");

    /** By the switch's index. */
    private final Map<String, Device> protecting = new HashMap<>();

    private final Set<String> doubted = new HashSet<>();

    PandapowerDevices(PandapowerFile file) {
        for (Row row : file.table("protection")) {
            if (row.inService()) {
                protecting.put(
                        PandapowerFile.unwrapped(row.object("object").path("switch_index"))
                                .asText(),
                        row.className("object").equals("Fuse") ? Device.FUSE : Device.BREAKER);
            }
        }
    }

    Device of(Row row) {
        String type = row.text("type").strip().toLowerCase(Locale.ROOT);
        Device protection = protecting.get(row.text("index"));
        if (protection != null) {
            return protection;
        } else if (type.contains("fuse")) {
            return Device.FUSE;
        } else if (type.matches("cb([^a-z].*)?|.*(breaker|recloser).*")) {
            return Device.BREAKER;
        } else if (!PLAIN.contains(type) && doubted.add(type)) {
            row.warn(
                    "type",
                    "Switches of this type are taken as worked by hand, and as not tripping at a fault.",
                    "If they do more, write remote, fuse or breaker in device_from or device_to of lines.csv.");
        }
        return Device.SWITCH;
    }
}
