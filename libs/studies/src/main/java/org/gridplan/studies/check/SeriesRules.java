package org.gridplan.studies.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Load;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.Settings;
import org.jspecify.annotations.Nullable;

/** That each series which a row names is there. An unknown one is reported where it is first named. */
final class SeriesRules {
    private final Study study;
    private final Origins origins;
    private final Set<String> seen = new HashSet<>();

    SeriesRules(Study study, Origins origins) {
        this.study = study;
        this.origins = origins;
    }

    void check(Settings settings) {
        if (!origins.isComplete(TableName.PROFILES)) {
            return;
        }
        price(study, settings);
        rows(TableName.BUSES, study.buses(), Bus::profile);
        rows(TableName.LOADS, study.loads(), Load::profile);
        rows(TableName.GENERATORS, study.generators(), Generator::profile);
    }

    static void price(Study study, Settings settings) {
        String name = study.economics().priceProfile();
        Problem fault = name == null ? null : SeriesUses.fault(study, name);
        if (fault != null) {
            settings.error(Key.PRICE_PROFILE, fault.message(), fault.remedy());
        }
    }

    private <T> void rows(TableName table, List<T> records, Function<T, @Nullable String> profile) {
        for (int row = 0; row < records.size() && seen.size() <= 2 * SizeRules.MAX_SERIES; row++) {
            String name = profile.apply(records.get(row));
            Problem fault = name == null || !seen.add(name) ? null : SeriesUses.fault(study, name);
            if (name != null && fault != null) {
                origins.at(table, row).error("profile", name, fault.message(), fault.remedy());
            }
        }
    }
}
