package org.gridplan.importers.matpower;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The column numbers that MATPOWER's {@code idx_} functions return, in the order in which they return them. */
final class MatpowerColumns {
    private static final Map<String, Map<String, Integer>> FUNCTIONS = Map.of(
            "idx_bus",
            parse("PQ=1 PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN"
                    + " LAM_P LAM_Q MU_VMAX MU_VMIN"),
            "idx_brch",
            parse("F_BUS=1 T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF MU_ST"
                    + " ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX"),
            "idx_gen",
            parse("GEN_BUS=1 PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN"
                    + " PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF"),
            "idx_cost",
            parse("PW_LINEAR=1 POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST"));

    private static final Map<String, Integer> ALL = FUNCTIONS.values().stream()
            .flatMap(columns -> columns.entrySet().stream())
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    private MatpowerColumns() {}

    /** Each name has the number after that of the name before it, unless it is given one. */
    private static Map<String, Integer> parse(String names) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        int number = 0;
        for (String entry : names.split(" ", -1)) {
            String[] parts = entry.split("=", -1);
            number = parts.length == 2 ? Integer.parseInt(parts[1]) : number + 1;
            columns.put(parts[0], number);
        }
        return columns;
    }

    /** What a function returns; nothing for any other function. */
    static List<Integer> returnedBy(String function) {
        return List.copyOf(FUNCTIONS.getOrDefault(function, Map.of()).values());
    }

    static Map<String, Integer> all() {
        return ALL;
    }

    /** A column's place, from 0. */
    static int place(String name) {
        return Objects.requireNonNull(ALL.get(name), name) - 1;
    }
}
