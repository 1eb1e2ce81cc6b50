package org.gridplan.contracts.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.gridplan.contracts.RecordCopy;

/**
 * The demand for charging and the equipment that meets it.
 *
 * @param flexibleShare of slow charging that may wait, for up to {@code shiftHours}
 */
public record ChargingSettings(
        double sessionsPerDay,
        double fastShare,
        int stations,
        double minSpacingKm,
        double chargerKw,
        double chargerEfficiency,
        double serviceMinutes,
        double maxWaitMinutes,
        double pileKw,
        double pileCost,
        double pileSessionsPerDay,
        double pileVacancy,
        @JsonInclude(NON_DEFAULT) double flexibleShare,
        @JsonInclude(NON_DEFAULT) double shiftHours) {
    public ChargingSettings withSessionsPerDay(double sessionsPerDay) {
        return RecordCopy.with(this, "sessionsPerDay", sessionsPerDay);
    }

    public ChargingSettings withStations(int stations, double minSpacingKm) {
        return RecordCopy.of(this)
                .set("stations", stations)
                .set("minSpacingKm", minSpacingKm)
                .build();
    }
}
