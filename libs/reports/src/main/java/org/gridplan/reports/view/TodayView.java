package org.gridplan.reports.view;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.gridplan.contracts.plan.Limit;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.jspecify.annotations.Nullable;

/** Today's grid under a plan's load, looked up by bus and by line. It is empty where the result has no such figures. */
public final class TodayView {
    private final Map<String, PlanDetails.BusVoltage> buses = new HashMap<>();
    private final Map<String, PlanDetails.LineState> lines = new HashMap<>();
    private final Map<String, PlanDetails.SubstationState> substations = new HashMap<>();
    private final Map<String, Violation> busFaults = new HashMap<>();
    private final Map<String, Violation> lineFaults = new HashMap<>();

    TodayView(PlanDetails.@Nullable Today today) {
        if (today == null) {
            return;
        }
        today.buses().forEach(bus -> buses.put(bus.bus(), bus));
        today.lines().forEach(line -> lines.put(line.line(), line));
        today.substations().forEach(substation -> substations.put(substation.bus(), substation));
        today.unfedBuses().forEach(bus -> busFaults.put(bus, Violation.UNFED));
        today.buses().stream()
                .filter(bus -> bus.minVoltagePu() == 0)
                .forEach(bus -> busFaults.put(bus.bus(), Violation.VOLTAGE_COLLAPSE));
        for (Limit limit : today.violations()) {
            (Violation.onLine(limit) ? lineFaults : busFaults)
                    .merge(limit.element(), Violation.of(limit), BinaryOperator.minBy(Comparator.naturalOrder()));
        }
    }

    public static PlanDetails.@Nullable Today figures(PlanResult result) {
        return result.details() == null ? null : result.details().today();
    }

    /** Null also where the voltage collapses in some period, which the result gives as 0. */
    @Nullable
    Double minVoltagePu(String bus) {
        return voltage(bus)
                .map(PlanDetails.BusVoltage::minVoltagePu)
                .filter(pu -> pu > 0)
                .orElse(null);
    }

    @Nullable
    Double maxVoltagePu(String bus) {
        return voltage(bus)
                .map(PlanDetails.BusVoltage::maxVoltagePu)
                .filter(pu -> pu > 0)
                .orElse(null);
    }

    private Optional<PlanDetails.BusVoltage> voltage(String bus) {
        return Optional.ofNullable(buses.get(bus));
    }

    public Optional<PlanDetails.LineState> line(String line) {
        return Optional.ofNullable(lines.get(line));
    }

    public Optional<PlanDetails.SubstationState> substation(String bus) {
        return Optional.ofNullable(substations.get(bus));
    }

    @Nullable
    Violation busFault(String bus) {
        return busFaults.get(bus);
    }

    @Nullable
    Violation lineFault(String line) {
        return lineFaults.get(line);
    }
}
