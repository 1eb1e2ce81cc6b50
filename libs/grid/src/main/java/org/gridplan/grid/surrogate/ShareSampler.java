package org.gridplan.grid.surrogate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.gridplan.contracts.protocol.ChargingDemand;
import org.gridplan.contracts.protocol.SchemeRules;
import org.gridplan.contracts.protocol.SizedScheme;
import org.gridplan.contracts.study.StationSite;

/** Draws a scheme, as each station site's share of fast charging. */
final class ShareSampler {
    private final ChargingDemand demand;
    private final Random random;
    private final Map<String, Integer> siteAtBus = new HashMap<>();
    private final List<Integer> order = new ArrayList<>();
    private final BitSet[] conflicts;

    ShareSampler(List<StationSite> sites, ChargingDemand demand, Random random) {
        this.demand = demand;
        this.random = random;
        conflicts = new BitSet[sites.size()];
        for (int site = 0; site < sites.size(); site++) {
            siteAtBus.put(sites.get(site).bus(), site);
            order.add(site);
            conflicts[site] = new BitSet();
        }
        SchemeRules rules = demand.unlisted();
        for (int[] pair : rules == null ? List.<int[]>of() : rules.conflicts()) {
            conflicts[pair[0]].set(pair[1]);
            conflicts[pair[1]].set(pair[0]);
        }
    }

    double[] draw() {
        double[] shares = new double[conflicts.length];
        SchemeRules rules = demand.unlisted();
        if ((rules == null || !drawByRules(rules, shares)) && !demand.schemes().isEmpty()) {
            SizedScheme scheme =
                    demand.schemes().get(random.nextInt(demand.schemes().size()));
            for (SizedScheme.Station station : scheme.stations()) {
                shares[Objects.requireNonNull(siteAtBus.get(station.bus()))] = station.share();
            }
        }
        return shares;
    }

    /** Takes sites in random order while they keep the spacing, and says whether that made a scheme. */
    private boolean drawByRules(SchemeRules rules, double[] shares) {
        Collections.shuffle(order, random);
        BitSet chosen = new BitSet();
        for (int site : order) {
            if (chosen.cardinality() < rules.stations() && !conflicts[site].intersects(chosen)) {
                chosen.set(site);
            }
        }
        double flow =
                chosen.stream().mapToDouble(site -> demand.siteFlows()[site]).sum();
        if (chosen.cardinality() < rules.stations() || flow == 0) {
            return false;
        }
        chosen.stream().forEach(site -> shares[site] = demand.siteFlows()[site] / flow);
        return true;
    }
}
