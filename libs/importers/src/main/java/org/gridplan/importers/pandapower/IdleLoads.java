package org.gridplan.importers.pandapower;

import java.util.List;
import java.util.stream.Stream;
import org.gridplan.importers.pandapower.PandapowerFile.Row;

/** Finds pandapower's loads that state a size but draw nothing, as they do in a file whose power comes from elsewhere. */
final class IdleLoads {
    private IdleLoads() {}

    /** A case in which no load draws is refused, since any grid would carry it. */
    static void check(PandapowerFile file) {
        List<Row> loads = file.table("load").stream().filter(Row::inService).toList();
        boolean noneDraws = loads.stream().allMatch(IdleLoads::idle)
                && Stream.of("asymmetric_load", "motor", "ward")
                        .flatMap(table -> file.table(table).stream())
                        .noneMatch(Row::inService);
        for (Row row : loads) {
            String size = Stream.of("p_mw", "max_p_mw", "sn_mva")
                    .filter(column -> PandapowerReader.stated(row, column) > 0)
                    .findFirst()
                    .orElse(null);
            if (size == null || !idle(row)) {
                continue;
            }
            boolean scaled = size.equals("p_mw");
            String message = "This load draws nothing, as its " + (scaled ? "scaling" : "p_mw") + " is 0.";
            String remedy = scaled
                    ? "Set scaling to the share of p_mw that is to be planned for."
                    : "Write the peak that is to be planned for in p_mw, as with net.load.p_mw = net.load." + size
                            + ".";
            if (noneDraws) {
                row.error(size, message + " Nor does any other.", remedy);
                return;
            }
            row.warn(size, message, remedy);
        }
    }

    private static boolean idle(Row row) {
        return row.raw("p_mw") == 0 || row.raw("scaling") == 0;
    }
}
