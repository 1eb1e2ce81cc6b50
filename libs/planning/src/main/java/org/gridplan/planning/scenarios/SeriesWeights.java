package org.gridplan.planning.scenarios;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Study;
import org.jspecify.annotations.Nullable;

/** What a change of 1 in each series does, in kW, so that days can be compared by what matters to a plan. */
final class SeriesWeights {

    /** The name under which the multiplier on slow charging is weighed. */
    static final String CHARGING = "";

    private SeriesWeights() {}

    /** A price counts as the load that would change the bill as much. Of the units on offer, half are taken to be built. */
    static Map<String, Double> of(Study study) {
        Map<String, Double> kw = new TreeMap<>();
        BiConsumer<@Nullable String, Double> addLoad = (profile, peak) -> kw.merge(
                profile == null ? Profiles.LOAD : profile, study.grid().loadFactor() * Math.abs(peak), Double::sum);
        study.buses().forEach(bus -> addLoad.accept(bus.profile(), bus.pKw()));
        study.loads().forEach(load -> addLoad.accept(load.profile(), load.pKw()));
        double meanKw = kw.entrySet().stream()
                .mapToDouble(load -> load.getValue() * mean(study, load.getKey()))
                .sum();
        ChargingSettings charging = study.charging();
        if (charging != null) {
            addCharging(study, charging, kw);
        }
        kw.merge(Profiles.WIND, study.maxWindKw() / 2, Double::sum);
        for (Generator row : study.generators()) {
            if (row.profile() != null) {
                kw.merge(row.profile(), row.unitKw() * (row.existingUnits() + row.maxUnits() / 2.0), Double::sum);
            }
        }
        String price = study.economics().priceProfile();
        if (price != null) {
            double usual = study.economics().energyPerKwh() + mean(study, price);
            kw.merge(price, usual > 0 ? meanKw / usual : meanKw, Double::sum);
        }
        return kw;
    }

    private static void addCharging(Study study, ChargingSettings charging, Map<String, Double> kw) {
        Set<String> areas = study.profiles().parking().keySet();
        double perPile = charging.pileSessionsPerDay() * (1 - charging.pileVacancy());
        double pilesKw =
                perPile > 0 ? charging.sessionsPerDay() * (1 - charging.fastShare()) / perPile * charging.pileKw() : 0;
        for (String area : areas) {
            kw.merge(Profiles.PARKING + area, pilesKw / areas.size(), Double::sum);
            kw.merge(CHARGING, pilesKw / areas.size() * mean(study, Profiles.PARKING + area), Double::sum);
        }
        double fastKw = charging.sessionsPerDay()
                * charging.fastShare()
                * charging.serviceMinutes()
                / 60
                * charging.chargerKw()
                / 24;
        double usual = mean(study, Profiles.FAST_CHARGING);
        kw.merge(Profiles.FAST_CHARGING, usual > 0 ? fastKw / usual : 0, Double::sum);
    }

    private static double mean(Study study, String series) {
        double[] values = study.profiles().named(series);
        return values == null
                ? 0
                : Arrays.stream(values).map(Math::abs).average().orElse(0);
    }
}
