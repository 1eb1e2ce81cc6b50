package org.gridplan.contracts.plan;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridplan.contracts.RecordCopy;
import org.jspecify.annotations.Nullable;

/**
 * How a plan runs, for maps and tables.
 *
 * @param buses those that are fed
 * @param lines those that are closed
 * @param schemes the candidate schemes, cheapest first, at most {@link #MAX_SCHEMES} and always the chosen one
 * @param linkFlows the traffic on each road link
 * @param today the grid as it stands under the same load; null where nothing stands yet, or it is not radial
 * @param generators those with units in place, like {@code storage}
 */
public record PlanDetails(
        List<BusState> buses,
        List<LineState> lines,
        List<SubstationState> substations,
        List<StationQueues.Station> stations,
        List<SchemeChoice> schemes,
        List<DispatchRow> dispatch,
        List<BindingLimit> bindingLimits,
        double[] linkFlows,
        @Nullable Today today,
        @JsonInclude(NON_EMPTY) List<ResourceState> generators,
        @JsonInclude(NON_EMPTY) List<ResourceState> storage,
        @JsonInclude(NON_NULL) @Nullable OutageReport outages,
        @JsonInclude(NON_NULL) @Nullable Headroom headroom) {
    public static final int MAX_SCHEMES = 200;

    public PlanDetails {
        generators = Objects.requireNonNullElse(generators, List.of());
        storage = Objects.requireNonNullElse(storage, List.of());
    }

    /**
     * Today's closed lines and substations, made to carry all the load that the plan's stations and piles ask for, with
     * no wind and whatever the limits. Where the voltage collapses, a period gives 0 for its area's voltages and currents.
     *
     * @param violations each limit that is broken, at its worst, the worst first
     * @param unfedBuses those with load that today's lines do not reach
     * @param lossesKwh a year's, weighted as the plan's are
     */
    public record Today(
            List<BusVoltage> buses,
            List<LineState> lines,
            List<SubstationState> substations,
            List<Limit> violations,
            List<String> unfedBuses,
            double lossesKwh) {}

    /** A bus's voltage over all periods. */
    public record BusVoltage(String bus, double minVoltagePu, double maxVoltagePu) {}

    /**
     * A bus over all periods. {@code feeder} is the line that leaves the substation; null at the substation itself.
     *
     * @param costPerKwYear of one more kW in every period, on the grid as built
     */
    public record BusState(
            String bus,
            String substation,
            @Nullable String feeder,
            double minVoltagePu,
            double maxVoltagePu,
            double outageHours,
            int pilesNeeded,
            @JsonInclude(NON_NULL) @Nullable Double costPerKwYear) {}

    /** A closed line over all periods. {@code maxLoading} is null where the line has no limit, and the ratios used unless it regulates. */
    public record LineState(
            String line,
            String feeder,
            double maxCurrentA,
            @Nullable Double maxLoading,
            @JsonInclude(NON_NULL) @Nullable Double minRatio,
            @JsonInclude(NON_NULL) @Nullable Double maxRatio) {}

    /** A substation in service. */
    public record SubstationState(String bus, double capacityKw, double peakKw) {}

    /** A candidate scheme: its chargers by bus and its investment a year. */
    public record SchemeChoice(String id, Map<String, Integer> stations, double yearlyCost, boolean chosen) {}

    /**
     * One period of one scenario. {@code hour} is the hour of the day at which it starts.
     *
     * @param scenario its id, or {@link #HARD_DAY} and the day's
     * @param slowDemandKw the slow charging asked for, before any of it waits
     * @param generationKw by the generators' kind
     * @param storageKw what each row of {@code storage} gives, negative while it charges
     * @param storedKwh what each holds at the period's end
     */
    public record DispatchRow(
            String scenario,
            double hour,
            double baseLoadKw,
            double fastChargingKw,
            double slowChargingKw,
            double unservedChargingKw,
            double windKw,
            double curtailedKw,
            double purchasedKw,
            double lossKw,
            double costPerHour,
            double minVoltagePu,
            double maxVoltagePu,
            double maxLineLoading,
            @JsonInclude(NON_NULL) @Nullable Double pricePerKwh,
            @JsonInclude(NON_NULL) @Nullable Double slowDemandKw,
            @JsonInclude(NON_EMPTY) Map<String, Double> generationKw,
            @JsonInclude(NON_DEFAULT) double generationCurtailedKw,
            @JsonInclude(NON_EMPTY) Map<String, Double> storageKw,
            @JsonInclude(NON_EMPTY) Map<String, Double> storedKwh) {

        public static final String HARD_DAY = "day ";

        public DispatchRow {
            generationKw = Objects.requireNonNullElse(generationKw, Map.of());
            storageKw = Objects.requireNonNullElse(storageKw, Map.of());
            storedKwh = Objects.requireNonNullElse(storedKwh, Map.of());
        }
    }

    /** A limit that the plan reaches, in how many periods, and the first of them; null for a limit on what is built. */
    public record BindingLimit(
            Limit limit,
            int periods,
            @Nullable String scenario,
            @Nullable Double hour) {}

    /**
     * A row of {@code generators} or {@code storage} over a year.
     *
     * @param units the existing and the built ones
     * @param yearlyCost of the built ones
     */
    public record ResourceState(String id, int units, double yearlyCost, double givenKwh, double curtailedKwh) {}

    public PlanDetails withSchemes(List<SchemeChoice> schemes) {
        return RecordCopy.with(this, "schemes", schemes);
    }

    public PlanDetails withGenerators(List<ResourceState> generators) {
        return RecordCopy.with(this, "generators", generators);
    }

    public PlanDetails withStorage(List<ResourceState> storage) {
        return RecordCopy.with(this, "storage", storage);
    }
}
