package org.gridplan.planning.roadmap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.gridplan.contracts.roadmap.RoadmapRequest;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.WindSettings;

/**
 * Notes where a stage changes a unit's size. A study has one size for all units of a kind, so that resizes those that
 * stand.
 */
final class UnitSizes {
    private record Size(String key, Decision.Kind kind, Function<Study, Optional<Double>> kw) {}

    private static final List<Size> SIZES = List.of(
            new Size(
                    "wind.unit_kw",
                    Decision.Kind.WIND,
                    study -> Optional.ofNullable(study.wind()).map(WindSettings::unitKw)),
            new Size(
                    "charging.charger_kw",
                    Decision.Kind.CHARGERS,
                    study -> Optional.ofNullable(study.charging()).map(ChargingSettings::chargerKw)),
            new Size(
                    "charging.pile_kw",
                    Decision.Kind.PILES,
                    study -> Optional.ofNullable(study.charging()).map(ChargingSettings::pileKw)));

    private UnitSizes() {}

    /** A note for each time that this happens in a roadmap. */
    static List<String> notes(RoadmapRequest request, PlanPool.Chain roadmap) {
        List<String> notes = new ArrayList<>();
        for (int stage = 1; stage < request.stages().size(); stage++) {
            RoadmapRequest.StageStudy now = request.stages().get(stage);
            Study before = request.stages().get(stage - 1).study();
            for (Size size : SIZES) {
                int standing = roadmap.holdings().get(stage - 1).total(size.kind());
                if (standing > 0 && !size.kw().apply(before).equals(size.kw().apply(now.study()))) {
                    notes.add(now.year() + ": " + size.key() + " changes, also for the " + standing
                            + " built before. No cost is counted for converting them.");
                }
            }
        }
        return notes;
    }
}
