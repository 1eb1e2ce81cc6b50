package org.gridplan.charging;

import java.util.List;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.ChargingSettings;

/** The slow-charging piles that each bus needs: ⌈its share of the slow sessions / (a pile's sessions a day · (1 − vacancy))⌉. */
final class Piles {
    /** Keeps a quotient that is whole, but for rounding, from being rounded up to one pile more. */
    private static final double ROUNDING = 1e-12;

    private static final int MAX_AT_A_BUS = 1_000_000;

    private Piles() {}

    /** Sessions are shared out by peak load. A negative load is generation, and brings no cars. */
    static int[] needed(ChargingSettings charging, List<Bus> buses) {
        double sessions = charging.sessionsPerDay() * (1 - charging.fastShare());
        double totalKw =
                buses.stream().mapToDouble(bus -> Math.max(0, bus.pKw())).sum();
        double sessionsPerPile = charging.pileSessionsPerDay() * (1 - charging.pileVacancy());
        int[] piles = new int[buses.size()];
        for (int place = 0; place < piles.length && sessions > 0; place++) {
            Bus bus = buses.get(place);
            double exact = bus.pKw() > 0 ? sessions * (bus.pKw() / totalKw) / sessionsPerPile : 0;
            if (!(exact >= 0 && exact <= MAX_AT_A_BUS)) {
                throw new BadStudyException("Bus '" + bus.bus() + "' would need more than a million piles. Check"
                        + " charging.sessions_per_day, charging.pile_sessions_per_day and charging.pile_vacancy.");
            }
            piles[place] = (int) Math.ceil(exact * (1 - ROUNDING));
        }
        return piles;
    }
}
